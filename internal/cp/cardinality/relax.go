package cardinality

import (
	"context"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/optimize"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// maxRest is the most runs for which a relaxation that has been of no use is left out. It costs as much as some hundred of them.
// Without rests, a search that takes the variables in order and has no side constraints takes twice as long.
const maxRest = 256

// costRelaxation is the Lagrangian bound of package egcc, which sees the holes that the
// counts had when they were posted. Its graph has a module for each variable.
//
// What only this bound shows has all the constraint's losses for its reason. Working
// out a shorter one from the multipliers takes about as long as it saves.
type costRelaxation struct {
	sets []intset.Set
	// These are nil until the first run.
	graph   *factor.Graph
	bounds  factor.Bounds
	bounder *optimize.Bounder
	// rest is how many runs are left out after the next one that is of no use, and resting how many still are.
	rest, resting int
}

// relax narrows by the relaxation, unless that is resting.
func (p *costFilter) relax(ctx context.Context) kernel.Outcome {
	r := &p.relaxation
	if r.resting > 0 {
		r.resting--
		return kernel.Stable
	}
	graph, bounds := p.relaxedDomains()
	if r.bounder == nil {
		r.bounder = optimize.NewBounder(graph)
	}
	bound, verdict := r.bounder.Narrow(ctx, bounds, p.cost.Max())
	if verdict == work.Undecided {
		return kernel.Interrupted
	}
	hasRisen := bound > p.cost.Min()
	isPossible := verdict == work.Feasible && p.cost.SetMin(bound) && p.writeRelaxedBounds()
	r.noteUse(!isPossible || hasRisen || p.hasNarrowed)
	if !isPossible {
		return kernel.Failed
	}
	return p.outcome()
}

// noteUse doubles the rest after each run that was of no use, and ends it after one that was.
func (r *costRelaxation) noteUse(wasUseful bool) {
	if wasUseful {
		r.rest = 0
		return
	}
	r.resting = r.rest
	r.rest = min(2*r.rest+1, maxRest)
}

func (p *costFilter) buildGraph() {
	r := &p.relaxation
	columns := len(r.sets)
	var edges []factor.Edge
	for i, own := range p.edges {
		for _, edge := range own {
			edges = append(edges, factor.Edge{Module: int32(columns + i), Value: int32(edge.Column), Capacity: 1, Cost: edge.Cost})
		}
		r.sets = append(r.sets, intset.Interval(1, 1))
	}
	// The flow has succeeded by now, so no set is empty.
	r.graph = factor.New(columns, r.sets, edges)
	r.bounds = r.graph.Hulls()
}

// relaxedDomains returns the graph, and the domains as bounds on it.
func (p *costFilter) relaxedDomains() (*factor.Graph, factor.Bounds) {
	r := &p.relaxation
	if r.graph == nil {
		p.buildGraph()
	}
	flow := p.flow
	flow.readBounds()
	for column := range flow.Load {
		r.bounds.SetRange(factor.VertexView(int32(column)), flow.Low[column], flow.High[column])
	}
	for index, edge := range r.graph.Edges {
		view := r.graph.EdgeView(int32(index))
		switch i := int(edge.Module) - r.graph.Values; {
		case !flow.Has(i, int(edge.Value)):
			r.bounds.SetRange(view, 0, 0)
		case flow.isFree(i):
			r.bounds.SetRange(view, 0, 1)
		default:
			r.bounds.SetRange(view, 1, 1)
		}
	}
	return r.graph, r.bounds
}

func (p *costFilter) writeRelaxedBounds() bool {
	r := &p.relaxation
	flow := p.flow
	for index, edge := range r.graph.Edges {
		i := int(edge.Module) - r.graph.Values
		isLost := r.bounds.High(r.graph.EdgeView(int32(index))) == 0 && flow.Has(i, int(edge.Value))
		if isLost && !p.remove(i, int(edge.Value)) {
			return false
		}
	}
	for column, count := range flow.counts {
		low, high := r.bounds.Range(factor.VertexView(int32(column)))
		if !p.narrowCount(count, low, high) {
			return false
		}
	}
	return true
}
