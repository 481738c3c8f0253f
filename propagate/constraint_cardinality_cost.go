package propagate

import (
	"context"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/optimize"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// maxTotalCost is the limit of package egcc on the sum of the absolute costs.
const maxTotalCost = 1_000_000_000_000_000_000

// cardinalityCost ties a cost to a cardinalityFlow, and runs when that is at its
// fixpoint. Its graph has a module for each variable, and the holes that the counts had when it was posted.
type cardinalityCost struct {
	flow    *cardinalityFlow
	cost    *Var
	graph   *factor.Graph
	bounds  factor.Bounds
	bounder *optimize.Bounder
}

func newCardinalityCost(flow *cardinalityFlow, constraint Cardinality) *cardinalityCost {
	columns := len(flow.Load)
	sets, costs, one := flow.countSets(make([]int, columns)), make([]int, columns), intset.Interval(1, 1)
	var edges []factor.Edge
	for i, x := range flow.variables {
		clear(costs)
		for j, value := range constraint.Values {
			column, _ := slices.BinarySearch(flow.values, value)
			costs[column] += constraint.Costs[i][j]
		}
		counted := 0
		for column, cost := range costs {
			if column < len(flow.values) && x.Contains(flow.values[column]) || column == len(flow.values) && x.Size() > counted {
				edges, counted = append(edges, factor.Edge{Module: int32(len(sets)), Value: int32(column), Capacity: 1, Cost: cost}), counted+1
			}
		}
		sets = append(sets, one)
	}
	return &cardinalityCost{flow: flow, cost: constraint.Cost, graph: factor.New(columns, sets, edges)}
}

func (p *cardinalityCost) Attach(task *Task) {
	task.SetPriority(Last)
	task.Watch(DomainChanged, p.flow.variables...)
	task.Watch(BoundsChanged, p.flow.counts...)
	task.Watch(BoundsChanged, p.cost)
	task.OfferHints(p.flow.variables, func(i int) (int, bool) {
		for _, arc := range p.graph.Arcs(int32(p.graph.Values + i)) {
			if p.bounder.Amount(p.graph.EdgeView(arc.Edge)) > 0 {
				return p.flow.valueIn(p.flow.variables[i], int(arc.To))
			}
		}
		return 0, false
	})
	task.OfferHints(p.flow.counts, func(column int) (int, bool) { return p.bounder.SuggestLoad(int32(column)), true })
}

func (p *cardinalityCost) Propagate(ctx context.Context, _ *Task) Outcome {
	if p.bounder == nil { // The flow has succeeded by now, so no set is empty.
		p.bounds, p.bounder = p.graph.Hulls(), optimize.NewBounder(p.graph)
	}
	least, most := p.readBounds()
	if !p.cost.SetMin(least) || !p.cost.SetMax(most) {
		return Failed
	}
	if p.flow.Free == 0 {
		return Entailed
	}
	bound, verdict := p.bounder.Narrow(ctx, p.bounds, p.cost.max)
	if verdict == work.Undecided {
		return Interrupted
	}
	if verdict == work.Infeasible || !p.cost.SetMin(bound) {
		return Failed
	}
	changed, possible := p.writeBounds()
	switch {
	case !possible:
		return Failed
	case changed:
		return Active
	}
	return Stable
}

// readBounds also returns the cost with every variable at its cheapest, and at its dearest.
func (p *cardinalityCost) readBounds() (least, most int) {
	p.flow.readBounds()
	for column := range p.flow.Load {
		p.bounds[2*column], p.bounds[2*column+1] = p.flow.Low[column], -p.flow.High[column]
	}
	for i := range int32(len(p.flow.variables)) {
		cheapest, dearest, fixed := math.MaxInt, math.MinInt, int(p.flow.position[i]) >= p.flow.Free
		for _, arc := range p.graph.Arcs(int32(p.graph.Values) + i) {
			view, cost := p.graph.EdgeView(arc.Edge), p.graph.Edges[arc.Edge].Cost
			if p.bounds[view], p.bounds[view+1] = 0, 0; !p.flow.Has(int(i), int(arc.To)) {
				continue
			}
			if cheapest, dearest, p.bounds[view+1] = min(cheapest, cost), max(dearest, cost), -1; fixed {
				p.bounds[view] = 1
			}
		}
		least, most = least+cheapest, most+dearest
	}
	return least, most
}

func (p *cardinalityCost) writeBounds() (changed, possible bool) {
	for column, count := range p.flow.counts {
		low, high := p.bounds.Range(factor.VertexView(int32(column)))
		if changed = changed || low > count.min || high < count.max; !count.SetMin(low) || !count.SetMax(high) {
			return true, false
		}
	}
	for index, edge := range p.graph.Edges {
		i := edge.Module - int32(p.graph.Values)
		if p.bounds[p.graph.EdgeView(int32(index))+1] == 0 && p.flow.Has(int(i), int(edge.Value)) {
			if changed = true; !p.flow.removeColumn(p.flow.variables[i], int(edge.Value)) {
				return true, false
			}
		}
	}
	return changed, true
}
