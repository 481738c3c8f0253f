package factor

import "slices"

// Tally is a vertex that a rule adds. Its load is the sum of some loads and flows.
type Tally struct {
	// Vertices lists values or indicators that come before it. An indicator's one vertex may be any tally.
	Vertices []int32
	Edges    []int32
	// Indicator makes the load 1 if that of its one vertex is positive, and otherwise 0.
	Indicator bool
	// Implied marks a tally that follows from the others, and is there to help the flows.
	Implied bool
}

// Load returns the tally's load, given the sum of its terms.
func (t Tally) Load(sum int) int {
	if t.Indicator {
		return min(sum, 1)
	}
	return sum
}

// Tally returns the description of a vertex from FirstTally on.
func (g *Graph) Tally(vertex int32) *Tally { return &g.Tallies[vertex-g.FirstTally()] }

// IsIndicator reports whether a vertex is a tally that only says if another has any load.
func (g *Graph) IsIndicator(vertex int32) bool {
	return vertex >= g.FirstTally() && g.Tally(vertex).Indicator
}

// IsSumOfFlows reports whether a vertex neither is an indicator nor counts any.
func (g *Graph) IsSumOfFlows(vertex int32) bool {
	return vertex < g.FirstTally() || !g.IsIndicator(vertex) && !slices.ContainsFunc(g.Tally(vertex).Vertices, g.IsIndicator)
}

// IsTie reports whether a vertex is a tally of edges that must be all full or all empty.
func (g *Graph) IsTie(vertex int32) bool {
	if vertex < g.FirstTally() || len(g.Tally(vertex).Vertices) > 0 {
		return false
	}
	least, found := g.Sets[vertex].Next(1)
	return found && least > 1 && least == g.Capacity(vertex)
}

// TalliesOf returns the tallies in which a view's amount is a term.
func (g *Graph) TalliesOf(view View) []int32 {
	if len(g.Tallies) == 0 {
		return nil
	}
	return g.talliesOf.of(view.Amount())
}

func (g *Graph) listTallies() {
	sizes := make([]int32, g.Size())
	for tally := g.FirstTally(); tally < g.Vertices(); tally++ {
		for _, arc := range g.Arcs(tally) {
			sizes[arc.View.Amount()]++
		}
	}
	g.talliesOf = newLists[int32](sizes)
	for tally := g.FirstTally(); tally < g.Vertices(); tally++ {
		for _, arc := range g.Arcs(tally) {
			g.talliesOf.add(arc.View.Amount(), tally)
		}
	}
}
