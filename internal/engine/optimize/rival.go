package optimize

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/solve"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Rival returns a way to decide a graph with tallies by the relaxation, which
// refutes by counting what branching would have to try case by case. It is nil for a graph without.
func Rival(graph *factor.Graph, meter *work.Meter) solve.Rival {
	if len(graph.Tallies) == 0 {
		return nil
	}
	var s *search
	return func() ([]int, work.Verdict) {
		if s == nil {
			s = newDecider(graph, meter)
		}
		return s.decide()
	}
}

// newDecider returns a search in which every factor costs 0, and beats the imagined best, which costs 1.
func newDecider(graph *factor.Graph, meter *work.Meter) *search {
	edges := slices.Clone(graph.Edges)
	for index := range edges {
		edges[index].Cost = 0
	}
	free := factor.NewWithTallies(graph.Values, slices.Clone(graph.Sets), edges, graph.Tallies)
	s := newSearch(free, make([]int, len(edges)), meter, func(int, int) {})
	s.cost = 1
	s.relaxation = lagrange.New(free, meter)
	return s
}

// decide searches afresh, but from the multipliers of the last try.
func (s *search) decide() ([]int, work.Verdict) {
	if !s.box.propagate() {
		return nil, work.Infeasible
	}
	if !s.meter.Stopped() {
		s.explore(rootSweeps, s.relaxation != nil)
	}
	switch {
	case s.cost == 0:
		return s.best, work.Feasible
	case s.meter.Stopped():
		return nil, work.Undecided
	}
	return nil, work.Infeasible
}
