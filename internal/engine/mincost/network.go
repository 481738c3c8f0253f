// Package mincost keeps a cheapest flow on a factor graph as its bounds change.
// Like package flow, it sees the hulls of the sets and not their holes, and does
// not keep the tallies beside the network.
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

// arc is an amount of the circulation. Both ends are the hub for a tally beside the network.
type arc struct {
	from, to int32
	cost     int
}

// Network is the circulation of a factor graph. It keeps its flow and
// potentials between calls, so a small change is cheap.
type Network struct {
	graph *factor.Graph
	meter *work.Meter
	// arcs and amounts are by amount, and room by view.
	arcs          []arc
	amounts, room []int
	// potentials and excess are by node.
	potentials, excess []int
	// links has the arcs of the amounts that are not fixed, those of a node from start on.
	links []link
	start []int32
	// direction is Minus while the search runs against the arcs, with potentials and excess negated.
	direction factor.Sign
	search    search
	// shift is how many low bits of every cost are ignored. It is 0 once a Solve has found a flow.
	shift int
}

// New returns a network without flow.
func New(graph *factor.Graph, meter *work.Meter) *Network {
	nodes := len(graph.Sets) + 1
	n := &Network{
		graph:      graph,
		meter:      meter,
		arcs:       make([]arc, graph.Size()),
		amounts:    make([]int, graph.Size()),
		room:       make([]int, 2*graph.Size()),
		links:      make([]link, 0, 2*graph.Size()),
		potentials: make([]int, nodes),
		excess:     make([]int, nodes),
		start:      make([]int32, nodes+1),
		search:     newSearch(nodes),
	}
	for amount := range n.arcs {
		own := &n.arcs[amount]
		view := factor.AmountView(int32(amount))
		if graph.IsBeside(view) {
			own.from, own.to = graph.Hub(), graph.Hub()
			continue
		}
		own.from, own.to = graph.Ends(view)
		if !graph.IsVertex(view) {
			own.cost = graph.Edges[graph.EdgeOf(view)].Cost
		}
	}
	n.shift = n.firstShift()
	return n
}

// StartFrom takes over the flow and potentials of another network on the same graph.
func (n *Network) StartFrom(other *Network) {
	copy(n.amounts, other.amounts)
	copy(n.potentials, other.potentials)
	n.shift = other.shift
}

// Solve finds a cheapest flow within the bounds, none of which may be crossed.
func (n *Network) Solve(bounds factor.Bounds) work.Verdict {
	verdict := n.solveShifted(bounds)
	for verdict == work.Feasible && n.shift > 0 {
		n.refine()
		verdict = n.solveShifted(bounds)
	}
	if verdict == work.Feasible {
		n.sumBeside()
	}
	return verdict
}

func (n *Network) solveShifted(bounds factor.Bounds) work.Verdict {
	n.placeAmounts(bounds)
	n.listLinks(bounds)
	n.meter.Spend(4 * n.graph.Size())
	verdict := n.balance()
	if n.direction == factor.Minus {
		n.turn()
	}
	for amount := range n.amounts {
		view := factor.AmountView(int32(amount))
		n.amounts[amount] = bounds[view] + n.room[view.Opposite()]
	}
	return verdict
}

// placeAmounts puts every amount where its reduced cost wants it, which leaves some nodes out of balance.
func (n *Network) placeAmounts(bounds factor.Bounds) {
	clear(n.excess)
	for index, own := range n.arcs {
		view := factor.AmountView(int32(index))
		low, high := bounds.Range(view)
		amount := min(max(n.amounts[index], low), high)
		if reduced := n.reducedCost(own); reduced > 0 {
			amount = low
		} else if reduced < 0 {
			amount = high
		}
		n.room[view] = high - amount
		n.room[view.Opposite()] = amount - low
		n.excess[own.from] -= amount
		n.excess[own.to] += amount
	}
}

func (n *Network) listLinks(bounds factor.Bounds) {
	n.links = n.links[:0]
	add := func(view factor.View, to int32) {
		if !bounds.Fixed(view) {
			cost := n.arcs[view.Amount()].cost >> n.shift
			n.links = append(n.links, link{view, to, view.Sign().Apply(cost)})
		}
	}
	g := n.graph
	for node := range g.Vertices() {
		upward := g.Upward(node)
		if g.Parent(node) == g.Hub() {
			add(factor.VertexView(node).Times(upward), g.Hub())
		}
		for _, own := range g.Links(node) {
			add(own.View.Times(upward).Opposite(), own.To)
		}
		n.start[node+1] = int32(len(n.links))
	}
	for node := range g.Vertices() {
		if g.Parent(node) == g.Hub() {
			add(factor.VertexView(node).Times(g.Upward(node)).Opposite(), node)
		}
	}
	n.start[g.Hub()+1] = int32(len(n.links))
}

// sumBeside works out the loads of the tallies beside the network.
func (n *Network) sumBeside() {
	g := n.graph
	for tally := g.FirstTally(); tally < g.Vertices(); tally++ {
		if g.Parent(tally) != factor.None {
			continue
		}
		sum := 0
		for _, term := range g.Arcs(tally) {
			sum += n.Amount(term.View)
		}
		n.amounts[tally] = g.Tally(tally).Load(sum)
	}
}

// Amount returns the value of a view.
func (n *Network) Amount(view factor.View) int { return view.Sign().Apply(n.amounts[view.Amount()]) }

// Flows returns the flow on each edge. The next Solve overwrites it.
func (n *Network) Flows() []int { return n.amounts[len(n.graph.Sets):] }

// ReducedCost returns the least that the cost grows by for each unit that a
// plain view rises. If it is negative, the same goes for each unit that it falls.
func (n *Network) ReducedCost(view factor.View) int { return n.reducedCost(n.arcs[view.Amount()]) }

func (n *Network) reducedCost(own arc) int {
	return own.cost>>n.shift + n.potentials[own.from] - n.potentials[own.to]
}

// Price returns what one more unit of a node's load would cost, were the rest
// of its bounds lifted. It is 0 for a tally beside the network.
func (n *Network) Price(vertex int32) int { return n.ReducedCost(factor.VertexView(vertex)) }
