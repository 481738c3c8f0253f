package translate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/search"
)

// sketch is a FlatZinc model being written, with the meaning of each constraint.
type sketch struct {
	declarations, constraints strings.Builder
	// domains are those of the variables x0, x1, ..., which decide all the others.
	domains  [][]int
	meanings []func(x []int) bool
	names    int
}

// piece is an integer expression of a sketch.
type piece struct {
	name  string
	value func(x []int) int
}

func list[T any](items []T) string { return strings.Join(strings.Fields(fmt.Sprint(items)), ",") }

func set(members []int) string { return "{" + strings.Trim(list(members), "[]") + "}" }

func (p piece) String() string { return p.name }

func constant(value int) piece { return piece{fmt.Sprint(value), func([]int) int { return value }} }

func (s *sketch) variable(domain ...int) piece {
	position := len(s.domains)
	s.domains = append(s.domains, domain)
	fmt.Fprintf(&s.declarations, "var %s: x%d :: output_var;\n", set(domain), position)
	return piece{fmt.Sprint("x", position), func(x []int) int { return x[position] }}
}

// test returns a Boolean that says whether x is one of the values.
func (s *sketch) test(x piece, values ...int) piece {
	s.names++
	name := fmt.Sprint("b", s.names)
	fmt.Fprintf(&s.declarations, "var bool: %s :: var_is_introduced;\n", name)
	fmt.Fprintf(&s.constraints, "constraint set_in_reif(%v, %s, %s);\n", x, set(values), name)
	return piece{name, func(point []int) int { return occurrences(values, x.value(point)) }}
}

func occurrences(values []int, wanted int) int {
	return len(slices.DeleteFunc(slices.Clone(values), func(value int) bool { return value != wanted }))
}

func valuesAt(pieces []piece, x []int) []int {
	var values []int
	for _, p := range pieces {
		values = append(values, p.value(x))
	}
	return values
}

func (s *sketch) constrain(meaning func(x []int) bool, format string, arguments ...any) {
	fmt.Fprintf(&s.constraints, "constraint "+format+";\n", arguments...)
	s.meanings = append(s.meanings, meaning)
}

func (s *sketch) linear(relation string, weights []int, pieces []piece, right int) {
	s.constrain(func(x []int) bool {
		left := 0
		for i, value := range valuesAt(pieces, x) {
			left += weights[i] * value
		}
		return map[string]bool{"eq": left == right, "le": left <= right, "ge": left >= right}[relation]
	}, "int_lin_%s(%s, %s, %d)", relation, list(weights), list(pieces), right)
}

func (s *sketch) slidingSum(pieces []piece, window, low, high int) {
	s.constrain(func(x []int) bool {
		values := valuesAt(pieces, x)
		for start := range len(values) - window + 1 {
			if ones := occurrences(values[start:start+window], 1); ones < low || ones > high {
				return false
			}
		}
		return true
	}, "fzn_sliding_sum(%d, %d, %d, %s)", low, high, window, list(pieces))
}

func (s *sketch) cardinality(pieces []piece, cover []int, counts []piece) {
	s.constrain(func(x []int) bool {
		values := valuesAt(pieces, x)
		return slices.EqualFunc(cover, valuesAt(counts, x), func(value, count int) bool { return occurrences(values, value) == count })
	}, "fzn_global_cardinality(%s, %s, %s)", list(pieces), list(cover), list(counts))
}

func (s *sketch) source() string {
	return s.declarations.String() + s.constraints.String() + "solve satisfy;"
}

func (s *sketch) translate(t *testing.T) *Problem {
	t.Helper()
	model, err := syntax.Parse(t.Context(), s.source())
	require.NoError(t, err)
	problem, err := Translate(t.Context(), model)
	require.NoError(t, err)
	return problem
}

func (s *sketch) countByBruteForce(prefix []int) int {
	if len(prefix) < len(s.domains) {
		count := 0
		for _, value := range s.domains[len(prefix)] {
			count += s.countByBruteForce(append(prefix, value))
		}
		return count
	}
	if slices.ContainsFunc(s.meanings, func(holds func([]int) bool) bool { return !holds(prefix) }) {
		return 0
	}
	return 1
}

