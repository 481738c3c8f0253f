package cells

import (
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/forest"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Solver decides one graph, in as many instalments as the meter imposes.
type Solver struct {
	walk  *Walk
	edges int
	flows []int

	forestSolver forest.Solver
	forest       forest.Forest
	origin       []int32
	// skipped records a cell whose sets were too scattered to hold, which bars a refutation.
	skipped bool
}

// New needs a connected graph in which each module has an edge that can carry
// two different amounts, and flows that lie within the hulls of its sets.
func New(graph *factor.Graph, flows []int, meter *work.Meter) *Solver {
	padded, loads := pad(graph, graph.Loads(flows))
	return &Solver{walk: newWalk(padded, loads, meter), edges: len(graph.Edges)}
}

// pad gives every module its greatest load, and sends what it does not use to
// a new value. Modules whose sets are intervals share one unrestricted value.
// Any other module needs its own, and there the bound in k ends (Theorem 3).
func pad(graph *factor.Graph, loads []int) (padded *factor.Graph, valueLoads []int) {
	sets, valueLoads := slices.Clone(graph.Sets[:graph.Values]), slices.Clone(loads[:graph.Values])
	edges := slices.Clone(graph.Edges)
	var moduleSets []intset.Set
	shared := -1
	for module := graph.Values; module < len(graph.Sets); module++ {
		set := graph.Sets[module]
		moduleSets = append(moduleSets, intset.Interval(set.Max(), set.Max()))
		if set.Min() == set.Max() {
			continue
		}
		value := shared
		if !set.IsInterval() || shared < 0 {
			value = len(sets)
			sets, valueLoads = append(sets, set.SubtractFrom(set.Max())), append(valueLoads, 0)
		}
		if set.IsInterval() {
			shared, sets[value] = value, intset.Interval(0, math.MaxInt)
		}
		valueLoads[value] += set.Max() - loads[module]
		edges = append(edges, factor.Edge{Module: int32(module), Value: int32(value), Capacity: set.Max() - set.Min()})
	}
	for index := range edges {
		edges[index].Module += int32(len(sets) - graph.Values)
	}
	return factor.New(len(sets), append(sets, moduleSets...), edges), valueLoads
}

// Solve goes on until it has a verdict or the meter stops it. It is also
// Undecided if it has seen every cell but could not solve one.
func (s *Solver) Solve() work.Verdict {
	verdict := s.walk.run(s.solveCell)
	if verdict == work.Infeasible && s.skipped {
		return work.Undecided
	}
	return verdict
}

// Flows returns the factor, after a Feasible verdict.
func (s *Solver) Flows() []int { return s.flows[:s.edges] }

// solveCell solves the forest of a cell's links. Its full edges are the paper's X.
func (s *Solver) solveCell(c *cell) work.Verdict {
	graph, f := s.walk.graph, &s.forest
	f.Sets, f.Offsets = append(f.Sets[:0], graph.Sets[:graph.Values]...), append(f.Offsets[:0], c.offsets...)
	f.Edges, s.origin = f.Edges[:0], s.origin[:0]
	for _, link := range c.links {
		for _, arc := range graph.Arcs(link.module) {
			if c.keys[arc.Edge] == link.key {
				f.Edges = append(f.Edges, factor.Edge{Module: int32(len(f.Sets)), Value: arc.To, Capacity: graph.Edges[arc.Edge].Capacity})
				s.origin = append(s.origin, arc.Edge)
			}
		}
		set := graph.Sets[link.module]
		f.Sets, f.Offsets = append(f.Sets, set), append(f.Offsets, set.Min()-link.amount)
	}
	forestFlows, verdict := s.forestSolver.Solve(*f, s.walk.meter)
	if verdict == work.Undecided && !s.walk.meter.Stopped() {
		s.skipped, verdict = true, work.Infeasible
	}
	if verdict == work.Feasible {
		s.flows = make([]int, len(graph.Edges))
		for index, edge := range graph.Edges {
			s.flows[index] = s.walk.fixedFlow(c, int32(index), c.ties[int(edge.Module)-graph.Values])
		}
		for i, edge := range s.origin {
			s.flows[edge] = forestFlows[i]
		}
	}
	return verdict
}
