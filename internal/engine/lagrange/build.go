package lagrange

import (
	"cmp"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// builder makes the model of a whole graph.
type builder struct {
	*factor.Graph
	model *model
	// ties groups the tied edges. absorbed marks the tallies that a tie or a block keeps, and so need no row.
	ties           factor.Groups
	tied, absorbed []bool
	leaders        []int32
	// itemOf is by edge, and gateOf by vertex. The terms and main rows are by item.
	itemOf, gateOf []int32
	termsOf        [][]term
	mainRows       []int32
	rowIDs         int32
}

func newBuilder(graph *factor.Graph) *builder {
	return &builder{
		Graph:    graph,
		model:    &model{rows: make([]row, firstRow), entries: make([]entry, 0, len(graph.Edges))},
		tied:     make([]bool, len(graph.Edges)),
		absorbed: make([]bool, len(graph.Sets)),
		itemOf:   slices.Repeat([]int32{factor.None}, len(graph.Edges)),
		gateOf:   slices.Repeat([]int32{factor.None}, len(graph.Sets)),
		rowIDs:   graph.Vertices(),
	}
}

func (b *builder) build() *model {
	m := b.model
	b.findTies()
	b.findLeaders()
	blocks, order := b.findBlocks()
	for _, value := range order {
		b.addColumn(value)
	}
	for _, k := range blocks {
		m.addBlock(k)
	}
	for vertex := b.FirstModule(); vertex < b.Vertices(); vertex++ {
		if b.needsRow(vertex) {
			b.addRow(vertex)
		}
	}
	b.addBalances()
	for index := range m.items {
		m.items[index].firstTerm = int32(len(m.terms))
		m.terms = append(m.terms, b.termsOf[index]...)
		m.items[index].endTerm = int32(len(m.terms))
	}
	for index := range m.entries {
		m.entries[index].row = b.mainRows[m.entries[index].item]
	}
	for index := range m.columns {
		m.columns[index].gate = b.gateOf[m.columns[index].value]
	}
	return m
}

func (b *builder) addItem(kind Kind, view factor.View) int32 {
	b.model.items = append(b.model.items, item{kind: kind, view: view, id: int32(len(b.model.items))})
	b.termsOf = append(b.termsOf, nil)
	b.mainRows = append(b.mainRows, noRow)
	return int32(len(b.model.items) - 1)
}

// addColumn makes the items of a value, and groups them by weight.
func (b *builder) addColumn(value int32) {
	type tie struct {
		entry
		weight int
	}
	m := b.model
	start := len(m.entries)
	var ties []tie
	places := map[int32]int{}
	for _, arc := range b.Arcs(value) {
		edge := b.Edges[arc.Edge]
		if !b.tied[arc.Edge] {
			b.itemOf[arc.Edge] = b.addItem(Edge, arc.View)
			m.entries = append(m.entries, entry{cost: edge.Cost, capacity: edge.Capacity, item: b.itemOf[arc.Edge]})
			continue
		}
		root := b.ties.Find(arc.Edge)
		if _, known := places[root]; !known {
			places[root] = len(ties)
			ties = append(ties, tie{entry: entry{capacity: 1, item: b.addItem(Tie, arc.View)}})
		}
		own := &ties[places[root]]
		own.cost += edge.Cost * edge.Capacity
		own.weight += edge.Capacity
		b.itemOf[arc.Edge] = own.item
	}
	groups := []group{{1, m.entries[start:]}}
	slices.SortStableFunc(ties, func(a, b tie) int { return cmp.Compare(a.weight, b.weight) })
	for _, own := range ties {
		if own.weight != groups[len(groups)-1].weight {
			start = len(m.entries)
			groups = append(groups, group{weight: own.weight})
		}
		m.entries = append(m.entries, own.entry)
		groups[len(groups)-1].entries = m.entries[start:]
	}
	m.columns = append(m.columns, column{value: value, groups: groups})
}

func (b *builder) needsRow(vertex int32) bool {
	if vertex < b.FirstTally() {
		return b.leaders[vertex] == vertex
	}
	if b.IsIndicator(vertex) || b.Tally(vertex).Implied {
		return false
	}
	return !b.absorbed[vertex] || b.hasIndicator(vertex)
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
	var edges []int32
	var gates []int32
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
		response += float64(b.Edges[edge].Capacity) / edgesPerUnit
		widest = max(widest, b.Edges[edge].Capacity)
	}
	if vertex < b.FirstTally() {
		return 1 / float64(widest)
	}
	return 1 / math.Max(response, float64(widest))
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
