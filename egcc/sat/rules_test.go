package sat

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

var withRules = oracle{draw: randomRuledInstance, solve: solveByListing}

// loadsOf returns every way for all copies of a variable to take values.
func loadsOf(variable egcc.Variable) []tally {
	loads := []tally{{}}
	for range variable.NumCopies() {
		var next []tally
		for _, pick := range picks(variable) {
			for _, load := range loads {
				if total := load.plus(pick); !slices.Contains(next, total) {
					next = append(next, total)
				}
			}
		}
		loads = next
	}
	return loads
}

// solveByListing tries every assignment.
func solveByListing(instance egcc.Instance) solutions {
	var choices [][]tally
	for _, variable := range instance.Variables {
		choices = append(choices, loadsOf(variable))
	}
	found := solutions{}
	var extend func(loads []tally, counts tally, edges edgeSet)
	extend = func(loads []tally, counts tally, edges edgeSet) {
		if variable := len(loads); variable < len(choices) {
			for _, load := range choices[variable] {
				extend(append(loads, load), counts.plus(load), edges|load.edges(variable))
			}
		} else if allHold(instance, loads, counts) {
			found[counts] |= edges
		}
	}
	extend(nil, tally{}, 0)
	return found
}

func allHold(instance egcc.Instance, loads []tally, counts tally) bool {
	for index, value := range instance.Values {
		if !value.Counts.Contains(counts[index]) {
			return false
		}
	}
	for _, rule := range instance.Rules {
		for _, number := range numbersOf(rule, loads, len(instance.Values)) {
			if !rule.Counts.Contains(number) {
				return false
			}
		}
	}
	return true
}

// numbersOf returns what a rule keeps in its count set.
func numbersOf(rule egcc.Rule, loads []tally, numValues int) []int {
	variables := rule.Variables.Indexes(len(loads))
	values := rule.Values.Indexes(numValues)
	byVariable := make([]int, len(variables))
	byValue := make([]int, len(values))
	var total, open int
	for column, value := range values {
		for row, variable := range variables {
			byVariable[row] += loads[variable][value]
			byValue[column] += loads[variable][value]
		}
		total += byValue[column]
		open += min(byValue[column], 1)
	}
	return [][]int{egcc.Total: {total}, egcc.EachValue: byValue, egcc.EachVariable: byVariable, egcc.Open: {open}}[rule.Kind]
}

func TestRulesAgreeWithBruteForce(t *testing.T) {
	for _, encoding := range encodings {
		t.Run(encoding.String(), func(t *testing.T) {
			withRules.judge(t, 2000, func() Options { return Options{Encoding: encoding, SkipConflict: true} })
		})
	}
}

func TestVariablesThatRulesTreatAlikeShareAModule(t *testing.T) {
	instance := egcc.Instance{
		Values:    slices.Repeat([]egcc.Value{{Counts: egcc.Between(0, 4)}}, 2),
		Variables: slices.Repeat([]egcc.Variable{{Domain: []int{0, 1}}}, 6),
		Rules: []egcc.Rule{
			{Kind: egcc.Open, Counts: egcc.Counts(2)},
			{Kind: egcc.EachValue, Variables: egcc.Only(4, 1), Counts: egcc.Counts(0, 2)},
		},
	}
	result, err := Check(t.Context(), instance, Options{})
	require.NoError(t, err)
	assert.Equal(t, egcc.Feasible, result.Status)
	assert.Equal(t, 2, result.Stats.Modules)
}

func TestRuleOverAllCostsOnlyTheEdgesThatItTouches(t *testing.T) {
	const pairs = 3000
	var instance egcc.Instance
	for pair := range pairs {
		values := []int{2 * pair, 2*pair + 1}
		instance.Values = append(instance.Values, egcc.Value{Counts: egcc.Between(0, 2)}, egcc.Value{Counts: egcc.Between(0, 2)})
		instance.Variables = append(instance.Variables, egcc.Variable{Domain: values}, egcc.Variable{Domain: values})
		instance.Rules = append(instance.Rules,
			egcc.Rule{Kind: egcc.EachValue, Variables: egcc.Only(values...), Counts: egcc.Counts(0, 2)},
			egcc.Rule{Kind: egcc.EachVariable, Values: egcc.Only(values...), Counts: egcc.Between(0, 1)})
	}
	formula, err := Encode(t.Context(), instance, Options{})
	require.NoError(t, err)
	assert.Less(t, formula.NumClauses(), 30*pairs)
}

func TestRulesCountTowardsTheLimitOnClauses(t *testing.T) {
	for _, family := range []bench.Family{bench.Supervised, bench.Rooms, bench.School, bench.Slots} {
		instance := generate(t, family, 200, 24, 1)
		for _, encoding := range encodings {
			formula, err := Encode(t.Context(), instance, Options{Encoding: encoding})
			require.NoError(t, err)
			limit := formula.NumClauses() * 9 / 10
			smaller, err := Encode(t.Context(), instance, Options{Encoding: encoding, MaxClauses: limit})
			if err == nil {
				assert.LessOrEqual(t, smaller.NumClauses(), limit, "%s, %s", family, encoding)
			} else {
				assert.ErrorIs(t, err, ErrTooLarge)
			}
		}
	}
}

func TestRuleOnHugeCopiesIsRefusedUnbuilt(t *testing.T) {
	instance := egcc.Instance{
		Values:    slices.Repeat([]egcc.Value{{Counts: egcc.Between(0, egcc.Unbounded)}}, 3),
		Variables: []egcc.Variable{{Domain: []int{0, 1, 2}, Copies: 1e18}},
	}
	for _, kind := range []egcc.RuleKind{egcc.Total, egcc.EachValue, egcc.Open} {
		instance.Rules = []egcc.Rule{{Kind: kind, Variables: egcc.Only(0), Values: egcc.Only(0, 1), Counts: egcc.MustParseCountSet("1../2")}}
		_, err := Check(t.Context(), instance, Options{})
		assert.ErrorIs(t, err, ErrTooLarge, kind)
	}
}

func TestVariableMapNamesTheRules(t *testing.T) {
	formula, err := Encode(t.Context(), egcc.Instance{Rules: []egcc.Rule{{Name: "a\nb", Counts: egcc.Counts(0)}}}, Options{})
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, formula.WriteDIMACS(&text))
	assert.Contains(t, text.String(), `c rule 0 "a\nb"`+"\n")
}
