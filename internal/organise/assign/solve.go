package assign

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// These end a run before its last aim is proved. They are not failures.
var (
	errInfeasible = errors.New("there is no plan")
	errUnproved   = errors.New("the aim was not proved")
)

// solver holds a run between its stages.
type solver struct {
	ctx     context.Context
	problem Problem
	run     Run
	model   *model
	stage   Stage
	// best is nil until there is a plan.
	best plan
	// settled is least exactly on those plans of the model that are best by the aims
	// so far. It is nil if all of them are.
	settled aim
	// bound is a proven lower bound on the latest aim.
	bound int
	// maxSteps limits each call of the engine, unless it is zero.
	maxSteps int
	stats    egcc.Stats
}

// Solve finds the best plan, or the best so far if the context ends first.
func (p Problem) Solve(ctx context.Context, run Run) (Solution, error) {
	s := &solver{ctx: ctx, problem: p, run: run, model: newModel(p)}
	solution := Solution{Status: egcc.Optimal}
	err := s.optimise()
	if err == nil {
		err = s.breakTies()
	} else {
		solution.Status = egcc.Feasible
	}
	solution.Reached = s.stage
	solution.Complete = err == nil
	solution.Stats = s.stats
	switch {
	case errors.Is(err, errInfeasible):
		solution.Status = egcc.Infeasible
	case err != nil && !errors.Is(err, errUnproved):
		return Solution{}, err
	case s.best == nil:
		solution.Status = egcc.Unknown
	default:
		s.describe(&solution)
		return solution, p.verify(solution)
	}
	return solution, nil
}

func (s *solver) describe(solution *Solution) {
	solution.Places = s.model.places(s.best)
	solution.Cost = aim(cost).total(s.best)
	switch {
	case solution.Status == egcc.Optimal:
		solution.Bound = solution.Cost
	case s.stage == Costing && s.problem.MoveCost == 0:
		solution.Bound = s.bound
	}
}

// verify holds a plan against the problem as it was given, apart from the model.
func (p Problem) verify(solution Solution) error {
	if _, err := egcc.Verify(p.Instance(), solution.Assignment()); err != nil {
		return fmt.Errorf("internal error, please report it: the plan failed verification: %w", err)
	}
	return nil
}

// optimise settles the aims that make a plan best.
func (s *solver) optimise() error {
	steps := []struct {
		stage  Stage
		wanted bool
		settle func() error
	}{
		{Placing, s.run.Decide != nil, s.findAny},
		{Placing, s.problem.AllowUnassigned, s.placeMost},
		{Choosing, s.problem.Fill, func() error { return s.settle(unchosen) }},
		{Levelling, s.problem.Fair, s.lowerWorst},
		{Costing, true, func() error { return s.settle(combine(s.problem.MoveCost, moves, cost)) }},
	}
	for _, step := range steps {
		if !step.wanted {
			continue
		}
		s.enter(step.stage)
		if err := step.settle(); err != nil {
			return err
		}
	}
	return nil
}

func (s *solver) enter(stage Stage) {
	s.stage = stage
	s.bound = 0
	s.report(Progress{Stage: stage})
}

func (s *solver) report(progress Progress) {
	if s.run.OnProgress != nil {
		s.run.OnProgress(progress)
	}
}

func (s *solver) findAny() error {
	found, err := s.search(s.model, nil, nil)
	s.best = found.plan
	return err
}

// placeMost settles the vacancies, and holds their number by sizes, which the engine prefers to weights.
func (s *solver) placeMost() error {
	if err := s.settle(vacancies); err != nil || s.settled == nil {
		return err
	}
	s.model.limitVacancies(aim(vacancies).total(s.best))
	s.settled = nil
	return nil
}

// lowerWorst withdraws as many of the dearest offers as the settled aims can spare.
// The answer is mostly among the first few costs, so it gallops up from there.
func (s *solver) lowerWorst() error {
	if s.best == nil {
		if err := s.findAny(); err != nil {
			return err
		}
	}
	costs := s.model.distinctCosts()
	low := 0
	for {
		high, _ := slices.BinarySearch(costs, worstCost(s.best))
		if low >= high {
			s.model = s.model.upTo(costs[high])
			return nil
		}
		middle := min(2*low, (low+high)/2)
		found, err := s.search(s.model.upTo(costs[middle]), s.settled, nil)
		switch {
		case found.plan != nil && s.keepsSettled(found.plan):
			s.best = found.plan
		case err == nil || errors.Is(err, errInfeasible):
			low = middle + 1
		default:
			return err
		}
	}
}

// unpinnedCost is what an offer counts for in the worst choice given.
func unpinnedCost(o offer) int { return o.cost * countIf(!o.pinned) }

func worstCost(taken plan) int {
	worst := 0
	for _, offers := range taken {
		for _, o := range offers {
			worst = max(worst, unpinnedCost(o))
		}
	}
	return worst
}

// distinctCosts returns 0 and the costs of the offers, in ascending order.
func (m *model) distinctCosts() []int {
	costs := []int{0}
	for _, person := range m.members {
		for _, o := range person.offers {
			costs = append(costs, unpinnedCost(o))
		}
	}
	slices.Sort(costs)
	return slices.Compact(costs)
}

func (m *model) upTo(worst int) *model {
	return m.keeping(func(_ int, o offer) bool { return unpinnedCost(o) <= worst })
}
