package egcc_test

import (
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
