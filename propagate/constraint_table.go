package propagate

import (
	"context"
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/bitset"
)

// Table requires that the values of the variables form one of the rows. It is domain consistent.
func (s *Store) Table(variables []*Var, rows [][]int) {
	if !s.owns("Table", variables...) {
		return
	}
	var usable [][]int
	for i, row := range rows {
		if len(row) != len(variables) {
			s.reject("Table", fmt.Errorf("row %d has %d values for %d variables", i, len(row), len(variables)))
			return
		}
		if slices.EqualFunc(variables, row, (*Var).Contains) {
			usable = append(usable, row)
		}
	}
	if len(usable) == 0 {
		s.fail()
		return
	}
	s.Post(newTable(variables, usable))
}

// table is the compact-table algorithm: a bit for each row that is still possible,
// and for each value a mask of its rows. The masks leave out their empty words,
// so they take no more space than the table.
type table struct {
	columns []tableColumn
	valid   bitset.Set
	// kept is a scratch set of rows, and present and supported are scratch sets of one column's values.
	kept, present, supported bitset.Set
	// open has the rows that a reason has yet to rule out.
	open []int32
}

type tableColumn struct {
	x *Var
	// values is sorted, and rows has the mask of each.
	values []int
	rows   [][]maskWord
	// cells has the position in values of each row's value.
	cells []int32
	// seen has the values that the valid rows may use.
	seen bitset.Set
	// lostAt has, for each other value, the time from which a reason may name its loss.
	lostAt []eventID
}

// maskWord is one word of a set of rows.
type maskWord struct{ index, bits int }

func newTable(variables []*Var, rows [][]int) *table {
	p := &table{
		valid:     bitset.New(len(rows)),
		kept:      bitset.New(len(rows)),
		present:   bitset.New(len(rows)),
		supported: bitset.New(len(rows)),
	}
	p.valid.Fill(len(rows))
	cells := make([]int, len(rows))
	for position, x := range variables {
		for i, row := range rows {
			cells[i] = row[position]
		}
		column := newTableColumn(x, cells)
		x.keepSorted(column.values)
		p.columns = append(p.columns, column)
	}
	return p
}

func newTableColumn(x *Var, cells []int) tableColumn {
	values := slices.Compact(slices.Sorted(slices.Values(cells)))
	c := tableColumn{
		x:      x,
		values: slices.Clone(values), // Without the spare capacity.
		rows:   make([][]maskWord, len(values)),
		cells:  make([]int32, len(cells)),
		seen:   bitset.New(len(values)),
		lostAt: make([]eventID, len(values)),
	}
	c.seen.Fill(len(values))
	for row, cell := range cells {
		value, _ := slices.BinarySearch(values, cell)
		c.cells[row] = int32(value)
		c.rows[value] = appendRow(c.rows[value], row)
	}
	return c
}

// appendRow adds to a mask a row that is above all that it has.
func appendRow(words []maskWord, row int) []maskWord {
	index := row / wordBits
	if len(words) == 0 || words[len(words)-1].index != index {
		words = append(words, maskWord{index: index})
	}
	words[len(words)-1].bits |= 1 << (row % wordBits)
	return words
}

func (p *table) Attach(task *Task) {
	for _, c := range p.columns {
		task.Track(DomainChanged, c.x)
	}
}

func (p *table) Propagate(_ context.Context, task *Task) Outcome {
	shrinkers := 0
	lastShrinker := 0
	for i := range task.Changed() {
		if p.dropRows(task, &p.columns[i]) {
			shrinkers++
			lastShrinker = i
		}
	}
	if shrinkers == 0 {
		return Stable
	}
	if p.valid.First() == bitset.None {
		return Failed
	}
	for i := range p.columns {
		c := &p.columns[i]
		// The only column that dropped rows has lost no row of a value that it kept.
		if c.x.IsFixed() || shrinkers == 1 && i == lastShrinker {
			continue
		}
		task.Note(i)
		if !p.dropValues(task, c) {
			return Failed
		}
	}
	return Stable
}

// dropRows drops the rows of the values that a column has lost, and reports whether there were any.
func (p *table) dropRows(task *Task, c *tableColumn) (shrank bool) {
	present := p.present[:len(c.seen)]
	readDomain(present, c.x, c.values)
	// Build the new rows from the lost values or from the kept ones, whichever are fewer.
	if c.seen.CountOutside(present) <= c.x.Size() {
		copy(p.kept, p.valid)
		for index, word := range c.seen {
			p.flipRows(c, index, word&^present[index])
		}
	} else {
		clear(p.kept)
		for index, word := range present {
			p.flipRows(c, index, word)
		}
	}
	c.keepSeen(task, present, task.now())
	return replaceSet(task, p.valid, p.kept)
}

// keepSeen takes all but some values out of seen, as lost at a time.
func (c *tableColumn) keepSeen(task *Task, kept bitset.Set, time eventID) {
	for index, word := range c.seen {
		for value := range bitset.InWord(index, word&^kept[index]) {
			c.lostAt[value] = time
		}
		task.Set(&c.seen[index], word&kept[index])
	}
}

// flipRows flips in kept the valid rows of the values in one word of a set.
func (p *table) flipRows(c *tableColumn, index, values int) {
	for value := range bitset.InWord(index, values) {
		for _, word := range c.rows[value] {
			p.kept[word.index] ^= word.bits & p.valid[word.index]
		}
	}
}

// dropValues removes the values that are in no valid row.
func (p *table) dropValues(task *Task, c *tableColumn) bool {
	supported := p.supported[:len(c.seen)]
	copy(supported, c.seen)
	for value := range c.seen.All() {
		if !p.hasValidRow(c.rows[value]) {
			supported.Remove(value)
		}
	}
	possible := removeUnsupported(c.x, c.values, c.seen, supported)
	// These values have no valid row, so no reason needs them.
	c.keepSeen(task, supported, never)
	return possible
}

// hasValidRow also moves the word that shows it to the front, to be tried first next time.
func (p *table) hasValidRow(words []maskWord) bool {
	for i, word := range words {
		if p.valid[word.index]&word.bits != 0 {
			words[i], words[0] = words[0], word
			return true
		}
	}
	return false
}
