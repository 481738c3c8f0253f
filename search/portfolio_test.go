package search_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

func TestSeveralThreadsMatchBruteForce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	forModels(t, 200, func(m *model, solutions [][]int, seed uint64) {
		objective, totals := m.addObjective(solutions)
		options := m.options()
		options.Threads = 3
		var improvements []int
		options.OnImprovement = func(solution search.Solution) { improvements = append(improvements, solution.Value(objective)) }
		first, err := search.First(t.Context(), m.store, options)
		require.NoError(t, err)
		best, err := search.Maximize(t.Context(), m.store, objective, options)
		require.NoError(t, err)
		if len(solutions) == 0 {
			require.Equal(t, []search.Status{search.Infeasible, search.Infeasible}, []search.Status{first.Status, best.Status}, seed)
			return
		}
		requireAmong(t, solutions, first.Solution.Values(m.x), seed)
		requireAmong(t, solutions, best.Solution.Values(m.x), seed)
		require.Equal(t, search.Optimal, best.Status, seed)
		require.Equal(t, []int{slices.Max(totals), slices.Max(totals)}, []int{best.Objective, best.Bound}, seed)
		require.IsIncreasing(t, improvements, seed)
		require.Len(t, improvements, best.Stats.Solutions, seed)
	})
}

func TestAnotherWorkerFinishesWhatTheFirstCannot(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	store := &propagate.Store{}
	idle := store.NewVars(60, 0, 1)
	x := store.NewVars(3, 0, 1)
	for i := range x {
		store.Compare(x[i], propagate.NotEqual, x[(i+1)%3], 0)
	}
	result, err := search.First(t.Context(), store, search.Options{Threads: 2, DepthFirst: true, Brancher: search.Branch(idle, nil, nil)})
	require.NoError(t, err)
	assert.Equal(t, search.Infeasible, result.Status)
}
