// Package lagrange bounds the cost of a factor from below.
//
// It relaxes each module's load with a multiplier. A value is then on its own:
// it orders its edges by cost less multiplier, and takes the best prefix whose
// length is in its set. So, unlike a flow, the bound sees every hole. Floating
// point only steers the multipliers; the bound is computed exactly in integers.
package lagrange

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	maxScale = 1 << 20
	// headroom is how many times the greatest cost a multiplier can at least reach.
	headroom = 64
	infinite = math.MaxInt
)

// item is an edge that is not fixed.
type item struct {
	// key is cost less multiplier. Both are scaled.
	key, cost, capacity int
	// row is the module's place in Relaxation.rows.
	row, edge int32
}

// column is a value with edges that are not fixed.
type column struct {
	value int32
	items []item
	// base is its load from the edges' lower bounds, and low and high are allowed loads above that.
	base, low, high int
	// cost and load are its latest choice.
	cost, load int
}

// row is a module with edges that are not fixed.
type row struct {
	module int32
	// low and high bound its load above the edges' lower bounds.
	low, high int
	// multiplier is scaled, and shortfall is the load it wants less what the values took.
	multiplier, shortfall int
	// centre is the best multiplier so far, drift the average shortfall, and weight evens out module sizes.
	centre, drift, weight float64
}

// Relaxation holds the multipliers of one graph, and the state of the last Improve.
type Relaxation struct {
	// Multipliers is by vertex, in units of cost. Improve starts from it and updates it.
	Multipliers []float64

	graph *factor.Graph
	meter *work.Meter
	// A unit of cost is scale units of key. limit bounds a scaled multiplier.
	scale, limit int

	items   []item
	columns []column
	rows    []row
	rowOf   []int32
	// constant is the scaled cost of the edges' lower bounds, and total the latest scaled bound.
	constant, total int
	spreads         []Spread
	scratch         scratch
}

// New returns nil if the costs and capacities are too large for exact arithmetic.
func New(graph *factor.Graph, meter *work.Meter) *Relaxation {
	capacity, cost := 1, 1
	for _, edge := range graph.Edges {
		capacity, cost = capacity+edge.Capacity, max(cost, edge.Cost, -edge.Cost)
	}
	limit := math.MaxInt / 16 / capacity
	scale := min(maxScale, limit/headroom/cost)
	if scale == 0 {
		return nil
	}
	return &Relaxation{
		Multipliers: make([]float64, len(graph.Sets)), graph: graph, meter: meter, scale: scale, limit: limit,
		items: make([]item, 0, len(graph.Edges)), rowOf: make([]int32, len(graph.Sets)), spreads: make([]Spread, graph.Values),
	}
}

// load lists what the bounds leave open. It returns false if they are plainly infeasible.
func (r *Relaxation) load(bounds factor.Bounds) bool {
	g := r.graph
	r.meter.Spend(3 * g.Size())
	r.items, r.columns, r.rows, r.constant = r.items[:0], r.columns[:0], r.rows[:0], 0
	for module := int32(g.Values); module < g.Vertices(); module++ {
		base, capacity, widest := 0, 0, 0
		for _, arc := range g.Arcs(module) {
			low, high := bounds.Range(g.EdgeView(arc.Edge))
			base, capacity, widest = base+low, capacity+high-low, max(widest, high-low)
			r.constant += low * g.Edges[arc.Edge].Cost * r.scale
		}
		low, high := bounds.Range(factor.VertexView(module))
		if low, high = max(low-base, 0), min(high-base, capacity); low > high {
			return false
		}
		if r.rowOf[module] = int32(len(r.rows)); capacity > 0 {
			r.rows = append(r.rows, row{module: module, low: low, high: high, centre: r.Multipliers[module], weight: 1 / float64(widest)})
		}
	}
	for value := range int32(g.Values) {
		if !r.loadColumn(bounds, value) {
			return false
		}
	}
	return true
}

func (r *Relaxation) loadColumn(bounds factor.Bounds, value int32) bool {
	g, start, base, capacity := r.graph, len(r.items), 0, 0
	for _, arc := range g.Arcs(value) {
		low, high := bounds.Range(g.EdgeView(arc.Edge))
		if base, capacity = base+low, capacity+high-low; low < high {
			r.items = append(r.items, item{cost: g.Edges[arc.Edge].Cost * r.scale, capacity: high - low, row: r.rowOf[arc.To], edge: arc.Edge})
		}
	}
	low, high := bounds.Range(factor.VertexView(value))
	low, hasLow := g.Sets[value].Next(max(low, base))
	high, hasHigh := g.Sets[value].Previous(min(high, base+capacity))
	if r.spreads[value] = (Spread{}); capacity > 0 {
		r.columns = append(r.columns, column{value: value, items: r.items[start:], base: base, low: low - base, high: high - base})
	}
	return hasLow && hasHigh && low <= high
}

// around returns the allowed loads of a column that are nearest to this one on each side, or the nearest twice.
func (r *Relaxation) around(c *column, load int) (below, above int) {
	if load <= c.low || load >= c.high {
		load = min(max(load, c.low), c.high)
		return load, load
	}
	set := &r.graph.Sets[c.value]
	if below, _ = set.Previous(load + c.base); below == load+c.base {
		return load, load
	}
	above, _ = set.Next(load + c.base)
	return below - c.base, above - c.base
}

// ceiling converts a scaled bound to a cost, which is a whole number.
func (r *Relaxation) ceiling(scaled int) int {
	if scaled > 0 {
		return (scaled-1)/r.scale + 1
	}
	return scaled / r.scale
}
