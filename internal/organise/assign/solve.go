package assign

import (
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// Solver decides an instance, or minimises it if withCosts is set.
type Solver func(instance egcc.Instance, withCosts bool) (egcc.Result, error)

// stages settles the aims one after another: places filled, the worst rank, the total.
type stages struct {
	base   egcc.Instance
	take   int
	solver Solver
	// best is the latest assignment, in terms of base. stopped says that a stage was cut short or failed.
	best    egcc.Result
	stopped bool
	err     error
}

// Solve finds the best assignment of the problem's instance. It is Optimal only if every aim was proved.
func (p Problem) Solve(instance egcc.Instance, solver Solver) (egcc.Result, error) {
	if p.Objective != Fair && !p.AllowUnassigned {
		return solver(instance, true)
	}
	// Nobody can fill more places than there are options.
	s := &stages{base: instance, take: min(p.Take, len(instance.Values)), solver: solver}
	if s.best, s.err = solver(instance, false); s.err != nil || s.best.Status != egcc.Feasible {
		return s.best, s.err
	}
	empty, worst := s.emptyPlaces(), egcc.Unbounded
	if p.AllowUnassigned {
		empty = s.least(s.emptyPlaces, func(limit int) egcc.Instance { return s.restrict(limit, worst) })
	}
	if p.Objective == Fair {
		worst = s.least(s.worstCost, func(limit int) egcc.Instance { return s.restrict(empty, limit) })
	}
	if !s.stopped {
		s.try(s.restrict(empty, worst), true)
	}
	if s.err == nil {
		s.best.Cost, s.err = egcc.Verify(instance, s.best.Assignment)
	}
	return s.best, s.err
}

// least lowers a measure of the best assignment as far as it goes. The answer is mostly near 0, so it gallops up from there.
func (s *stages) least(measure func() int, limited func(limit int) egcc.Instance) int {
	for low := 0; low < measure() && !s.stopped; {
		if limit := min(2*low, (low+measure())/2); !s.try(limited(limit), false) {
			low = limit + 1
		}
	}
	return measure()
}

// try adopts the assignment of a restricted instance, if there is one.
func (s *stages) try(instance egcc.Instance, withCosts bool) bool {
	result, err := s.solver(instance, withCosts)
	total := s.best.Stats
	s.best.Stats = egcc.Stats{
		Engine: total.Engine, Modules: total.Modules, Steps: total.Steps + result.Stats.Steps,
		Nodes: total.Nodes + result.Stats.Nodes, Forests: total.Forests + result.Stats.Forests,
	}
	s.err, s.stopped = err, err != nil || result.Status == egcc.Unknown
	if s.stopped || result.Status == egcc.Infeasible {
		return false
	}
	result.Assignment = slices.DeleteFunc(result.Assignment, func(placement egcc.Placement) bool { return placement.Value >= len(s.base.Values) })
	result.Counts, result.Stats = result.Counts[:len(s.base.Values)], s.best.Stats
	s.best = result
	return true
}

func (s *stages) emptyPlaces() int { return s.take*len(s.base.Variables) - len(s.best.Assignment) }

func (s *stages) worstCost() (worst int) {
	for _, placement := range s.best.Assignment {
		variable := s.base.Variables[placement.Variable]
		worst = max(worst, variable.Costs[slices.Index(variable.Domain, placement.Value)])
	}
	return worst
}

// restrict allows at most empty places to stay empty, and no choice that costs more than worst.
//
// A person leaves a place empty by taking one of take extra values. Each of
// those has a fixed count, and fillers occupy all but empty of their seats.
func (s *stages) restrict(empty, worst int) egcc.Instance {
	instance, take := egcc.Instance{Values: slices.Clone(s.base.Values)}, egcc.Counts(s.take)
	var extras []int
	for len(extras) < min(s.take, empty) {
		extras = append(extras, len(instance.Values))
		instance.Values = append(instance.Values, egcc.Value{Counts: egcc.Counts(empty)})
	}
	for _, person := range s.base.Variables {
		variable := egcc.Variable{Take: take, Domain: slices.Clone(extras), Costs: make([]int, len(extras))}
		for position, cost := range person.Costs {
			if cost <= worst {
				variable.Domain, variable.Costs = append(variable.Domain, person.Domain[position]), append(variable.Costs, cost)
			}
		}
		instance.Variables = append(instance.Variables, variable)
	}
	if len(extras) > 0 {
		instance.Variables = append(instance.Variables, egcc.Variable{Domain: extras, Copies: empty, Take: egcc.Between(0, 1)})
	}
	if len(extras) > 1 {
		instance.Variables = append(instance.Variables, egcc.Variable{Domain: extras, Copies: (len(extras) - 1) * empty})
	}
	return instance
}
