package translate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/search"
)

// sketch is a FlatZinc model being written, with the meaning of each constraint.
type sketch struct {
	variables, booleans, constraints strings.Builder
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
	fmt.Fprintf(&s.variables, "var %s: x%d :: output_var;\n", set(domain), position)
	return piece{fmt.Sprint("x", position), func(x []int) int { return x[position] }}
}

// test returns a Boolean that says whether x is one of the values.
func (s *sketch) test(x piece, values ...int) piece {
	return s.boolean(func(point []int) bool { return slices.Contains(values, x.value(point)) }, "set_in_reif(%v, %s", x, set(values))
}

// boolean returns a Boolean that reifies a call, which is given without its last argument.
func (s *sketch) boolean(meaning func(x []int) bool, format string, arguments ...any) piece {
	s.names++
	name := fmt.Sprint("b", s.names)
	fmt.Fprintf(&s.booleans, "var bool: %s :: var_is_introduced;\n", name)
	fmt.Fprintf(&s.constraints, "constraint %s, %s);\n", fmt.Sprintf(format, arguments...), name)
	return piece{name, func(x []int) int {
		if meaning(x) {
			return 1
		}
		return 0
	}}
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
	return s.variables.String() + s.booleans.String() + s.constraints.String() + "solve satisfy;"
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

// check compares the number of solutions with brute force.
func (s *sketch) check(t *testing.T) {
	t.Helper()
	problem := s.translate(t)
	var options search.Options
	for i := range s.domains {
		options.Variables = append(options.Variables, problem.Variable(syntax.VariableAt(i)))
	}
	solutions, outcome := search.All(t.Context(), problem.Store, options)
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
