package flow

import "github.com/goegcc/go-egcc/internal/engine/factor"

// Movable reports, for a sound flow, which amounts may differ in another flow
// within the bounds: those on a cycle of the residual graph (Régin 1996). It is
// indexed by half an even view, and is nil if the meter stops it.
//
// An amount strictly between its bounds is a cycle by itself, so it is always reported.
func (n *Network) Movable() []bool {
	component := n.components()
	if component == nil {
		return nil
	}
	movable := make([]bool, 0, n.Size())
	add := func(from, to int32) {
		movable = append(movable, component[from] == component[to] && !n.Bounds.Fixed(factor.View(2*len(movable))))
	}
	for vertex := range n.Vertices() {
		add(vertex, n.Vertices())
	}
	for _, edge := range n.Edges {
		add(edge.Module, edge.Value)
	}
	return movable
}

// successor returns the head of a vertex's residual arc at this position, or -1
// if that arc is saturated, and whether the position exists. One more vertex,
// the hub, feeds the modules and drains the values.
func (n *Network) successor(vertex, position int32) (head int32, exists bool) {
	hub := n.Vertices()
	if vertex == hub {
		if position == hub {
			return -1, false
		}
		if n.slack[factor.VertexView(position)+n.side(position)] > 0 {
			return position, true
		}
		return -1, true
	}
	arcs, side := n.Arcs(vertex), n.side(vertex)
	switch {
	case int(position) < len(arcs) && n.slack[n.EdgeView(arcs[position].Edge)+side] > 0:
		return arcs[position].To, true
	case int(position) == len(arcs) && n.slack[factor.VertexView(vertex)+(side^1)] > 0:
		return hub, true
	}
	return -1, int(position) <= len(arcs)
}

func (n *Network) side(vertex int32) factor.View {
	if int(vertex) < n.Values {
		return 0
	}
	return 1
}

// components labels the strong components of the residual graph by Tarjan's algorithm.
func (n *Network) components() []int32 {
	type frame struct{ vertex, position, order int32 }
	size := n.Vertices() + 1
	// low is 0 before a visit, and above size once the component is known.
	low := make([]int32, size)
	var frames []frame
	var open []int32
	visited := int32(0)
	enter := func(vertex int32) {
		visited++
		low[vertex] = visited
		frames, open = append(frames, frame{vertex, 0, visited}), append(open, vertex)
	}
	for root := range size {
		if low[root] == 0 {
			enter(root)
		}
		for len(frames) > 0 {
			top := &frames[len(frames)-1]
			head, exists := n.successor(top.vertex, top.position)
			for ; exists && (head < 0 || low[head] != 0); head, exists = n.successor(top.vertex, top.position) {
				if top.position++; head >= 0 {
					low[top.vertex] = min(low[top.vertex], low[head])
				}
			}
			if exists {
				enter(head)
				continue
			}
			for low[top.vertex] == top.order {
				low[open[len(open)-1]] = size + top.order
				open = open[:len(open)-1]
			}
			if !n.meter.Spend(2 * int(top.position)) {
				return nil
			}
			frames = frames[:len(frames)-1]
		}
	}
	return low
}
