package sat

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

// These tests hold the native engine and SAT against each other, at sizes past brute force.

func requireSameFilter(t *testing.T, instance egcc.Instance, encoding Encoding, name any) {
	t.Helper()
	want, err := egcc.Filter(t.Context(), instance, egcc.Options{SkipConflict: true})
	require.NoError(t, err)
	got, err := Filter(t.Context(), instance, Options{Encoding: encoding, SkipConflict: true})
	require.NoError(t, err)
	requireSameSupport(t, want, got, name)
}

func TestFiltersAgreeOnTheFamilies(t *testing.T) {
	for _, spec := range []bench.Spec{
		{Family: bench.Closures, Variables: 18, Values: 8},
		{Family: bench.Reviewers, Variables: 6, Values: 10},
		{Family: bench.Pools, Variables: 50, Values: 6},
		{Family: bench.Sparse, Variables: 60, Values: 6},
		{Family: bench.Cover, Variables: 30, Values: 48},
		{Family: bench.Clique, Variables: 3, Values: 3},
		{Family: bench.Bundles, Variables: 12, Values: 8},
		{Family: bench.Supervised, Variables: 18, Values: 6},
		{Family: bench.Rooms, Variables: 16, Values: 8},
		{Family: bench.Friends, Variables: 18, Values: 6},
		{Family: bench.Balanced, Variables: 18, Values: 6},
		{Family: bench.Slots, Variables: 8, Values: 12},
		{Family: bench.School, Variables: 18, Values: 6},
	} {
		for seed := range uint64(6) {
			spec.Seed = seed
			instance, err := bench.Generate(spec)
			require.NoError(t, err)
			requireSameFilter(t, instance, encodings[int(seed)%len(encodings)], spec)
		}
	}
}

// mediumInstance has up to 16 variables on up to 8 values, and several rules of any kind.
// Its count sets are drawn around one assignment, so that many instances are barely feasible.
func mediumInstance(random *rand.Rand) egcc.Instance {
	instance := egcc.Instance{Values: make([]egcc.Value, 5+random.IntN(4))}
	counts := make([]int, len(instance.Values))
	for range 8 + random.IntN(9) {
		variable := egcc.Variable{Domain: random.Perm(len(counts))[:2+random.IntN(3)], Copies: 1 + random.IntN(8)/7}
		if random.IntN(4) == 0 {
			variable.Take = randomSet(random, len(variable.Domain)).Union(egcc.Counts(1))
		}
		counts[variable.Domain[0]] += variable.Copies
		instance.Variables = append(instance.Variables, variable)
	}
	for index, count := range counts {
		instance.Values[index].Counts = randomSet(random, 2*count).Union(egcc.Counts(count))
	}
	for range 2 + random.IntN(5) {
		rule := randomRule(random, instance)
		rule.Counts = rule.Counts.Union(randomSet(random, len(instance.Variables)))
		instance.Rules = append(instance.Rules, rule)
	}
	return instance
}

func mediumRounds() uint64 {
	if testing.Short() {
		return 30
	}
	return 150
}

func TestFiltersAgreeOnMixedRules(t *testing.T) {
	for seed := range mediumRounds() {
		requireSameFilter(t, mediumInstance(rand.New(rand.NewPCG(seed, 3))), Totalizer, seed)
	}
}

// charge makes each placement that a rule of kind Total counts cost 1, and any other nothing.
func charge(instance egcc.Instance, rule egcc.Rule) {
	values := rule.Values.Indexes(len(instance.Values))
	for _, index := range rule.Variables.Indexes(len(instance.Variables)) {
		variable := &instance.Variables[index]
		variable.Costs = make([]int, len(variable.Domain))
		for position, value := range variable.Domain {
			if slices.Contains(values, value) {
				variable.Costs[position] = 1
			}
		}
	}
}

// core keeps only the count sets and the rules of a conflict.
func core(instance egcc.Instance, conflict *egcc.Conflict) egcc.Instance {
	free := egcc.Value{Counts: egcc.Between(0, egcc.Unbounded)}
	kept := egcc.Instance{Variables: instance.Variables, Values: slices.Repeat([]egcc.Value{free}, len(instance.Values))}
	for _, value := range conflict.Values {
		kept.Values[value] = instance.Values[value]
	}
	for _, rule := range conflict.Rules {
		kept.Rules = append(kept.Rules, instance.Rules[rule])
	}
	return kept
}

func TestSATRefutesWhatMinimizeRulesOut(t *testing.T) {
	seen := map[egcc.Status]int{}
	for seed := range mediumRounds() {
		random := rand.New(rand.NewPCG(seed, 4))
		instance := mediumInstance(random)
		budget := egcc.Rule{Variables: randomScope(random, len(instance.Variables)), Values: randomScope(random, len(instance.Values))}
		charge(instance, budget)
		least, err := egcc.Minimize(t.Context(), instance, egcc.Options{})
		require.NoError(t, err)
		seen[least.Status]++

		impossible := instance
		if least.Status == egcc.Infeasible {
			impossible = core(instance, least.Conflict)
		} else {
			cost, err := egcc.Verify(instance, least.Assignment)
			require.NoError(t, err, "seed %d", seed)
			budget.Counts = egcc.Between(0, cost-1)
			impossible.Rules = append(impossible.Rules, budget)
		}
		result, err := Check(t.Context(), impossible, Options{SkipConflict: true})
		require.NoError(t, err)
		require.Equal(t, egcc.Infeasible, result.Status, "seed %d", seed)
	}
	require.Positive(t, seen[egcc.Optimal])
	require.Positive(t, seen[egcc.Infeasible])
}
