package optimize

import (
	"context"
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/mincost"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Bounder lends the bounds of one node to somebody else's search. Its flow and multipliers carry over between calls.
type Bounder struct {
	search
	// reach is how far above the flow's cost the relaxation aims while the cutoff is far away.
	reach int
	// sweeps is the allowance of the next relaxation.
	sweeps int
}

// NewBounder needs a graph without tallies and without an empty set.
func NewBounder(graph *factor.Graph) *Bounder {
	meter := work.NewMeter(context.Background(), 0)
	dearest := 1
	for _, edge := range graph.Edges {
		dearest = max(dearest, edge.Cost, -edge.Cost)
	}
	return &Bounder{
		search: search{
			Graph:      graph,
			meter:      meter,
			unit:       1,
			box:        newBox(graph, meter),
			hulls:      mincost.New(graph, meter),
			relaxation: lagrange.New(graph, meter),
		},
		reach:  dearest * min(len(graph.Sets), math.MaxInt/4/dearest),
		sweeps: rootSweeps,
	}
}

// Narrow returns a lower bound on the cost of the factors within the bounds,
// and narrows those to what can cost at most the cutoff. Feasible means that something may be left.
func (b *Bounder) Narrow(ctx context.Context, bounds factor.Bounds, cutoff int) (bound int, verdict work.Verdict) {
	b.relaxations.due -= b.meter.Steps
	*b.meter = *work.NewMeter(ctx, 0)
	b.box.reset(bounds)
	verdict = b.hulls.Solve(bounds)
	if verdict != work.Feasible {
		return 0, verdict
	}
	bound = b.Cost(b.hulls.Flows())
	if bound > cutoff {
		return bound, work.Infeasible
	}
	b.fixByFlow(cutoff - bound)
	if b.relaxation != nil && !b.box.empty && b.hasHole() && b.relaxations.isDue(b.meter) {
		bound = b.narrowByRelaxation(bound, cutoff)
	}
	if bound > cutoff || !b.box.propagate() {
		return bound, work.Infeasible
	}
	return bound, work.Feasible
}

func (b *Bounder) narrowByRelaxation(flowCost, cutoff int) (bound int) {
	start := b.meter.Steps
	if !b.relaxed {
		b.startMultipliers()
	}
	bound = b.relaxation.Improve(b.box.Bounds, min(cutoff, flowCost+b.reach), b.sweeps)
	b.relaxed = b.beatsFlow(flowCost)
	b.sweeps = nodeSweeps
	if bound <= cutoff {
		b.relaxation.Fix(b.box.Bounds, cutoff, b.box.narrow)
	}
	if !b.relaxed {
		b.relaxations.charge(b.meter, start, relaxationRest)
	}
	return max(bound, flowCost)
}

// SuggestLoad returns an allowed load for a value that is likely to be cheap.
func (b *Bounder) SuggestLoad(value int32) int {
	set := b.Sets[value]
	load := b.hulls.Amount(factor.VertexView(value))
	below, hasBelow := set.Previous(load)
	nearest, hasAbove := set.Next(load)
	switch {
	case b.relaxed && b.hasHole():
		nearest = b.nearestRun(value)
	case !hasAbove || hasBelow && load-below < nearest-load:
		nearest = below
	}
	low, high := set.Run(nearest)
	return min(max(load, low), high)
}
