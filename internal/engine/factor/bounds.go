package factor

// View is an amount, a vertex's load or an edge's flow, or else the negative of
// one. An upper bound is then a lower bound on the opposite view, and each rule
// is written once. Views are numbered from 0, so they can index a slice.
type View int32

// Sign tells the plain view of an amount from the negated one.
type Sign int32

// The signs.
const (
	Plus Sign = iota
	Minus
)

// Opposite returns the other sign.
func (s Sign) Opposite() Sign { return s ^ 1 }

// Times returns the sign of a product.
func (s Sign) Times(other Sign) Sign { return s ^ other }

// Apply returns the number times the sign.
func (s Sign) Apply(number int) int { return number * (1 - 2*int(s)) }

// AmountView returns the plain view of an amount. The vertices are numbered first, and then the edges.
func AmountView(amount int32) View { return View(2 * amount) }

// VertexView returns the plain view of a vertex's load.
func VertexView(vertex int32) View { return AmountView(vertex) }

// EdgeView returns the plain view of an edge's flow.
func (g *Graph) EdgeView(edge int32) View { return AmountView(g.Vertices() + edge) }

// Amount returns the number of the view's amount, which for a load is the vertex.
func (v View) Amount() int32 { return int32(v >> 1) }

// Sign returns Minus for a negated view.
func (v View) Sign() Sign { return Sign(v & 1) }

// Times returns the view times a sign.
func (v View) Times(sign Sign) View { return v ^ View(sign) }

// Opposite returns the other view of the same amount.
func (v View) Opposite() View { return v.Times(Minus) }

// Plain returns the view of the same amount that is not negated.
func (v View) Plain() View { return v &^ 1 }

// IsVertex reports whether a view is of a load rather than of an edge's flow.
func (g *Graph) IsVertex(view View) bool { return view.Amount() < g.Vertices() }

// EdgeOf returns the edge whose flow a view is of.
func (g *Graph) EdgeOf(view View) int32 { return view.Amount() - g.Vertices() }

// Bounds has a lower bound for every view.
type Bounds []int

// Hulls returns the bounds of the capacities and of the sets, none of which may be empty.
func (g *Graph) Hulls() Bounds {
	bounds := make(Bounds, 2*g.Size())
	for vertex, set := range g.Sets {
		bounds.SetRange(VertexView(int32(vertex)), set.Min(), set.Max())
	}
	for index, edge := range g.Edges {
		bounds.SetRange(g.EdgeView(int32(index)), 0, edge.Capacity)
	}
	return bounds
}

// High returns the greatest value of a view.
func (b Bounds) High(view View) int { return -b[view.Opposite()] }

// Range returns the least and greatest value of a view.
func (b Bounds) Range(view View) (low, high int) { return b[view], b.High(view) }

// SetRange sets the least and greatest value of a view.
func (b Bounds) SetRange(view View, low, high int) {
	b[view] = low
	b[view.Opposite()] = -high
}

// Fixed reports whether a view has a single value.
func (b Bounds) Fixed(view View) bool { return b[view] == b.High(view) }

// Snap raises a lower bound on a vertex's view to the nearest load in its set.
// There must be one.
func (g *Graph) Snap(view View, bound int) int {
	set := &g.Sets[view.Amount()]
	if view.Sign() == Plus {
		member, _ := set.Next(bound)
		return member
	}
	member, _ := set.Previous(-bound)
	return -member
}
