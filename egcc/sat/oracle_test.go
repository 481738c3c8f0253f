package sat

import (
	"maps"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

var encodings = []Encoding{Totalizer, Sequential, Sorter}

// randomSet returns a subset of 0..top, in one of the shapes that the encoder tells apart.
func randomSet(random *rand.Rand, top int) egcc.CountSet {
	a, b := random.IntN(top+1), random.IntN(top+1)
	switch random.IntN(8) {
	case 0:
		return egcc.Between(0, a)
	case 1:
		return egcc.Between(min(a, b), egcc.Unbounded)
	case 2:
		return egcc.Between(min(a, b), max(a, b))
	case 3:
		return egcc.Counts(0, top)
	case 4:
		return egcc.Counts(a).Union(egcc.Between(b, egcc.Unbounded))
	}
	var members []int
	for count := range top + 1 {
		if random.IntN(5) < 3 {
			members = append(members, count)
		}
	}
	return egcc.Counts(members...)
}

func randomInstance(random *rand.Rand) egcc.Instance {
	instance := egcc.Instance{Values: make([]egcc.Value, random.IntN(len(tally{})+1))}
	takers := make([]int, len(instance.Values))
	for range random.IntN(6) {
		size := min(len(takers), 1+random.IntN(len(takers)+1))
		variable := egcc.Variable{Domain: random.Perm(len(takers))[:size], Copies: random.IntN(4)}
		if random.IntN(2) == 0 {
			variable.Take = randomSet(random, size)
		}
		for _, value := range variable.Domain {
			takers[value] += variable.NumCopies()
			variable.Costs = append(variable.Costs, random.IntN(5))
		}
		instance.Variables = append(instance.Variables, variable)
	}
	for index := range instance.Values {
		instance.Values[index].Counts = randomSet(random, takers[index])
	}
	return instance
}

type tally [4]int

// bruteForce filters by listing the reachable count vectors, each with the edges that can lead to it.
func bruteForce(instance egcc.Instance) egcc.Support {
	reached := map[tally]uint64{{}: 0}
	for index, variable := range instance.Variables {
		for range variable.NumCopies() {
			next := map[tally]uint64{}
			for pick := range uint64(1) << len(variable.Domain) {
				if !variable.Takes().Contains(bits.OnesCount64(pick)) {
					continue
				}
				for counts, edges := range reached {
					for position, value := range variable.Domain {
						counts[value] += int(pick >> position & 1)
					}
					next[counts] |= edges | pick<<(len(counts)*index)
				}
			}
			reached = next
		}
	}
	for index, value := range instance.Values {
		maps.DeleteFunc(reached, func(counts tally, _ uint64) bool { return !value.Counts.Contains(counts[index]) })
	}
	if len(reached) == 0 {
		return egcc.Support{Status: egcc.Infeasible}
	}
	support := egcc.Support{Status: egcc.Feasible, Counts: make([]egcc.CountSet, len(instance.Values))}
	used := uint64(0)
	for counts, edges := range reached {
		used |= edges
		for value := range support.Counts {
			support.Counts[value] = support.Counts[value].Union(egcc.Counts(counts[value]))
		}
	}
	for index, variable := range instance.Variables {
		support.Domains = append(support.Domains, slices.DeleteFunc(slices.Clone(variable.Domain), func(value int) bool {
			return used>>(len(tally{})*index+slices.Index(variable.Domain, value))&1 == 0
		}))
	}
	return support
}

func members(set egcc.CountSet) (list []int) {
	for count, found := set.Next(0); found; count, found = set.Next(count + 1) {
		list = append(list, count)
	}
	return list
}

// agreeWithBruteForce holds Check and Filter to the oracle on seeded instances.
func agreeWithBruteForce(t *testing.T, rounds int, newOptions func() Options) {
	t.Helper()
	seen := map[egcc.Status]int{}
	for seed := range uint64(rounds) {
		instance := randomInstance(rand.New(rand.NewPCG(seed, 0)))
		want := bruteForce(instance)
		seen[want.Status]++

		result, err := Check(t.Context(), instance, newOptions())
		require.NoError(t, err, "seed %d", seed)
		require.Equal(t, want.Status, result.Status, "seed %d", seed)
		if want.Status == egcc.Feasible {
			cost, err := egcc.Verify(instance, result.Assignment)
			require.NoError(t, err, "seed %d", seed)
			require.Equal(t, cost, result.Cost, "seed %d", seed)
		}

		got, err := Filter(t.Context(), instance, newOptions())
		require.NoError(t, err, "seed %d", seed)
		require.Equal(t, want.Status, got.Status, "seed %d", seed)
		for index, domain := range want.Domains {
			require.Equal(t, domain, got.Domains[index], "seed %d, variable %d", seed, index)
		}
		for index, counts := range want.Counts {
			require.Equal(t, members(counts), members(got.Counts[index]), "seed %d, value %d", seed, index)
		}
	}
	require.Len(t, seen, 2, "the instances should be of both kinds")
}
