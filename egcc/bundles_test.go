package egcc_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

func TestAllOrNoneMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	forAll(t, 500, shape{values: 4, variables: 4, copies: 7}, func(instance egcc.Instance) {
		for index := range instance.Variables {
			if variable := &instance.Variables[index]; random.IntN(5) > 0 {
				variable.Take = egcc.Counts(0, len(variable.Domain))
			}
		}
		want := bruteForce(instance)
		require.Equal(t, statusFor(want.feasible), checked(t, instance, egcc.Auto).Status, "%v", shown(instance))
		if support, counts := filtered(t, instance, egcc.Options{}); want.feasible {
			require.Equal(t, want.domains, support.Domains, "%v", shown(instance))
			require.Equal(t, want.counts, counts, "%v", shown(instance))
		}
	})
}

func TestCliqueReductionIsDecidedInFewSteps(t *testing.T) {
	for seed := range uint64(4) {
		result, err := egcc.Check(t.Context(), generated(t, bench.Clique, 32, 7, seed), egcc.Options{MaxSteps: 5_000_000, SkipConflict: true})
		require.NoError(t, err)
		require.NotEqual(t, egcc.Unknown, result.Status)
	}
}
