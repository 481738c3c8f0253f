package factor

import "github.com/goegcc/go-egcc/internal/engine/intset"

// Part is a piece of a graph that can be solved by itself. Its flows are what
// its edges carry above their lower bounds in the whole.
type Part struct {
	*Graph
	// WholeVertex and WholeEdge give the numbers of its vertices and edges in the whole.
	WholeVertex, WholeEdge []int32
}

// cutter cuts a graph down to what some bounds leave open.
type cutter struct {
	*Graph
	bounds Bounds
	// base and top are each vertex's load with all edges at their lower and at their upper bounds.
	base, top []int
	// open marks the vertices that go into a part.
	open []bool
	// localVertex and localEdge give their numbers there.
	localVertex, localEdge []int32
}

// Split cuts the graph to the bounds, drops the fixed edges, and returns the
// connected parts that have an edge, with each vertex's load from the edges'
// lower bounds. It returns false if some vertex has no allowed load left.
func (g *Graph) Split(bounds Bounds) (parts []Part, baseLoads []int, possible bool) {
	c, possible := g.newCutter(bounds)
	if !possible {
		return nil, nil, false
	}
	groups := c.components()
	partOf := make([]int32, len(g.Sets))
	for vertex := range g.Vertices() {
		if !c.open[vertex] {
			continue
		}
		root := groups.Find(vertex)
		if partOf[root] == 0 {
			parts = append(parts, Part{WholeVertex: make([]int32, 0, groups.Size(root))})
			partOf[root] = int32(len(parts))
		}
		c.addVertex(&parts[partOf[root]-1], vertex)
	}
	for index := range parts {
		c.fill(&parts[index])
	}
	return parts, c.base, true
}

// Restrict is Split into one part, which need not be connected.
func (g *Graph) Restrict(bounds Bounds) (part Part, possible bool) {
	c, possible := g.newCutter(bounds)
	if !possible {
		return Part{}, false
	}
	for vertex := range g.Vertices() {
		if c.open[vertex] {
			c.addVertex(&part, vertex)
		}
	}
	c.fill(&part)
	return part, true
}

// Lift returns the flows of the whole, given those of the part that Restrict made under these bounds.
func (g *Graph) Lift(part Part, bounds Bounds, partFlows []int) []int {
	flows := make([]int, len(g.Edges))
	for edge := range flows {
		flows[edge] = bounds[g.EdgeView(int32(edge))]
	}
	for edge, whole := range part.WholeEdge {
		flows[whole] += partFlows[edge]
	}
	return flows
}

// Project is the inverse of Lift. Flows outside the bounds are moved to the nearest.
func (g *Graph) Project(part Part, bounds Bounds, flows []int) []int {
	partFlows := make([]int, len(part.Edges))
	for edge, whole := range part.WholeEdge {
		low, high := bounds.Range(g.EdgeView(whole))
		partFlows[edge] = min(max(flows[whole], low), high) - low
	}
	return partFlows
}

func (g *Graph) newCutter(bounds Bounds) (c *cutter, possible bool) {
	c = &cutter{
		Graph:       g,
		bounds:      bounds,
		base:        make([]int, len(g.Sets)),
		top:         make([]int, len(g.Sets)),
		open:        make([]bool, len(g.Sets)),
		localVertex: make([]int32, len(g.Sets)),
	}
	c.sumBounds()
	if len(g.Tallies) > 0 {
		c.localEdge = make([]int32, len(g.Edges))
	}
	// Going backwards, a tally comes before its terms.
	for vertex := g.Vertices() - 1; vertex >= 0; vertex-- {
		low, high := c.reach(vertex)
		if least, found := g.Sets[vertex].Next(low); !found || least > high {
			return nil, false
		}
		c.open[vertex] = c.base[vertex] < c.top[vertex] && (vertex < g.FirstTally() || c.matters(vertex))
	}
	return c, true
}

