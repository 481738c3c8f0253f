package search

import (
	"errors"
	"math/rand/v2"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/relax"
	"github.com/goegcc/go-egcc/internal/relax/decompose"
)

// relaxer gives the relaxation of the whole model its turns.
type relaxer struct {
	*job
	// relaxation is nil before its first turn.
	relaxation *relax.Relaxation
	isRetired  bool
	// firstBound is what the search had proved by itself.
	firstBound int
	// found is the number of the last solution that the relaxation found, and foundAt its steps by then.
	found, foundAt int
	// credit is what is left, in steps of the search, since the share can change at any time. A piece of work may overdraw it.
	credit float64
	// paidEffort is the effort of the search that has earned credit, and all that the relaxation itself has caused.
	paidEffort int
	// countedNodes is how many nodes have been counted for its steps.
	countedNodes int
}

// newRelaxer returns one that has retired if the tree, which has begun, keeps to a given order or does not learn.
func newRelaxer(t *tree) *relaxer {
	r := &relaxer{job: t.job, isRetired: !t.isFree()}
	t.mustPause = r.isOverdue
	return r
}

// unpaid returns the steps that the search has taken since the relaxation's last turn.
func (r *relaxer) unpaid() float64 {
	return float64(relax.StepsPerEffort * (r.effort() - r.paidEffort))
}

// isDue reports whether the relaxation has earned a turn.
func (r *relaxer) isDue() bool {
	if r.relaxation == nil {
		return r.isWorthBuilding()
	}
	return !r.isRetired && r.credit+r.unpaid() > 0
}

// run gives the relaxation its turn, if that is due. No tree may have begun.
func (r *relaxer) run() error {
	if !r.isDue() {
		return nil
	}
	r.credit += r.unpaid()
	defer func() { r.paidEffort = r.effort() }()
	if r.relaxation == nil {
		if err := r.begin(); err != nil {
			return err
		}
	}
	for r.credit > 0 && !r.isRetired && !r.result.Complete {
		before := r.relaxation.Steps()
		isOver, err := r.relaxation.Step()
		if err != nil {
			return err
		}
		r.credit -= float64(r.relaxation.Steps()-before) / r.share()
		r.isRetired = isOver
		// Without an objective, one solution ends the relaxation's work, and says nothing of any others.
		r.result.Complete = isOver && (r.optimizes() || !r.result.Solution.exists())
	}
	return nil
}

func (r *relaxer) begin() (err error) {
	r.firstBound = r.leastCost
	// With random numbers of its own, a relaxation that finds nothing leaves the search as it would have been.
	random := rand.New(rand.NewPCG(r.options.Seed, 1))
	r.relaxation, err = relax.New(r.ctx, r.kernel(), kernel.Term{Coefficient: r.sign, Var: (*kernel.Var)(r.objective)}, r, random)
	switch {
	case errors.Is(err, decompose.ErrInfeasible):
		r.result.Complete = true
	case errors.Is(err, decompose.ErrTooLarge):
		r.isRetired = true
	case err != nil:
		return err
	default:
		r.credit -= float64(r.relaxation.Steps()) / r.share()
	}
	return nil
}
