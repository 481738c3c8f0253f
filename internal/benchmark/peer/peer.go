// Package peer solves instances with other solvers, for the benchmark: HiGHS
// through MPS, Gecode through FlatZinc, and the WebAssembly build of CP-SAT through Node.
package peer

import (
	"errors"
	"os"
	"path/filepath"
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

// Found reports whether the solver has an assignment.
func (a Answer) Found() bool { return a.Status == egcc.Feasible || a.Status == egcc.Optimal }

// HasCosts reports whether any cost is not zero.
func HasCosts(instance egcc.Instance) bool {
	return slices.ContainsFunc(instance.Variables, func(variable egcc.Variable) bool {
		return slices.ContainsFunc(variable.Costs, func(cost int) bool { return cost != 0 })
	})
}

func duration(seconds float64) time.Duration { return time.Duration(seconds * float64(time.Second)) }

// writeFolder writes files into a new temporary folder, which the caller removes unless there is an error.
func writeFolder(files map[string][]byte) (folder string, err error) {
	folder, err = os.MkdirTemp("", "egcc-peer-")
	if err != nil {
		return "", err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o600); err != nil {
			return "", errors.Join(err, os.RemoveAll(folder))
		}
	}
	return folder, nil
}
