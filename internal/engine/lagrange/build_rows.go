package lagrange

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

func (b *builder) needsRow(vertex int32) bool {
	if vertex < b.FirstTally() {
		return b.leaders[vertex] == vertex && !isSharedOut(b.Graph, vertex)
	}
	if b.IsIndicator(vertex) || b.Tally(vertex).Implied {
		return false
	}
	return !b.absorbed[vertex] || b.hasIndicator(vertex)
}

// isSharedOut reports whether tallies of fixed loads, such as time slots, divide a module's
// edges and its load among them. Its own row would then make the search seven times as long.
func isSharedOut(graph *factor.Graph, module int32) bool {
	load := 0
	for _, link := range graph.Links(module) {
		set := graph.Sets[link.To]
		if !graph.IsVertex(link.View) || graph.Tally(link.To).Implied || set.Min() != set.Max() {
			return false
		}
		load += set.Min()
	}
	return graph.Sets[module].Min() == load && graph.Sets[module].Max() == load
}

func (b *builder) hasIndicator(vertex int32) bool {
	return slices.ContainsFunc(b.TalliesOf(factor.VertexView(vertex)), b.IsIndicator)
}

func (b *builder) gate(vertex int32) int32 {
	if b.gateOf[vertex] == factor.None {
		b.gateOf[vertex] = b.addItem(Gate, factor.VertexView(vertex))
	}
	return b.gateOf[vertex]
}

// addRow relaxes the load of a module or a tally.
func (b *builder) addRow(vertex int32) {
	index := int32(len(b.model.rows))
	b.model.rows = append(b.model.rows, row{id: vertex, vertex: vertex, gate: factor.None})
	var edges, gates []int32
	for _, arc := range b.Arcs(vertex) {
		switch {
		case arc.Edge != factor.None:
			edges = append(edges, arc.Edge)
		case b.IsIndicator(arc.To):
			gates = append(gates, b.Arcs(arc.To)[0].To)
		default:
			for _, below := range b.Arcs(arc.To) {
				edges = append(edges, below.Edge)
			}
		}
	}
	for _, edge := range edges {
		b.addTerm(b.itemOf[edge], index, b.unit(edge))
	}
	for _, below := range gates {
		b.addTerm(b.gate(below), index, 1)
	}
	if len(gates) > 0 {
		b.model.rows[index].weight = b.weighGates(gates)
		return
	}
	b.model.rows[index].weight = b.weigh(vertex, edges)
	if b.hasIndicator(vertex) || b.hasGap(vertex, edges) {
		b.addGate(index, edges)
	}
}

// addOtherRow adds a row that belongs to no vertex.
func (b *builder) addOtherRow(own row) (index int32) {
	own.id = b.rowIDs
	own.vertex = factor.None
	own.gate = factor.None
	b.rowIDs++
	b.model.rows = append(b.model.rows, own)
	return int32(len(b.model.rows) - 1)
}

// unit returns the flow on an edge for each unit of its item.
func (b *builder) unit(edge int32) int {
	if b.tied[edge] {
		return b.Edges[edge].Capacity
	}
	return 1
}

// addTerm adds to an item's coefficient in the latest row.
func (b *builder) addTerm(item, row int32, coefficient int) {
	terms := b.termsOf[item]
	switch last := len(terms) - 1; {
	case last >= 0 && terms[last].row == row:
		terms[last].coefficient += coefficient
	case b.mainRows[item] == noRow && coefficient == 1 && b.model.items[item].kind != Gate:
		b.mainRows[item] = row
	case b.mainRows[item] == row:
		b.mainRows[item] = noRow
		b.termsOf[item] = append(terms, term{row, coefficient + 1})
	default:
		b.termsOf[item] = append(terms, term{row, coefficient})
	}
}

// weigh guesses how far a row's multiplier must move to change its activity by one.
func (b *builder) weigh(vertex int32, edges []int32) float64 {
	// edgesPerUnit edges answer a multiplier about as one module does.
	const edgesPerUnit = 8
	response, widest := 0.0, 1
	for _, edge := range edges {
		response += float64(float64(b.Edges[edge].Capacity) / edgesPerUnit)
		widest = max(widest, b.Edges[edge].Capacity)
	}
	if vertex < b.FirstTally() {
		return 1 / float64(widest)
	}
	return 1 / max(response, float64(widest))
}

// weighGates is weigh for a row that counts open vertices. The larger one is, the more it takes to sway it.
func (b *builder) weighGates(vertices []int32) float64 {
	// gateResponse was set by measuring limits on open rooms and depots, where it matters little within a factor of three.
	const gateResponse = 0.15
	response := 0.0
	for _, vertex := range vertices {
		response += gateResponse / float64(max(b.Sets[vertex].Max(), 1))
	}
	return 1 / response
}

// hasGap reports whether a vertex may have no load, or else more than any one of its edges can give it.
func (b *builder) hasGap(vertex int32, edges []int32) bool {
	least, found := b.Sets[vertex].Next(1)
	if !found || b.Sets[vertex].Min() > 0 {
		return false
	}
	return !slices.ContainsFunc(edges, func(edge int32) bool { return b.Edges[edge].Capacity >= least })
}

// addGate gives a row a gate, and each of its edges a row that keeps it empty while the gate is shut.
func (b *builder) addGate(index int32, edges []int32) {
	m := b.model
	gate := b.gate(m.rows[index].vertex)
	m.rows[index].gate = gate
	m.gated = append(m.gated, index)
	for _, edge := range edges {
		capacity := b.Edges[edge].Capacity
		link := b.addOtherRow(row{low: -capacity, weight: 1 / float64(capacity)})
		b.addTerm(b.itemOf[edge], link, b.unit(edge))
		b.addTerm(gate, link, -capacity)
	}
}
