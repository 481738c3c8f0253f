// Package lagrange bounds the cost of a factor from below, by Lagrangian relaxation (Geoffrion, 1974).
//
// The load of each module and of most tallies is a row, which is relaxed with a
// multiplier. A value is then a column on its own: it orders its edges by cost
// less multipliers, and takes the best of them whose number is in its set. So,
// unlike a flow, the bound sees every hole of a value. Four things make it see more:
//
//   - Edges that are all full or all empty are one tie, which its column takes whole.
//   - Values under one tally form a block, which is solved over their loads.
//   - A row that is 0 or much more has a gate, and a further row for each edge keeps it shut with the gate.
//   - A balance limits how many values or modules are open, by the total that they must share.
//
// A model holds all that for the part of the graph that some bounds leave open, and
// an ascent looks for its best multipliers. Floating point only steers them; the bound
// is computed exactly in integers.
package lagrange

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// maxScale is the finest fraction of a unit of cost that a multiplier has.
	maxScale = 1 << 20
	// headroom is how many times the greatest cost a multiplier can at least reach.
	headroom = 64
	// overflowMargin keeps every sum of reduced costs this many times below the greatest integer.
	overflowMargin = 64
	// infinite is above every scaled cost, and can be added to itself.
	infinite = math.MaxInt / 4
	// A model becomes the scope of later ones once it has at most 1/focusRatio of the items.
	// Scopes then take memory in proportion to the graph, and loading a node in proportion to what is open.
	focusRatio = 1.5
)

// Relaxation holds the multipliers of one graph, and the state of the last Improve.
type Relaxation struct {
	// Multipliers has those behind the last bound, in units of cost: by vertex, and then for the other rows.
	Multipliers []float64

	graph *factor.Graph
	meter *work.Meter
	// A unit of cost is scale units of reduced cost. limit bounds a scaled multiplier.
	scale, limit int
	// costStep is a typical difference between one choice and the next.
	costStep float64
	// leaders has, for each vertex, the one whose row stands for its own.
	leaders []int32

	// models[depth] is the scope. The next is its restriction to the bounds of a node, and is then current.
	models      []*model
	depth       int
	current     *model
	restriction restriction
	// canFocus says that the current model is whole, and that its caller has not gone back since.
	canFocus bool

	// total is the latest scaled bound.
	total int
	// centres is as Multipliers but scaled, primalRuns by value and primals by item. Improve goes on from them.
	centres, primalRuns, primals []float64
	hasPrimals                   bool
	scratch                      scratch
}

// New returns nil if the costs and capacities are too large for exact arithmetic.
func New(graph *factor.Graph, meter *work.Meter) *Relaxation {
	b := newBuilder(graph)
	whole := b.build()
	meter.Spend(10*graph.Size() + 4*len(whole.terms))
	mass, dearest := whole.magnitudes()
	limit := int(math.MaxInt / overflowMargin / mass)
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
		costStep:    costStep(graph),
		leaders:     b.leaders,
		models:      []*model{whole},
		centres:     make([]float64, b.rowIDs),
		primalRuns:  make([]float64, graph.Values),
		primals:     make([]float64, len(whole.items)),
	}
}

// costStep returns the mean distance between neighbouring costs of a module, or 1 if all are equal.
func costStep(graph *factor.Graph) float64 {
	sum, modules := 0.0, 0
	for module := graph.FirstModule(); module < graph.FirstTally(); module++ {
		arcs := graph.Arcs(module)
		if len(arcs) < 2 {
			continue
		}
		cheapest, dearest := math.MaxInt, math.MinInt
		for _, arc := range arcs {
			cheapest = min(cheapest, graph.Edges[arc.Edge].Cost)
			dearest = max(dearest, graph.Edges[arc.Edge].Cost)
		}
		sum += float64(dearest-cheapest) / float64(len(arcs)-1)
		modules++
	}
	if sum == 0 {
		return 1
	}
	return sum / float64(modules)
}

// CostStep returns a typical difference between the cost of one choice and the next.
func (r *Relaxation) CostStep() float64 { return r.costStep }

// SetPrices starts the multipliers afresh from a price for each module and tally.
func (r *Relaxation) SetPrices(price func(vertex int32) float64) {
	clear(r.centres)
	clear(r.primals)
	r.hasPrimals = false
	for vertex := r.graph.FirstModule(); vertex < r.graph.Vertices(); vertex++ {
		scaled := float64(price(vertex) * float64(r.scale))
		r.centres[r.leaders[vertex]] += scaled
		if vertex < r.graph.FirstTally() && isSharedOut(r.graph, vertex) {
			for _, link := range r.graph.Links(vertex) {
				r.centres[link.To] += scaled
			}
		}
	}
}

// Focus makes later calls quicker, on the promise that their bounds lie within
// those of the last Improve. The promise ends when its result is given to Unfocus.
// After an Unfocus or a Restore it does nothing until the next Improve.
func (r *Relaxation) Focus() (mark int) {
	mark = r.depth
	if r.canFocus && focusRatio*float64(len(r.current.items)) < float64(len(r.models[r.depth].items)) {
		r.depth++
		r.canFocus = false
	}
	return mark
}

// Unfocus ends what Focus began.
func (r *Relaxation) Unfocus(mark int) {
	r.depth = mark
	r.canFocus = false
}

// Estimate is the last bound of Improve before it was rounded up. It is not safe to prune by.
func (r *Relaxation) Estimate() float64 { return r.unscale(r.total) }

func (r *Relaxation) unscale(scaled int) float64 { return float64(scaled) / float64(r.scale) }

// ceiling converts a scaled bound to a cost, which is a whole number.
func (r *Relaxation) ceiling(scaled int) int {
	if scaled > 0 {
		return (scaled-1)/r.scale + 1
	}
	return scaled / r.scale
}
