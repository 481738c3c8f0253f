package egcc_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

func generated(t testing.TB, family bench.Family, variables, values int, seed uint64) egcc.Instance {
	instance, err := bench.Generate(bench.Spec{Family: family, Variables: variables, Values: values, Seed: seed})
	require.NoError(t, err)
	return instance
}

func TestFilterDoesNotDependOnThreads(t *testing.T) {
	for _, family := range []bench.Family{bench.Closures, bench.Friends} {
		instance := generated(t, family, 1000, 60, 1)
		whole, _ := filtered(t, instance, egcc.Options{})
		require.Equal(t, egcc.Feasible, whole.Status)
		for _, steps := range []int{0, whole.Stats.Steps / 2} {
			want, _ := filtered(t, instance, egcc.Options{MaxSteps: steps})
			require.Equal(t, steps > 0, want.Status == egcc.Unknown)
			for _, threads := range []int{2, 3, 16} {
				got, _ := filtered(t, instance, egcc.Options{MaxSteps: steps, Threads: threads})
				require.Equal(t, want, got, "%s on %d threads", family, threads)
			}
		}
	}
}

// withPins adds variables that have just two values, which rules out some counts and some placements of others.
func withPins(instance egcc.Instance) egcc.Instance {
	for value := 0; value+1 < len(instance.Values); value += 9 {
		_, most := ends(instance.Values[value].Counts)
		instance.Variables = append(instance.Variables, egcc.Variable{Domain: []int{value}, Copies: most - value%2})
		instance.Variables = append(instance.Variables, egcc.Variable{Domain: []int{value, value + 1}})
	}
	return instance
}

func ends(set egcc.CountSet) (least, most int) {
	list := members(set)
	return list[0], list[len(list)-1]
}

// These instances are past brute force, and large enough for several lanes.
func TestFilterAgreesWithOneCheckForEachQuestion(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	verdicts := map[bool]int{}
	expect := func(supported bool, asked egcc.Instance, what string) {
		require.Equal(t, statusFor(supported), checked(t, asked, egcc.Auto).Status, what)
		verdicts[supported]++
	}
	for _, family := range []bench.Family{bench.Closures, bench.Friends} {
		instance := withPins(generated(t, family, 1200, 60, *seed))
		support, _ := filtered(t, instance, egcc.Options{Threads: 2})
		require.Equal(t, egcc.Feasible, support.Status)
		for range 25 {
			value := random.IntN(len(instance.Values))
			counts := members(instance.Values[value].Counts)
			count := counts[random.IntN(len(counts))]
			asked := instance
			asked.Values = slices.Clone(instance.Values)
			asked.Values[value].Counts = egcc.Counts(count)
			expect(support.Counts[value].Contains(count), asked, fmt.Sprint("count ", count, " of ", value))

			variable := random.IntN(len(instance.Variables))
			domain := instance.Variables[variable].Domain
			value = domain[random.IntN(len(domain))]
			asked = instance
			pin := egcc.Rule{Variables: egcc.Only(variable), Values: egcc.Only(value), Counts: egcc.Between(1, egcc.Unbounded)}
			asked.Rules = append(slices.Clone(instance.Rules), pin)
			expect(slices.Contains(support.Domains[variable], value), asked, fmt.Sprint(variable, " on ", value))
		}
	}
	require.Len(t, verdicts, 2)
}
