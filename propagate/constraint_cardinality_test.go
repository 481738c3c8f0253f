package propagate_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/propagate/propagatetest"
	"github.com/goegcc/go-egcc/search"
)

var strengths = []propagate.Strength{propagate.Flow, propagate.Auto, propagate.Exact}

// counting is a cardinality constraint on the variables at these positions.
type counting struct {
	counted, values, counts []int
	closed                  bool
}

func at[T any](all []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = all[position]
	}
	return picked
}

func occurrences(values []int, value int) (count int) {
	for _, other := range values {
		if other == value {
			count++
		}
	}
	return count
}

func (c counting) holds(values []int) bool {
	taken := at(values, c.counted)
	for j, value := range c.values {
		if occurrences(taken, value) != values[c.counts[j]] {
			return false
		}
	}
	return !c.closed || !slices.ContainsFunc(taken, func(value int) bool { return !slices.Contains(c.values, value) })
}

func (c counting) on(variables []*propagate.Var, strength propagate.Strength) propagate.Cardinality {
	return propagate.Cardinality{Variables: at(variables, c.counted), Values: c.values, Counts: at(variables, c.counts), Closed: c.closed, Strength: strength}
}

func (c counting) constraint(domains [][]int, strength propagate.Strength, claim propagatetest.Consistency) propagatetest.Constraint {
	return propagatetest.Constraint{Domains: domains, Holds: c.holds, Consistency: claim, Post: func(store *propagate.Store, variables []*propagate.Var) {
		store.Cardinality(c.on(variables, strength))
	}}
}

func span(from, to int) (positions []int) {
	for position := from; position < to; position++ {
		positions = append(positions, position)
	}
	return positions
}

// randomCounting has distinct variables and values.
func randomCounting(random *rand.Rand) (counting, [][]int) {
	n, k := random.IntN(6), random.IntN(4)
	c := counting{counted: span(0, n), counts: span(n, n+k), closed: random.IntN(2) == 0}
	for _, value := range random.Perm(k + random.IntN(2))[:k] {
		c.values = append(c.values, value-1)
	}
	return c, append(randomDomains(random, n, -1, 2), randomDomains(random, k, -1, 4)...)
}

func TestCardinalityAtEveryStrength(t *testing.T) {
	for strength, claim := range map[propagate.Strength]propagatetest.Consistency{
		propagate.Flow: propagatetest.Sound, propagate.Auto: propagatetest.Sound, propagate.Exact: propagatetest.Domain,
	} {
		trials(t, 300, func(random *rand.Rand) propagatetest.Constraint {
			c, domains := randomCounting(random)
			return c.constraint(domains, strength, claim)
		})
	}
}

func TestCardinalityWithAnythingRepeated(t *testing.T) {
	trials(t, 900, func(random *rand.Rand) propagatetest.Constraint {
		c := counting{closed: random.IntN(3) == 0}
		for range random.IntN(6) {
			c.counted = append(c.counted, random.IntN(6))
		}
		for range random.IntN(4) {
			c.values, c.counts = append(c.values, random.IntN(4)), append(c.counts, random.IntN(6))
		}
		return c.constraint(randomDomains(random, 6, 0, 3), strengths[random.IntN(3)], propagatetest.Sound)
	})
}

// Flow is exact on intervals, and Exact on any set. Unused values make the masks longer than a word.
func TestCardinalityWithCountSets(t *testing.T) {
	trials(t, 400, func(random *rand.Rand) propagatetest.Constraint {
		strength, unused, gap := []propagate.Strength{propagate.Flow, propagate.Exact}[random.IntN(2)], []int{0, 59, 60, 61, 125}[random.IntN(5)], 1+random.IntN(2)
		var values []int
		var sets []egcc.CountSet
		for j := -unused; j < 3; j++ {
			low := random.IntN(3)
			set := egcc.Between(low, low+random.IntN(3))
			if j < 0 {
				set = egcc.Between(0, low)
			} else if strength == propagate.Exact {
				set = egcc.Counts(randomDomain(random, 0, 6)...)
			}
			values, sets = append(values, j*gap), append(sets, set)
		}
		return propagatetest.Constraint{
			Domains: randomDomains(random, 5, 0, 3+gap), Consistency: propagatetest.Domain,
			Holds: func(taken []int) bool {
				return slices.EqualFunc(values, sets, func(value int, set egcc.CountSet) bool { return set.Contains(occurrences(taken, value)) })
			},
			Post: func(store *propagate.Store, variables []*propagate.Var) {
				store.Cardinality(propagate.Cardinality{Variables: variables, Values: values, CountSets: sets, Strength: strength})
			},
		}
	})
}

