// Package optimize finds a cheapest factor by branch and bound.
package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/solve"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Minimize improves a factor in place until it is proved cheapest or the meter
// stops it, and returns a lower bound on the cost. It reports each gain.
func Minimize(graph *factor.Graph, flows []int, meter *work.Meter, report func(cost, bound int)) (bound int) {
	cost := graph.Cost(flows)
	bound = greedyBound(graph)
	report(cost, bound)
	if cost == bound {
		return bound
	}
	pieces, _, finished := solve.Pieces(graph, flows, meter)
	if !finished {
		return bound
	}
	// gap is the sum over the pieces of cost less bound.
	gap, searches := 0, make([]*search, 0, len(pieces))
	for _, piece := range pieces {
		gap += piece.Cost(piece.Flows) - greedyBound(piece.Graph)
	}
	gain := func(cheaper, higher int) {
		cost, gap = cost-cheaper, gap-cheaper-higher
		if cheaper > 0 || cost-gap > bound {
			bound = max(bound, cost-gap)
			report(cost, bound)
		}
	}
	gain(0, 0)
	// Every piece gets its bound and a good factor before any is searched to the end.
	for _, piece := range pieces {
		if !meter.Stopped() {
			s := newSearch(piece, meter, gain)
			if s.begin(); s.bound < s.cost {
				searches = append(searches, s)
			}
		}
	}
	for _, s := range searches {
		s.finish()
	}
	for _, piece := range pieces {
		for edge, whole := range piece.WholeEdge {
			flows[whole] = piece.Flows[edge]
		}
	}
	return bound
}

// greedyBound lets each module have its cheapest edge for all its load, as far as that is a bound.
func greedyBound(graph *factor.Graph) int {
	total := 0
	for module := int32(graph.Values); module < graph.Vertices(); module++ {
		arcs := graph.Arcs(module)
		if len(arcs) == 0 {
			continue
		}
		cheapest, gains := graph.Edges[arcs[0].Edge].Cost, 0
		for _, arc := range arcs {
			edge := graph.Edges[arc.Edge]
			cheapest, gains = min(cheapest, edge.Cost), gains+min(edge.Cost, 0)*edge.Capacity
		}
		switch set := graph.Sets[module]; {
		case cheapest >= 0:
			total += cheapest * set.Min()
		case gains/cheapest >= set.Max():
			total += cheapest * set.Max()
		default:
			total += gains
		}
	}
	return total
}
