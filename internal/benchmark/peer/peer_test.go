package peer

import (
	"context"
	"math/rand/v2"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

func anyOf(random *rand.Rand, sets ...string) egcc.CountSet {
	return egcc.MustParseCountSet(sets[random.IntN(len(sets))])
}

// randomInstance has three values and three variables, the last two of them alike, and up to two rules.
func randomInstance(random *rand.Rand) egcc.Instance {
	const size = 3
	var instance egcc.Instance
	for range size {
		counts := anyOf(random, "0,2..3", "0../2", "1../2", "1..", "0,3", "0,2,6", "0..1,3,5..", "0..4", "0..")
		instance.Values = append(instance.Values, egcc.Value{Counts: counts})
	}
	for range size - 1 {
		choices := 2 + random.IntN(2)
		instance.Variables = append(instance.Variables, egcc.Variable{
			Domain: random.Perm(size)[:choices],
			Costs:  random.Perm(9)[:choices],
			Take:   anyOf(random, "1", "1", "2", "0..1", "0,2", "1,3"),
		})
	}
	instance.Variables[0].Copies = random.IntN(4)
	instance.Variables = append(instance.Variables, instance.Variables[1])
	for range random.IntN(3) {
		rule := egcc.Rule{Kind: egcc.RuleKind(random.IntN(4)), Counts: anyOf(random, "0..1", "0,2", "1..", "0,2..", "1..3")}
		if rule.Kind == egcc.EachVariable || random.IntN(2) == 0 {
			rule.Variables = egcc.Only([]int{1, 2}[:random.IntN(size)]...)
		}
		if random.IntN(2) == 0 {
			rule.Values = egcc.Only(random.Perm(size)[:1+random.IntN(size)]...)
		}
		instance.Rules = append(instance.Rules, rule)
	}
	return instance
}

func agreeWithMinimize(t *testing.T, rounds uint64, solve func(context.Context, Job) (Answer, error)) {
	for seed := range rounds {
		instance := randomInstance(rand.New(rand.NewPCG(seed, 0)))
		want, err := egcc.Minimize(t.Context(), instance, egcc.Options{SkipConflict: true})
		require.NoError(t, err)
		got, err := solve(t.Context(), Job{Instance: instance, Limit: time.Minute, Start: func() {}})
		require.NoError(t, err, "seed %d", seed)
		require.Equal(t, Answer{Status: want.Status, Cost: want.Cost, Time: got.Time}, got, "seed %d", seed)
	}
}

func needProgram(t *testing.T, name string) {
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
}

func TestGecodeAgreesWithMinimize(t *testing.T) {
	needProgram(t, GecodeProgram)
	agreeWithMinimize(t, 80, GecodeLinear)
}

func TestHiGHSAgreesWithMinimize(t *testing.T) {
	needProgram(t, HiGHSProgram)
	agreeWithMinimize(t, 120, HiGHS)
	agreeWithMinimize(t, 120, HiGHSDirect)
}

func TestCPSATAgreesWithMinimize(t *testing.T) {
	if _, err := CPSATVersion(t.Context()); err != nil {
		t.Skipf("the npm package %s is not installed", CPSATPackage)
	}
	agreeWithMinimize(t, 3, CPSAT)
}

func TestHiGHSLogGivesTheAnswer(t *testing.T) {
	mixed := func(status, cost string) string {
		return "Solving report\n  Status            " + status + "\n  Primal bound      " + cost + "\n  Timing            0.25\n"
	}
	linear := func(status, cost string) string {
		return "Model status        : " + status + "\nObjective value     :  " + cost + "\nHiGHS run time      :          0.25\n"
	}
	for log, want := range map[string]Answer{
		mixed("Optimal", "-7.0000001"):      {Status: egcc.Optimal, Cost: -7},
		mixed("Optimal", "12.6"):            {Status: egcc.Optimal, Cost: 12},
		mixed("Infeasible", "inf"):          {Status: egcc.Infeasible},
		mixed("Time limit reached", "30"):   {Status: egcc.Feasible, Cost: 30},
		mixed("Time limit reached", "inf"):  {Status: egcc.Unknown},
		linear("Optimal", "4.0e+00"):        {Status: egcc.Optimal, Cost: 4},
		linear("Time limit reached", "1e0"): {Status: egcc.Unknown},
	} {
		got, err := readHiGHS([]byte(log))
		require.NoError(t, err, log)
		want.Time = 250 * time.Millisecond
		assert.Equal(t, want, got, log)
	}
	for _, log := range []string{"", "Error loading file", mixed("Solve error", "inf")} {
		_, err := readHiGHS([]byte(log))
		assert.Error(t, err, log)
	}
}
