package search_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// randomModel returns five variables over -1..2 under linear constraints, and their solutions in order.
func randomModel(random *rand.Rand) (store *propagate.Store, x []*propagate.Var, solutions [][]int) {
	store = &propagate.Store{}
	x = store.NewVars(5, -1, 2)
	for code := range 1 << 10 {
		solutions = append(solutions, []int{code>>8 - 1, code>>6&3 - 1, code>>4&3 - 1, code>>2&3 - 1, code&3 - 1})
	}
	for range 4 {
		coefficients, relation, constant := make([]int, len(x)), propagate.Relation(random.IntN(4)), random.IntN(5)-2
		for i := range coefficients {
			coefficients[i] = random.IntN(7) - 3
		}
		store.Linear(coefficients, x, relation, constant)
		solutions = slices.DeleteFunc(solutions, func(values []int) bool {
			sum := 0
			for i, value := range values {
				sum += coefficients[i] * value
			}
			return ![]bool{sum == constant, sum != constant, sum <= constant, sum >= constant}[relation]
		})
	}
	return store, x, solutions
}

func randomOptions(random *rand.Rand, x []*propagate.Var) search.Options {
	variable := []search.VariableChoice{nil, search.InputOrder, search.FirstFail, search.DomWdeg}[random.IntN(4)]
	value := []search.ValueChoice{nil, search.MinValue, search.MaxValue, search.LowerHalf, search.UpperHalf, search.RandomValue}[random.IntN(6)]
	return search.Options{Brancher: search.Branch(x[:random.IntN(len(x)+1)], variable, value), RestartFailures: random.IntN(3), Seed: random.Uint64()}
}

func collect(t *testing.T, store *propagate.Store, x []*propagate.Var, options search.Options) ([][]int, search.Result) {
	solutions, outcome := search.All(t.Context(), store, options)
	found := [][]int{}
	for solution := range solutions {
		found = append(found, solution.Values(x))
	}
	slices.SortFunc(found, slices.Compare)
	result, err := outcome()
	require.NoError(t, err)
	return found, result
}

func TestEverySearchMatchesBruteForce(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 4))
		store, x, want := randomModel(random)
		options := randomOptions(random, x)
		got, all := collect(t, store, x, options)
		require.Equal(t, want, got, seed)
		require.True(t, all.Complete)

		first, err := search.First(t.Context(), store, options)
		require.NoError(t, err)
		least, err := search.Minimize(t.Context(), store, x[0], options)
		require.NoError(t, err)
		greatest, err := search.Maximize(t.Context(), store, x[0], options)
		require.NoError(t, err)
		statuses := []egcc.Status{all.Status, first.Status, least.Status, greatest.Status}
		if len(want) == 0 {
			require.Equal(t, slices.Repeat([]egcc.Status{egcc.Infeasible}, 4), statuses, seed)
			continue
		}
		require.Equal(t, []egcc.Status{egcc.Feasible, egcc.Feasible, egcc.Optimal, egcc.Optimal}, statuses, seed)
		require.Subset(t, want, [][]int{first.Solution.Values(x), least.Solution.Values(x), greatest.Solution.Values(x)}, seed)
		require.Equal(t, [2]int{want[0][0], want[len(want)-1][0]}, [2]int{least.Solution.Value(x[0]), greatest.Solution.Value(x[0])}, seed)
	}
}

func TestAllYieldsEachAssignmentOfTheVariablesThatMatterOnce(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 5))
		store, x, want := randomModel(random)
		count := random.IntN(4)
		for i := range want {
			want[i] = want[i][:count]
		}
		got, _ := collect(t, store, x[:count], search.Options{Variables: x[:count], RestartFailures: random.IntN(2)})
		require.Equal(t, slices.CompactFunc(want, slices.Equal), got, seed)
	}
}

func queens(size int) (*propagate.Store, []*propagate.Var) {
	store := &propagate.Store{}
	rows := store.NewVars(size, 0, size-1)
	for i := range rows {
		for j := range i {
			for _, difference := range []int{0, i - j, j - i} {
				store.Linear([]int{1, -1}, []*propagate.Var{rows[i], rows[j]}, propagate.NotEqual, difference)
			}
		}
	}
	return store, rows
}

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
