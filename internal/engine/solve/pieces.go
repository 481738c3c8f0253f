package solve

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/flow"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Piece is a part of a graph with flows that lie within the hulls of its sets.
// Its edges' lower bounds in the whole are 0.
type Piece struct {
	factor.Part
	Flows []int
}

// CopyInto writes flows of the piece into those of the whole.
func (p Piece) CopyInto(whole, flows []int) {
	for edge, wholeEdge := range p.WholeEdge {
		whole[wholeEdge] = flows[edge]
	}
}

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

// split returns the parts in which a sound flow can move, with each vertex's load from outside its part.
func split(network *flow.Network, meter *work.Meter) (pieces []Piece, baseLoads []int, verdict work.Verdict) {
	if verdict := freeze(network, meter); verdict != work.Feasible {
		return nil, nil, verdict
	}
	parts, baseLoads, possible := network.Split(network.Bounds)
	if !possible {
		return nil, nil, work.Infeasible
	}
	if !meter.Spend(10 * network.Size()) {
		return nil, nil, work.Undecided
	}
	for _, part := range parts {
		flows := make([]int, len(part.Edges))
		for edge, whole := range part.WholeEdge {
			flows[edge] = network.Amount(network.EdgeView(whole))
		}
		pieces = append(pieces, Piece{part, flows})
	}
	return pieces, baseLoads, work.Feasible
}

// freeze fixes the loads and edges that no flow can move.
func freeze(network *flow.Network, meter *work.Meter) work.Verdict {
	emptyTallies(network)
	verdict := network.Repair()
	for changed := true; changed && verdict == work.Feasible; {
		movable := network.Movable()
		if meter.Stopped() {
			return work.Undecided
		}
		for amount := range movable {
			if view := factor.AmountView(int32(amount)); !movable[amount] {
				network.SetRange(view, network.Amount(view), network.Amount(view))
			}
		}
		var possible bool
		changed, possible = snapModules(network)
		if !possible {
			return work.Infeasible
		}
		verdict = network.Repair()
	}
	return verdict
}

// emptyTallies closes the edges of the tallies that allow no load, which the flow may not see.
func emptyTallies(network *flow.Network) {
	for tally := network.FirstTally(); tally < network.Vertices(); tally++ {
		if network.Sets[tally].Max() == 0 {
			for _, edge := range network.Tally(tally).Edges {
				network.SetRange(network.EdgeView(edge), 0, 0)
			}
		}
	}
}

// snapModules narrows each module with holes to the allowed loads that its
// edges can still carry. The cell walk relies on every such load being open.
func snapModules(network *flow.Network) (changed, possible bool) {
	for view := factor.VertexView(network.FirstModule()); view < factor.VertexView(network.FirstTally()); view++ {
		if network.Sets[view.Amount()].IsInterval() {
			continue
		}
		sum := 0
		for _, arc := range network.Arcs(view.Amount()) {
			sum += network.Bounds[arc.View.Times(view.Sign())]
		}
		low, high := network.Bounds.Range(view)
		if sum <= low {
			continue
		}
		if sum > high {
			return true, false
		}
		if snapped := network.Snap(view, sum); snapped > sum {
			network.SetBound(view, snapped)
			changed = true
		}
	}
	return changed, true
}
