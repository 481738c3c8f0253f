package wide

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/propagate"
)

func TestEquationsAreRefutedOnlyWithoutASolution(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		var store propagate.Store
		always := store.NewVarOf(1).Equals(1)
		variables := append(store.NewVars(5, -propagate.Limit, propagate.Limit), store.NewVarOf(7))
		solution := append(random.Perm(50)[:5], 7)
		// equation has the given value at the solution.
		equation := func(coefficients []int, value int) *Sum {
			for i, coefficient := range coefficients {
				value -= coefficient * solution[i]
			}
			return &Sum{Condition: always, Coefficients: coefficients, Variables: variables, Offset: big.NewInt(int64(value))}
		}
		var sums []*Sum
		// mixed is the sum of the equations, plus a multiple of 3 in each term.
		mixed := make([]int, len(variables))
		for range 1 + random.IntN(6) {
			coefficients := make([]int, len(variables))
			for i := range coefficients {
				coefficients[i] = random.IntN(13) - 6
				mixed[i] += coefficients[i] + 3*random.IntN(3)
			}
			sums = append(sums, equation(coefficients, 0))
		}
		require.False(t, LackIntegerSolution(t.Context(), append(sums, equation(mixed, 0))), seed)
		require.True(t, LackIntegerSolution(t.Context(), append(sums, equation(mixed, 1))), seed)
	}
}
