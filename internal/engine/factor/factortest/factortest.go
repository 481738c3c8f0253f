// Package factortest makes small random factor graphs with tallies, and lists their flows, for tests.
package factortest

import (
	"iter"
	"math/rand/v2"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// A graph has at most 3^6 flows.
const values, modules, edgesPerModule, maxCapacity = 3, 3, 2, 2

// Graph returns a graph whose tallies sum values, sum edges or indicate, and none of whose sets is empty.
func Graph(random *rand.Rand) *factor.Graph {
	var edges []factor.Edge
	for module := range int32(modules) {
		for _, value := range random.Perm(values)[:edgesPerModule] {
			edges = append(edges, factor.Edge{Module: values + module, Value: int32(value), Capacity: 1 + random.IntN(maxCapacity)})
		}
	}
	tallies := make([]factor.Tally, 1+random.IntN(4))
	for index := range tallies {
		switch random.IntN(4) {
		case 0:
			tallies[index] = factor.Tally{Vertices: pick(random, values, 2)}
		case 1:
			tallies[index] = factor.Tally{Vertices: pick(random, values, 1), Indicator: true}
		default:
			tallies[index] = factor.Tally{Edges: pick(random, len(edges), 1+random.IntN(3))}
		}
	}
	for {
		sets := make([]intset.Set, values+modules+len(tallies))
		for vertex := range sets {
			sets[vertex] = randomSet(random)
		}
		graph := factor.NewWithTallies(values, sets, edges, tallies)
		if _, found := graph.EmptySet(); !found {
			return graph
		}
	}
}

func pick(random *rand.Rand, among, count int) (picked []int32) {
	for _, index := range random.Perm(among)[:count] {
		picked = append(picked, int32(index))
	}
	return picked
}

func randomSet(random *rand.Rand) intset.Set {
	low := random.IntN(3) / 2
	run := intset.Interval(low, low+random.IntN(4))
	other := random.IntN(5)
	return run.Union(intset.Interval(other, other))
}

// Flows yields every way to keep the edges within their capacities, in one slice that it overwrites.
func Flows(graph *factor.Graph) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		flows := make([]int, len(graph.Edges))
		for yield(flows) {
			edge := 0
			for edge < len(flows) && flows[edge] == graph.Edges[edge].Capacity {
				flows[edge] = 0
				edge++
			}
			if edge == len(flows) {
				return
			}
			flows[edge]++
		}
	}
}

// Amounts returns the value of every view under some flows.
func Amounts(graph *factor.Graph, flows []int) []int {
	views := make([]int, 2*graph.Size())
	for index, amount := range append(graph.Loads(flows), flows...) {
		view := factor.AmountView(int32(index))
		views[view] = amount
		views[view.Opposite()] = -amount
	}
	return views
}

// Obeys reports whether flows keep every bound but those of the tallies beside the network.
func Obeys(graph *factor.Graph, flows []int, bounds factor.Bounds) bool {
	for view, amount := range Amounts(graph, flows) {
		if amount < bounds[view] && !graph.IsBeside(factor.View(view)) {
			return false
		}
	}
	return true
}