func TestCardinalityInputsThatBreakSolvers(t *testing.T) {
	const far = 1_000_000_000_000
	for name, test := range map[string]struct {
		counting
		domains [][]int
	}{
		"counts tighten under a matching": {counting{span(0, 6), []int{1, 2, 3}, span(6, 9), false},
			[][]int{{1, 3}, {2, 3}, {1, 2, 3}, {2}, {1, 3}, {1, 2}, {1, 2, 4}, {1, 3, 4}, {1}}},
		"a value covered twice":   {counting{span(0, 3), []int{5, 2, 5}, span(3, 6), false}, [][]int{{2, 5}, {5, 8}, {2, 5}, {0, 2, 3}, {0, 1}, {1, 2}}},
		"distant values":          {counting{span(0, 3), []int{far, -far}, span(3, 5), false}, [][]int{{-far, far}, {-far, 0, far}, {0, far}, {0, 2}, {1}}},
		"closed across zero":      {counting{span(0, 3), []int{4, -3, 0}, span(3, 6), true}, [][]int{{-3, 4}, {-3, 0, 1}, {-5, 0, 4}, {1, 2}, {0, 2}, {0, 1}}},
		"constants":               {counting{span(0, 4), []int{7, 2}, span(4, 6), false}, [][]int{{7}, {2, 7}, {9}, {7, 9}, {0, 2}, {0, 1}}},
		"a count that is counted": {counting{span(0, 3), []int{1, 2}, []int{1, 3}, false}, [][]int{{1, 2}, {0, 2}, {1, 2, 3}, {0, 2, 3}}},
		"no variables":            {counting{nil, []int{1, 6}, span(0, 2), false}, [][]int{{0, 3}, {0, 1}}},
		"two variables":           {counting{span(0, 2), []int{2, 5, 7}, span(2, 5), true}, [][]int{{2, 5}, {2, 5, 7}, {0, 2}, {0, 1}, {0, 1}}},
		"fixed and violated":      {counting{span(0, 3), []int{1, 4}, span(3, 5), true}, [][]int{{4}, {1}, {4}, {1}, {0, 1, 3}}},
	} {
		for _, strength := range strengths {
			require.NoError(t, propagatetest.Check(test.constraint(test.domains, strength, propagatetest.Sound), 1), name)
		}
	}
}

func TestCardinalityBesideReifiedConstraints(t *testing.T) {
	c := counting{span(0, 3), []int{0, 1, 2}, span(3, 6), true}
	for _, strength := range strengths {
		require.NoError(t, propagatetest.Check(propagatetest.Constraint{
			Domains: [][]int{{0, 1, 2}, {0, 1, 2}, {0, 1, 2}, {1}, {1}, {1}},
			Holds:   func(values []int) bool { return c.holds(values) && (values[1] == 0) == (values[2] != 2) },
			Post: func(store *propagate.Store, variables []*propagate.Var) {
				truth := store.NewVar(0, 1)
				store.Cardinality(c.on(variables, strength))
				store.Reify(truth, nil, variables[1:2], propagate.Equal, 0)
				store.Reify(truth, nil, variables[2:3], propagate.NotEqual, 2)
			},
		}, 1))
	}
}

func TestCardinalityRejectsMistakes(t *testing.T) {
	for want, build := range map[string]func(x []*propagate.Var) propagate.Cardinality{
		"3 values but 1 counts": func(x []*propagate.Var) propagate.Cardinality {
			return propagate.Cardinality{Variables: x, Values: []int{1, 2, 3}, Counts: x[:1]}
		},
		"2 variables but 0 rows": func(x []*propagate.Var) propagate.Cardinality { return propagate.Cardinality{Variables: x, Cost: x[0]} },
		"integer overflow": func(x []*propagate.Var) propagate.Cardinality {
			return propagate.Cardinality{Variables: x[:1], Values: []int{1}, Counts: x[1:], Cost: x[0], Costs: [][]int{{propagate.Limit}}}
		},
	} {
		var store propagate.Store
		store.Cardinality(build(store.NewVars(2, 0, 3)))
		require.ErrorContains(t, store.Err(), want)
	}
}

func TestCardinalityCost(t *testing.T) {
	trials(t, 300, func(random *rand.Rand) propagatetest.Constraint {
		c, domains := randomCounting(random)
		costs := make([][]int, len(c.counted))
		for i := range costs {
			for range c.values {
				costs[i] = append(costs[i], random.IntN(5)-1)
			}
		}
		strength := strengths[random.IntN(3)]
		return propagatetest.Constraint{
			Domains: append(domains, randomDomain(random, -1, 5)),
			Holds: func(values []int) bool {
				total := 0
				for i, row := range costs {
					if j := slices.Index(c.values, values[i]); j >= 0 {
						total += row[j]
					}
				}
				return c.holds(values) && total == values[len(values)-1]
			},
			Post: func(store *propagate.Store, variables []*propagate.Var) {
				constraint := c.on(variables, strength)
				constraint.Cost, constraint.Costs = variables[len(variables)-1], costs
				store.Cardinality(constraint)
			},
		}
	})
}

