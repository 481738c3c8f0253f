// Package mincost keeps a cheapest flow on a factor graph as its bounds change.
// Like package flow, it sees the hulls of the sets and not their holes.
package mincost

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// maxPotential keeps reduced costs from overflowing, given that the absolute costs sum to at most 10^18.
const maxPotential = 2_000_000_000_000_000_000

// link is a residual arc: following it raises a view.
type link struct {
	view factor.View
	to   int32
	cost int
}

// Network is a circulation: a hub feeds the modules and drains the values. It
// keeps its flow and potentials between calls, so a small change is cheap.
type Network struct {
	graph *factor.Graph
	meter *work.Meter
	// amounts is by vertex and then by edge, and room by view.
	amounts, room      []int
	potentials, excess []int
	// links has the arcs of the amounts that are not fixed, those of a node from start on.
	links []link
	start []int32
	// backward is 1 while the search runs against the arcs, with potentials and excess negated.
	backward factor.View
	search   search
	// shift is how many low bits of every cost are ignored. It is 0 once a Solve has found a flow.
	shift int
}

// New returns a network without flow.
func New(graph *factor.Graph, meter *work.Meter) *Network {
	nodes := len(graph.Sets) + 1
	return &Network{
		graph: graph, meter: meter, amounts: make([]int, graph.Size()), room: make([]int, 2*graph.Size()),
		links: make([]link, 0, 2*graph.Size()), potentials: make([]int, nodes), excess: make([]int, nodes), start: make([]int32, nodes+1), search: newSearch(nodes),
		shift: firstShift(graph),
	}
}

// StartFrom takes over the flow and potentials of another network on the same graph.
func (n *Network) StartFrom(other *Network) {
	copy(n.amounts, other.amounts)
	copy(n.potentials, other.potentials)
	n.shift = other.shift
}

// arc returns the ends and the cost of an amount.
func (n *Network) arc(amount int) (from, to int32, cost int) {
	hub := n.graph.Vertices()
	switch {
	case amount < n.graph.Values:
		return int32(amount), hub, 0
	case amount < int(hub):
		return hub, int32(amount), 0
	}
	edge := &n.graph.Edges[amount-int(hub)]
	return edge.Module, edge.Value, edge.Cost >> n.shift
}

// Solve finds a cheapest flow within the bounds, none of which may be crossed.
func (n *Network) Solve(bounds factor.Bounds) work.Verdict {
	verdict := n.solveShifted(bounds)
	for verdict == work.Feasible && n.shift > 0 {
		n.refine()
		verdict = n.solveShifted(bounds)
	}
	return verdict
}

func (n *Network) solveShifted(bounds factor.Bounds) work.Verdict {
	n.load(bounds)
	verdict := n.balance()
	if n.backward == 1 {
		n.turn()
	}
	for amount := range n.amounts {
		n.amounts[amount] = bounds[2*amount] + n.room[2*amount+1]
	}
	return verdict
}

// load puts every amount where its reduced cost wants it, which leaves some nodes out of balance.
func (n *Network) load(bounds factor.Bounds) {
	clear(n.excess)
	for index, amount := range n.amounts {
		low, high := bounds.Range(factor.View(2 * index))
		from, to, cost := n.arc(index)
		if reduced := cost + n.potentials[from] - n.potentials[to]; reduced > 0 || amount < low {
			amount = low
		}
		if cost+n.potentials[from] < n.potentials[to] || amount > high {
			amount = high
		}
		n.room[2*index], n.room[2*index+1] = high-amount, amount-low
		n.excess[from] -= amount
		n.excess[to] += amount
	}
	n.links = n.links[:0]
	add := func(view factor.View, to int32, cost int) {
		if !bounds.Fixed(view) {
			n.links = append(n.links, link{view, to, cost})
		}
	}
	hub := n.graph.Vertices()
	for vertex := range hub {
		side, sign := n.side(vertex)
		add(factor.VertexView(vertex)+(side^1), hub, 0)
		for _, arc := range n.graph.Arcs(vertex) {
			add(n.graph.EdgeView(arc.Edge)+side, arc.To, sign*(n.graph.Edges[arc.Edge].Cost>>n.shift))
		}
		n.start[vertex+1] = int32(len(n.links))
	}
	for vertex := range hub {
		side, _ := n.side(vertex)
		add(factor.VertexView(vertex)+side, vertex, 0)
	}
	n.start[hub+1] = int32(len(n.links))
	n.meter.Spend(4 * n.graph.Size())
}

// side returns the parity and the sign of the edge views that are raised on leaving a vertex.
func (n *Network) side(vertex int32) (factor.View, int) {
	if int(vertex) < n.graph.Values {
		return 1, -1
	}
	return 0, 1
}

// Amount returns the load or flow of an even view.
func (n *Network) Amount(view factor.View) int { return n.amounts[view/2] }

// Flows returns the flow on each edge. The next Solve overwrites it.
func (n *Network) Flows() []int { return n.amounts[len(n.graph.Sets):] }

// ReducedCost returns the least that the cost grows by for each unit that an
// even view rises. If it is negative, the same goes for each unit that it falls.
func (n *Network) ReducedCost(view factor.View) int {
	from, to, cost := n.arc(int(view / 2))
	return cost + n.potentials[from] - n.potentials[to]
}

// Price returns what one more unit through a module would cost.
func (n *Network) Price(module int32) int {
	return n.potentials[n.graph.Vertices()] - n.potentials[module]
}
