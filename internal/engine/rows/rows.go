// Package rows propagates that each load of a factor graph is the sum of its terms.
//
// Each view of a vertex names a row: the same views of its terms, with the
// opposite view of the vertex, sum to 0. So the sum of their bounds may not be
// positive. An indicator is no sum, and is left to the caller.
package rows

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// maxFineWidth is the widest term of a tally that is narrowed by any amount.
// Bounds can creep round a cycle of rows, and this is how many steps that may take.
const maxFineWidth = 1024

// Owner is whoever keeps the bounds.
type Owner interface {
	// Raise raises a view's bound, which a row implies and which is within
	// its range. The owner calls Change for that, as for any other change.
	Raise(view factor.View, bound int, row factor.View)
}

// Rows follows some bounds as their owner changes them.
type Rows struct {
	graph  *factor.Graph
	bounds factor.Bounds
	meter  *work.Meter
	sums   []int
	// tight is the sum from which a row can narrow a term.
	tight []int
	// isBundle marks the modules with holes.
	isBundle []bool
	queue    []factor.View
	head     int
	// queued is always true for an indicator.
	queued []bool
}

// New begins with every row pending.
func New(graph *factor.Graph, bounds factor.Bounds, meter *work.Meter) *Rows {
	r := &Rows{
		graph:    graph,
		meter:    meter,
		sums:     make([]int, 2*len(graph.Sets)),
		tight:    make([]int, 2*len(graph.Sets)),
		queued:   make([]bool, 2*len(graph.Sets)),
		isBundle: make([]bool, len(graph.Sets)),
	}
	for module := graph.FirstModule(); module < graph.FirstTally(); module++ {
		r.isBundle[module] = !graph.Sets[module].IsInterval()
	}
	r.Reset(bounds)
	return r
}

// Reset follows other bounds, and makes every row pending.
func (r *Rows) Reset(bounds factor.Bounds) {
	r.bounds = bounds
	r.ClearQueue()
	for vertex := range r.graph.Vertices() {
		row := factor.VertexView(vertex)
		if r.graph.IsIndicator(vertex) {
			r.queued[row] = true
			r.queued[row.Opposite()] = true
			continue
		}
		least, most, tight := 0, 0, 0
		for _, arc := range r.graph.Arcs(vertex) {
			low, high := bounds.Range(arc.View)
			least += low
			most += high
			if vertex >= r.graph.FirstTally() || r.isBundle[arc.To] {
				tight = min(tight, 1-(high-low))
			}
		}
		r.start(row, least-bounds.High(row), tight)
		r.start(row.Opposite(), bounds[row]-most, tight)
	}
}

func (r *Rows) start(row factor.View, sum, tight int) {
	r.sums[row] = sum
	r.tight[row] = tight
	r.enqueue(row)
}

// Room returns how far the terms of a row may still rise above their bounds.
func (r *Rows) Room(row factor.View) int { return -r.sums[row] }

// Pending reports whether some row may imply more.
func (r *Rows) Pending() bool { return r.head < len(r.queue) }

func (r *Rows) enqueue(row factor.View) {
	if !r.queued[row] {
		r.queued[row] = true
		r.queue = append(r.queue, row)
	}
}

// ClearQueue forgets the pending rows, when the changes behind them are undone.
func (r *Rows) ClearQueue() {
	for _, row := range r.queue[r.head:] {
		r.queued[row] = false
	}
	r.queue = r.queue[:0]
	r.head = 0
}

// Change must be called before a view's bound rises or falls by this much.
func (r *Rows) Change(view factor.View, change int) {
	g := r.graph
	if g.IsVertex(view) {
		r.changeRow(view.Opposite(), change)
	} else {
		edge := &g.Edges[g.EdgeOf(view)]
		r.changeRow(factor.VertexView(edge.Module).Times(view.Sign()), change)
		r.changeRow(factor.VertexView(edge.Value).Times(view.Sign()), change)
	}
	for _, tally := range g.TalliesOf(view) {
		r.changeRow(factor.VertexView(tally).Times(view.Sign()), change)
	}
}

// Undo is a quicker Change for a bound that falls by this much, which makes no row pending.
func (r *Rows) Undo(view factor.View, fall int) {
	g := r.graph
	sign := view.Sign()
	if g.IsVertex(view) {
		r.sums[view.Opposite()] -= fall
	} else {
		edge := &g.Edges[g.EdgeOf(view)]
		r.sums[factor.VertexView(edge.Module).Times(sign)] -= fall
		r.sums[factor.VertexView(edge.Value).Times(sign)] -= fall
	}
	for _, tally := range g.TalliesOf(view) {
		r.sums[factor.VertexView(tally).Times(sign)] -= fall
	}
}

func (r *Rows) changeRow(row factor.View, change int) {
	r.sums[row] += change
	if change > 0 && (r.sums[row] >= r.tight[row] || r.leastLoad(row) > r.bounds[row]) {
		r.enqueue(row)
	}
}

// leastLoad returns the sum of the bounds of a vertex's terms.
func (r *Rows) leastLoad(row factor.View) int { return r.sums[row] + r.bounds.High(row) }

func (r *Rows) hasOpenTerm(row factor.View) bool {
	return r.leastLoad(row) < -r.leastLoad(row.Opposite())
}

// Propagate empties the queue, unless the meter stops it or a row cannot hold. It returns that row.
func (r *Rows) Propagate(owner Owner) (broken factor.View, failed bool) {
	for r.Pending() {
		row := r.queue[r.head]
		r.head++
		r.queued[row] = false
		if r.sums[row] > 0 {
			return row, true
		}
		if least := r.leastLoad(row); least > r.bounds[row] {
			owner.Raise(row, least, row)
		}
		steps := 8
		if r.sums[row] >= r.tight[row] && r.hasOpenTerm(row) {
			steps += r.narrowTerms(owner, row)
		}
		if !r.meter.Spend(steps) {
			return 0, false
		}
	}
	r.ClearQueue()
	return 0, false
}

// narrowTerms keeps each term of a row within what the others leave it, and returns the steps taken.
func (r *Rows) narrowTerms(owner Owner, row factor.View) (steps int) {
	room := r.Room(row)
	bounds := r.bounds
	arcs := r.graph.Arcs(row.Amount())
	for _, arc := range arcs {
		term := arc.View.Times(row.Sign())
		low, high := bounds.Range(term)
		if width := high - low; width > room && (room == 0 || r.isWorthNarrowing(row.Amount(), arc, width, room)) {
			owner.Raise(term.Opposite(), -(low + room), row)
			steps += 6
		}
	}
	return steps + len(arcs)
}

// isWorthNarrowing judges a change that does not fix a term. Most are left to
// the flow, since wide bounds could otherwise creep round a cycle for ever.
func (r *Rows) isWorthNarrowing(vertex int32, term factor.Arc, width, newWidth int) bool {
	if vertex >= r.graph.FirstTally() {
		return width <= maxFineWidth || newWidth <= width/2
	}
	// The first cut into a bundle's edge may rule out a whole run.
	return r.isBundle[term.To] && width == r.graph.Edges[term.Edge].Capacity
}