// loneCardinality returns one constraint with holes and costs, both as a model and as an instance.
func loneCardinality(random *rand.Rand, n, k int, strength propagate.Strength) (*propagate.Store, propagate.Cardinality, egcc.Instance) {
	store, instance := &propagate.Store{}, egcc.Instance{}
	constraint := propagate.Cardinality{Values: span(0, k), Strength: strength}
	for range k {
		set := egcc.NewCountSet(egcc.Span{First: random.IntN(2), Last: 2 * n / k, Step: 2 + random.IntN(4)})
		if random.IntN(3) == 0 {
			set = egcc.Counts(0).Union(egcc.Between(n/k+1, n/k+2))
		}
		constraint.CountSets, instance.Values = append(constraint.CountSets, set), append(instance.Values, egcc.Value{Counts: set})
	}
	for range n {
		domain := random.Perm(k)[:2+random.IntN(2)]
		constraint.Variables = append(constraint.Variables, store.NewVarOf(domain...))
		instance.Variables = append(instance.Variables, egcc.Variable{Domain: domain, Costs: span(0, len(domain))})
	}
	return store, constraint, instance
}

func TestExactEnumeratesWithoutFailing(t *testing.T) {
	solutions := 0
	for seed := range uint64(60) {
		store, constraint, _ := loneCardinality(newRandom(seed), 9+int(seed%3)*20, 4+int(seed%3)*4, propagate.Exact)
		store.Cardinality(constraint)
		all, outcome := search.All(t.Context(), store, search.Options{
			Brancher: search.Branch(constraint.Variables, search.InputOrder, search.MinValue), MaxNodes: 600,
		})
		for range all {
			solutions++
		}
		result, err := outcome()
		require.NoError(t, err)
		if result.Status != egcc.Infeasible {
			require.Zero(t, result.Stats.Failures, "seed %d", seed)
		}
	}
	require.Greater(t, solutions, 1000)
}

func TestTheDefaultSearchSolvesALoneConstraintWithoutBacktracking(t *testing.T) {
	for seed := range uint64(60) {
		store, constraint, instance := loneCardinality(newRandom(seed), 20+int(seed)*5, 4+int(seed%20), propagate.Auto)
		store.Cardinality(constraint)
		result, err := search.First(t.Context(), store, search.Options{})
		require.NoError(t, err)
		want, err := egcc.Check(t.Context(), instance, egcc.Options{})
		require.NoError(t, err)
		require.Equal(t, want.Status, result.Status)
		require.LessOrEqual(t, result.Stats.Failures, map[egcc.Status]int{egcc.Infeasible: 2}[want.Status], "seed %d", seed)
	}
}

func TestCostReachesTheOptimumOfMinimize(t *testing.T) {
	for seed := range uint64(30) {
		store, constraint, instance := loneCardinality(newRandom(seed), 60, 8, propagate.Auto)
		constraint.Cost = store.NewVar(0, 1000)
		for _, variable := range instance.Variables {
			row := make([]int, len(constraint.Values))
			for position, value := range variable.Domain {
				row[value] = variable.Costs[position]
			}
			constraint.Costs = append(constraint.Costs, row)
		}
		store.Cardinality(constraint)
		result, err := search.Minimize(t.Context(), store, constraint.Cost, search.Options{MaxNodes: 20000})
		require.NoError(t, err)
		want, err := egcc.Minimize(t.Context(), instance, egcc.Options{})
		require.NoError(t, err)
		if require.Equal(t, want.Status, result.Status, "seed %d", seed); want.Status == egcc.Optimal {
			require.Equal(t, want.Cost, result.Solution.Value(constraint.Cost))
		}
	}
}

func TestFlowAllocatesNothingPerNode(t *testing.T) {
	store, constraint, _ := loneCardinality(newRandom(1), 40, 6, propagate.Flow)
	store.Cardinality(constraint)
	dive := func() {
		for _, x := range constraint.Variables {
			store.Push()
			x.Fix(x.Min())
			if possible, _ := store.Propagate(t.Context()); !possible {
				break
			}
		}
		for store.Depth() > 0 {
			store.Pop()
		}
	}
	possible, err := store.Propagate(t.Context())
	require.True(t, possible, err)
	dive()
	require.Zero(t, testing.AllocsPerRun(10, dive))
}
