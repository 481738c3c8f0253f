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

func newCell(graph *factor.Graph) *cell {
	return &cell{
		prices: make([]int, graph.Values), offsets: make([]int, graph.Values),
		keys: make([]int, len(graph.Edges)), ties: make([]tie, len(graph.Sets)-graph.Values),
		tree: tree{position: make([]int32, graph.Values), linksAt: make([][]int32, graph.Values)},
	}
}

// settle works out the keys, ties and offsets for the cell's prices.
func (w *Walk) settle(c *cell) {
	clear(c.offsets)
	c.links = c.links[:0]
	for index, edge := range w.graph.Edges {
		c.keys[index] = w.weights[index] - c.prices[edge.Value]
	}
	for index := range c.ties {
		module := int32(w.graph.Values + index)
		arcs := w.graph.Arcs(module)
		current := tie{module: module, key: math.MinInt, amount: w.loads[index]}
		for current.amount >= current.capacity && current.key < math.MaxInt {
			current.amount -= current.capacity
			passed := current.key
			current.key, current.capacity, current.edges = math.MaxInt, 0, 0
			for _, arc := range arcs {
				if key := c.keys[arc.Edge]; key > passed && key <= current.key {
					if key < current.key {
						current.key, current.capacity, current.edges = key, 0, 0
					}
					current.capacity += w.graph.Edges[arc.Edge].Capacity
					current.edges++
				}
			}
			w.meter.Spend(len(arcs))
		}
		c.ties[index] = current
		if current.isLink() {
			c.links = append(c.links, current)
		}
		for _, arc := range arcs {
			c.offsets[arc.To] += w.fixedFlow(c, arc.Edge, current)
		}
	}
	w.meter.Spend(3 * w.graph.Size())
}

// fixedFlow returns what an edge carries throughout the cell, or 0 for an edge of a link.
func (w *Walk) fixedFlow(c *cell, edge int32, own tie) int {
	switch key := c.keys[edge]; {
	case key < own.key:
		return w.graph.Edges[edge].Capacity
	case key == own.key && !own.isLink():
		return own.amount
	}
	return 0
}

// raise sets the prices of next: those of c, with the chosen values raised
// until one of their edges with room ties with a used edge of another value.
// It returns false if that never happens.
func (w *Walk) raise(c, next *cell, chosen []bool) bool {
	least := math.MaxInt
	for _, own := range c.ties {
		spare, used := math.MaxInt, math.MinInt
		chosenCapacity := 0
		for _, arc := range w.graph.Arcs(own.module) {
			switch key := c.keys[arc.Edge]; {
			case !chosen[arc.To]:
				if key < own.key {
					used = max(used, key)
				}
			case key > own.key:
				spare = min(spare, key)
			case key == own.key:
				chosenCapacity += w.graph.Edges[arc.Edge].Capacity
			}
		}
		// The least rise sends the tie's amount to its chosen edges first.
		if own.amount < chosenCapacity {
			spare = own.key
		} else if own.amount > chosenCapacity {
			used = own.key
		}
		if spare < math.MaxInt && used > math.MinInt {
			least = min(least, spare-used)
		}
	}
	w.meter.Spend(w.graph.Size())
	if least == math.MaxInt {
		return false
	}
	for value, price := range c.prices {
		if chosen[value] {
			price += least
		}
		next.prices[value] = price
	}
	// Only differences matter. Holding one price at 0 gives each cell one name.
	for value := len(next.prices) - 1; value >= 0; value-- {
		next.prices[value] -= next.prices[0]
	}
	return true
}
