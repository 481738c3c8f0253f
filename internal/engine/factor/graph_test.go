package factor_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/factor/factortest"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

func TestTalliesNestUnlessTheyCross(t *testing.T) {
	const module, pair, all, crossing, slot = 3, 4, 5, 6, 7
	wide := intset.Interval(0, 9)
	sets := []intset.Set{wide, wide, wide, wide, intset.Interval(0, 1), intset.Interval(0, 3), wide, wide}
	edges := []factor.Edge{{Module: module, Value: 0, Capacity: 2}, {Module: module, Value: 1, Capacity: 2}, {Module: module, Value: 2, Capacity: 2}}
	tallies := []factor.Tally{{Vertices: []int32{0, 1}}, {Vertices: []int32{0, 1, 2}}, {Vertices: []int32{1, 2}}, {Edges: []int32{1, 2}}}
	graph := factor.NewWithTallies(3, sets, edges, tallies)
	for vertex, want := range map[int32]int32{0: pair, 1: pair, 2: all, pair: all, all: graph.Hub(), crossing: factor.None, slot: module} {
		require.Equal(t, want, graph.Parent(vertex), "vertex %d", vertex)
	}
}

func TestLinksBalanceAtEveryNode(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	nested := 0
	for range 500 {
		graph := factortest.Graph(random)
		flows := make([]int, len(graph.Edges))
		for edge := range flows {
			flows[edge] = random.IntN(1000)
		}
		amounts := factortest.Amounts(graph, flows)
		for node := range graph.Vertices() {
			sum := 0
			for _, link := range graph.Links(node) {
				sum += amounts[link.View]
			}
			switch graph.Parent(node) {
			case graph.Hub():
				require.Equal(t, amounts[factor.VertexView(node)], sum)
			case factor.None:
				require.Empty(t, graph.Links(node))
			default:
				require.Zero(t, sum)
				nested++
			}
		}
	}
	require.Positive(t, nested)
}

func countFactors(graph *factor.Graph, bounds factor.Bounds) (count int) {
	for flows := range factortest.Flows(graph) {
		if graph.IsFactor(flows) && factortest.Obeys(graph, flows, bounds) {
			count++
		}
	}
	return count
}

func TestSplitKeepsTheNumberOfFactors(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	several := 0
	for range 500 {
		graph := factortest.Graph(random)
		bounds := graph.Hulls()
		for edge := range int32(len(graph.Edges)) {
			low := random.IntN(4) / 3
			bounds.SetRange(graph.EdgeView(edge), low, max(low, random.IntN(graph.Edges[edge].Capacity+1)))
		}
		parts, _, possible := graph.Split(bounds)
		product := 0
		if possible {
			product = 1
		}
		for _, part := range parts {
			product *= countFactors(part.Graph, part.Hulls())
		}
		require.Equal(t, countFactors(graph, bounds), product)
		if product > 0 && len(parts) > 1 {
			several++
		}
	}
	require.Positive(t, several)
}

func TestEveryFlowThatSurroundsAFactorIsOne(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	others := 0
	for range 300 {
		graph := factortest.Graph(random)
		var factors [][]int
		for flows := range factortest.Flows(graph) {
			if graph.IsFactor(flows) {
				factors = append(factors, slices.Clone(flows))
			}
		}
		if len(factors) == 0 {
			continue
		}
		centre := factors[random.IntN(len(factors))]
		bounds := graph.Surround(centre)
		require.True(t, factortest.Obeys(graph, centre, bounds))
		for flows := range factortest.Flows(graph) {
			if factortest.Obeys(graph, flows, bounds) && !slices.Equal(flows, centre) {
				require.True(t, graph.IsFactor(flows))
				others++
			}
		}
	}
	require.Positive(t, others)
}
