package mincost

import "math/bits"

// The search takes a round for each different distance. So the first flow is found by cost scaling
// (Röck): for the leading bits of the costs, and then corrected for scaleBits more at a time.
const scaleBits = 4

// firstShift returns the shift that leaves scaleBits of the differences between the edges' costs.
func (n *Network) firstShift() int {
	edges := n.arcs[len(n.graph.Sets):]
	spread := 0
	for _, edge := range edges {
		difference := edge.cost - edges[0].cost
		spread = max(spread, difference, -difference)
	}
	return max(bits.Len(uint(spread))-scaleBits, 0)
}

// refine brings in more bits of the costs. Any potentials are a valid start, so they may be clamped against overflow.
func (n *Network) refine() {
	gained := min(n.shift, scaleBits)
	n.shift -= gained
	limit := maxPotential >> gained
	for node, potential := range n.potentials {
		n.potentials[node] = min(max(potential, -limit), limit) << gained
	}
}
