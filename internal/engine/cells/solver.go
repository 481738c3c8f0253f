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
	// origin gives the graph's number of each edge of the forest.
	origin []int32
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
	sets := slices.Clone(graph.Sets[:graph.Values])
	valueLoads = slices.Clone(loads[:graph.Values])
	edges := slices.Clone(graph.Edges)
	addValue := func(set intset.Set) int32 {
		sets = append(sets, set)
		valueLoads = append(valueLoads, 0)
		return int32(len(sets) - 1)
	}
	var moduleSets []intset.Set
	shared := factor.None
	for module := graph.FirstModule(); module < graph.Vertices(); module++ {
		set := graph.Sets[module]
		moduleSets = append(moduleSets, intset.Interval(set.Max(), set.Max()))
		if set.Min() == set.Max() {
			continue
		}
		if set.IsInterval() && shared == factor.None {
			shared = addValue(intset.Interval(0, math.MaxInt))
		}
		value := shared
		if !set.IsInterval() {
			value = addValue(set.SubtractFrom(set.Max()))
		}
		valueLoads[value] += set.Max() - loads[module]
		edges = append(edges, factor.Edge{Module: module, Value: value, Capacity: set.Max() - set.Min()})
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
	s.buildForest(c)
	forestFlows, verdict := s.forestSolver.Solve(s.forest, s.walk.meter)
	switch {
	case verdict == work.Feasible:
		s.keepFactor(c, forestFlows)
	case verdict == work.Undecided && !s.walk.meter.Stopped():
		s.skipped = true
		return work.Infeasible
	}
	return verdict
}

// buildForest has all the values, and then a vertex for each link.
func (s *Solver) buildForest(c *cell) {
	graph := s.walk.graph
	f := &s.forest
	f.Sets = append(f.Sets[:0], graph.Sets[:graph.Values]...)
	f.Offsets = append(f.Offsets[:0], c.offsets...)
	f.Edges = f.Edges[:0]
	s.origin = s.origin[:0]
	for _, link := range c.links {
		vertex := int32(len(f.Sets))
		for _, arc := range graph.Arcs(link.module) {
			if c.isTied(link, arc) {
				f.Edges = append(f.Edges, factor.Edge{Module: vertex, Value: arc.To, Capacity: s.walk.capacity(arc)})
				s.origin = append(s.origin, arc.Edge)
			}
		}
		set := graph.Sets[link.module]
		f.Sets = append(f.Sets, set)
		f.Offsets = append(f.Offsets, set.Min()-link.amount)
	}
}

func (s *Solver) keepFactor(c *cell, forestFlows []int) {
	graph := s.walk.graph
	s.flows = make([]int, len(graph.Edges))
	for _, own := range c.ties {
		for _, arc := range graph.Arcs(own.module) {
			s.flows[arc.Edge] = s.walk.fixedFlow(c, arc, own)
		}
	}
	for index, edge := range s.origin {
		s.flows[edge] = forestFlows[index]
	}
}
