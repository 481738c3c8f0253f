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
	// rounds is the allowance of the next relaxation.
	rounds int
}

// NewBounder needs a graph without an empty set.
func NewBounder(graph *factor.Graph) *Bounder {
	meter, dearest := work.NewMeter(context.Background(), 0), 1
	for _, edge := range graph.Edges {
		dearest = max(dearest, edge.Cost, -edge.Cost)
	}
	return &Bounder{
		search: search{Graph: graph, meter: meter, unit: 1, hulls: mincost.New(graph, meter), relaxation: lagrange.New(graph, meter)},
		reach:  dearest * min(len(graph.Sets), math.MaxInt/4/dearest), rounds: rootRounds,
	}
}

// Narrow returns a lower bound on the cost of the factors within the bounds,
// and narrows those to what can cost at most the cutoff. Feasible means that something may be left.
func (b *Bounder) Narrow(ctx context.Context, bounds factor.Bounds, cutoff int) (bound int, verdict work.Verdict) {
	*b.meter, b.relaxationDue = *work.NewMeter(ctx, 0), b.relaxationDue-b.meter.Steps
	b.box = box{Bounds: bounds, trail: b.box.trail[:0]}
	if verdict = b.hulls.Solve(bounds); verdict != work.Feasible {
		return 0, verdict
	}
	if bound = b.Cost(b.hulls.Flows()); bound > cutoff {
		return bound, work.Infeasible
	}
	b.fixByFlow(cutoff - bound)
	if start, flowCost := b.meter.Steps, bound; b.relaxation != nil && !b.box.empty && b.hasHole() && start >= b.relaxationDue {
		if !b.relaxed {
			b.startMultipliers()
		}
		bound = max(bound, b.relaxation.Improve(bounds, min(cutoff, bound+b.reach), b.rounds))
		if b.relaxed, b.rounds = b.beatsFlow(flowCost), nodeRounds; bound > cutoff {
			return bound, work.Infeasible
		}
		if b.relaxation.Fix(bounds, cutoff, b.narrow); !b.relaxed {
			b.relaxationDue = b.meter.Steps + restFactor*(b.meter.Steps-start)
		}
	}
	if b.sweep(); b.box.empty {
		return bound, work.Infeasible
	}
	return bound, work.Feasible
}

// Amount returns a load or flow of the cheapest flow of the last call.
func (b *Bounder) Amount(view factor.View) int { return b.hulls.Amount(view) }

// Multiplier returns a module's multiplier in the last relaxation, in units of cost, or 0 if there is none.
func (b *Bounder) Multiplier(module int32) float64 {
	if b.relaxation == nil {
		return 0
	}
	return b.relaxation.Multipliers[module]
}

// SuggestLoad returns an allowed load for a value that is likely to be cheap.
func (b *Bounder) SuggestLoad(value int32) int {
	load, set := b.Amount(factor.VertexView(value)), b.Sets[value]
	aim := load
	if b.relaxed && b.hasHole() {
		aim = int(math.Round(b.relaxation.Spread(value).Mean))
	}
	below, hasBelow := set.Previous(aim)
	nearest, hasAbove := set.Next(aim)
	if !hasAbove || hasBelow && aim-below < nearest-aim {
		nearest = below
	}
	low, high := set.Run(nearest)
	return min(max(load, low), high)
}
