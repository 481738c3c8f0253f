package bench

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

// outputTuples lists the counts that the first values, the outputs, have
// together in the general factors of a gadget, by trying every set of edges.
func outputTuples(t *testing.T, g gadgets, outputs int) (tuples [][]int) {
	counts := make([]int, len(g.Values))
	var extend func(variable int)
	extend = func(index int) {
		if index == len(g.Variables) {
			if slices.EqualFunc(g.Values, counts, func(value egcc.Value, count int) bool { return value.Counts.Contains(count) }) {
				tuples = append(tuples, slices.Clone(counts[:outputs]))
			}
			return
		}
		// A copy takes all or none of its domain, so only the number of copies that do matters.
		variable := g.Variables[index]
		require.Equal(t, egcc.Counts(0, len(variable.Domain)), variable.Take)
		saved := slices.Clone(counts)
		for range variable.Copies + 1 {
			extend(index + 1)
			for _, value := range variable.Domain {
				counts[value]++
			}
		}
		copy(counts, saved)
	}
	extend(0)
	return tuples
}

func withOutputs(number int) (g gadgets, outputs []int) {
	for index := range number {
		g.Values = append(g.Values, egcc.Value{Counts: egcc.Between(0, egcc.Unbounded)})
		outputs = append(outputs, index)
	}
	return g, outputs
}

// choiceSets returns the subsets of 0..4 that are not empty.
func choiceSets() (sets [][]int) {
	for mask := 1; mask < 1<<5; mask++ {
		sets = append(sets, slices.DeleteFunc([]int{0, 1, 2, 3, 4}, func(choice int) bool { return mask>>choice&1 == 0 }))
	}
	return sets
}

func TestLemma6SelectionGadget(t *testing.T) {
	for _, choices := range choiceSets() {
		for r := 1; r <= 3; r++ {
			g, outputs := withOutputs(r)
			g.addSelection("", choices, outputs)
			var want [][]int
			for _, alpha := range choices {
				want = append(want, slices.Repeat([]int{alpha}, r))
			}
			require.Equal(t, want, outputTuples(t, g, r))

			support, err := egcc.Filter(t.Context(), g.Instance, egcc.Options{})
			require.NoError(t, err)
			require.Equal(t, egcc.Counts(choices...).String(), support.Counts[0].String())
		}
	}
}

func TestLemma7DoubleSelectionGadget(t *testing.T) {
	for _, choices := range choiceSets() {
		for _, split := range [][2]int{{0, 1}, {1, 0}, {1, 1}, {2, 3}} {
			lower, upper := split[0], split[1]
			g, outputs := withOutputs(lower + upper)
			g.addDoubleSelection("", choices, outputs[:lower], outputs[lower:])
			require.Len(t, g.Values, lower+upper+3)
			var want [][]int
			for _, alpha := range choices {
				beta := alpha * (slices.Max(choices) + 1)
				want = append(want, slices.Concat(slices.Repeat([]int{alpha}, lower), slices.Repeat([]int{beta}, upper)))
			}
			require.Equal(t, want, outputTuples(t, g, lower+upper))
		}
	}
}

// hasClique extends a clique that has a vertex in each of the first parts.
func hasClique(graph PartiteGraph, chosen []int) bool {
	for index, u := range chosen {
		for _, v := range chosen[index+1:] {
			if !slices.Contains(graph.Edges, [2]int{u, v}) {
				return false
			}
		}
	}
	if len(chosen) == graph.Parts {
		return true
	}
	for position := range graph.PartSize {
		if hasClique(graph, append(chosen, len(chosen)*graph.PartSize+position)) {
			return true
		}
	}
	return false
}

func TestLemma8FactorExactlyIfClique(t *testing.T) {
	seen := map[bool]int{}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		k := between(random, 1, 4)
		n := between(random, 1, 4)
		graph := randomGraph(random, k, n, 0.45)
		instance, err := ReduceClique(graph)
		require.NoError(t, err)
		copies := 0
		for _, variable := range instance.Variables {
			copies += variable.Copies
		}
		require.Len(t, instance.Values, k*(k-1)/2+3*k)
		require.Equal(t, k*n*(n+2), copies)

		result, err := egcc.Check(t.Context(), instance, egcc.Options{SkipConflict: true})
		require.NoError(t, err)
		want := hasClique(graph, nil)
		seen[want]++
		require.Equal(t, map[bool]egcc.Status{true: egcc.Feasible, false: egcc.Infeasible}[want], result.Status, "seed %d", seed)
		if want {
			var chosen []int
			for part := range k {
				selector := slices.IndexFunc(instance.Values, func(value egcc.Value) bool { return value.Name == "part "+strconv.Itoa(part) })
				chosen = append(chosen, part*n+result.Counts[selector]-1)
			}
			require.True(t, hasClique(graph, chosen), "seed %d", seed)
		}
	}
	assert.Greater(t, min(seen[true], seen[false]), 50)
}

func TestMalformedGraphsAreRefused(t *testing.T) {
	for message, graph := range map[string]PartiteGraph{
		"the limits are":          {Parts: 0, PartSize: 2},
		"the vertices are 0 to 3": {Parts: 2, PartSize: 2, Edges: [][2]int{{0, 4}}},
		"both ends lie in part 1": {Parts: 2, PartSize: 2, Edges: [][2]int{{0, 2}, {3, 2}}},
	} {
		_, err := ReduceClique(graph)
		assert.ErrorContains(t, err, message)
	}
}
