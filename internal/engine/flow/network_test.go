package flow

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/factor/factortest"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// soundFlows returns the amounts of every flow within a network's bounds.
func soundFlows(network *Network) (all [][]int) {
	for flows := range factortest.Flows(network.Graph) {
		if factortest.Obeys(network.Graph, flows, network.Bounds) {
			all = append(all, factortest.Amounts(network.Graph, flows))
		}
	}
	return all
}

// Each network is repaired again and again, also after a failure, while its bounds move both ways.
func TestFlowsWithTalliesMatchBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	verdicts := map[work.Verdict]int{}
	for range 200 {
		graph := factortest.Graph(random)
		hulls := graph.Hulls()
		network := New(graph, nil, work.NewMeter(t.Context(), 0))
		for range 5 {
			all := soundFlows(network)
			verdict := network.Repair()
			verdicts[verdict]++
			require.Equal(t, len(all) > 0, verdict == work.Feasible)
			if verdict == work.Feasible {
				checkSound(t, network, all)
			} else {
				checkCut(t, network)
			}
			view := factor.View(random.IntN(len(hulls)))
			network.SetBound(view, hulls[view]+random.IntN(network.Bounds.High(view)-hulls[view]+1))
		}
	}
	require.Len(t, verdicts, 2)
}

func checkSound(t *testing.T, network *Network, all [][]int) {
	require.True(t, factortest.Obeys(network.Graph, network.Flows(), network.Bounds))
	movable := network.Movable()
	for index, amount := range factortest.Amounts(network.Graph, network.Flows()) {
		view := factor.View(index)
		require.Equal(t, amount, network.Amount(view))
		moves := slices.ContainsFunc(all, func(other []int) bool { return other[view] != amount })
		require.True(t, movable[view.Amount()] || !moves)
	}
	for view := range factor.VertexView(network.Vertices()) {
		if network.IsBeside(view) {
			continue
		}
		best := slices.MaxFunc(all, func(a, b []int) int { return a[view] - b[view] })
		most, _ := network.Stretch(view)
		require.Equal(t, best[view], most)
	}
}

func checkCut(t *testing.T, network *Network) {
	cut, excess := network.Cut(nil)
	sumOverCut := func(byView []int) (sum int) {
		for _, view := range cut {
			sum += byView[view]
		}
		return sum
	}
	require.Positive(t, excess)
	require.Equal(t, excess, sumOverCut(network.Bounds))
	for flows := range factortest.Flows(network.Graph) {
		if sumOverCut(factortest.Amounts(network.Graph, flows)) != 0 {
			t.Fatalf("the cut %v does not balance under %v", cut, flows)
		}
	}
}
