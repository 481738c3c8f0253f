package factor

import "github.com/goegcc/go-egcc/internal/engine/intset"

// Part is a piece of a graph that can be solved by itself. Its flows are what
// its edges carry above their lower bounds in the whole.
type Part struct {
	*Graph
	// WholeVertex and WholeEdge give the numbers of its vertices and edges in the whole.
	WholeVertex, WholeEdge []int32
}

// Split cuts the graph to the bounds, drops the fixed edges, and returns the
// connected parts that have an edge, with each vertex's load from the edges'
// lower bounds. It does not check the vertices that are left without an edge.
func (g *Graph) Split(bounds Bounds) (parts []Part, baseLoads []int) {
	groups := NewGroups(len(g.Sets))
	baseLoads = g.baseLoads(bounds)
	for index, edge := range g.Edges {
		if !bounds.Fixed(g.EdgeView(int32(index))) {
			groups.Join(edge.Value, edge.Module)
		}
	}
	partOf, local := make([]int32, len(g.Sets)), make([]int32, len(g.Sets))
	for vertex := range g.Vertices() {
		root := groups.Find(vertex)
		if groups.Size(root) == 1 {
			continue
		}
		if partOf[root] == 0 {
			parts = append(parts, Part{WholeVertex: make([]int32, 0, groups.Size(root))})
			partOf[root] = int32(len(parts))
		}
		part := &parts[partOf[root]-1]
		local[vertex] = int32(len(part.WholeVertex))
		part.WholeVertex = append(part.WholeVertex, vertex)
	}
	for i := range parts {
		g.fill(&parts[i], bounds, baseLoads, local)
	}
	return parts, baseLoads
}

// Restrict cuts the graph to the bounds and drops the fixed edges. It keeps every vertex.
func (g *Graph) Restrict(bounds Bounds) Part {
	part := Part{WholeVertex: make([]int32, len(g.Sets))}
	for vertex := range g.Vertices() {
		part.WholeVertex[vertex] = vertex
	}
	g.fill(&part, bounds, g.baseLoads(bounds), part.WholeVertex)
	return part
}

func (g *Graph) baseLoads(bounds Bounds) []int {
	loads := make([]int, len(g.Sets))
	for index, edge := range g.Edges {
		low := bounds[g.EdgeView(int32(index))]
		loads[edge.Module] += low
		loads[edge.Value] += low
	}
	return loads
}

func (g *Graph) fill(part *Part, bounds Bounds, baseLoads []int, local []int32) {
	values, degrees := 0, 0
	sets := make([]intset.Set, len(part.WholeVertex))
	for i, vertex := range part.WholeVertex {
		sets[i] = g.Sets[vertex].Clip(bounds.Range(VertexView(vertex))).Shift(-baseLoads[vertex])
		if int(vertex) < g.Values {
			values++
			degrees += len(g.Arcs(vertex))
		}
	}
	edges := make([]Edge, 0, degrees)
	part.WholeEdge = make([]int32, 0, degrees)
	for _, module := range part.WholeVertex[values:] {
		for _, arc := range g.Arcs(module) {
			if low, high := bounds.Range(g.EdgeView(arc.Edge)); low < high {
				edges = append(edges, Edge{local[module], local[arc.To], high - low, g.Edges[arc.Edge].Cost})
				part.WholeEdge = append(part.WholeEdge, arc.Edge)
			}
		}
	}
	part.Graph = New(values, sets, edges)
}
