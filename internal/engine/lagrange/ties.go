package lagrange

import "github.com/goegcc/go-egcc/internal/engine/factor"

// maxTableLoad is the greatest load of a column that has ties or lies in a block.
// Its table takes time quadratic in that, and a larger column makes do with rows.
const maxTableLoad = 1024

// findTies joins the edges of each tally that is a tie within one value.
func (b *builder) findTies() {
	b.ties = factor.NewGroups(len(b.Edges))
	for tally := b.FirstTally(); tally < b.Vertices(); tally++ {
		if !b.IsTie(tally) || !b.fitsOneTable(b.Tally(tally).Edges) {
			continue
		}
		b.absorbed[tally] = true
		for _, edge := range b.Tally(tally).Edges {
			b.ties.Join(b.Tally(tally).Edges[0], edge)
			b.tied[edge] = true
		}
	}
}

func (b *builder) fitsOneTable(edges []int32) bool {
	value := b.Edges[edges[0]].Value
	for _, edge := range edges {
		if b.Edges[edge].Value != value {
			return false
		}
	}
	return b.Sets[value].Max() <= maxTableLoad
}

// findLeaders lets one row stand for the modules of people who stay together, which would all have the same.
// That saves schools a quarter of the steps.
func (b *builder) findLeaders() {
	b.leaders = make([]int32, len(b.Sets))
	for vertex := range b.Vertices() {
		b.leaders[vertex] = vertex
	}
	if len(b.Tallies) == 0 {
		return
	}
	// firstEdge has the lowest edge of each tie, at its root.
	firstEdge := make([]int32, len(b.Edges))
	for edge := int32(len(b.Edges)) - 1; edge >= 0; edge-- {
		firstEdge[b.ties.Find(edge)] = edge
	}
	for module := b.FirstModule(); module < b.FirstTally(); module++ {
		arcs := b.Arcs(module)
		if len(arcs) == 0 {
			continue
		}
		leader := b.Edges[firstEdge[b.ties.Find(arcs[0].Edge)]].Module
		alike := b.placesOne(module) && b.placesOne(leader) && len(b.Arcs(leader)) == len(arcs) && b.leaders[leader] == leader
		for _, arc := range arcs {
			first := b.Edges[firstEdge[b.ties.Find(arc.Edge)]]
			alike = alike && first.Module == leader && first.Capacity == b.Edges[arc.Edge].Capacity
		}
		if alike {
			b.leaders[module] = leader
		}
	}
}

// placesOne reports whether a module's load is the capacity of its first edge.
func (b *builder) placesOne(module int32) bool {
	capacity := b.Edges[b.Arcs(module)[0].Edge].Capacity
	return b.Sets[module].Min() == capacity && b.Sets[module].Max() == capacity
}
