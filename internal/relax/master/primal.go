package master

import (
	"iter"

	"github.com/goegcc/go-egcc/internal/relax/diagram"
)

// Share is the weight of the columns that give a cell a value.
type Share struct {
	Position, Value int
	Weight          float64
}

// Shares yields those of each cell of a block that is not fixed.
func (m *Master) Shares(block int) iter.Seq[Share] {
	return func(yield func(Share) bool) {
		b := &m.blocks[block]
		var weights [diagram.MaxValues]float64
		m.steps += 4 * len(b.open) * len(b.pool)
		for _, position := range b.open {
			if b.domains[position].IsFixed() {
				continue
			}
			var used diagram.Values
			for i := range b.pool {
				value := b.pool[i].sequence[position]
				weights[value] += b.pool[i].weight
				used |= diagram.Only(int(value))
			}
			for value := range used.All() {
				if weights[value] > 0 && !yield(Share{position, value, weights[value]}) {
					return
				}
				weights[value] = 0
			}
		}
	}
}

// Heaviest returns the column of a block that has the most weight. The caller must not change it.
func (m *Master) Heaviest(block int) []uint8 { return m.blocks[block].heaviest().sequence }

func (b *block) heaviest() *column {
	heaviest := &b.pool[0]
	for i := range b.pool {
		if b.pool[i].weight > heaviest.weight {
			heaviest = &b.pool[i]
		}
	}
	return heaviest
}

// Total returns the total of a link under the weighted columns.
func (m *Master) Total(link int) float64 { return m.links[link].total }

// RoundedCost returns the cost when each block takes its heaviest column, or less where a link has a
// hole. It returns false if that breaks a link. There must be no continuous block.
func (m *Master) RoundedCost() (cost float64, isPossible bool) {
	totals := m.difference
	defer clear(totals)
	cost = float64(m.offset)
	for i := range m.blocks {
		b := &m.blocks[i]
		for _, c := range [2]*column{&b.fixed, b.heaviest()} {
			cost += float64(c.cost)
			for _, entry := range c.entries {
				totals[entry.Link] += float64(entry.Weight)
			}
			m.steps += 2 * len(c.entries)
		}
	}
	for i := range m.links {
		linkCost, isWithin := m.links[i].costAt(int(totals[i]))
		if !isWithin {
			return 0, false
		}
		cost += linkCost
	}
	return cost, true
}
