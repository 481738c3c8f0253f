package packs

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/branch"
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const testValues, mostLoad = 4, 30

// randomGraph has bundles of any sizes that take all or none, and sometimes a plain module.
func randomGraph(random *rand.Rand) *factor.Graph {
	var sets []intset.Set
	for range testValues {
		density := []float64{0.15, 0.3, 1}[random.IntN(3)]
		var spans []intset.Span
		for load := range mostLoad {
			if random.Float64() < density {
				spans = append(spans, intset.Point(load))
			}
		}
		sets = append(sets, intset.New(spans))
	}
	var edges []factor.Edge
	addModule := func(values []int, capacity int, loads intset.Span) {
		for _, value := range values {
			edges = append(edges, factor.Edge{Module: int32(len(sets)), Value: int32(value), Capacity: capacity})
		}
		sets = append(sets, intset.New([]intset.Span{loads}))
	}
	for range 3 {
		values := random.Perm(testValues)[:2+random.IntN(2)]
		for bundle := range 1 + random.IntN(3) {
			copies := 1 + random.IntN(2+2*bundle)
			addModule(values, copies, intset.NewSpan(0, copies*len(values), copies*len(values)))
		}
	}
	if random.IntN(2) == 0 {
		addModule(random.Perm(testValues)[:2], 2, intset.Point(2))
	}
	return factor.New(testValues, sets, edges)
}

// hasFactor tries every flow on the edges after the given ones, and gives up on a module as soon as it is wrong.
func hasFactor(graph *factor.Graph, flows []int) bool {
	next := len(flows)
	if next == len(graph.Edges) {
		return graph.IsFactor(flows)
	}
	edge := graph.Edges[next]
	load := 0
	for _, arc := range graph.Arcs(edge.Module) {
		if int(arc.Edge) < next {
			load += flows[arc.Edge]
		}
	}
	isLast := next+1 == len(graph.Edges) || graph.Edges[next+1].Module != edge.Module
	for amount := range edge.Capacity + 1 {
		if (!isLast || graph.Sets[edge.Module].Contains(load+amount)) && hasFactor(graph, append(flows, amount)) {
			return true
		}
	}
	return false
}

func TestFormHasAFactorExactlyIfTheGraphHas(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	listed := map[bool]int{}
	for range 600 {
		graph := randomGraph(random)
		if _, found := graph.EmptySet(); found {
			continue
		}
		form := New(graph)
		if form == nil {
			continue
		}
		want := hasFactor(graph, nil)
		expect := func(verdict work.Verdict, flows []int) {
			require.Equal(t, want, verdict == work.Feasible)
			require.True(t, !want || graph.IsFactor(form.Unpack(flows)))
		}
		meter := work.NewMeter(t.Context(), 0)
		solver := branch.New(form.Graph, nil, meter)
		expect(solver.Solve(), solver.Flows())
		if !form.CanList() {
			continue
		}
		search := NewSearch(form, meter)
		verdict := work.Undecided
		for verdict == work.Undecided {
			meter.Within(20, func() { verdict = search.Solve() })
		}
		expect(verdict, search.Flows())
		listed[want]++
	}
	require.Greater(t, min(listed[true], listed[false]), 10)
}
