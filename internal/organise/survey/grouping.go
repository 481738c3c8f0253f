package survey

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// grouping is a sample of the people, each with all their rows.
type grouping struct {
	people [][]sheet.Row
	rows   int
}

// groupRows takes people apart by their time slots too, where the rows have those.
func (f *frame) groupRows(person []*column) grouping {
	if f.rowSlots != nil {
		person = append(slices.Clip(person), f.rowSlots)
	}
	var g grouping
	positions := map[string]int{}
	for _, row := range f.table.Rows {
		key := Key(nameIn(row, person))
		position, isKnown := positions[key]
		taken := g.rows
		if isKnown {
			taken = len(g.people[position])
		}
		if key == "" || taken >= sampleRows {
			continue
		}
		if !isKnown {
			position = len(g.people)
			positions[key] = position
			g.people = append(g.people, nil)
		}
		g.people[position] = append(g.people[position], row)
		g.rows++
	}
	return g
}

func (g grouping) repeats() int { return g.rows - len(g.people) }

// differs reports whether a column mostly has another value in each of a person's rows.
func (g grouping) differs(c *column) bool {
	return g.repeats() == 0 || isHalf(g.changes(c), g.repeats())
}

// changes counts the rows that have a value in a column that no earlier row of the person has.
func (g grouping) changes(c *column) int {
	fresh := 0
	for _, rows := range g.people {
		seen := map[string]bool{}
		for _, row := range rows {
			seen[Key(row.Cell(c.index))] = true
		}
		fresh += len(seen) - 1
	}
	return fresh
}

func (g grouping) rankings(c *column) rankings {
	var r rankings
	marks := markReader{}
	for _, rows := range g.people {
		cells := make([]lexicon.Cell, len(rows))
		for position, row := range rows {
			cells[position] = marks.read(Key(row.Cell(c.index)))
		}
		r.add(cells)
	}
	return r
}

// decides reports whether the value in one column always gives that in another, as a rank gives its weight.
func decides(from, to *column) bool {
	given := map[string]string{}
	for row, key := range from.keys {
		if earlier, isKnown := given[key]; isKnown && earlier != to.keys[row] {
			return false
		}
		given[key] = to.keys[row]
	}
	return true
}
