package propagatetest

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/goegcc/go-egcc/propagate"
)

// Consistency is the strength that a propagator claims.
type Consistency int

const (
	// Sound claims only that the solutions are exactly right.
	Sound Consistency = iota
	// Bounds claims that each variable's least and greatest value satisfy the
	// constraint along with some integers between the other variables' bounds.
	Bounds
	// Domain claims that every remaining value is in a solution.
	Domain
)

// Constraint describes one small instance of a constraint.
type Constraint struct {
	// Domains has the values of each variable. They may allow up to four million
	// assignments, counting holes as values if Bounds is claimed.
	Domains [][]int
	// Holds says whether an assignment satisfies the constraint.
	Holds func(values []int) bool
	// Post posts the constraint. It may use a variable twice, and make others that
	// propagation fixes once these are fixed.
	Post func(store *propagate.Store, variables []*propagate.Var)
	// Consistency is the strength to check.
	Consistency Consistency
}

// plan says how one random search treats its store.
type plan struct {
	// postsLate shrinks the domains before the constraint is posted.
	postsLate bool
	// undoesFirst takes back the first propagation, which must then happen again.
	undoesFirst bool
	// learns records the changes as a learning search does, and checks their reasons.
	learns bool
}

var plans = []plan{
	{},
	{postsLate: true},
	{undoesFirst: true},
	{learns: true},
	{learns: true, postsLate: true},
}

// Check tests the constraint, and returns an error that describes the first fault.
// The same seed repeats the same test.
func Check(constraint Constraint, seed uint64) error {
	if constraint.Holds == nil || constraint.Post == nil {
		return errors.New("propagatetest: the constraint needs both Holds and Post")
	}
	solutions, err := enumerate(constraint)
	if err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(seed, 0))
	for _, plan := range plans {
		w := walk{Constraint: constraint, model: newModel(constraint.Domains), random: random}
		if err := w.run(plan, solutions); err != nil {
			return fmt.Errorf("propagatetest: seed %d, domains %v, steps %v: %w", seed, constraint.Domains, w.steps, err)
		}
	}
	return nil
}
