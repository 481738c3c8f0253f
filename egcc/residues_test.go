package egcc_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

func withRules(instance egcc.Instance, rules ...egcc.Rule) egcc.Instance {
	instance.Rules = rules
	return instance
}

func TestResiduesUnderRulesTakeFewSteps(t *testing.T) {
	const trillion = 1_000_000_000_000
	evenOnEachValue := func(variables int) egcc.Instance {
		listed := egcc.Only(egcc.Scope{}.Indexes(variables)...)
		rule := egcc.Rule{Kind: egcc.EachValue, Variables: listed, Counts: egcc.MustParseCountSet("0../2")}
		return withRules(generated(t, bench.Ranked, 500, 60, 1), rule)
	}
	crossing := func(copies int) egcc.Instance {
		instance := build([]string{"2../3", "0..", "0.."}, group(copies, 0, 2), group(trillion, 0, 1), group(trillion, 1, 2))
		return withRules(instance,
			egcc.Rule{Values: egcc.Only(0, 1), Counts: egcc.MustParseCountSet("0../3")},
			egcc.Rule{Values: egcc.Only(1, 2), Counts: egcc.MustParseCountSet("1../3")})
	}
	for name, test := range map[string]struct {
		instance egcc.Instance
		want     egcc.Status
	}{
		"an odd number in pairs":    {evenOnEachValue(251), egcc.Infeasible},
		"an even number in pairs":   {evenOnEachValue(250), egcc.Feasible},
		"totals that cross and fit": {crossing(trillion), egcc.Feasible},
		"totals that cross":         {crossing(trillion + 1), egcc.Infeasible},
	} {
		result, err := egcc.Check(t.Context(), test.instance, egcc.Options{MaxSteps: 10_000_000, SkipConflict: true})
		require.NoError(t, err)
		require.Equal(t, test.want, result.Status, name)
	}
}

func TestFilterUnderRulesNeverListsHugeSets(t *testing.T) {
	const trillion = 1_000_000_000_000
	instance := withRules(build([]string{"0..", "0../2", "0../2"}, group(trillion, 0, 1, 2), group(trillion, 0, 1)),
		egcc.Rule{Values: egcc.Only(0, 2), Counts: egcc.MustParseCountSet("2../6")},
		egcc.Rule{Values: egcc.Only(1, 2), Counts: egcc.MustParseCountSet("0../3")})
	support, err := egcc.Filter(t.Context(), instance, egcc.Options{MaxSteps: 10_000_000})
	require.NoError(t, err)
	require.Equal(t, egcc.Feasible, support.Status)
	// The total is 2 modulo 6, so the second rule makes A 2 modulo 6, and then the first makes B and C multiples of 6.
	require.Equal(t, "2..2000000000000/6", support.Counts[0].String())
	require.Equal(t, "0..1999999999998/6", support.Counts[1].String())
	require.Equal(t, "0..999999999996/6", support.Counts[2].String())
}

func TestFilterOfProgressionsUnderRulesAgreesWithCheck(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	progression := func() egcc.CountSet {
		return egcc.NewCountSet(egcc.Span{First: random.IntN(3), Last: 20 + random.IntN(80), Step: 1 + random.IntN(3)})
	}
	feasible := 0
	for range 60 {
		instance := egcc.Instance{Values: []egcc.Value{{Counts: progression()}, {Counts: progression()}, {Counts: progression()}}}
		for range 2 {
			instance.Variables = append(instance.Variables, group(10+random.IntN(30), random.Perm(3)[:2+random.IntN(2)]...))
			rule := egcc.Rule{Values: egcc.Only(random.Perm(3)[:2]...), Counts: progression()}
			if random.IntN(2) == 0 {
				rule.Variables = egcc.Only(random.IntN(2))
			}
			instance.Rules = append(instance.Rules, rule)
		}
		instance.Rules = append(instance.Rules, egcc.Rule{Kind: egcc.Open, Counts: randomSubset(random, 3, 0.8)})
		support, _ := filtered(t, instance, egcc.Options{})
		if support.Status != egcc.Feasible {
			continue
		}
		feasible++
		for _, count := range members(instance.Values[0].Counts) {
			asked := instance
			asked.Values = slices.Clone(instance.Values)
			asked.Values[0].Counts = egcc.Counts(count)
			require.Equal(t, statusFor(support.Counts[0].Contains(count)), checked(t, asked, egcc.Auto).Status, "%d in %v", count, shown(instance))
		}
	}
	require.Positive(t, feasible)
}
