package flatzinc

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestBuiltinsMatchTheSpecification(t *testing.T) {
	for constraint, holds := range specification {
		t.Run(constraint, func(t *testing.T) { checkBuiltin(t, constraint, holds) })
	}
}

func TestHalfReifiedBuiltinsMatchTheSpecification(t *testing.T) {
	for reified, holds := range specification {
		if !strings.Contains(reified, "_reif(") || !strings.HasSuffix(reified, ", r)") {
			continue
		}
		constraint := strings.Replace(reified, "_reif(", "_imp(", 1)
		t.Run(constraint, func(t *testing.T) {
			checkBuiltin(t, constraint, func(v values) bool { return !v.r || holds(v) })
		})
	}
}

func checkBuiltin(t *testing.T, constraint string, holds func(values) bool) {
	for seed := range uint64(30) {
		source, domains := randomModel(rand.New(rand.NewPCG(seed, 2)), constraint)
		want := bruteForce(domains, holds)
		got, verdict := solveAll(t, source)
		require.Equal(t, want, got, source)
		require.Equal(t, len(want) == 0, verdict == unsatisfiableLine, source)
		require.Equal(t, len(want) > 0, verdict == completeLine, source)
	}
}

var (
	variableNames = []string{"a", "b", "c", "p", "q", "r", "s"}
	words         = regexp.MustCompile(`\w+`)
)

// randomModel declares the variables that the constraint uses. In a third of the models they start out
// unbounded and get their domains afterwards, which brings in the exact arithmetic and the reasoning on bounds.
// In half of them the variables are introduced ones, which lets Booleans become literals.
func randomModel(random *rand.Rand, constraint string) (source string, domains [][]int) {
	var before, after strings.Builder
	var used []string
	unbounded := random.IntN(3) == 0
	annotation := []string{"", ":: var_is_introduced"}[random.IntN(2)]
	for _, name := range variableNames {
		isBool := name >= "p"
		domain := []int{0}
		if slices.Contains(words.FindAllString(constraint, -1), name) {
			used = append(used, name)
			domain = randomDomain(random, isBool)
		}
		set := "{" + strings.ReplaceAll(strings.Trim(fmt.Sprint(domain), "[]"), " ", ",") + "}"
		if unbounded && !isBool {
			fmt.Fprintf(&after, "constraint set_in(%s, %s);\n", name, set)
			set = "int"
		}
		fmt.Fprintf(&before, "var %s: %s :: output_var %s;\n", set, name, annotation)
		domains = append(domains, domain)
	}
	random.Shuffle(len(used), func(i, j int) { used[i], used[j] = used[j], used[i] })
	choice := []string{"indomain_min", "indomain_max", "indomain_split", "indomain_random"}[random.IntN(4)]
	return fmt.Sprintf("%sconstraint %s;\n%ssolve :: int_search([%s], input_order, %s, complete) satisfy;\n",
		&before, constraint, &after, strings.Join(used, ","), choice), domains
}

func randomDomain(random *rand.Rand, isBool bool) []int {
	if isBool {
		return [][]int{{0, 1}, {0, 1}, {0, 1}, {0}, {1}}[random.IntN(5)]
	}
	low, high := -random.IntN(10), random.IntN(10)
	if random.IntN(4) == 0 {
		low = high - random.IntN(3)
	}
	domain := []int{low}
	for value := low + 1; value <= high; value++ {
		if random.IntN(5) > 0 {
			domain = append(domain, value)
		}
	}
	return domain
}

func bruteForce(domains [][]int, holds func(values) bool) []string {
	var solutions []string
	var visit func(v []int)
	visit = func(v []int) {
		if len(v) < len(domains) {
			for _, value := range domains[len(v)] {
				visit(append(v, value))
			}
		} else if holds(values{v[0], v[1], v[2], v[3] == 1, v[4] == 1, v[5] == 1, v[6] == 1}) {
			text := ""
			for i, value := range v {
				text += fmt.Sprintf("%s = %d;\n", variableNames[i], value)
			}
			solutions = append(solutions, text)
		}
	}
	visit(make([]int, 0, len(domains)))
	slices.Sort(solutions)
	return solutions
}

// solveAll returns the sorted solutions, and what was printed after them.
func solveAll(t *testing.T, source string) (solutions []string, verdict string) {
	t.Helper()
	parts := strings.Split(solve(t, source, "-a"), solutionLine)
	return slices.Sorted(slices.Values(parts[:len(parts)-1])), parts[len(parts)-1]
}
