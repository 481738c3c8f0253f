package cells

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// tie is a module's cheapest edges that are not all full: amount is what they
// carry together, and is less than capacity.
type tie struct {
	module, edges    int32
	key              int
	amount, capacity int
}

// isLink reports whether the tie can split its amount in more than one way.
func (t tie) isLink() bool { return t.edges > 1 && t.amount > 0 }

// cell is what a price vector makes of the graph. Each module fills its edges
// in order of key, weight less price, until it has its load.
type cell struct {
	prices []int
	// keys is by edge. ties is by module; edges with a lower key are full.
	keys  []int
	ties  []tie
	links []tie
	// offsets is each value's load from the edges outside the links.
	offsets []int
	// facets lists the ways out, and is valid only if the links form a spanning tree.
	facets []facet
	tree   tree
}

// facet is a side of the cell. Crossing it raises the prices of the values in
// a subtree, or of all the others, whose loads there sum to level.
type facet struct {
	first, last int32 // the subtree, as positions in tree.order
	outside     bool
	level       int
}

// raises reports whether crossing the facet raises the price of the value at a position in the tree.
func (f facet) raises(position int32) bool {
	inSubtree := f.first <= position && position < f.last
	return inSubtree != f.outside
}

func newCell(graph *factor.Graph) *cell {
	return &cell{
		prices:  make([]int, graph.Values),
		offsets: make([]int, graph.Values),
		keys:    make([]int, len(graph.Edges)),
		ties:    make([]tie, len(graph.Sets)-graph.Values),
		tree:    tree{position: make([]int32, graph.Values), linksAt: make([][]int32, graph.Values)},
	}
}

// isTied reports whether an edge of a tie's module belongs to the tie.
func (c *cell) isTied(own tie, arc factor.Arc) bool { return c.keys[arc.Edge] == own.key }

func (w *Walk) capacity(arc factor.Arc) int { return w.graph.Edges[arc.Edge].Capacity }

// settle works out the keys, ties and offsets for the cell's prices.
func (w *Walk) settle(c *cell) {
	clear(c.offsets)
	c.links = c.links[:0]
	for index, edge := range w.graph.Edges {
		c.keys[index] = w.weights[index] - c.prices[edge.Value]
	}
	for index, load := range w.loads {
		own := w.fill(c, w.graph.FirstModule()+int32(index), load)
		c.ties[index] = own
		if own.isLink() {
			c.links = append(c.links, own)
		}
		for _, arc := range w.graph.Arcs(own.module) {
			c.offsets[arc.To] += w.fixedFlow(c, arc, own)
		}
	}
	w.meter.Spend(3 * w.graph.Size())
}

// fill pours a module's load into its edges in order of key, and returns those at which it runs out.
func (w *Walk) fill(c *cell, module int32, load int) tie {
	arcs := w.graph.Arcs(module)
	current := tie{module: module, key: math.MinInt, amount: load}
	for current.amount >= current.capacity && current.key < math.MaxInt {
		passed := current.key
		left := current.amount - current.capacity
		current = tie{module: module, key: math.MaxInt, amount: left}
		for _, arc := range arcs {
			key := c.keys[arc.Edge]
			if key <= passed || key > current.key {
				continue
			}
			if key < current.key {
				current = tie{module: module, key: key, amount: left}
			}
			current.capacity += w.capacity(arc)
			current.edges++
		}
		w.meter.Spend(len(arcs))
	}
	return current
}

// fixedFlow returns what an edge carries throughout the cell, or 0 for an edge of a link.
func (w *Walk) fixedFlow(c *cell, arc factor.Arc, own tie) int {
	switch key := c.keys[arc.Edge]; {
	case key < own.key:
		return w.capacity(arc)
	case key == own.key && !own.isLink():
		return own.amount
	}
	return 0
}

// raise sets the prices of next: the current ones, with the chosen values raised
// until one of their edges with room ties with a used edge of another value.
// It returns false if that never happens.
func (w *Walk) raise() bool {
	least := math.MaxInt
	for _, own := range w.current.ties {
		least = min(least, w.riseToTie(own))
	}
	w.meter.Spend(w.graph.Size())
	if least == math.MaxInt {
		return false
	}
	prices := w.next.prices
	for value, price := range w.current.prices {
		if w.chosen[value] {
			price += least
		}
		prices[value] = price
	}
	// Only differences matter. Holding one price at 0 gives each cell one name.
	first := prices[0]
	for value := range prices {
		prices[value] -= first
	}
	return true
}

// riseToTie returns the rise of the chosen prices at which a module gets a new tie, or math.MaxInt if there is none.
func (w *Walk) riseToTie(own tie) int {
	// spare is the least key of a chosen edge with room, and used the greatest of another with flow.
	spare, used := math.MaxInt, math.MinInt
	chosenCapacity := 0
	for _, arc := range w.graph.Arcs(own.module) {
		switch key := w.current.keys[arc.Edge]; {
		case !w.chosen[arc.To]:
			if key < own.key {
				used = max(used, key)
			}
		case key > own.key:
			spare = min(spare, key)
		case key == own.key:
			chosenCapacity += w.capacity(arc)
		}
	}
	// The least rise sends the tie's amount to its chosen edges first.
	if own.amount < chosenCapacity {
		spare = own.key
	} else if own.amount > chosenCapacity {
		used = own.key
	}
	if spare == math.MaxInt || used == math.MinInt {
		return math.MaxInt
	}
	return spare - used
}
