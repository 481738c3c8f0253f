package lagrange

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/factor/factortest"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

func randomSet(random *rand.Rand) intset.Set {
	low := 1 + random.IntN(3)
	switch random.IntN(5) {
	case 0:
		return intset.Interval(random.IntN(2), low+1)
	case 1:
		return intset.New([]intset.Span{intset.NewSpan(0, 12, 2)})
	}
	return intset.Interval(0, 0).Union(intset.Interval(low, low+random.IntN(4)))
}

// randomGraph has every structure that the relaxation knows: ties, blocks, gates, indicators and plain rows.
func randomGraph(random *rand.Rand) *factor.Graph {
	const values, modules = 3, 5
	var sets []intset.Set
	var edges []factor.Edge
	var tallies []factor.Tally
	for range values {
		sets = append(sets, randomSet(random))
	}
	byValue := make([][]int32, values)
	for module := range int32(modules) {
		capacity := 1 + random.IntN(4)/3
		for _, value := range random.Perm(values)[:2+random.IntN(2)] {
			byValue[value] = append(byValue[value], int32(len(edges)))
			edges = append(edges, factor.Edge{Module: values + module, Value: int32(value), Capacity: capacity, Cost: random.IntN(12) - 3})
		}
		takes := []intset.Set{intset.Interval(capacity, capacity), intset.Interval(0, capacity), randomSet(random)}
		sets = append(sets, takes[max(random.IntN(5)-2, 0)])
	}
	add := func(tally factor.Tally, set intset.Set) int32 {
		tallies = append(tallies, tally)
		sets = append(sets, set)
		return int32(len(sets) - 1)
	}
	for range random.IntN(4) {
		own := byValue[random.IntN(values)]
		own = own[random.IntN(len(own)+1)/2:]
		own = own[:min(len(own), 2+random.IntN(2))]
		switch random.IntN(5) {
		case 0, 1:
			capacity := 0
			for _, edge := range own {
				capacity += edges[edge].Capacity
			}
			add(factor.Tally{Edges: own}, intset.Interval(0, 0).Union(intset.Interval(capacity, capacity)))
		case 2:
			add(factor.Tally{Edges: slices.Concat(byValue[0][:len(byValue[0])/2], byValue[1][len(byValue[1])/2:])}, randomSet(random))
		case 3:
			add(factor.Tally{Vertices: []int32{random.Int32N(2), 2}}, randomSet(random))
		default:
			sum := add(factor.Tally{Edges: own}, intset.Interval(0, 9))
			first := add(factor.Tally{Vertices: []int32{sum}, Indicator: true}, intset.Interval(0, 1))
			second := add(factor.Tally{Vertices: []int32{random.Int32N(values)}, Indicator: true}, intset.Interval(0, 1))
			add(factor.Tally{Vertices: []int32{first, second}}, intset.Interval(random.IntN(2), 1))
		}
	}
	return factor.NewWithTallies(values, sets, edges, tallies)
}

// solution is a factor, as the value of every view.
type solution struct {
	amounts []int
	cost    int
}

func (s solution) isWithin(bounds factor.Bounds) bool {
	for view, bound := range bounds {
		if s.amounts[view] < bound {
			return false
		}
	}
	return true
}

func listFactors(graph *factor.Graph) (all []solution) {
	flows := make([]int, len(graph.Edges))
	var extend func(edge, load int)
	extend = func(edge, load int) {
		if edge > 0 && (edge == len(flows) || graph.Edges[edge].Module != graph.Edges[edge-1].Module) {
			if !graph.Sets[graph.Edges[edge-1].Module].Contains(load) {
				return
			}
			load = 0
		}
		if edge < len(flows) {
			for flows[edge] = range graph.Edges[edge].Capacity + 1 {
				extend(edge+1, load+flows[edge])
			}
		} else if graph.IsFactor(flows) {
			all = append(all, solution{factortest.Amounts(graph, flows), graph.Cost(flows)})
		}
	}
	extend(0, 0)
	return all
}

// The bound and the fixing must hold at any multipliers, so they are tried far
// from the best too, down a random branch that keeps one factor.
func TestNoFactorIsCutOff(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	fixed, tight := 0, 0
	for range 1200 {
		graph := randomGraph(random)
		factors := listFactors(graph)
		if len(factors) == 0 {
			continue
		}
		kept := factors[random.IntN(len(factors))]
		bounds := graph.Hulls()
		relaxation := New(graph, work.NewMeter(t.Context(), 0))
		relaxation.SetPrices(func(int32) float64 { return float64(random.IntN(7) - 2) })
		for range 5 {
			factors = slices.DeleteFunc(factors, func(own solution) bool { return !own.isWithin(bounds) })
			least := math.MaxInt
			for _, own := range factors {
				least = min(least, own.cost)
			}
			cutoff := least + random.IntN(3)
			bound := relaxation.Improve(bounds, cutoff, []int{0, 4, 60}[random.IntN(3)])
			require.LessOrEqual(t, bound, least)
			if bound == least {
				tight++
			}
			narrowed := slices.Clone(bounds)
			relaxation.Fix(narrowed, cutoff, func(view factor.View, bound int) { narrowed[view] = max(narrowed[view], bound) })
			if !slices.Equal(narrowed, bounds) {
				fixed++
			}
			for _, own := range factors {
				if own.cost <= cutoff && !own.isWithin(narrowed) {
					require.Fail(t, "a cheap factor was state off", "%+v", graph)
				}
			}
			relaxation.Focus()
			for range 6 {
				view := random.IntN(len(bounds))
				bounds[view] = kept.amounts[view]
			}
		}
	}
	require.Greater(t, fixed, 1000)
	require.Greater(t, tight, 1000)
}

func TestPrimalEstimatesFollowANewBoundOnABlock(t *testing.T) {
	// Each of eight modules would rather be on one of the first two values, which a tally caps, than on the third.
	const values, modules, limit = 3, 8, 5
	closedOrLarge := intset.Interval(0, 0).Union(intset.Interval(2, 4))
	sets := []intset.Set{closedOrLarge, closedOrLarge, intset.Interval(0, modules)}
	var edges []factor.Edge
	for module := range int32(modules) {
		sets = append(sets, intset.Interval(1, 1))
		edges = append(edges,
			factor.Edge{Module: values + module, Value: module % 2, Capacity: 1},
			factor.Edge{Module: values + module, Value: 2, Capacity: 1, Cost: 1 + int(module)})
	}
	sets = append(sets, intset.Interval(0, modules))
	graph := factor.NewWithTallies(values, sets, edges, []factor.Tally{{Vertices: []int32{0, 1}}})
	relaxation := New(graph, work.NewMeter(t.Context(), 0))
	bounds := graph.Hulls()
	require.Equal(t, 0, relaxation.Improve(bounds, 100, 40))

	bounds.SetRange(factor.VertexView(graph.FirstTally()), 0, limit)
	require.Equal(t, 1+2+3, relaxation.Improve(bounds, 100, 120))
	load := 0.0
	for primal := range relaxation.Primals() {
		if primal.Kind == Edge && edges[graph.EdgeOf(primal.View)].Value < 2 {
			load += primal.Amount
		}
	}
	require.InDelta(t, limit, load, 0.1)
}
