package propagate_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/propagate/propagatetest"
)

// sideConstraints builds a random instance of each constraint but the cardinality ones.
var sideConstraints = map[string]func(*rand.Rand) propagatetest.Constraint{
	"linear": shortLinearCase, "long linear": longLinearCase, "difference": differenceCase, "reified": reifiedCase,
	"implied": impliedCase, "sum": sumCase, "any of": anyOfCase,
	"clause": clauseCase, "all different": allDifferentCase, "element": elementCase, "lookup": lookupCase,
	"table": tableCase, "regular": regularCase, "sliding sum": slidingSumCase, "extremum": extremumCase,
}

func TestSideConstraints(t *testing.T) {
	for name, build := range sideConstraints {
		t.Run(name, func(t *testing.T) { trials(t, 300, build) })
	}
}

func TestSideConstraintsWithRepeatedVariables(t *testing.T) {
	for name, build := range sideConstraints {
		t.Run(name, func(t *testing.T) {
			trials(t, 200, func(random *rand.Rand) propagatetest.Constraint { return withRepeat(random, build(random)) })
		})
	}
}

// withRepeat uses one variable of a constraint in the place of others.
func withRepeat(random *rand.Rand, c propagatetest.Constraint) propagatetest.Constraint {
	sources := make([]int, len(c.Domains))
	for i := range sources {
		sources[i] = i
		if random.IntN(3) == 0 {
			sources[i] = random.IntN(len(sources))
		}
	}
	return propagatetest.Constraint{
		Domains: c.Domains,
		Holds:   func(values []int) bool { return c.Holds(pickEach(values, sources)) },
		Post:    func(store *propagate.Store, x []*propagate.Var) { c.Post(store, pickEach(x, sources)) },
	}
}

func pickEach[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = items[position]
	}
	return picked
}

// randomStretch returns a factor that gives small domains each of the three representations.
func randomStretch(random *rand.Rand) int { return []int{1, 1, 40, 10_000_000}[random.IntN(4)] }

func stretched(lists [][]int, factor int) [][]int {
	for _, list := range lists {
		for i := range list {
			list[i] *= factor
		}
	}
	return lists
}

func randomInts(random *rand.Rand, count, low, high int) []int {
	values := make([]int, count)
	for i := range values {
		values[i] = low + random.IntN(high-low+1)
	}
	return values
}

func allDifferentCase(random *rand.Rand) propagatetest.Constraint {
	count := random.IntN(7)
	return propagatetest.Constraint{
		Domains: stretched(randomDomains(random, count, -2, max(count-3+random.IntN(2), 0)), randomStretch(random)),
		Holds: func(v []int) bool {
			for i := range v {
				if slices.Contains(v[:i], v[i]) {
					return false
				}
			}
			return true
		},
		Post:        func(store *propagate.Store, x []*propagate.Var) { store.AllDifferent(x) },
		Consistency: propagatetest.Domain,
	}
}

func tableCase(random *rand.Rand) propagatetest.Constraint {
	count, factor := random.IntN(5), randomStretch(random)
	rows := make([][]int, random.IntN([]int{10, 400}[random.IntN(2)]))
	for i := range rows {
		rows[i] = randomInts(random, count, -1, 3)
	}
	stretched(rows, factor)
	return propagatetest.Constraint{
		Domains: stretched(randomDomains(random, count, -1, 3), factor),
		Holds: func(v []int) bool {
			return slices.ContainsFunc(rows, func(row []int) bool { return slices.Equal(row, v) })
		},
		Post:        func(store *propagate.Store, x []*propagate.Var) { store.Table(x, rows) },
		Consistency: propagatetest.Domain,
	}
}

func regularCase(random *rand.Rand) propagatetest.Constraint {
	states, factor := []int{2, 4, 4, 80}[random.IntN(4)], randomStretch(random)
	automaton := propagate.Automaton{Start: 1, Accepting: randomDomain(random, 1, states)}
	successors := map[[2]int][]int{}
	for range 4 * states {
		t := propagate.Transition{From: 1 + random.IntN(states), Value: factor * (random.IntN(4) - 1), To: 1 + random.IntN(states)}
		automaton.Transitions = append(automaton.Transitions, t)
		successors[[2]int{t.From, t.Value}] = append(successors[[2]int{t.From, t.Value}], t.To)
	}
	var accepts func(state int, values []int) bool
	accepts = func(state int, values []int) bool {
		if len(values) == 0 {
			return slices.Contains(automaton.Accepting, state)
		}
		return slices.ContainsFunc(successors[[2]int{state, values[0]}], func(next int) bool { return accepts(next, values[1:]) })
	}
	return propagatetest.Constraint{
		Domains:     stretched(randomDomains(random, random.IntN(6), -1, 3), factor),
		Holds:       func(v []int) bool { return accepts(automaton.Start, v) },
		Post:        func(store *propagate.Store, x []*propagate.Var) { store.Regular(x, automaton) },
		Consistency: propagatetest.Domain,
	}
}

func slidingSumCase(random *rand.Rand) propagatetest.Constraint {
	count, window, low := random.IntN(7), 1+random.IntN(4), random.IntN(5)-1
	high := low + random.IntN(4) - 1
	c := propagatetest.Constraint{
		Domains: randomDomains(random, count, -1, 2),
		Holds: func(v []int) bool {
			for start := 0; start+window <= count; start++ {
				if sum := dot(slices.Repeat([]int{1}, window), v[start:]); sum < low || sum > high {
					return false
				}
			}
			return true
		},
		Post: func(store *propagate.Store, x []*propagate.Var) { store.SlidingSum(x, window, low, high) },
	}
	if window == count {
		c.Consistency = propagatetest.Bounds
	}
	return c
}
