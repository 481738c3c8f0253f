package propagate_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/propagate/propagatetest"
	"github.com/goegcc/go-egcc/search"
)

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// definition makes a function of three variables. The last is an index from 0 to 1.
type definition struct {
	define func(s *propagate.Store, x []*propagate.Var) *propagate.Var
	value  func(v []int) int
}

var definitions = map[string]definition{
	"BoolOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.BoolOf(x[0].Differs(1)) },
		func(v []int) int { return oneIf(v[0] != 1) }},
	"CountOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var {
			return s.CountOf(x[0].AtLeast(1), x[1].Equals(-2), x[2].Equals(1))
		},
		func(v []int) int { return oneIf(v[0] >= 1) + oneIf(v[1] == -2) + v[2] }},
	"SumOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.SumOf(x...) },
		func(v []int) int { return v[0] + v[1] + v[2] }},
	"WeightedSumOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var {
			return s.WeightedSumOf([]int{2, -3, 0}, x)
		},
		func(v []int) int { return 2*v[0] - 3*v[1] }},
	"DifferenceOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.DifferenceOf(x[0], x[1]) },
		func(v []int) int { return v[0] - v[1] }},
	"MaximumOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.MaximumOf(x...) },
		slices.Max[[]int]},
	"MinimumOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.MinimumOf(x...) },
		slices.Min[[]int]},
	"SpreadOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.SpreadOf(x...) },
		func(v []int) int { return slices.Max(v) - slices.Min(v) }},
	"ProductOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.ProductOf(x[0], x[1]) },
		func(v []int) int { return v[0] * v[1] }},
	"QuotientOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.QuotientOf(x[0], -2) },
		func(v []int) int { return v[0] / -2 }},
	"AbsoluteOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.AbsoluteOf(x[0]) },
		func(v []int) int { return max(v[0], -v[0]) }},
	"ElementOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.ElementOf(x[2], x[:2]) },
		func(v []int) int { return v[v[2]] }},
	"LookupOf": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var { return s.LookupOf(x[2], []int{3, -1, 9}) },
		func(v []int) int { return 3 - 4*v[2] }},
	"Penalty": {
		func(s *propagate.Store, x []*propagate.Var) *propagate.Var {
			s.Push()
			s.Penalize(100, x[0]) // Pop takes it back.
			s.Pop()
			s.Prefer(2, x[0].AtMost(0))
			s.Prefer(-1, x[1].Equals(2), x[1].Equals(-1))
			s.Penalize(3, x[2])
			return s.Penalty()
		},
		func(v []int) int { return 2*oneIf(v[0] > 0) - oneIf(v[1] != 2 && v[1] != -1) + 3*v[2] }},
}

func TestADefinedVariableHasItsValueAndItsTrueBounds(t *testing.T) {
	for name, d := range definitions {
		for seed := range uint64(60) {
			random := newRandom(seed)
			store := &propagate.Store{}
			low := random.IntN(9) - 5
			x := []*propagate.Var{store.NewVar(low, low+random.IntN(6)), store.NewVar(-3, random.IntN(4)+2), store.NewVar(0, 1)}
			result := d.define(store, x)
			var values []int
			solutions, outcome := search.All(t.Context(), store, search.Options{})
			for solution := range solutions {
				values = append(values, solution.Value(result))
				require.Equal(t, d.value(solution.Values(x)), solution.Value(result), name)
			}
			_, err := outcome()
			require.NoError(t, err, name)
			require.Len(t, values, x[0].Size()*x[1].Size()*2, name)
			require.Equal(t, slices.Min(values), result.Min(), "%s of %v", name, x)
			// The greatest spread is reckoned as if one variable could be at both ends.
			require.True(t, slices.Max(values) == result.Max() || name == "SpreadOf", "%s of %v", name, x)
		}
	}
}

