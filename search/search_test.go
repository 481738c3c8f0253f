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
	stranger := map[*propagate.Var]int{foreign[0]: 1}
	adding := func(state *search.State) (search.Decision, bool) {
		state.Store.NewVar(0, 5)
		return search.Decision{}, false
	}
	idle := func(*search.State) (search.Decision, bool) {
		return search.Decision{Var: rows[0], Relation: propagate.LessEqual, Value: 3}, true
	}
	for message, options := range map[string]search.Options{
		"Options.Start":                {Start: stranger},
		"a variable was added":         {Brancher: adding},
		"Options.Variables[0]":         {Variables: foreign},
		"x <= 3, which does not split": {Brancher: idle},
		"chose a variable that is nil": {Brancher: search.Branch([]*propagate.Var{nil}, nil, nil)},
		"or not in the store":          {Brancher: search.Branch(foreign, nil, nil)},
	} {
		_, err := search.First(t.Context(), store, options)
		assert.ErrorContains(t, err, message)
	}
	_, err := search.Minimize(t.Context(), store, rows[0], search.Options{Suggest: func() map[*propagate.Var]int { return stranger }})
	assert.ErrorContains(t, err, "Options.Suggest")
	_, err = search.Minimize(t.Context(), store, nil, search.Options{})
	assert.ErrorContains(t, err, "objective")
	store.Linear([]int{propagate.Limit}, rows[:1], propagate.Equal, 0)
	_, err = search.First(t.Context(), store, search.Options{})
	assert.ErrorIs(t, err, propagate.ErrOverflow)
}

func TestASolutionRefusesOtherVariables(t *testing.T) {
	var store, other propagate.Store
	store.Push()
	own := store.NewVar(1, 2)
	result, err := search.First(t.Context(), &store, search.Options{})
	require.NoError(t, err)
	assert.Equal(t, 1, result.Solution.Value(own))
	store.Pop()
	for _, x := range []*propagate.Var{other.NewVar(7, 9), store.NewVar(7, 9), own, nil} {
		assert.Panics(t, func() { result.Solution.Value(x) })
	}
}

func TestAConstraintPostedInTheLoopIsAnErrorOnceItWouldMatter(t *testing.T) {
	var store propagate.Store
	x := store.NewVars(2, 0, 2)
	solutions, outcome := search.All(t.Context(), &store, search.Options{})
	for range solutions {
		store.Linear([]int{1, -1}, x, propagate.NotEqual, 0)
	}
	_, err := outcome()
	assert.ErrorContains(t, err, "changed the store")
}

func TestASearchLeavesNoNogoodBehind(t *testing.T) {
	store, rows := queens(8)
	store.Push()
	store.Linear(nil, rows, propagate.LessEqual, 27)
	result, err := search.First(t.Context(), store, search.Options{})
	require.NoError(t, err)
	require.Equal(t, egcc.Infeasible, result.Status)
	store.Pop()
	assert.Len(t, collect(t, store, rows, search.Options{}), 92)
}

func TestASearchMayRunWithinAnother(t *testing.T) {
	store, rows := queens(7)
	counts := []int{}
	counting := func(state *search.State) (search.Decision, bool) {
		if state.Stats.Nodes == 1 {
			counts = append(counts, len(collect(t, store, rows, search.Options{})))
		}
		return search.Decision{}, false
	}
	assert.Len(t, collect(t, store, rows, search.Options{Brancher: counting}), 40)
	assert.Equal(t, []int{40}, counts)
}

func TestLearningJumpsOverDecisionsThatDoNotMatter(t *testing.T) {
	var store propagate.Store
	store.NewVars(40, 0, 1)
	pigeons := store.NewVars(4, 0, 2)
	for i := range pigeons {
		for _, earlier := range pigeons[:i] {
			store.Linear([]int{1, -1}, []*propagate.Var{pigeons[i], earlier}, propagate.NotEqual, 0)
		}
	}
	options := search.Options{Brancher: search.Branch(store.Vars(), search.InputOrder, search.MinValue), MaxNodes: 1000}
	learning, err := search.First(t.Context(), &store, options)
	require.NoError(t, err)
	options.DepthFirst = true
	plain, err := search.First(t.Context(), &store, options)
	require.NoError(t, err)
	assert.Equal(t, []egcc.Status{egcc.Infeasible, egcc.Unknown}, []egcc.Status{learning.Status, plain.Status})
}
