package assign

import (
	"fmt"

	"github.com/goegcc/go-egcc/egcc"
)

const (
	// The weight of the settled aims starts at no more than firstWeight, and grows by
	// weightGrowth. Small weights make quick proofs, and each that is too small costs a run.
	firstWeight  = 16
	weightGrowth = 8
	// maxCostSum keeps weighted costs within what the engine accepts.
	maxCostSum = 1e17
)

// settle makes an aim least among the plans that are best so far, and keeps it so.
//
// It minimises weight·settled + next. If the cheapest plan is still best by the
// settled aims, no plan that is can beat it on next, however small the weight.
// Otherwise the weight was too small.
func (s *solver) settle(next aim) error {
	if s.best != nil && s.holdAtFloor(next) {
		return nil
	}
	for weight := min(next.dearest(s.best)+1, firstWeight); ; weight *= weightGrowth {
		kept, err := s.tryWeight(weight, next)
		if err != nil {
			return err
		}
		if !kept {
			continue
		}
		if !s.holdAtFloor(next) {
			// One more, so that a plan that is worse by the settled aims cannot even tie.
			s.settled = s.weighted(weight+1, next)
		}
		return nil
	}
}

// tryWeight reports whether the cheapest plan under a weight keeps the settled aims.
func (s *solver) tryWeight(weight int, next aim) (kept bool, err error) {
	offset := 0
	if s.settled != nil {
		if s.settled.sum(s.model)*float64(weight) > maxCostSum {
			return false, errUnproved
		}
		offset = weight * s.settled.total(s.best)
	}
	found, err := s.search(s.model, s.weighted(weight, next), func(cost, bound int) {
		s.report(Progress{Stage: s.stage, HasCost: true, Cost: cost - offset, Bound: max(bound-offset, 0)})
	})
	if found.plan == nil {
		return false, err
	}
	s.bound = max(s.bound, found.bound-offset)
	kept = s.keepsSettled(found.plan)
	if kept && (s.best == nil || next.total(found.plan) <= next.total(s.best)) {
		s.best = found.plan
	}
	return kept, err
}

func (s *solver) weighted(weight int, next aim) aim {
	if s.settled == nil {
		return next
	}
	return combine(weight, s.settled, next)
}

func (s *solver) keepsSettled(taken plan) bool {
	return s.settled == nil || s.settled.total(taken) == s.settled.total(s.best)
}

// holdAtFloor settles an aim without a weight if everybody has only their cheapest
// offers, by withdrawing the others. It reports whether that was so.
func (s *solver) holdAtFloor(next aim) bool {
	floors := next.floors(s.model)
	for position, offers := range s.best {
		for _, o := range offers {
			if next(o) > floors[position] {
				return false
			}
		}
	}
	s.model = s.model.atFloor(next)
	return true
}

// atFloor returns the model in which everybody has only their cheapest offers.
func (m *model) atFloor(a aim) *model {
	floors := a.floors(m)
	return m.keeping(func(position int, o offer) bool { return a(o) == floors[position] })
}

// finding is what one call of the engine found. The plan is nil if it found none.
type finding struct {
	plan  plan
	bound int
}

// search finds a cheapest plan of a model, or any if costs is nil. With errUnproved it may still return a plan.
func (s *solver) search(m *model, costs aim, onImprovement func(cost, bound int)) (finding, error) {
	instance := m.instance(costs)
	options := egcc.Options{
		Engine:        s.run.Engine,
		Threads:       s.run.Threads,
		MaxSteps:      s.maxSteps,
		Start:         s.best.assignment(),
		SkipConflict:  true,
		OnImprovement: onImprovement,
	}
	var result egcc.Result
	var err error
	switch {
	case costs != nil:
		result, err = egcc.Minimize(s.ctx, instance, options)
	case s.run.Decide != nil:
		result, err = s.run.Decide(instance)
	default:
		result, err = egcc.Check(s.ctx, instance, options)
	}
	if err != nil {
		return finding{}, fmt.Errorf("cannot solve: %w", err)
	}
	s.count(result.Stats)
	switch result.Status {
	case egcc.Infeasible:
		return finding{}, errInfeasible
	case egcc.Unknown:
		return finding{}, errUnproved
	}
	found := finding{m.planOf(result.Assignment), result.Bound}
	if costs != nil && result.Status != egcc.Optimal {
		return found, errUnproved
	}
	return found, nil
}

// count adds up the work. The engine and the modules are those of the first call.
func (s *solver) count(stats egcc.Stats) {
	if s.stats == (egcc.Stats{}) {
		s.stats = stats
		return
	}
	s.stats.Steps += stats.Steps
	s.stats.Nodes += stats.Nodes
	s.stats.Forests += stats.Forests
}
