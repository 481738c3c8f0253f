package propagatetest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

const (
	// nodeBudget is shared out down the tree. More finds rarer faults in one call, where more seeds do better.
	nodeBudget = 100
	// auditedBranches is the same for a walk that checks reasons.
	auditedBranches = 10
	// One propagation in interruptionOdds is cut short, at one of its first maxLooks looks at the context.
	interruptionOdds, maxLooks = 8, 4
	// One change in furtherChangeOdds is followed by another before propagation.
	furtherChangeOdds = 3
)

// walk is one random search over a fresh store.
type walk struct {
	Constraint
	model
	random *rand.Rand
	steps  []string
	// auditor is nil unless the walk learns.
	auditor *auditor
}

func (w *walk) run(plan plan, solutions [][]int) error {
	if plan.postsLate {
		w.store.Push()
		w.narrow()
	}
	before := w.domains()
	w.steps = append(w.steps, "post")
	w.Post(w.store, slices.Clone(w.variables))
	if plan.undoesFirst {
		w.store.Push()
		if _, err := w.store.Propagate(context.Background()); err != nil {
			return err
		}
		w.store.Pop()
	}
	if plan.learns {
		return w.audit(before, solutions)
	}
	return w.visit(before, solutions, nodeBudget)
}

// audit follows single branches from the root, since a reason shows its faults when it is asked for late.
func (w *walk) audit(before [][]int, solutions [][]int) error {
	possible, err := w.store.Propagate(context.Background())
	if err != nil {
		return err
	}
	if possible {
		w.auditor = newAuditor(w.Constraint, w.store, before, solutions)
	}
	solutions, err = w.judge(before, solutions, possible)
	for branch := 0; branch < auditedBranches && possible && err == nil; branch++ {
		err = w.visitChild(solutions, 0)
	}
	return err
}

// visit propagates and checks a node whose domains were before, then shares the budget among random children.
func (w *walk) visit(before [][]int, solutions [][]int, budget int) error {
	possible, err := w.propagate()
	if err != nil {
		return err
	}
	solutions, err = w.judge(before, solutions, possible)
	if err != nil {
		return err
	}
	if !possible || len(w.unfixed()) == 0 {
		return w.finishBranch()
	}
	children := max(1, min(budget, 2+w.random.IntN(2)))
	for range children {
		if err := w.visitChild(solutions, (budget-1)/children/2); err != nil {
			return err
		}
	}
	return nil
}

func (w *walk) finishBranch() error {
	if w.auditor == nil {
		return nil
	}
	return w.auditor.checkReasons()
}

func (w *walk) visitChild(solutions [][]int, budget int) error {
	domains := w.domains()
	steps := len(w.steps)
	depth := w.store.Depth()
	if w.auditor == nil {
		w.store.Push()
	}
	w.narrow()
	if err := w.visit(w.domains(), solutions, budget); err != nil {
		return err
	}
	w.popTo(depth)
	w.steps = w.steps[:steps]
	if undone := w.domains(); !slices.EqualFunc(undone, domains, slices.Equal) {
		return fmt.Errorf("backtracking gave %v in place of %v", undone, domains)
	}
	return nil
}

// propagate now and then lets the context end part-way, and carries on afterwards.
func (w *walk) propagate() (bool, error) {
	if w.random.IntN(interruptionOdds) == 0 {
		ctx, cancel := context.WithCancel(context.Background())
		_, err := w.store.Propagate(&fuse{Context: ctx, cancel: cancel, looks: w.random.IntN(maxLooks)})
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
	f.looks--
	if f.looks < 0 {
		f.cancel()
	}
	return f.Context.Err()
}

// narrow makes one or more random changes, none of which empties a domain.
func (w *walk) narrow() {
	for unfixed := w.unfixed(); len(unfixed) > 0; unfixed = w.unfixed() {
		change := w.randomChange(unfixed[w.random.IntN(len(unfixed))])
		w.steps = append(w.steps, change.String())
		if w.auditor != nil {
			w.auditor.learner.Decide(change)
		} else {
			change.Enforce()
		}
		if w.random.IntN(furtherChangeOdds) > 0 {
			return
		}
	}
}

// randomChange is most often a removal, which leaves the most to find out.
func (w *walk) randomChange(x *propagate.Var) propagate.Literal {
	value := slices.Collect(x.Values())[w.random.IntN(x.Size())]
	changes := []propagate.Literal{x.AtLeast(value), x.AtMost(value), x.Differs(value), x.Differs(value), x.Equals(value)}
	change := changes[w.random.IntN(len(changes))]
	if change.IsTrue() {
		return x.Differs(value)
	}
	return change
}
