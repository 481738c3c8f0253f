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
		if sources[i] = i; random.IntN(3) == 0 {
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

func relates(left int, relation propagate.Relation, right int) bool {
	return []bool{left == right, left != right, left <= right, left >= right}[relation]
}

func linearCase(domains [][]int, coefficients []int, relation propagate.Relation, constant int) propagatetest.Constraint {
	c := propagatetest.Constraint{
		Domains:     domains,
		Holds:       func(values []int) bool { return relates(dot(coefficients, values), relation, constant) },
		Post:        func(store *propagate.Store, x []*propagate.Var) { store.Linear(coefficients, x, relation, constant) },
		Consistency: propagatetest.Domain,
	}
	if relation == propagate.Equal {
		c.Consistency = propagatetest.Bounds
		if slices.ContainsFunc(coefficients, func(a int) bool { return a*a > 1 }) {
			c.Consistency = propagatetest.Sound
		}
	}
	return c
}

func shortLinearCase(random *rand.Rand) propagatetest.Constraint {
	count, reach := random.IntN(5), 1+2*random.IntN(2)
	return linearCase(randomDomains(random, count, -2, 3), randomInts(random, count, -reach, reach), propagate.Relation(random.IntN(4)), random.IntN(9)-4)
}

func longLinearCase(random *rand.Rand) propagatetest.Constraint {
	domains := append(slices.Repeat([][]int{{0, 1}}, 12), []int{-1, 1})
	coefficients, reach := make([]int, len(domains)), 1+3*random.IntN(2)
	for i := range coefficients {
		coefficients[i] = (1 + random.IntN(reach)) * (1 - 2*random.IntN(2))
	}
	// A constant near an extreme makes the constraint prune, and keeps its solutions few.
	relation, least := propagate.Relation(2*random.IntN(2)), -max(coefficients[12], -coefficients[12])
	for _, coefficient := range coefficients[:12] {
		least += min(coefficient, 0)
	}
	return linearCase(domains, coefficients, relation, least+random.IntN(3*reach))
}

func differenceCase(random *rand.Rand) propagatetest.Constraint {
	factor := randomStretch(random)
	c := linearCase(stretched(randomDomains(random, 2, -4, 4), factor), []int{1, -1}, propagate.Relation(random.IntN(4)), factor*(random.IntN(7)-3))
	c.Consistency = propagatetest.Domain
	return c
}

func reifiedCase(random *rand.Rand) propagatetest.Constraint {
	count, factor := random.IntN(4), randomStretch(random)
	coefficients, relation := randomInts(random, count, -2, 2), propagate.Relation(random.IntN(4))
	consistency := propagatetest.Sound
	if random.IntN(3) == 0 {
		count, coefficients, consistency = 2, []int{1, -1}, propagatetest.Domain
	}
	if count <= 1 || relation >= propagate.LessEqual {
		consistency = propagatetest.Domain
	}
	constant := factor * (random.IntN(7) - 3)
	return propagatetest.Constraint{
		Domains: append(stretched(randomDomains(random, count, -2, 3), factor), randomDomain(random, -1, 2)),
		Holds: func(v []int) bool {
			holds := relates(dot(coefficients, v), relation, constant)
			return holds && v[count] == 1 || !holds && v[count] == 0
		},
		Post: func(store *propagate.Store, x []*propagate.Var) {
			store.Reify(x[count], coefficients, x[:count], relation, constant)
		},
		Consistency: consistency,
	}
}

func clauseCase(random *rand.Rand) propagatetest.Constraint {
	count := random.IntN(7)
	split := random.IntN(count + 1)
	return propagatetest.Constraint{
		Domains: randomDomains(random, count, 0, 1+random.IntN(5)/4),
		Holds: func(v []int) bool {
			return !slices.Contains(v, 2) && (slices.Contains(v[:split], 1) || slices.Contains(v[split:], 0))
		},
		Post:        func(store *propagate.Store, x []*propagate.Var) { store.Clause(x[:split], x[split:]) },
		Consistency: propagatetest.Domain,
	}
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

func elementCase(random *rand.Rand) propagatetest.Constraint {
	count := random.IntN(4)
	return propagatetest.Constraint{
		Domains:     append(stretched(randomDomains(random, count+1, -1, 3), randomStretch(random)), randomDomain(random, -1, count)),
		Holds:       func(v []int) bool { return 0 <= v[count+1] && v[count+1] < count && v[v[count+1]] == v[count] },
		Post:        func(store *propagate.Store, x []*propagate.Var) { store.Element(x[count+1], x[:count], x[count]) },
		Consistency: propagatetest.Domain,
	}
}

func lookupCase(random *rand.Rand) propagatetest.Constraint {
	count, reach := []int{0, 6, 90}[random.IntN(3)], []int{4, 4, 80}[random.IntN(3)]
	lists := stretched([][]int{randomInts(random, count, -3, reach), randomDomain(random, -3, reach)}, randomStretch(random))
	entries := lists[0]
	return propagatetest.Constraint{
		Domains:     [][]int{randomDomain(random, -1, count), lists[1]},
		Holds:       func(v []int) bool { return 0 <= v[0] && v[0] < count && entries[v[0]] == v[1] },
		Post:        func(store *propagate.Store, x []*propagate.Var) { store.Lookup(x[0], entries, x[1]) },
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

func extremumCase(random *rand.Rand) propagatetest.Constraint {
	extreme, post := slices.Max[[]int], (*propagate.Store).Maximum
	if random.IntN(2) == 0 {
		extreme, post = slices.Min[[]int], (*propagate.Store).Minimum
	}
	return propagatetest.Constraint{
		Domains:     randomDomains(random, 2+random.IntN(3), -2, 3),
		Holds:       func(v []int) bool { return v[0] == extreme(v[1:]) },
		Post:        func(store *propagate.Store, x []*propagate.Var) { post(store, x[1:], x[0]) },
		Consistency: propagatetest.Bounds,
	}
}