func (c *cutter) sumBounds() {
	for index, edge := range c.Edges {
		low, high := c.bounds.Range(c.EdgeView(int32(index)))
		c.base[edge.Module] += low
		c.base[edge.Value] += low
		c.top[edge.Module] += high
		c.top[edge.Value] += high
	}
	c.sumTallies(c.base, func(edge int32) int { return c.bounds[c.EdgeView(edge)] })
	c.sumTallies(c.top, func(edge int32) int { return c.bounds.High(c.EdgeView(edge)) })
}

// reach returns the loads that both a vertex's bounds and its edges allow.
func (c *cutter) reach(vertex int32) (low, high int) {
	low, high = c.bounds.Range(VertexView(vertex))
	return max(low, c.base[vertex]), min(high, c.top[vertex])
}

// matters reports whether a tally can still be broken, or is a term of one that is open.
func (c *cutter) matters(tally int32) bool {
	for _, above := range c.TalliesOf(VertexView(tally)) {
		if c.open[above] {
			return true
		}
	}
	low, high := c.reach(tally)
	if low > c.base[tally] || high < c.top[tally] || !c.Sets[tally].Contains(low) {
		return true
	}
	_, end := c.Sets[tally].Run(low)
	return end < high
}

func (c *cutter) components() Groups {
	groups := NewGroups(len(c.Sets))
	for index, edge := range c.Edges {
		if !c.bounds.Fixed(c.EdgeView(int32(index))) {
			groups.Join(edge.Value, edge.Module)
		}
	}
	for tally := c.FirstTally(); tally < c.Vertices(); tally++ {
		for _, arc := range c.Arcs(tally) {
			if c.open[tally] && c.isOpen(arc) {
				groups.Join(tally, arc.To)
			}
		}
	}
	return groups
}

func (c *cutter) isOpen(term Arc) bool {
	if term.Edge == None {
		return c.open[term.To]
	}
	return !c.bounds.Fixed(term.View)
}

func (c *cutter) addVertex(part *Part, vertex int32) {
	c.localVertex[vertex] = int32(len(part.WholeVertex))
	part.WholeVertex = append(part.WholeVertex, vertex)
}

// fill builds the graph of a part whose vertices are listed.
func (c *cutter) fill(part *Part) {
	values, degrees := 0, 0
	sets := make([]intset.Set, len(part.WholeVertex))
	for local, vertex := range part.WholeVertex {
		sets[local] = c.Sets[vertex].Clip(c.reach(vertex)).Shift(-c.base[vertex])
		if vertex < c.FirstModule() {
			values++
			degrees += len(c.Arcs(vertex))
		}
	}
	edges := make([]Edge, 0, degrees)
	part.WholeEdge = make([]int32, 0, degrees)
	var tallies []Tally
	for _, vertex := range part.WholeVertex[values:] {
		if vertex >= c.FirstTally() {
			tallies = append(tallies, c.localTally(vertex))
			continue
		}
		for _, arc := range c.Arcs(vertex) {
			low, high := c.bounds.Range(arc.View)
			if low == high {
				continue
			}
			if c.localEdge != nil {
				c.localEdge[arc.Edge] = int32(len(edges))
			}
			edges = append(edges, Edge{c.localVertex[vertex], c.localVertex[arc.To], high - low, c.Edges[arc.Edge].Cost})
			part.WholeEdge = append(part.WholeEdge, arc.Edge)
		}
	}
	part.Graph = NewWithTallies(values, sets, edges, tallies)
}

func (c *cutter) localTally(vertex int32) Tally {
	whole := c.Tally(vertex)
	local := Tally{Indicator: whole.Indicator, Implied: whole.Implied}
	for _, arc := range c.Arcs(vertex) {
		switch {
		case !c.isOpen(arc):
		case arc.Edge == None:
			local.Vertices = append(local.Vertices, c.localVertex[arc.To])
		default:
			local.Edges = append(local.Edges, c.localEdge[arc.Edge])
		}
	}
	return local
}
