// Package peer solves instances with other solvers, for the benchmark: Gecode
// through FlatZinc, and the WebAssembly builds of HiGHS and CP-SAT through Node.
package peer

import (
	"errors"
	"slices"
	"time"

	"github.com/goegcc/go-egcc/egcc"
)

// ErrUnsupported is wrapped by the error for an instance that a model cannot express.
var ErrUnsupported = errors.New("the model cannot express the instance")

// Job is one instance to solve.
type Job struct {
	Instance egcc.Instance
	Limit    time.Duration
	// Start is called when the model is built and solving begins.
	Start func()
}

// Answer is what a solver found. With costs, Feasible means that the cost is not proved least.
type Answer struct {
	Status egcc.Status
	Cost   int
	// Time is the solving time by the solver's own clock, or zero if it gave none.
	Time time.Duration
}

// HasCosts reports whether any cost is not zero.
func HasCosts(instance egcc.Instance) bool {
	return slices.ContainsFunc(instance.Variables, func(variable egcc.Variable) bool {
		return slices.ContainsFunc(variable.Costs, func(cost int) bool { return cost != 0 })
	})
}