func TestAMistakenDefinitionIsAnErrorAndStillAVariable(t *testing.T) {
	for message, define := range map[string]func(s *propagate.Store, wide *propagate.Var) *propagate.Var{
		"BoolOf: the variable":         func(s *propagate.Store, _ *propagate.Var) *propagate.Var { return s.BoolOf(propagate.Literal{}) },
		"CountOf: the variable":        func(s *propagate.Store, _ *propagate.Var) *propagate.Var { return s.CountOf(propagate.Literal{}) },
		"SumOf: integer overflow":      func(s *propagate.Store, x *propagate.Var) *propagate.Var { return s.SumOf(x, x) },
		"WeightedSumOf: 1 coeff":       func(s *propagate.Store, _ *propagate.Var) *propagate.Var { return s.WeightedSumOf([]int{1}, nil) },
		"MinimumOf: there are no":      func(s *propagate.Store, _ *propagate.Var) *propagate.Var { return s.MinimumOf() },
		"ProductOf: integer overflow":  func(s *propagate.Store, x *propagate.Var) *propagate.Var { return s.ProductOf(x, s.NewVar(-3, 3)) },
		"QuotientOf: the divisor is 0": func(s *propagate.Store, x *propagate.Var) *propagate.Var { return s.QuotientOf(x, 0) },
		"integer overflow":             func(s *propagate.Store, x *propagate.Var) *propagate.Var { return s.QuotientOf(x, math.MinInt) },
		"ElementOf: the variable":      func(s *propagate.Store, _ *propagate.Var) *propagate.Var { return s.ElementOf(nil, nil) },
	} {
		store := &propagate.Store{}
		assert.NotNil(t, define(store, store.NewVar(0, propagate.Limit)))
		assert.ErrorContains(t, store.Err(), message)
	}
}

// keepsRuns is the meaning of a rule on runs.
func keepsRuns(runs propagate.Runs, values []int) bool {
	start := 0
	for end := range len(values) + 1 {
		if end < len(values) && slices.Contains(runs.Values, values[end]) {
			continue
		}
		_, canGrow := runs.Lengths.Next(end - start)
		isOpen := runs.OpenEnds && (start == 0 || end == len(values))
		if start < end && !runs.Lengths.Contains(end-start) && !(isOpen && canGrow) {
			return false
		}
		start = end + 1
	}
	return true
}

func TestRuns(t *testing.T) {
	trials(t, 300, func(random *rand.Rand) propagatetest.Constraint {
		runs := propagate.Runs{Values: randomDomain(random, 0, 2), OpenEnds: random.IntN(2) == 0}
		runs.Lengths = egcc.Counts(random.IntN(4), random.IntN(9))
		if random.IntN(2) == 0 {
			runs.Lengths = runs.Lengths.Union(egcc.Between(1+random.IntN(8), egcc.Unbounded))
		}
		return propagatetest.Constraint{
			Domains: randomDomains(random, random.IntN(7), 0, 2),
			Holds:   func(values []int) bool { return keepsRuns(runs, values) },
			Post: func(store *propagate.Store, x []*propagate.Var) {
				runs.Variables = x
				store.Runs(runs)
			},
			Consistency: propagatetest.Domain,
		}
	})
}

func TestRunsRefuseWhatTheyCannotPost(t *testing.T) {
	unset, wide := &propagate.Store{}, &propagate.Store{}
	unset.Runs(propagate.Runs{Variables: unset.NewVars(3, 0, 1)})
	assert.ErrorContains(t, unset.Err(), "Runs: there are no Lengths")
	wide.Runs(propagate.Runs{Variables: wide.NewVars(3, 0, propagate.Limit), Lengths: egcc.Counts(2)})
	assert.ErrorContains(t, wide.Err(), "too many values")
}

func TestForbidSequenceAndCompare(t *testing.T) {
	trials(t, 100, func(random *rand.Rand) propagatetest.Constraint {
		pattern := []int{random.IntN(3), random.IntN(3), random.IntN(3)}[:1+random.IntN(3)]
		return propagatetest.Constraint{
			Domains: randomDomains(random, 2+random.IntN(4), 0, 2),
			Holds: func(values []int) bool {
				for first := range len(values) - len(pattern) + 1 {
					if slices.Equal(values[first:first+len(pattern)], pattern) {
						return false
					}
				}
				return values[0] >= values[1]-1
			},
			Post: func(store *propagate.Store, x []*propagate.Var) {
				store.ForbidSequence(x, pattern...)
				store.Compare(x[0], propagate.GreaterEqual, x[1], -1)
			},
		}
	})
}
