package master

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/relax/diagram"
)

// shrinkShare is the share of its values, or of its arcs, that a block is down to when its diagram
// is made again. That costs as much as some twenty shortest paths, and saves hard rosters a tenth of their work.
const shrinkShare = 0.5

// Settle brings the columns and the diagrams in line with the domains. It returns false if some block has no solution.
func (m *Master) Settle() bool {
	for i := range m.blocks {
		b := &m.blocks[i]
		if b.isNarrowed && m.ctx.Err() == nil && !m.settle(b) {
			return false
		}
	}
	m.addUpTotals()
	return true
}

func (m *Master) settle(b *block) bool {
	b.isNarrowed = false
	b.dropResources()
	b.pool = slices.DeleteFunc(b.pool, func(c column) bool { return !b.admits(c.sequence) })
	if len(b.open) > 0 && float64(b.openValues()) <= shrinkShare*float64(b.values) {
		m.builder.MaxArcs = b.diagram.Arcs()
		smaller := m.builder.Intersect(b.diagram, &diagram.Diagram{}, b.domains)
		if smaller != nil && smaller.IsEmpty() {
			return false
		}
		if smaller != nil {
			m.setDiagram(b, smaller)
		}
	}
	if len(b.pool) == 0 && !m.findFirstColumn(b) {
		return false
	}
	b.spreadWeight()
	return true
}

// spreadWeight makes the weights add up to 1.
func (b *block) spreadWeight() {
	total := 0.0
	for i := range b.pool {
		total += b.pool[i].weight
	}
	if total == 0 {
		b.pool[len(b.pool)-1].weight = 1
		return
	}
	for i := range b.pool {
		b.pool[i].weight /= total
	}
}

func (m *Master) addUpTotals() {
	for i := range m.links {
		m.links[i].total = 0
	}
	for i := range m.blocks {
		b := &m.blocks[i]
		m.addToTotals(b.fixed.entries, 1)
		for _, c := range b.pool {
			m.addToTotals(c.entries, c.weight)
		}
	}
	m.reprice()
}

func (m *Master) addToTotals(entries []Entry, weight float64) {
	for _, entry := range entries {
		m.links[entry.Link].total += weight * float64(entry.Weight)
	}
	m.steps += 2 * len(entries)
}

func (m *Master) reprice() {
	for i := range m.links {
		m.repriceLink(int32(i))
	}
}

func (m *Master) repriceLink(i int32) {
	price := m.links[i].price(m.multipliers[i], m.penalty)
	if price > m.maxPrice {
		price = m.maxPrice
	} else if price < -m.maxPrice {
		price = -m.maxPrice
	}
	m.prices[i] = price
	const stepsPerPrice = 12
	m.steps += stepsPerPrice
}
