package optimize

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/factor/factortest"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// On small graphs the engines answer before their rival gets a turn, so it is tried alone, in short turns.
func TestRivalMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	verdicts := map[work.Verdict]int{}
	for range 1500 {
		graph := factortest.Graph(random)
		want := work.Infeasible
		for flows := range factortest.Flows(graph) {
			if graph.IsFactor(flows) {
				want = work.Feasible
				break
			}
		}
		meter := work.NewMeter(t.Context(), 0)
		rival := Rival(graph, meter)
		var flows []int
		verdict := work.Undecided
		for steps := 1 + random.IntN(500); verdict == work.Undecided; steps *= 2 {
			meter.Within(steps, func() { flows, verdict = rival() })
		}
		require.Equal(t, want, verdict)
		require.True(t, verdict == work.Infeasible || graph.IsFactor(flows))
		verdicts[verdict]++
	}
	require.Len(t, verdicts, 2)
}
