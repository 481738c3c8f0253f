// Package strong finds the strong components of a directed graph by Tarjan's
// algorithm, in linear time and without recursion.
package strong

import "slices"

// Graph is a directed graph that is written one node after another. The zero
// value is empty, and Reset keeps its memory for the next.
type Graph struct {
	// heads has the arcs of all nodes, those of a node up to its entry in ends.
	heads, ends []int32

	// low is 0 before a node's visit, and above the number of nodes once its component is known.
	low    []int32
	open   []int32
	frames []frame
}

// frame is a node on the current path, with its next arc and its number in the order of visits.
type frame struct {
	node, arc, order int32
}

// Reserve makes room for this many nodes and arcs, so that no slice grows step by step.
func (g *Graph) Reserve(nodes, arcs int) {
	g.heads = slices.Grow(g.heads, arcs)
	g.ends = slices.Grow(g.ends, nodes)
	g.open = slices.Grow(g.open, nodes)
	g.frames = slices.Grow(g.frames, nodes)
}

// Reset removes all nodes.
func (g *Graph) Reset() {
	g.heads = g.heads[:0]
	g.ends = g.ends[:0]
}

// AddArc adds an arc from the node that is being written.
func (g *Graph) AddArc(head int32) { g.heads = append(g.heads, head) }

// EndNode finishes the node that is being written. Nodes are numbered from 0.
func (g *Graph) EndNode() { g.ends = append(g.ends, int32(len(g.heads))) }

// Components returns a label for each node, which two nodes share exactly if
// each reaches the other. The next call overwrites it.
func (g *Graph) Components() []int32 {
	size := int32(len(g.ends))
	g.low = append(g.low[:0], make([]int32, size)...)
	visited := int32(0)
	for root := range size {
		if g.low[root] != 0 {
			continue
		}
		visited++
		g.enter(root, visited)
		for len(g.frames) > 0 {
			if head, found := g.nextUnvisited(); found {
				visited++
				g.enter(head, visited)
			} else {
				g.leave()
			}
		}
	}
	return g.low
}

func (g *Graph) enter(node, order int32) {
	firstArc := int32(0)
	if node > 0 {
		firstArc = g.ends[node-1]
	}
	g.low[node] = order
	g.open = append(g.open, node)
	g.frames = append(g.frames, frame{node, firstArc, order})
}

// nextUnvisited advances the last node of the path to an arc whose head is new.
// It stays on that arc, so that the head's low is taken up after its visit.
func (g *Graph) nextUnvisited() (head int32, found bool) {
	top := &g.frames[len(g.frames)-1]
	for ; top.arc < g.ends[top.node]; top.arc++ {
		head = g.heads[top.arc]
		if g.low[head] == 0 {
			return head, true
		}
		g.low[top.node] = min(g.low[top.node], g.low[head])
	}
	return 0, false
}

// leave takes the last node off the path, and closes its component if it is the first of one.
func (g *Graph) leave() {
	top := g.frames[len(g.frames)-1]
	g.frames = g.frames[:len(g.frames)-1]
	label := int32(len(g.ends)) + top.order
	for g.low[top.node] == top.order {
		last := len(g.open) - 1
		g.low[g.open[last]] = label
		g.open = g.open[:last]
	}
}
