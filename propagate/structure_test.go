package propagate_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/cp/bridge"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/propagate"
)

func TestScopesCoverPropagatorsAndClauses(t *testing.T) {
	var store propagate.Store
	x := store.NewVars(3, 0, 9)
	store.Linear(nil, x, propagate.LessEqual, 12)
	store.AnyOf(x[0].Equals(1), x[2].Equals(1))
	var sizes []int
	for scope := range (*kernel.Store)(&store).Scopes() {
		sizes = append(sizes, len(scope))
	}
	require.Equal(t, []int{3, 2}, sizes)
}

func TestOnlyTheTotalOfASumIsDerived(t *testing.T) {
	var store propagate.Store
	x := store.NewVars(3, 0, 9)
	total := store.NewVar(-99, 999)
	store.Sum([]int{20, 10, -1}, x, total)
	for _, summand := range x {
		require.False(t, kernel.IsDerived((*kernel.Var)(summand)))
	}
	require.True(t, kernel.IsDerived((*kernel.Var)(total)))
}

func TestIdentitiesTellStoresApart(t *testing.T) {
	var first, second propagate.Store
	x, y := first.NewVar(0, 1), second.NewVar(0, 1)
	require.Equal(t, x.Index(), y.Index())
	require.False(t, kernel.Identify((*kernel.Var)(x)) == kernel.Identify((*kernel.Var)(y)))
}

func TestTighteningProvesABound(t *testing.T) {
	var store propagate.Store
	cost := store.NewVar(0, 99)
	store.Cardinality(propagate.Cardinality{
		Variables: store.NewVars(3, 0, 1),
		Values:    []int{0, 1},
		Counts:    []*propagate.Var{store.NewVarOf(0, 2), store.NewVar(0, 3)},
		Cost:      cost,
		CostOf:    func(_, value int) int { return 5 * value },
	})
	_, err := (*kernel.Store)(&store).Tighten(t.Context(), 1)
	require.NoError(t, err)
	require.Equal(t, 5, cost.Min())
}

func TestANogoodRulesOutMoreThanWasTried(t *testing.T) {
	var store propagate.Store
	a, b, c := store.NewVar(0, 9), store.NewVar(0, 9), store.NewVar(0, 9)
	store.AnyOf(a.AtMost(4), c.Equals(0), b.Equals(1))
	store.AnyOf(a.AtMost(4), c.Equals(0), b.Equals(2))
	learner := bridge.NewLearner(&store)
	learner.Begin()
	defer learner.End()
	root := store.Depth()
	for _, decision := range []propagate.Literal{a.Equals(7), c.Equals(3)} {
		learner.Decide(decision)
		possible, err := store.Propagate(t.Context())
		require.NoError(t, err)
		if !possible {
			learner.Learn(root)
		}
	}
	require.Equal(t, "0", c.String())
}
