package flow

import "github.com/goegcc/go-egcc/internal/engine/factor"

// Movable reports, for a sound flow, which amounts may differ in another flow
// within the bounds: those on a cycle of the residual graph (Régin 1996). It is
// indexed by amount, and is nil if the meter stops it.
//
// An amount strictly between its bounds is a cycle by itself, so it is always
// reported, and so is a tally beside the network.
func (n *Network) Movable() []bool {
	if !n.meter.Spend(4 * n.Size()) {
		return nil
	}
	component := n.components()
	movable := make([]bool, n.Size())
	for amount := range movable {
		view := factor.AmountView(int32(amount))
		if n.IsBeside(view) {
			movable[amount] = true
		} else if !n.Bounds.Fixed(view) {
			from, to := n.Ends(view)
			movable[amount] = component[from] == component[to]
		}
	}
	return movable
}

// components labels the strong components of the residual graph, the hub last.
func (n *Network) components() []int32 {
	n.residual.Reset()
	n.residual.Reserve(len(n.Sets)+1, n.Size()+len(n.Sets))
	for node := range n.Vertices() {
		outlet := n.outlets[node]
		for _, link := range n.Links(node) {
			if n.slack[link.View.Times(outlet.Sign())] > 0 {
				n.residual.AddArc(link.To)
			}
		}
		if n.slack[outlet.Opposite()] > 0 {
			n.residual.AddArc(n.Hub())
		}
		n.residual.EndNode()
	}
	for node, outlet := range n.outlets {
		if n.slack[outlet] > 0 {
			n.residual.AddArc(int32(node))
		}
	}
	n.residual.EndNode()
	return n.residual.Components()
}
