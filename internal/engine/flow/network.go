// Package flow keeps a flow on a factor graph within changing bounds. It sees
// the hulls of the sets, never their holes. Of a tally beside the network it
// only follows the load.
package flow

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/strong"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Network is a flow and its bounds. Tightening a bound may break the flow, and Repair mends it.
//
// Each node has an outlet, which takes up what its links leave over. A root's
// is its load. That of any other node is a leak, which must be 0 in a sound flow.
type Network struct {
	*factor.Graph
	// Bounds is for reading. SetBound changes it.
	Bounds factor.Bounds
	// OnMove, if set, hears of every vertex whose load changes.
	OnMove func(vertex int32)

	meter *work.Meter
	// slack is how far each view's amount lies above its bound. The leaks follow the graph's views.
	slack []int
	// outlets has the view that rises when flow leaves each node for the hub.
	outlets []factor.View
	// broken lists every view of the network with negative slack, and maybe others.
	broken []factor.View
	// listed marks those, and always the tallies beside the network, which no repair can mend.
	listed []bool
	// hasBeside says that some tally lies beside the network.
	hasBeside bool
	search    search
	residual  strong.Graph
}

// New returns a network on the hulls of the graph's sets, none of which may be
// empty. It starts from the given flows, or from a greedy guess if they are nil.
func New(graph *factor.Graph, flows []int, meter *work.Meter) *Network {
	n := &Network{Graph: graph, Bounds: graph.Hulls(), meter: meter, hasBeside: graph.HasBeside()}
	views := len(n.Bounds)
	if len(graph.Tallies) > 0 {
		views += 2 * len(graph.Sets)
	}
	n.slack = make([]int, views)
	n.listed = make([]bool, views)
	n.broken = make([]factor.View, 0, shortList)
	n.search = newSearch(len(graph.Sets))
	n.outlets = make([]factor.View, len(graph.Sets))
	for node := range graph.Vertices() {
		amount := node
		if graph.Parent(node) != graph.Hub() {
			amount += int32(graph.Size())
		}
		if view := factor.VertexView(node); graph.Parent(node) == factor.None {
			n.listed[view] = true
			n.listed[view.Opposite()] = true
		}
		n.outlets[node] = factor.AmountView(amount).Times(graph.Upward(node))
	}
	if flows == nil {
		flows = greedyFlows(graph)
	}
	n.Reset(flows)
	return n
}

// greedyFlows gives each module its least load, as far as the values have room.
func greedyFlows(graph *factor.Graph) []int {
	wanted := make([]int, graph.FirstTally())
	for vertex := range graph.FirstTally() {
		if vertex < graph.FirstModule() {
			wanted[vertex] = graph.Sets[vertex].Max()
		} else {
			wanted[vertex] = graph.Sets[vertex].Min()
		}
	}
	flows := make([]int, len(graph.Edges))
	for index, edge := range graph.Edges {
		if amount := min(edge.Capacity, wanted[edge.Module], wanted[edge.Value]); amount > 0 {
			flows[index] = amount
			wanted[edge.Module] -= amount
			wanted[edge.Value] -= amount
		}
	}
	return flows
}

// Reset replaces the flows, and keeps the bounds.
func (n *Network) Reset(flows []int) {
	clear(n.slack[len(n.Bounds):])
	for vertex, load := range n.Loads(flows) {
		n.place(factor.VertexView(int32(vertex)), load)
	}
	for edge, amount := range flows {
		n.place(n.EdgeView(int32(edge)), amount)
	}
	for view, slack := range n.slack {
		if slack < 0 {
			n.noteIfBroken(factor.View(view))
		}
	}
	n.meter.Spend(2 * n.Size())
}

func (n *Network) place(view factor.View, amount int) {
	low, high := n.Bounds.Range(view)
	n.slack[view] = amount - low
	n.slack[view.Opposite()] = high - amount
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

// raise changes one amount, and with it the tallies beside the network that it is a term of.
func (n *Network) raise(view factor.View, amount int) {
	n.slack[view] += amount
	n.slack[view.Opposite()] -= amount
	if n.OnMove != nil && n.IsVertex(view) {
		n.OnMove(view.Amount())
	}
	if n.hasBeside && !n.isLeak(view) {
		n.raiseBeside(view, amount)
	}
}

func (n *Network) raiseBeside(term factor.View, amount int) {
	for _, tally := range n.TalliesOf(term) {
		view := factor.VertexView(tally)
		switch {
		case !n.IsBeside(view):
		case n.IsIndicator(tally):
			// A load can be negative while the flow is broken.
			wanted := min(max(n.Amount(term.Plain()), 0), 1)
			if change := wanted - n.Amount(view); change != 0 {
				n.raise(view, change)
			}
		default:
			n.raise(view.Times(term.Sign()), amount)
		}
	}
}

func (n *Network) isLeak(view factor.View) bool { return int(view) >= len(n.Bounds) }

// Stretch moves a sound flow to the greatest value that a node's view can
// have, and returns that value. It returns false if the meter stops it.
func (n *Network) Stretch(view factor.View) (most int, finished bool) {
	bound, most := n.Bounds.Range(view)
	defer n.SetBound(view, bound)
	for {
		n.SetBound(view, most)
		verdict := n.Repair()
		if verdict != work.Infeasible || n.Parent(view.Amount()) == n.Hub() {
			// A root keeps all that the repair could bring it.
			return n.Amount(view), verdict != work.Undecided
		}
		// Each cut is a different one, and shows how much too high the aim was.
		var excess int
		n.search.cut, excess = n.Cut(n.search.cut[:0])
		if excess == 0 {
			return most, false
		}
		most -= excess
	}
}