// check compares the numbers of solutions, of which an implied constraint can only lose some.
func (s *sketch) check(t *testing.T) {
	t.Helper()
	solutions, outcome := search.All(t.Context(), s.translate(t).Store, search.Options{})
	count := len(slices.Collect(solutions))
	_, err := outcome()
	require.NoError(t, err)
	require.Equal(t, s.countByBruteForce(nil), count, s.source())
}

func (s *sketch) isRefutedAtOnce(t *testing.T) bool {
	t.Helper()
	possible, err := s.translate(t).Store.Propagate(t.Context())
	require.NoError(t, err)
	return !possible
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func (s *sketch) randomVariables(random *rand.Rand, count int) []piece {
	all := []int{1, 2, 3}
	var variables []piece
	for range count {
		variables = append(variables, s.variable(pick(random, all, all, all, all, all, []int{1, 3}, []int{1, 2, 4}, []int{2})...))
	}
	return variables
}

func TestTalliesLoseNoSolution(t *testing.T) {
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 3))
		var s sketch
		variables := s.randomVariables(random, 6)
		weights := pick(random, []int{1, 1, 1, 1, 1, 1}, []int{2, 1, 3, 1, 1, 2}, []int{1, -1, 2, 1, -2, 1})
		spare := s.variable(0, 1, 2, 3)
		relation := pick(random, "eq", "le", "ge")
		for _, value := range pick(random, []int{1, 2, 3}, []int{1, 2, 3}, []int{1, 3}, []int{1, 2, 2, 3, 4}) {
			terms := []piece{spare}
			for _, x := range variables {
				terms = append(terms, s.test(x, value))
			}
			coefficients := append([]int{pick(random, -1, -1, 0, 1)}, weights...)
			coefficients[1+random.IntN(6)] *= pick(random, 1, 1, 1, 1, 1, 1, 0, 2)
			s.linear(pick(random, relation, relation, "le"), coefficients, terms, random.IntN(4))
		}
		s.check(t)
	}
}

func TestTalliesSeeThatBinsAreTooSmall(t *testing.T) {
	var s sketch
	var items []piece
	for range 7 {
		items = append(items, s.variable(1, 2, 3))
	}
	for bin := 1; bin <= 3; bin++ {
		var inBin []piece
		for _, x := range items {
			inBin = append(inBin, s.test(x, bin))
		}
		s.linear("le", []int{2, 2, 3, 3, 4, 4, 4}, inBin, 7)
	}
	assert.True(t, s.isRefutedAtOnce(t))
}

func TestSequencesLoseNoSolution(t *testing.T) {
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 4))
		var s sketch
		variables := s.randomVariables(random, 6)
		chosen := pick(random, []int{1}, []int{1, 3}, []int{2, 3}, []int{2, 4})
		var tests []piece
		for _, x := range variables[pick(random, 0, 0, 0, 1):] {
			tests = append(tests, s.test(x, chosen...))
		}
		tests = append(tests, pick(random, nil, nil, []piece{constant(1)}, tests[:1])...)
		s.slidingSum(tests, 2+random.IntN(3), random.IntN(2), 1+random.IntN(2))
		if random.IntN(2) == 0 {
			cover := pick(random, []int{1, 2, 3}, []int{1, 3}, []int{3, 1, 1})
			counts := []piece{s.variable(1, 2, 3), constant(1 + random.IntN(2)), s.variable(1, 2)}
			s.cardinality(variables, cover, counts[:len(cover)])
		} else {
			weights := slices.Repeat([]int{pick(random, 1, 1, 2)}, len(tests))
			weights[0] *= pick(random, 1, 1, 1, -1)
			s.linear(pick(random, "eq", "le", "ge"), append(weights, -1), append(tests, s.variable(0, 1)), 1+random.IntN(3))
		}
		s.check(t)
	}
}

func TestSequencesSeeThatTheTotalDoesNotFit(t *testing.T) {
	for _, byCardinality := range []bool{false, true} {
		var s sketch
		var days, nights []piece
		for i := range 20 {
			days = append(days, s.variable(1, 2, 3))
			nights = append(nights, s.test(days[i], 1, 3))
		}
		s.slidingSum(nights, 5, 0, 2)
		if byCardinality {
			s.cardinality(days, []int{1, 3}, []piece{constant(4), constant(5)})
		} else {
			s.linear("ge", slices.Repeat([]int{1}, 20), nights, 9)
		}
		assert.True(t, s.isRefutedAtOnce(t), byCardinality)
	}
}
