package solve

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/flow"
	"github.com/goegcc/go-egcc/internal/engine/work"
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

// freeze fixes the loads and edges that no flow can move.
func freeze(network *flow.Network, meter *work.Meter) work.Verdict {
	for {
		movable := network.Movable()
		if meter.Stopped() {
			return work.Undecided
		}
		for amount := range movable {
			if view := factor.View(2 * amount); !movable[amount] {
				network.SetRange(view, network.Amount(view), network.Amount(view))
			}
		}
		changed, possible := snapModules(network)
		if !possible {
			return work.Infeasible
		}
		if verdict := network.Repair(); !changed || verdict != work.Feasible {
			return verdict
		}
	}
}

// snapModules narrows each module with holes to the allowed loads that its
// edges can still carry. The cell walk relies on every such load being open.
func snapModules(network *flow.Network) (changed, possible bool) {
	for view := factor.VertexView(int32(network.Values)); view < network.EdgeView(0); view++ {
		if network.Sets[view/2].IsInterval() {
			continue
		}
		sum := 0
		for _, arc := range network.Arcs(int32(view / 2)) {
			sum += network.Bounds[network.EdgeView(arc.Edge)+view&1]
		}
		if sum <= network.Bounds[view] {
			continue
		}
		if sum > -network.Bounds[view.Opposite()] {
			return true, false
		}
		if snapped := network.Snap(view, sum); snapped > sum {
			network.SetBound(view, snapped)
			changed = true
		}
	}
	return changed, true
}

// split returns the parts in which a sound flow can move, with each vertex's load from outside its part.
func split(network *flow.Network, meter *work.Meter) (pieces []Piece, baseLoads []int, verdict work.Verdict) {
	if verdict := freeze(network, meter); verdict != work.Feasible {
		return nil, nil, verdict
	}
	parts, baseLoads := network.Split(network.Bounds)
	if !meter.Spend(10 * network.Size()) {
		return nil, nil, work.Undecided
	}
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
	return pieces, baseLoads, work.Feasible
}
