package solve

import (
	"github.com/goegcc/go-egcc/internal/factor"
	"github.com/goegcc/go-egcc/internal/flow"
	"github.com/goegcc/go-egcc/internal/work"
)

// Pieces cuts a graph with this factor into the parts in which its factors can
// differ. It also returns each vertex's load from outside its part, and false
// if the meter stops it.
func Pieces(graph *factor.Graph, flows []int, meter *work.Meter) (pieces []Piece, baseLoads []int, finished bool) {
	network, verdict := Relax(graph, flows, meter)
	if verdict != work.Feasible || tighten(network, meter) != work.Feasible {
		return nil, nil, false
	}
	pieces, baseLoads, verdict = split(network, meter)
	return pieces, baseLoads, verdict == work.Feasible
}

// Piece is a part of a graph with flows that lie within the hulls of its sets.
type Piece struct {
	factor.Part
	Flows []int
}

// split fixes the edges that no flow can move, and returns the parts that are
// left with each vertex's load from outside its part.
func split(network *flow.Network, meter *work.Meter) (pieces []Piece, baseLoads []int, verdict work.Verdict) {
	movable := network.Movable()
	if meter.Stopped() {
		return nil, nil, work.Undecided
	}
	for edge := range movable {
		if view := network.EdgeView(int32(edge)); !movable[edge] {
			network.SetRange(view, network.Amount(view), network.Amount(view))
		}
	}
	parts, baseLoads := network.Split(network.Bounds)
	inPart := make([]bool, network.Vertices())
	for _, part := range parts {
		if _, found := part.EmptySet(); found {
			return nil, nil, work.Infeasible
		}
		flows := make([]int, len(part.Edges))
		for edge, whole := range part.WholeEdge {
			flows[edge] = network.Amount(network.EdgeView(whole))
		}
		for _, whole := range part.WholeVertex {
			inPart[whole] = true
		}
		pieces = append(pieces, Piece{part, flows})
	}
	for vertex := range network.Vertices() {
		if !inPart[vertex] && network.InHole(vertex) {
			return nil, nil, work.Infeasible
		}
	}
	meter.Spend(10 * network.Size())
	return pieces, baseLoads, work.Feasible
}
