package factor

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
