// Package lagrange bounds the cost of a factor from below.
//
// The load of each module and of most tallies is a row, which is relaxed with a
// multiplier. A value is then a column on its own: it orders its edges by cost
// less multipliers, and takes the best of them whose number is in its set. So,
// unlike a flow, the bound sees every hole of a value. Three things make it see more:
//
//   - Edges that are all full or all empty are one tie, which its column takes whole.
//   - Values under one tally form a block, which is solved over their loads.
//   - A row that is 0 or much more has a gate, and a further row for each edge keeps it shut with the gate.
//
// Floating point only steers the multipliers; the bound is computed exactly in integers.
package lagrange

import (
	"iter"
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// maxScale is the finest fraction of a unit of cost that a multiplier has.
	maxScale = 1 << 20
	// headroom is how many times the greatest cost a multiplier can at least reach.
	headroom = 64
	// infinite is above every scaled cost, and can be added to itself.
	infinite = math.MaxInt / 4
	// A model becomes the scope of later ones once it has at most 1/focusRatio of the items.
	// Scopes then take memory in proportion to the graph, and loading a node in proportion to what is open.
	focusRatio = 1.5
)

// Relaxation holds the multipliers of one graph, and the state of the last Improve.
type Relaxation struct {
	// Multipliers is by vertex, and then by the rows of gates, in units of cost.
	// Improve starts from it and updates it.
	Multipliers []float64

	graph *factor.Graph
	meter *work.Meter
	// A unit of cost is scale units of key. limit bounds a scaled multiplier.
	scale, limit int
	// leaders has, for each vertex, the one whose row stands for its own.
	leaders []int32

	// models[depth] is the scope. The next is cut from it to the bounds of a node, and is then current.
	models  []*model
	depth   int
	current *model
	cutter  cutter

	// total is the latest scaled bound.
	total   int
	spreads []Spread
	// penalties is by edge.
	penalties []penalty
	scratch   scratch
}

// New returns nil if the costs and capacities are too large for exact arithmetic.
func New(graph *factor.Graph, meter *work.Meter) *Relaxation {
	b := newBuilder(graph)
	whole := b.build()
	meter.Spend(10*graph.Size() + 4*len(whole.terms))
	mass, dearest := whole.magnitudes()
	limit := int(math.MaxInt / 64 / mass)
	scale := min(maxScale, limit/headroom/dearest)
	if scale == 0 {
		return nil
	}
	for index := range whole.entries {
		whole.entries[index].cost *= scale
	}
	return &Relaxation{
		Multipliers: make([]float64, b.rowIDs),
		graph:       graph,
		meter:       meter,
		scale:       scale,
		limit:       limit,
		leaders:     b.leaders,
		models:      []*model{whole},
		spreads:     make([]Spread, graph.Values),
	}
}

// SetPrices starts the multipliers afresh from a price for each module and tally.
func (r *Relaxation) SetPrices(price func(vertex int32) float64) {
	clear(r.Multipliers)
	for vertex := r.graph.FirstModule(); vertex < r.graph.Vertices(); vertex++ {
		r.Multipliers[r.leaders[vertex]] += price(vertex)
	}
}

// Focus makes later calls quicker, on the promise that their bounds lie within
// those of the last Improve. The promise ends when its result is given to Unfocus.
func (r *Relaxation) Focus() (mark int) {
	mark = r.depth
	if r.depth+1 < len(r.models) && r.current == r.models[r.depth+1] &&
		focusRatio*float64(len(r.current.items)) < float64(len(r.models[r.depth].items)) {
		r.depth++
	}
	return mark
}

// Unfocus ends what Focus began.
func (r *Relaxation) Unfocus(mark int) { r.depth = mark }

// Save returns the multipliers that the current focus can change.
func (r *Relaxation) Save() []float64 {
	rows := r.models[r.depth].rows[firstRow:]
	saved := make([]float64, len(rows))
	for index := range rows {
		saved[index] = r.Multipliers[rows[index].id]
	}
	return saved
}

// Restore takes back what Save returned under the same focus.
func (r *Relaxation) Restore(saved []float64) {
	rows := r.models[r.depth].rows[firstRow:]
	for index, multiplier := range saved {
		r.Multipliers[rows[index].id] = multiplier
	}
}

// Estimate is the last bound of Improve before it was rounded up. It is not safe to prune by.
func (r *Relaxation) Estimate() float64 { return float64(r.total) / float64(r.scale) }

// Spread says how a value's load varied over the recent solutions of the
// relaxation. A value that keeps changing runs is worth branching on.
type Spread struct {
	// Mean and Variance are those of the least load of the run that it chose.
	Mean, Variance float64
}

// Spread describes a value after Improve.
func (r *Relaxation) Spread(value int32) Spread { return r.spreads[value] }

// Guess is the average of one open amount over the recent solutions of the relaxation.
type Guess struct {
	Kind Kind
	// View is an edge, one edge of a tie, or the vertex of a gate.
	View factor.View
	// Mean is the edge's flow, or how often the tie was taken or the gate was open.
	Mean float64
}

// Guesses describes every open edge, tie and gate after Improve.
func (r *Relaxation) Guesses() iter.Seq[Guess] {
	return func(yield func(Guess) bool) {
		for index := range r.current.items {
			own := &r.current.items[index]
			if !yield(Guess{own.kind, own.view, float64(own.floor) + r.current.mean(int32(index))}) {
				return
			}
		}
	}
}

// ceiling converts a scaled bound to a cost, which is a whole number.
func (r *Relaxation) ceiling(scaled int) int {
	if scaled > 0 {
		return (scaled-1)/r.scale + 1
	}
	return scaled / r.scale
}
