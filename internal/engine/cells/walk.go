// Package cells is the fixed-parameter algorithm. It solves the same forests as
// the paper, but only those that are cheapest for some count vector under
// generic edge weights. docs/algorithm.md has the method and its bound.
package cells

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Walk lists the cells by reverse search (Avis and Fukuda), so it keeps no
// record of those it has seen: a cell's parent is its neighbour across the first
// facet that faces a fixed target, and the walk descends that tree from the root.
type Walk struct {
	// graph is connected, and each module has a single load.
	graph *factor.Graph
	meter *work.Meter
	// loads is by module, total is their sum, and start is a count vector to begin at.
	loads, start []int
	total        int

	random    *rand.Rand
	maxWeight int
	weights   []int
	target    target
	// stack leads from the root to the current cell. It is empty before the first.
	stack         []frame
	current, next *cell
	chosen        []bool
}

type frame struct {
	prices []int
	// facet is the next to cross, or -1 if the cell itself has not been visited.
	facet int
}

// move is the outcome of a step from one cell to another.
type move int

const (
	arrived move = iota
	blocked
	degenerate
)

func newWalk(graph *factor.Graph, start []int, meter *work.Meter) *Walk {
	w := &Walk{
		graph: graph, meter: meter, start: start, random: rand.New(rand.NewPCG(1, 2)),
		// A price sums fewer than k differences of weights, and must not overflow.
		maxWeight: math.MaxInt / 16 / graph.Values,
		weights:   make([]int, len(graph.Edges)), chosen: make([]bool, graph.Values),
		current: newCell(graph), next: newCell(graph),
	}
	for _, set := range graph.Sets[graph.Values:] {
		w.loads = append(w.loads, set.Min())
		w.total += set.Min()
	}
	return w
}

// run calls visit on each cell, and returns its first verdict other than
// Infeasible. If the meter stops it, another call resumes at the same cell.
func (w *Walk) run(visit func(*cell) work.Verdict) work.Verdict {
	for !w.meter.Stopped() {
		if len(w.stack) == 0 {
			w.findRoot()
			continue
		}
		top := &w.stack[len(w.stack)-1]
		switch {
		case top.facet < 0:
			if verdict := visit(w.current); verdict != work.Infeasible {
				return verdict
			}
			top.facet++
		case top.facet < len(w.current.facets):
			top.facet++
			w.tryChild(w.current.facets[top.facet-1])
		case len(w.stack) == 1:
			return work.Infeasible
		default:
			w.stack = w.stack[:len(w.stack)-1]
			copy(w.current.prices, w.stack[len(w.stack)-1].prices)
			w.settle(w.current)
			w.findFacets(w.current)
		}
	}
	return work.Undecided
}

func (w *Walk) tryChild(side facet) {
	if w.target.beyond(w.current, side, w.total) {
		return
	}
	switch w.cross(side) {
	case degenerate:
		w.stack = w.stack[:0] // Start again with other weights.
	case arrived:
		back := slices.IndexFunc(w.next.facets, func(side facet) bool { return w.target.beyond(w.next, side, w.total) })
		// The way back lowers exactly the prices that the way here raised.
		raised := slices.Clone(w.chosen)
		w.next.choose(w.next.facets[back], w.chosen)
		if !slices.EqualFunc(raised, w.chosen, func(a, b bool) bool { return a != b }) {
			return
		}
		w.current, w.next = w.next, w.current
		w.stack = append(w.stack, frame{slices.Clone(w.current.prices), -1})
	}
}

// cross sets next to the neighbour of the current cell across a facet.
func (w *Walk) cross(side facet) move {
	w.current.choose(side, w.chosen)
	if !w.raise(w.current, w.next, w.chosen) {
		return blocked
	}
	if w.settle(w.next); !w.findFacets(w.next) {
		return degenerate
	}
	return arrived
}

// findRoot draws weights and moves to a cell that holds the starting counts. It
// leaves the stack empty if the weights prove degenerate or the meter stops it.
func (w *Walk) findRoot() {
	for edge := range w.weights {
		w.weights[edge] = w.random.IntN(w.maxWeight)
	}
	if !w.firstCell() {
		return
	}
	goal := target{w.start, make([]int, len(w.start))}
	for moved := true; moved; {
		moved = false
		for _, side := range w.current.facets {
			if !goal.beyond(w.current, side, w.total) {
				continue
			}
			outcome := w.cross(side)
			if outcome == degenerate || w.meter.Stopped() {
				return
			}
			if moved = outcome == arrived; moved {
				w.current, w.next = w.next, w.current
				break
			}
		}
	}
	w.target = w.interior(w.current)
	w.stack = append(w.stack, frame{slices.Clone(w.current.prices), -1})
}

// firstCell grows the group of values that are linked to value 0 until it holds them all.
func (w *Walk) firstCell() bool {
	clear(w.current.prices)
	for range w.graph.Values {
		if w.settle(w.current); w.findFacets(w.current) {
			return true
		}
		for value, position := range w.current.tree.position {
			w.chosen[value] = position >= 0
		}
		if !w.raise(w.current, w.next, w.chosen) {
			for value := range w.chosen {
				w.chosen[value] = !w.chosen[value]
			}
			w.raise(w.current, w.next, w.chosen)
		}
		if w.current, w.next = w.next, w.current; w.meter.Stopped() {
			break
		}
	}
	return false
}
