// Package paper is steps 3 to 5 of section 2.5 of Gutin, Kim, Soleimanfallah,
// Szeider and Yeo, as written. It is the reference for the faster engines.
package paper

import (
	"iter"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/forest"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Solve returns a factor of a graph whose modules have been contracted (steps 1 and 2).
func Solve(graph *factor.Graph, meter *work.Meter) ([]int, work.Verdict) {
	var solver forest.Solver
	answer := work.Infeasible
	withoutX := takesOne(graph)
	for full := range guessX(graph, withoutX, meter) { // Step 3.
		offsets, edges, origin := subtract(graph, full, withoutX)
		for chosen := range guessForest(len(graph.Sets), edges, meter) { // Step 4.
			guess := forest.Forest{Sets: graph.Sets, Offsets: offsets}
			for _, index := range chosen {
				guess.Edges = append(guess.Edges, edges[index])
			}
			forestFlows, verdict := solver.Solve(guess, meter)
			if verdict == work.Undecided {
				answer = work.Undecided
			}
			if verdict == work.Feasible {
				flows := slices.Clone(full)
				for position, index := range chosen {
					flows[origin[index]] = forestFlows[position]
				}
				return flows, work.Feasible
			}
		}
	}
	if meter.Stopped() {
		return nil, work.Undecided
	}
	return nil, answer // Step 5.
}

// takesOne is the condition of Lemma 4, under which Corollary 1 needs no X.
func takesOne(graph *factor.Graph) bool {
	return !slices.ContainsFunc(graph.Edges, func(edge factor.Edge) bool {
		return graph.Sets[edge.Module].IsEmpty() || graph.Sets[edge.Module].Max() > edge.Capacity
	})
}

// guessX yields each set X of full edges, as flows. It leaves out those that
// give some module no load that it allows, since no forest could mend that.
func guessX(graph *factor.Graph, onlyEmpty bool, meter *work.Meter) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		full := make([]int, len(graph.Edges))
		if onlyEmpty {
			yield(full)
			return
		}
		// Count like an odometer with a wheel for each module. Those before this one are plausible.
		module := graph.FirstModule()
		for module >= graph.FirstModule() && meter.Spend(10) {
			switch {
			case module == graph.Vertices():
				if !yield(full) {
					return
				}
				module = turnWheel(graph, module-1, full)
			case plausible(graph, module, full):
				module++
			default:
				module = turnWheel(graph, module, full)
			}
		}
	}
}

// turnWheel steps a module to its next subset, and carries to those before it.
// It returns the one that did not wrap, or a vertex before the modules if all did.
func turnWheel(graph *factor.Graph, module int32, full []int) int32 {
	for module >= graph.FirstModule() && !nextSubset(graph, module, full) {
		module--
	}
	return module
}

// plausible reports whether a module has an allowed load with just these edges full.
func plausible(graph *factor.Graph, module int32, full []int) bool {
	least, most := 0, 0
	for _, arc := range graph.Arcs(module) {
		least += full[arc.Edge]
		most += max(full[arc.Edge], graph.Edges[arc.Edge].Capacity-1)
	}
	load, found := graph.Sets[module].Next(least)
	return found && load <= most
}

// nextSubset steps to the next subset of a module's edges, or wraps to the empty one and returns false.
func nextSubset(graph *factor.Graph, module int32, full []int) bool {
	for _, arc := range graph.Arcs(module) {
		if full[arc.Edge] == 0 {
			full[arc.Edge] = graph.Edges[arc.Edge].Capacity
			return true
		}
		full[arc.Edge] = 0
	}
	return false
}

// subtract builds the instance I - X: the loads d_X, and the other edges with
// their capacities lowered by one. An edge left with none is dropped.
func subtract(graph *factor.Graph, full []int, withoutX bool) (offsets []int, edges []factor.Edge, origin []int) {
	for index, edge := range graph.Edges {
		if !withoutX {
			edge.Capacity--
		}
		if full[index] == 0 && edge.Capacity > 0 {
			edges = append(edges, edge)
			origin = append(origin, index)
		}
	}
	return graph.Loads(full), edges, origin
}

// guessForest yields each maximal spanning forest as ascending edge indexes.
// Smaller ones are covered by these, since an edge may carry nothing.
func guessForest(vertices int, edges []factor.Edge, meter *work.Meter) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		f := forests{edges: edges, groups: factor.NewGroups(vertices), meter: meter}
		f.complete(0, 0)
		for yield(f.chosen) {
			if !f.next() {
				return
			}
		}
	}
}

// forests goes through the maximal spanning forests in dictionary order.
type forests struct {
	edges  []factor.Edge
	chosen []int
	groups factor.Groups
	meter  *work.Meter
}

// next replaces the last edge that later ones can stand in for. It returns false if there is none, or it is stopped.
func (f *forests) next() bool {
	size := len(f.chosen)
	for keep := size - 1; keep >= 0 && f.meter.Spend(3*(len(f.groups)+len(f.edges))); keep-- {
		f.complete(keep, f.chosen[keep]+1)
		if len(f.chosen) == size {
			return true
		}
	}
	return false
}

// complete keeps the first few chosen edges, and adds every edge from an index on that closes no cycle.
func (f *forests) complete(keep, from int) {
	f.chosen = f.chosen[:keep]
	f.groups.Reset()
	for _, index := range f.chosen {
		f.groups.Join(f.edges[index].Module, f.edges[index].Value)
	}
	for index := from; index < len(f.edges); index++ {
		if f.groups.Join(f.edges[index].Module, f.edges[index].Value) {
			f.chosen = append(f.chosen, index)
		}
	}
}
