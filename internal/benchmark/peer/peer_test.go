package peer

import (
	"context"
	"math/rand/v2"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

func randomInstance(random *rand.Rand) (instance egcc.Instance) {
	sets := []string{"0,2..3", "0../2", "1../2", "1..", "0,3", "0,2,6", "0..1,3,5..", "0..4"}
	for range 3 {
		instance.Values = append(instance.Values, egcc.Value{Counts: egcc.MustParseCountSet(sets[random.IntN(len(sets))])})
		take := egcc.MustParseCountSet([]string{"1", "1", "2", "0..1", "0,2", "1,3"}[random.IntN(6)])
		size := 2 + random.IntN(2)
		instance.Variables = append(instance.Variables, egcc.Variable{Domain: random.Perm(3)[:size], Costs: random.Perm(9)[:size], Copies: random.IntN(4), Take: take})
	}
	return instance
}

func agreeWithMinimize(t *testing.T, rounds uint64, solve func(context.Context, Job) (Answer, error)) {
	for seed := range rounds {
		instance := randomInstance(rand.New(rand.NewPCG(seed, 0)))
		want, err := egcc.Minimize(t.Context(), instance, egcc.Options{})
		require.NoError(t, err)
		got, err := solve(t.Context(), Job{Instance: instance, Limit: time.Minute, Start: func() {}})
		require.NoError(t, err, "seed %d", seed)
		require.Equal(t, Answer{Status: want.Status, Cost: want.Cost, Time: got.Time}, got, "seed %d", seed)
	}
}

func TestGecodeAgreesWithMinimize(t *testing.T) {
	if _, err := exec.LookPath(GecodeProgram); err != nil {
		t.Skip("Gecode is not installed")
	}
	agreeWithMinimize(t, 25, GecodeLinear)
}

func TestHiGHSAgreesWithMinimize(t *testing.T) {
	if _, err := PackageVersion(t.Context(), HiGHSPackage); err != nil {
		t.Skip("the npm package highs is not installed")
	}
	agreeWithMinimize(t, 5, HiGHS)
}
