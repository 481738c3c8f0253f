package factor

// network is the graph as a circulation. A hub feeds the modules, which send
// along their edges to the values, which drain into the hub.
//
// Tallies that nest become nodes too: the values and the tallies around and
// inside them form one forest, and the modules another. A node's load is the
// flow between it and its parent. The other tallies lie beside the network,
// and no flow keeps them.
type network struct {
	links lists[Arc]
	// The rest is nil in a graph without tallies. parents has None for a tally beside the network.
	parents     []int32
	onValueSide []bool
	// ends has each edge's lowest node among the modules and among the values.
	ends [][2]int32
}

// Hub returns the node above all roots. It is no vertex.
func (g *Graph) Hub() int32 { return g.Vertices() }

// Parent returns the node that a vertex's load comes from or goes to, or None for a tally beside the network.
func (g *Graph) Parent(vertex int32) int32 {
	if g.network.parents == nil {
		return g.Hub()
	}
	return g.network.parents[vertex]
}

// IsBeside reports whether a view is of a tally that the network does not hold.
func (g *Graph) IsBeside(view View) bool { return g.IsVertex(view) && g.Parent(view.Amount()) == None }

// Upward returns the sign of the view of a node's load that rises when flow moves from it to its parent.
func (g *Graph) Upward(node int32) Sign {
	if node < g.FirstModule() || node >= g.FirstTally() && g.network.onValueSide[node] {
		return Plus
	}
	return Minus
}

// Links returns a node's connections other than to the hub. Their views sum to
// its load if it is a root, and otherwise to 0, since its negated load is one.
func (g *Graph) Links(node int32) []Arc { return g.network.links.of(node) }

// Ends returns the nodes between which flow moves when a plain view rises. It must not be beside the network.
func (g *Graph) Ends(view View) (from, to int32) {
	if g.IsVertex(view) {
		node := view.Amount()
		if g.Upward(node) == Plus {
			return node, g.Parent(node)
		}
		return g.Parent(node), node
	}
	edge := g.EdgeOf(view)
	if g.network.ends == nil {
		return g.Edges[edge].Module, g.Edges[edge].Value
	}
	return g.network.ends[edge][0], g.network.ends[edge][1]
}

// listLinks needs the parents and the ends.
func (g *Graph) listLinks() {
	n := &g.network
	sizes := make([]int32, len(g.Sets))
	for _, ends := range n.ends {
		sizes[ends[0]]++
		sizes[ends[1]]++
	}
	for node, parent := range n.parents {
		if parent != None && parent != g.Hub() {
			sizes[node]++
			sizes[parent]++
		}
	}
	n.links = newLists[Arc](sizes)
	for node := range g.Vertices() {
		if parent := n.parents[node]; parent != None && parent != g.Hub() {
			n.links.add(node, Arc{VertexView(node).Opposite(), None, parent})
			n.links.add(parent, Arc{VertexView(node), None, node})
		}
	}
	for edge, ends := range n.ends {
		view := g.EdgeView(int32(edge))
		n.links.add(ends[0], Arc{view, int32(edge), ends[1]})
		n.links.add(ends[1], Arc{view, int32(edge), ends[0]})
	}
}
