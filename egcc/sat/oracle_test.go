package sat

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

var encodings = []Encoding{Totalizer, Sequential, Sorter}

// mostValues is what the oracles can hold.
const mostValues = 4

// tally has a number for each value.
type tally [mostValues]int

// picks returns every way for one copy of a variable to take values.
func picks(variable egcc.Variable) []tally {
	var all []tally
	for subset := range uint(1) << len(variable.Domain) {
		if !variable.Takes().Contains(bits.OnesCount(subset)) {
			continue
		}
		var pick tally
		for position, value := range variable.Domain {
			pick[value] = int(subset >> position & 1)
		}
		all = append(all, pick)
	}
	return all
}

func (t tally) plus(other tally) tally {
	for value := range t {
		t[value] += other[value]
	}
	return t
}

// edgeSet has a bit for each pair of a variable and a value.
type edgeSet uint64

func edgeBit(variable, value int) edgeSet { return 1 << (mostValues*variable + value) }

func (t tally) edges(variable int) (edges edgeSet) {
	for value, copies := range t {
		if copies > 0 {
			edges |= edgeBit(variable, value)
		}
	}
	return edges
}

// solutions has the counts of the assignments, each with the edges that can lead to it.
type solutions map[tally]edgeSet

// solveWithoutRules lists the reachable counts, one copy after another.
func solveWithoutRules(instance egcc.Instance) solutions {
	reached := solutions{tally{}: 0}
	for index, variable := range instance.Variables {
		for range variable.NumCopies() {
			next := solutions{}
			for _, pick := range picks(variable) {
				for counts, edges := range reached {
					next[counts.plus(pick)] |= edges | pick.edges(index)
				}
			}
			reached = next
		}
	}
	for counts := range reached {
		for index, value := range instance.Values {
			if !value.Counts.Contains(counts[index]) {
				delete(reached, counts)
			}
		}
	}
	return reached
}

func (s solutions) support(instance egcc.Instance) egcc.Support {
	if len(s) == 0 {
		return egcc.Support{Status: egcc.Infeasible}
	}
	support := egcc.Support{Status: egcc.Feasible, Counts: make([]egcc.CountSet, len(instance.Values))}
	var used edgeSet
	for counts, edges := range s {
		used |= edges
		for value := range support.Counts {
			support.Counts[value] = support.Counts[value].Union(egcc.Counts(counts[value]))
		}
	}
	for index, variable := range instance.Variables {
		isUnused := func(value int) bool { return used&edgeBit(index, value) == 0 }
		support.Domains = append(support.Domains, slices.DeleteFunc(slices.Clone(variable.Domain), isUnused))
	}
	return support
}

func members(set egcc.CountSet) (list []int) {
	for count, found := set.Next(0); found; count, found = set.Next(count + 1) {
		list = append(list, count)
	}
	return list
}

func requireSameSupport(t *testing.T, want, got egcc.Support, name any) {
	t.Helper()
	require.Equal(t, want.Status, got.Status, "%v", name)
	for index, domain := range want.Domains {
		require.Equal(t, domain, got.Domains[index], "%v, variable %d", name, index)
	}
	for index, counts := range want.Counts {
		require.Equal(t, members(counts), members(got.Counts[index]), "%v, value %d", name, index)
	}
}

// oracle draws small instances, and solves them by brute force.
type oracle struct {
	draw  func(*rand.Rand) egcc.Instance
	solve func(egcc.Instance) solutions
}

var withoutRules = oracle{draw: randomInstance, solve: solveWithoutRules}

// judge holds Check and Filter to the oracle on seeded instances.
func (o oracle) judge(t *testing.T, rounds int, newOptions func() Options) {
	t.Helper()
	seen := map[egcc.Status]int{}
	for seed := range uint64(rounds) {
		instance := o.draw(rand.New(rand.NewPCG(seed, 0)))
		want := o.solve(instance).support(instance)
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
		requireSameSupport(t, want, got, seed)
	}
	require.Len(t, seen, 2, "the instances should be of both kinds")
}
