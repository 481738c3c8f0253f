package main

import (
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// model is an instance as plain data, so that every solver gets the same one.
// Variables are numbered from 0, and their values from 1.
type model struct {
	// domains is in the order of the search.
	domains [][]int
	tallies []tally
	// rested has the sequences that must keep the rest rules, and apart the pairs that must differ.
	rested [][]int
	apart  [][2]int
	// weights is empty, or has each variable's coefficient in a sum to minimise.
	weights []int
}

// tally is a closed cardinality constraint: counts has the allowed numbers of the values 1, 2 and so on.
type tally struct {
	variables []int
	counts    [][]int
}

// maxObjective bounds the sum, which FlatZinc wants said.
const maxObjective = 1_000_000

// The values of a roster.
const (
	off = iota + 1
	early
	late
	night
)

// restRules is an automaton: for each state from 1 and each value, the next state or 0. Every state accepts.
// It forbids an early shift after a late one, anything but a night or a day off after a night, and a fourth night.
var restRules = [][night]int{{1, 1, 2, 3}, {1, 0, 2, 3}, {1, 0, 0, 4}, {1, 0, 0, 5}, {1, 0, 0, 0}}

func (m *model) addVariable(domain []int) int {
	m.domains = append(m.domains, slices.Sorted(slices.Values(domain)))
	return len(m.domains) - 1
}

func (m *model) addTally(variables []int, sets ...egcc.CountSet) {
	t := tally{variables: variables, counts: make([][]int, len(sets))}
	for i, set := range sets {
		for count := range len(variables) + 1 {
			if set.Contains(count) {
				t.counts[i] = append(t.counts[i], count)
			}
		}
	}
	m.tallies = append(m.tallies, t)
}

func (m *model) addObjective(random *rand.Rand) {
	const heaviest = 9
	for range m.domains {
		m.weights = append(m.weights, random.IntN(2*heaviest+1)-heaviest)
	}
}

// values returns 1, 2 and so on, one for each count.
func (t tally) values() []int {
	values := make([]int, len(t.counts))
	for i := range values {
		values[i] = i + 1
	}
	return values
}
