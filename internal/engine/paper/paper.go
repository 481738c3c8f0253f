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
	answer, withoutX := work.Infeasible, takesOne(graph)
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
				for i, index := range chosen {
					flows[origin[index]] = forestFlows[i]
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
		// Count like an odometer with a wheel for each module.
		for module := int32(graph.Values); meter.Spend(10); {
			if module < graph.Vertices() && plausible(graph, module, full) {
				module++
				continue
			}
			if module == graph.Vertices() {
				if module--; !yield(full) {
					return
				}
			}
			for int(module) >= graph.Values && !nextSubset(graph, module, full) {
				module--
			}
			if int(module) < graph.Values {
				return
			}
		}
	}
}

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
		if full[arc.Edge] = graph.Edges[arc.Edge].Capacity - full[arc.Edge]; full[arc.Edge] > 0 {
			return true
		}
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
			edges, origin = append(edges, edge), append(origin, index)
		}
	}
	return graph.Loads(full), edges, origin
}

// guessForest yields each maximal spanning forest as ascending edge indexes.
// Smaller ones are covered by these, since an edge may carry nothing.
func guessForest(vertices int, edges []factor.Edge, meter *work.Meter) iter.Seq[[]int] {
	groups := factor.NewGroups(vertices)
	// complete adds every edge from this index on that closes no cycle.
	complete := func(chosen []int, from int) []int {
		groups.Reset()
		for _, index := range chosen {
			groups.Join(edges[index].Module, edges[index].Value)
		}
		for index := from; index < len(edges); index++ {
			if groups.Join(edges[index].Module, edges[index].Value) {
				chosen = append(chosen, index)
			}
		}
		return chosen
	}
	return func(yield func([]int) bool) {
		chosen := complete(nil, 0)
		// The next forest in dictionary order replaces the last edge that later ones can stand in for.
		for size, going := len(chosen), yield(chosen); going; going = yield(chosen) {
			for keep := size - 1; ; keep-- {
				if keep < 0 || !meter.Spend(3*(vertices+len(edges))) {
					return
				}
				if chosen = complete(chosen[:keep], chosen[keep]+1); len(chosen) == size {
					break
				}
			}
		}
	}
}
