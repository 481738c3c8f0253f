package egcc_test

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

// clubs has three values of up to 4, and six people who may take any.
func clubs(rules ...egcc.Rule) egcc.Instance {
	instance := egcc.Instance{Rules: rules}
	for _, name := range []string{"art", "band", "chess"} {
		instance.Values = append(instance.Values, egcc.Value{Name: name, Counts: egcc.Between(0, 4)})
	}
	for _, name := range []string{"P1", "P2", "P3", "P4", "P5", "P6"} {
		instance.Variables = append(instance.Variables, egcc.Variable{Name: name, Domain: []int{0, 1, 2}})
	}
	return instance
}

func TestAnEmptyListMeansNone(t *testing.T) {
	var computed []int
	nobody := egcc.Counts(0)
	require.Equal(t, egcc.Feasible, checked(t, clubs(egcc.Rule{Variables: egcc.Only(computed...), Counts: nobody}), egcc.Auto).Status)
	require.Equal(t, egcc.Feasible, checked(t, clubs(egcc.Rule{Values: egcc.Only(computed...), Counts: nobody}), egcc.Auto).Status)
	require.Equal(t, egcc.Infeasible, checked(t, clubs(egcc.Rule{Counts: nobody}), egcc.Auto).Status)
}

func TestScopesSurviveJSON(t *testing.T) {
	scopes := []egcc.Scope{{}, egcc.Only(), egcc.Only(2, 0)}
	text, err := json.Marshal(scopes)
	require.NoError(t, err)
	require.JSONEq(t, "[null, [], [2, 0]]", string(text))
	var read []egcc.Scope
	require.NoError(t, json.Unmarshal(text, &read))
	for index, scope := range scopes {
		require.Equal(t, scope.IsAll(), read[index].IsAll())
		require.True(t, slices.Equal(scope.Indexes(3), read[index].Indexes(3)))
	}
}

func TestMalformedRulesAreNamed(t *testing.T) {
	for want, rule := range map[string]egcc.Rule{
		`rule "cap": unknown kind 7`:                                {Name: "cap", Kind: 7},
		`rule "cap": it lists value 3, but there are 3 values`:      {Name: "cap", Values: egcc.Only(3)},
		`rule 0: it lists variable -1, but there are 6 variables`:   {Variables: egcc.Only(-1)},
		`rule "pair": it lists variable "P2" twice`:                 {Name: "pair", Variables: egcc.Only(1, 1)},
		`rule "slot": each_variable needs single variables, but va`: {Name: "slot", Kind: egcc.EachVariable},
	} {
		instance := clubs(rule)
		instance.Variables[5].Copies = 2
		require.ErrorContains(t, instance.Validate(), want)
		_, err := egcc.Minimize(t.Context(), instance, egcc.Options{})
		require.ErrorContains(t, err, want)
	}
}

func TestEnginesWithoutRulesRefuseThem(t *testing.T) {
	for _, engine := range []egcc.Engine{egcc.Cells, egcc.Paper} {
		_, err := egcc.Check(t.Context(), clubs(egcc.Rule{Counts: egcc.Counts(6)}), egcc.Options{Engine: engine})
		require.ErrorContains(t, err, "cannot honour rules")
	}
}

func TestVerifyNamesTheBrokenRule(t *testing.T) {
	var assignment []egcc.Placement
	for variable, value := range []int{0, 0, 0, 0, 1, 1} {
		assignment = append(assignment, egcc.Placement{Variable: variable, Value: value, Copies: 1})
	}
	for want, rule := range map[string]egcc.Rule{
		`rule "r": its count of 6 is not allowed`:                   {Values: egcc.Only(0, 1), Counts: egcc.Between(0, 5)},
		`rule "r": its count of 0 for value "chess" is not allowed`: {Kind: egcc.EachValue, Counts: egcc.Between(1, 4)},
		`rule "r": its count of 0 for variable "P5" is not allowed`: {Kind: egcc.EachVariable, Values: egcc.Only(0), Counts: egcc.Counts(1)},
		`rule "r": its count of 2 is not allowed`:                   {Kind: egcc.Open, Counts: egcc.Counts(1, 3)},
	} {
		rule.Name = "r"
		_, err := egcc.Verify(clubs(rule), assignment)
		require.EqualError(t, err, want)
	}
}

func TestVariablesThatRulesTreatAlikeContract(t *testing.T) {
	slot := func(values ...int) egcc.Rule {
		return egcc.Rule{Kind: egcc.EachVariable, Values: egcc.Only(values...), Counts: egcc.Between(0, 1)}
	}
	for name, test := range map[string]struct {
		rules   []egcc.Rule
		modules int
	}{
		"a cap":        {[]egcc.Rule{{Values: egcc.Only(0, 1), Counts: egcc.Between(0, 8)}}, 1},
		"a quota":      {[]egcc.Rule{{Kind: egcc.EachValue, Variables: egcc.Only(0, 2, 4), Counts: egcc.Between(0, 2)}}, 2},
		"a slot":       {[]egcc.Rule{slot(0, 2)}, 1},
		"three cycles": {[]egcc.Rule{slot(0, 1), slot(1, 2), slot(0, 2)}, 6},
	} {
		instance := clubs(test.rules...)
		for index := range instance.Variables {
			instance.Variables[index].Take = egcc.Between(1, 2)
		}
		result := checked(t, instance, egcc.Auto)
		require.Equal(t, egcc.Feasible, result.Status, name)
		require.Equal(t, test.modules, result.Stats.Modules, name)
	}
}

func TestReasonsSpeakOfRules(t *testing.T) {
	pair := egcc.Only(0, 1)
	for want, rules := range map[string][]egcc.Rule{
		`pin needs at least 3, but only 2 people can go to art.`: {
			{Name: "pin", Variables: pair, Values: egcc.Only(0), Counts: egcc.Counts(3)},
		},
		`slot allows each person 2 of art and band, but P1 would have 0 to 1.`: {
			{Name: "slot", Kind: egcc.EachVariable, Values: egcc.Only(0, 1), Counts: egcc.Counts(2)},
		},
		`6 people can only go to art, band and chess, but under "rooms" there is room for at most 4.`: {
			{Name: "rooms", Kind: egcc.Open, Counts: egcc.Between(0, 1)},
		},
		`6 people can only go to art, band and chess, but under "A" there is room for at most 5.`: {
			{Name: "A", Values: egcc.Only(0, 1), Counts: egcc.Between(0, 1)},
		},
		`The rules "friends" and "rivals" cannot hold together, whatever the sizes.`: {
			{Name: "friends", Kind: egcc.EachValue, Variables: pair, Counts: egcc.Counts(0, 2)},
			{Name: "rivals", Kind: egcc.EachValue, Variables: pair, Counts: egcc.Between(0, 1)},
		},
	} {
		result, err := egcc.Check(t.Context(), clubs(rules...), egcc.Options{})
		require.NoError(t, err)
		require.Equal(t, want, result.Conflict.Reason)
	}
}
