package solve

import (
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Keep returns the graph in which only these values are restricted. The others
// are merged into one last value, which makes the graph much smaller.
func Keep(graph *factor.Graph, values []int32) *factor.Graph {
	local := slices.Repeat([]int32{-1}, len(graph.Sets))
	var sets []intset.Set
	for index, value := range values {
		local[value], sets = int32(index), append(sets, graph.Sets[value])
	}
	other := int32(len(sets))
	sets = append(sets, intset.Interval(0, math.MaxInt))
	var edges []factor.Edge
	for _, value := range values {
		for _, toModule := range graph.Arcs(value) {
			if local[toModule.To] >= 0 {
				continue
			}
			module, elsewhere := int32(len(sets)), 0
			local[toModule.To], sets = module, append(sets, graph.Sets[toModule.To])
			for _, arc := range graph.Arcs(toModule.To) {
				if capacity := graph.Edges[arc.Edge].Capacity; local[arc.To] < 0 {
					elsewhere += capacity
				} else {
					edges = append(edges, factor.Edge{Module: module, Value: local[arc.To], Capacity: capacity})
				}
			}
			if elsewhere > 0 {
				edges = append(edges, factor.Edge{Module: module, Value: other, Capacity: elsewhere})
			}
		}
	}
	return factor.New(len(values)+1, sets, edges)
}

// Conflict shrinks the values of an infeasible graph, none of whose modules has
// an empty set, to a subset that is infeasible by itself. It reports whether
// none can be dropped, which it cannot show once the meter stops it.
func Conflict(graph *factor.Graph, meter *work.Meter) (values []int32, minimal bool) {
	if vertex, found := graph.EmptySet(); found {
		return []int32{vertex}, true
	}
	for value := range int32(graph.Values) {
		if set := graph.Sets[value]; !set.IsInterval() || set.Min() > 0 || set.Max() < graph.Capacity(value) {
			values = append(values, value)
		}
	}
	s := shrinker{graph, meter}
	if smaller, verdict := s.refute(values, 0); verdict == work.Infeasible {
		values = smaller
	}
	// A check that runs out of its share is put off, so that it cannot hold up the easy ones.
	needed := make([]bool, graph.Values)
	for share := firstTurn + 100*graph.Size(); !meter.Stopped(); share *= 4 {
		if values, minimal = s.pass(values, needed, share); minimal {
			break
		}
	}
	return values, minimal
}

type shrinker struct {
	graph *factor.Graph
	meter *work.Meter
}

// pass tries to drop the values that are not known to be needed, in blocks that
// grow after a success and shrink after a failure. It reports whether all that are left are needed.
func (s shrinker) pass(values []int32, needed []bool, share int) (kept []int32, minimal bool) {
	minimal = true
	for done, block := 0, max(1, len(values)/2); done < len(values); {
		if s.meter.Stopped() {
			return values, false
		}
		if needed[values[done]] {
			done++
			continue
		}
		block = min(block, len(values)-done)
		smaller, verdict := s.refute(slices.Concat(values[:done], values[done+block:]), share)
		switch {
		case verdict == work.Infeasible:
			done, _ = slices.BinarySearch(smaller, values[done])
			values, block = smaller, 2*block
		case block > 1:
			block /= 2
		default:
			needed[values[done]] = verdict == work.Feasible
			minimal = minimal && verdict == work.Feasible
			done++
		}
	}
	return values, minimal
}

// refute checks the graph with only these values restricted, searching for at
// most share steps. A refutation by flow comes with the values of its cut.
func (s shrinker) refute(values []int32, share int) (core []int32, verdict work.Verdict) {
	kept := Keep(s.graph, values)
	s.meter.Spend(len(s.graph.Sets)/8 + 10*kept.Size())
	network, verdict := Relax(kept, nil, s.meter)
	if verdict == work.Feasible {
		s.meter.Within(share, func() { verdict = Check(kept, network.Flows(), Auto, s.meter).Verdict })
		return values, verdict
	}
	if verdict == work.Undecided {
		return nil, verdict
	}
	cut, excess := network.Cut(nil)
	if excess == 0 {
		return values, verdict
	}
	for _, view := range cut {
		if int(view/2) < len(values) {
			core = append(core, values[view/2])
		}
	}
	slices.Sort(core)
	return core, verdict
}
