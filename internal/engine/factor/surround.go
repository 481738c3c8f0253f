package factor

// Surround returns bounds around a factor within which every flow is a factor
// too: each load stays in its run, and the terms of a tally beside the network
// share out the room that the tally has.
func (g *Graph) Surround(flows []int) Bounds { return g.SurroundInSteps(flows, 1) }

// SurroundInSteps is Surround for the flows that differ from the factor by multiples
// of a step. A load may then range over a progression whose step divides that one.
func (g *Graph) SurroundInSteps(flows []int, step int) Bounds {
	bounds := g.Hulls()
	loads := g.Loads(flows)
	amount := func(view View) int {
		if g.IsVertex(view) {
			return view.Sign().Apply(loads[view.Amount()])
		}
		return view.Sign().Apply(flows[g.EdgeOf(view)])
	}
	// Going backwards, a tally comes before its terms.
	for vertex := g.Vertices() - 1; vertex >= 0; vertex-- {
		view := VertexView(vertex)
		least, most := bounds.Range(view)
		low, high := g.Sets[vertex].Run(loads[vertex])
		if step > 1 && g.IsSumOfFlows(vertex) {
			low, high = g.Sets[vertex].RunInSteps(loads[vertex], step)
		}
		bounds.SetRange(view, max(low, least), min(high, most))
		switch {
		case g.IsIndicator(vertex):
			g.holdIndicator(bounds, vertex)
		case g.IsBeside(view):
			g.shareRoom(bounds, view, amount)
			g.shareRoom(bounds, view.Opposite(), amount)
		}
	}
	return bounds
}

// holdIndicator bounds the load below an indicator that is fixed.
func (g *Graph) holdIndicator(bounds Bounds, indicator int32) {
	load := g.Arcs(indicator)[0].View
	low, high := bounds.Range(VertexView(indicator))
	if low == 1 {
		bounds[load] = max(bounds[load], 1)
	}
	if high == 0 {
		bounds.SetRange(load, 0, 0)
	}
}

// shareRoom lets the terms of a tally's view fall by no more than it may, in all.
func (g *Graph) shareRoom(bounds Bounds, view View, amount func(View) int) {
	room := amount(view) - bounds[view]
	for _, arc := range g.Arcs(view.Amount()) {
		term := arc.View.Times(view.Sign())
		share := min(room, amount(term)-bounds[term])
		bounds[term] = amount(term) - share
		room -= share
	}
}

// HasBeside reports whether some tally lies beside the network.
func (g *Graph) HasBeside() bool {
	for tally := g.FirstTally(); tally < g.Vertices(); tally++ {
		if g.Parent(tally) == None {
			return true
		}
	}
	return false
}
