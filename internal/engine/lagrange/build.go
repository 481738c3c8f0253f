package lagrange

import (
	"cmp"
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
		m.items[index].terms.first = int32(len(m.terms))
		m.terms = append(m.terms, b.termsOf[index]...)
		m.items[index].terms.end = int32(len(m.terms))
	}
	for index := range m.entries {
		own := &m.entries[index]
		own.row = b.mainRows[own.item]
		own.terms = m.items[own.item].terms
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
