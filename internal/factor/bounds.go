package factor

import "github.com/goegcc/go-egcc/internal/intset"

// View is an amount, a vertex's load or an edge's flow, seen from one side: an
// even view is the amount and the next odd one is its negative. An upper bound
// is then a lower bound on the opposite view, and each rule is written once.
type View int32

// VertexView returns the even view of a vertex's load.
func VertexView(vertex int32) View { return View(2 * vertex) }

// EdgeView returns the even view of an edge's flow.
func (g *Graph) EdgeView(edge int32) View { return View(2 * (g.Vertices() + edge)) }

// Opposite returns the other view of the same amount.
func (v View) Opposite() View { return v ^ 1 }

// Bounds has a lower bound for every view.
type Bounds []int

// Hulls returns the bounds of the capacities and of the sets, none of which may be empty.
func (g *Graph) Hulls() Bounds {
	bounds := make(Bounds, 2*g.Size())
	for vertex, set := range g.Sets {
		bounds[2*vertex], bounds[2*vertex+1] = set.Min(), -set.Max()
	}
	for index, edge := range g.Edges {
		bounds[g.EdgeView(int32(index))+1] = -edge.Capacity
	}
	return bounds
}

// Range returns the least and greatest value of a view.
func (b Bounds) Range(view View) (low, high int) { return b[view], -b[view^1] }

// Fixed reports whether a view has a single value.
func (b Bounds) Fixed(view View) bool { return b[view]+b[view^1] == 0 }

// Snap raises a lower bound on a vertex's view to the nearest load in its set.
// There must be one.
func (g *Graph) Snap(view View, bound int) int {
	if view&1 == 0 {
		member, _ := g.Sets[view/2].Next(bound)
		return member
	}
	member, _ := g.Sets[view/2].Previous(-bound)
	return -member
}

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
	baseLoads = make([]int, len(g.Sets))
	for index, edge := range g.Edges {
		view := g.EdgeView(int32(index))
		baseLoads[edge.Module] += bounds[view]
		baseLoads[edge.Value] += bounds[view]
		if !bounds.Fixed(view) {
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
