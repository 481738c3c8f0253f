package propagatetest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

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

const (
	rounds        = 4
	nodesPerRound = 100
)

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
	for round := range rounds {
		walk := walk{Constraint: constraint, store: &propagate.Store{}, random: random}
		if err := walk.start(solutions, round); err != nil {
			return fmt.Errorf("propagatetest: seed %d, domains %v, steps %v: %w", seed, constraint.Domains, walk.steps, err)
		}
	}
	return nil
}

// walk is one random search over a fresh store.
type walk struct {
	Constraint
	store     *propagate.Store
	variables []*propagate.Var
	random    *rand.Rand
	steps     []string
}

func (w *walk) start(solutions [][]int, round int) error {
	for _, domain := range w.Domains {
		w.variables = append(w.variables, w.store.NewVarOf(domain...))
	}
	if round%2 == 1 {
		w.store.Push()
		w.narrow()
	}
	before := w.domains()
	w.steps = append(w.steps, "post")
	w.Post(w.store, slices.Clone(w.variables))
	if round == 2 {
		// Propagation that was undone must happen again.
		w.store.Push()
		if _, err := w.store.Propagate(context.Background()); err != nil {
			return err
		}
		w.store.Pop()
	}
	return w.visit(before, solutions, nodesPerRound)
}

// visit propagates and checks a node whose domains were before, then shares the budget among random children.
func (w *walk) visit(before [][]int, solutions [][]int, budget int) error {
	possible, err := w.propagate()
	if err != nil {
		return err
	}
	solutions, err = w.judge(before, solutions, possible)
	if err != nil || !possible || len(w.unfixed()) == 0 {
		return err
	}
	after, steps := w.domains(), len(w.steps)
	children := max(1, min(budget, 2+w.random.IntN(2)))
	for range children {
		w.store.Push()
		w.narrow()
		if err := w.visit(w.domains(), solutions, (budget-1)/children/2); err != nil {
			return err
		}
		w.store.Pop()
		w.steps = w.steps[:steps]
		if undone := w.domains(); !slices.EqualFunc(undone, after, slices.Equal) {
			return fmt.Errorf("backtracking gave %v in place of %v", undone, after)
		}
	}
	return nil
}

// propagate now and then lets the context end part-way, and carries on afterwards.
func (w *walk) propagate() (bool, error) {
	if w.random.IntN(8) == 0 {
		ctx, cancel := context.WithCancel(context.Background())
		_, err := w.store.Propagate(&fuse{Context: ctx, cancel: cancel, looks: w.random.IntN(4)})
		cancel()
		if err != nil && !errors.Is(err, context.Canceled) {
			return true, err
		}
	}
	return w.store.Propagate(context.Background())
}

// fuse is a context that ends after it has been looked at a few times.
type fuse struct {
	context.Context
	cancel context.CancelFunc
	looks  int
}

func (f *fuse) Err() error {
	if f.looks--; f.looks < 0 {
		f.cancel()
	}
	return f.Context.Err()
}

// narrow makes one or more random changes, none of which empties a domain.
func (w *walk) narrow() {
	for unfixed := w.unfixed(); len(unfixed) > 0; unfixed = w.unfixed() {
		i := unfixed[w.random.IntN(len(unfixed))]
		x := w.variables[i]
		value := slices.Collect(x.Values())[w.random.IntN(x.Size())]
		relation := "="
		switch kind := w.random.IntN(5); {
		case kind == 0 && value > x.Min():
			relation = ">="
			x.SetMin(value)
		case kind == 1 && value < x.Max():
			relation = "<="
			x.SetMax(value)
		case kind <= 3:
			relation = "!="
			x.Remove(value)
		default:
			x.Fix(value)
		}
		w.steps = append(w.steps, fmt.Sprintf("x%d%s%d", i, relation, value))
		if w.random.IntN(3) > 0 {
			return
		}
	}
}

func (w *walk) unfixed() []int {
	var positions []int
	for i, x := range w.variables {
		if !x.IsFixed() {
			positions = append(positions, i)
		}
	}
	return positions
}

func (w *walk) domains() [][]int {
	domains := make([][]int, len(w.variables))
	for i, x := range w.variables {
		domains[i] = slices.Collect(x.Values())
	}
	return domains
}
