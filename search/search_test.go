package search_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

func TestANodeLimitNeverPassesForAProof(t *testing.T) {
	for limit := 1; ; limit++ {
		store, rows := queens(6)
		result, err := search.Maximize(t.Context(), store, rows[5], search.Options{MaxNodes: limit})
		require.NoError(t, err)
		require.Equal(t, limit, result.Stats.Nodes)
		require.Zero(t, store.Depth())
		if result.Complete {
			assert.Equal(t, egcc.Optimal, result.Status)
			assert.Equal(t, 4, result.Solution.Value(rows[5]))
			return
		}
		require.Equal(t, []egcc.Status{egcc.Unknown, egcc.Feasible}[min(result.Stats.Solutions, 1)], result.Status)
	}
}

func TestTheContextAndBreakCutASearchShort(t *testing.T) {
	store, rows := queens(8)
	ctx, cancel := context.WithCancel(t.Context())
	result, err := search.Maximize(ctx, store, rows[0], search.Options{OnImprovement: func(search.Solution) { cancel() }})
	require.NoError(t, err)
	assert.Equal(t, egcc.Feasible, result.Status)
	result, err = search.First(ctx, store, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, egcc.Unknown, result.Status)

	solutions, outcome := search.All(t.Context(), store, search.Options{})
	for range solutions {
		break
	}
	result, _ = outcome()
	assert.False(t, result.Complete)
	assert.Len(t, slices.Collect(solutions), 92)
}

func TestSeedDeterminesRestarts(t *testing.T) {
	solve := func(seed uint64) search.Result {
		store, _ := queens(24)
		result, err := search.First(t.Context(), store, search.Options{RestartFailures: 1, Seed: seed})
		require.NoError(t, err)
		require.Positive(t, result.Stats.Restarts)
		return result
	}
	assert.Equal(t, solve(1), solve(1))
	assert.NotEqual(t, solve(1), solve(2))
}

func TestWideDomainsAreOptimisedInFewNodes(t *testing.T) {
	store := &propagate.Store{}
	x := append(store.NewVars(2, 0, 1_000_000_000), store.NewVar(0, 2_000_000_000))
	store.Linear([]int{1, 1, -1}, x, propagate.Equal, 0)
	store.Linear(nil, x[:1], propagate.LessEqual, 765_432_109)
	result, err := search.Maximize(t.Context(), store, x[2], search.Options{MaxNodes: 10_000})
	require.NoError(t, err)
	assert.Equal(t, egcc.Optimal, result.Status)
	assert.Equal(t, 1_765_432_109, result.Solution.Value(x[2]))
}

// hinting offers ten times each variable's position.
type hinting []*propagate.Var

func (p hinting) Attach(task *propagate.Task) {
	task.OfferHints(p, func(position int) (int, bool) { return 10 * position, true })
}

func (p hinting) Propagate(context.Context, *propagate.Task) propagate.Outcome {
	return propagate.Stable
}

func TestDefaultSearchFollowsHintsThatAreMembers(t *testing.T) {
	store := &propagate.Store{}
	x := store.NewVars(4, -1, 25)
	store.Post(hinting(x))
	result, err := search.First(t.Context(), store, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, []int{0, 10, 20, -1}, result.Solution.Values(x))
}

func TestMistakesAreErrors(t *testing.T) {
	store, rows := queens(4)
	_, foreign := queens(4)
	idle := func(*search.State) (search.Decision, bool) {
		return search.Decision{Var: rows[0], Relation: propagate.LessEqual, Value: 3}, true
	}
	for message, options := range map[string]search.Options{
		"Options.Variables[0]":         {Variables: foreign},
		"x <= 3, which does not split": {Brancher: idle},
		"chose a variable that is nil": {Brancher: search.Branch([]*propagate.Var{nil}, nil, nil)},
		"or not in the store":          {Brancher: search.Branch(foreign, nil, nil)},
	} {
		_, err := search.First(t.Context(), store, options)
		assert.ErrorContains(t, err, message)
	}
	_, err := search.Minimize(t.Context(), store, nil, search.Options{})
	assert.ErrorContains(t, err, "objective")
	store.Linear([]int{propagate.Limit}, rows[:1], propagate.Equal, 0)
	_, err = search.First(t.Context(), store, search.Options{})
	assert.ErrorIs(t, err, propagate.ErrOverflow)
}
