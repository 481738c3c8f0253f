package mincost

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// A network that lives through many changes must agree with a new one, even
// with costs so large that its potentials have to be brought back from overflow.
// Only the new one scales its costs, so that is tested too.
func TestWarmStartsAgreeWithColdOnes(t *testing.T) {
	const values, modules = 4, 5
	random := rand.New(rand.NewPCG(1, 1))
	for _, dearest := range []int{5, 1000, 50_000_000_000_000_000} {
		var sets []intset.Set
		var edges []factor.Edge
		for vertex := range int32(values + modules) {
			sets = append(sets, intset.Interval(0, modules))
			for value := int32(0); vertex >= values && value < values; value++ {
				edges = append(edges, factor.Edge{Module: vertex, Value: value, Capacity: 1, Cost: random.IntN(2*dearest) - dearest})
			}
		}
		graph, meter := factor.New(values, sets, edges), work.NewMeter(t.Context(), 0)
		warm := New(graph, meter)
		warm.shift = 0
		for round := range 2000 {
			if round%100 == 0 { // Only differences of potentials matter, so this is what drift does.
				for node := range warm.potentials {
					warm.potentials[node] -= warm.potentials[len(warm.potentials)-1] + maxPotential
				}
			}
			bounds := graph.Hulls()
			for view := range bounds {
				if random.IntN(5) == 0 && !bounds.Fixed(factor.View(view)) {
					bounds[view]++
				}
			}
			cold := New(graph, meter)
			verdict := cold.Solve(bounds)
			require.Equal(t, verdict, warm.Solve(bounds))
			if verdict == work.Feasible {
				require.Equal(t, graph.Cost(cold.Flows()), graph.Cost(warm.Flows()))
			}
		}
	}
}
