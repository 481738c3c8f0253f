package search_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// hopeless uses every side constraint and every kind of domain. It has no solution, which only a long search can show.
func hopeless() *propagate.Store {
	const size = 14
	store := &propagate.Store{}
	x := store.NewVars(size, 0, size-2)
	odd := store.NewVars(size, 0, 1)
	wide := store.NewVars(size, 0, 1_000_000_000)
	chosen := store.NewVar(0, 1_000_000_000)
	var cubes []int
	var parities [][]int
	for value := range size {
		cubes = append(cubes, value*value*value*1000)
		parities = append(parities, []int{value, value % 2})
	}
	for i := range x {
		for j := range i {
			store.Linear([]int{1, -1}, []*propagate.Var{x[i], x[j]}, propagate.NotEqual, 0)
		}
		store.Lookup(x[i], cubes, wide[i])
		store.Table([]*propagate.Var{x[i], odd[i]}, parities)
	}
	store.AllDifferent(wide[:6])
	store.Element(x[0], wide, chosen)
	store.Maximum(x[:3], store.NewVar(0, 200))
	store.Linear(nil, x, propagate.LessEqual, 90)
	store.Reify(odd[0], nil, x[1:4], propagate.LessEqual, 18)
	store.Clause(odd[:2], odd[2:4])
	store.SlidingSum(odd, 4, 1, 3)
	store.Regular(odd, propagate.Automaton{Accepting: []int{0}, Transitions: []propagate.Transition{
		{From: 0, Value: 0, To: 0}, {From: 0, Value: 1, To: 1}, {From: 1, Value: 0, To: 1}, {From: 1, Value: 1, To: 0},
	}})
	return store
}

func TestPlainNodesAllocateNothing(t *testing.T) {
	store := hopeless()
	allocations := func(nodes int) float64 {
		return testing.AllocsPerRun(2, func() {
			result, err := search.First(t.Context(), store, search.Options{MaxNodes: nodes, DepthFirst: true})
			require.NoError(t, err)
			require.True(t, result.Stats.Nodes == nodes)
		})
	}
	// Both counts are of setting a search up, give or take a buffer that grows.
	assert.InDelta(t, allocations(2_000), allocations(100), 20)
}

func benchmarkNodes(b *testing.B, store *propagate.Store, options search.Options) {
	b.ReportAllocs()
	options.MaxNodes = 100_000
	nodes := 0
	for b.Loop() {
		solutions, outcome := search.All(b.Context(), store, options)
		for range solutions {
		}
		result, err := outcome()
		require.NoError(b, err)
		nodes += result.Stats.Nodes
	}
	b.ReportMetric(float64(nodes)/b.Elapsed().Seconds(), "nodes/s")
}

func BenchmarkQueens(b *testing.B) {
	store, rows := queens(12)
	benchmarkNodes(b, store, search.Options{Brancher: search.Branch(rows, search.FirstFail, search.MinValue), DepthFirst: true})
}

func BenchmarkSideConstraints(b *testing.B) {
	benchmarkNodes(b, hopeless(), search.Options{DepthFirst: true})
}

func BenchmarkSideConstraintsWithLearning(b *testing.B) {
	benchmarkNodes(b, hopeless(), search.Options{})
}
