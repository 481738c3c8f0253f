// Package flow keeps a flow on a factor graph within changing bounds. It sees
// the hulls of the sets, never their holes.
package flow

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Network is a flow and its bounds. Tightening a bound may break the flow, and Repair mends it.
type Network struct {
	*factor.Graph
	// Bounds is for reading. SetBound changes it.
	Bounds factor.Bounds
	// OnMove, if set, hears of every vertex whose load changes.
	OnMove func(vertex int32)

	meter *work.Meter
	// slack is how far each view's amount lies above its bound.
	slack []int
	// broken lists every view with negative slack, and maybe others.
	broken []factor.View
	listed []bool
	search search
}

// New returns a network on the hulls of the graph's sets, none of which may be
// empty. It starts from the given flows, or from a greedy guess if they are nil.
func New(graph *factor.Graph, flows []int, meter *work.Meter) *Network {
	n := &Network{Graph: graph, Bounds: graph.Hulls(), meter: meter}
	n.slack, n.listed = make([]int, len(n.Bounds)), make([]bool, len(n.Bounds))
	n.search.depth, n.search.cursor = make([]int32, len(graph.Sets)), make([]int32, len(graph.Sets))
	n.Reset(flows)
	return n
}

// Reset replaces the flows, as New sets them, and keeps the bounds.
func (n *Network) Reset(flows []int) {
	for view, bound := range n.Bounds {
		n.slack[view] = -bound
	}
	for index, edge := range n.Edges {
		module, value := factor.VertexView(edge.Module), factor.VertexView(edge.Value)
		amount := max(0, min(edge.Capacity, -n.slack[module], n.slack[value+1]))
		if flows != nil {
			amount = flows[index]
		}
		if amount != 0 {
			n.raise(n.EdgeView(int32(index)), amount)
			n.raise(module, amount)
			n.raise(value, amount)
		}
	}
	for view := range n.slack {
		n.noteIfBroken(factor.View(view))
	}
	n.meter.Spend(2 * n.Size())
}

// Amount returns the current value of a view.
func (n *Network) Amount(view factor.View) int { return n.Bounds[view] + n.slack[view] }

// Load returns the current load of a vertex.
func (n *Network) Load(vertex int32) int { return n.Amount(factor.VertexView(vertex)) }

// Flows returns a copy of the current flows.
func (n *Network) Flows() []int {
	flows := make([]int, len(n.Edges))
	for edge := range flows {
		flows[edge] = n.Amount(n.EdgeView(int32(edge)))
	}
	return flows
}

// InHole reports whether a vertex's current load is outside its set.
func (n *Network) InHole(vertex int32) bool { return !n.Sets[vertex].Contains(n.Load(vertex)) }

// SetBound raises or lowers the bound of a view.
func (n *Network) SetBound(view factor.View, bound int) {
	n.slack[view] += n.Bounds[view] - bound
	n.Bounds[view] = bound
	n.noteIfBroken(view)
}

// SetRange sets both bounds of a view.
func (n *Network) SetRange(view factor.View, low, high int) {
	n.SetBound(view, low)
	n.SetBound(view.Opposite(), -high)
}

func (n *Network) noteIfBroken(view factor.View) {
	if n.slack[view] < 0 && !n.listed[view] {
		n.listed[view] = true
		n.broken = append(n.broken, view)
	}
}

func (n *Network) raise(view factor.View, amount int) {
	n.slack[view] += amount
	n.slack[view^1] -= amount
}

func (n *Network) raiseVertex(view factor.View, amount int) {
	n.raise(view, amount)
	if n.OnMove != nil {
		n.OnMove(int32(view / 2))
	}
}

// Stretch moves a sound flow to the greatest value that a vertex's view can
// have, and returns that value. It returns false if the meter stops it.
func (n *Network) Stretch(view factor.View) (int, bool) {
	bound := n.Bounds[view]
	n.SetBound(view, -n.Bounds[view.Opposite()])
	verdict := n.Repair()
	n.SetBound(view, bound)
	return n.Amount(view), verdict != work.Undecided
}
