package propagate

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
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
		if fits(row, variables) {
			usable = append(usable, row)
		}
	}
	if len(usable) == 0 {
		s.fail()
		return
	}
	s.Post(newTable(variables, usable))
}

func fits(row []int, variables []*Var) bool {
	for i, x := range variables {
		if !x.Contains(row[i]) {
			return false
		}
	}
	return true
}

// table is the compact-table algorithm: a bit for each row that is still possible,
// and for each value a mask of its rows. The masks leave out their empty words,
// so they take no more space than the table.
type table struct {
	columns []column
	valid   bitset
	mask    bitset
	// present and supported are scratch sets of one column's values.
	present, supported bitset
}

type column struct {
	x *Var
	// values is sorted, and rows has the mask of each.
	values []int
	rows   [][]maskWord
	// seen has the values that the valid rows may use.
	seen bitset
}

type maskWord struct{ index, bits int }

func newTable(variables []*Var, rows [][]int) *table {
	p := &table{valid: newBitset(len(rows)), mask: newBitset(len(rows)), present: newBitset(len(rows)), supported: newBitset(len(rows))}
	for i := range rows {
		p.valid.add(int32(i))
	}
	for position, x := range variables {
		p.columns = append(p.columns, newColumn(x, rows, position))
	}
	return p
}

func newColumn(x *Var, rows [][]int, position int) column {
	values := make([]int, len(rows))
	for i, row := range rows {
		values[i] = row[position]
	}
	slices.Sort(values)
	c := column{x: x, values: slices.Clone(slices.Compact(values))}
	c.rows, c.seen = make([][]maskWord, len(c.values)), newBitset(len(c.values))
	for i, row := range rows {
		value, _ := slices.BinarySearch(c.values, row[position])
		words := c.rows[value]
		if len(words) == 0 || words[len(words)-1].index != i/wordBits {
			words = append(words, maskWord{index: i / wordBits})
		}
		words[len(words)-1].bits |= 1 << (i % wordBits)
		c.rows[value] = words
		c.seen.add(int32(value))
	}
	x.keepSorted(c.values)
	return c
}

func (p *table) Attach(task *Task) {
	for _, c := range p.columns {
		task.Track(DomainChanged, c.x)
	}
}

func (p *table) Propagate(_ context.Context, task *Task) Outcome {
	shrank := 0
	var last *column
	for i := range task.Changed() {
		if p.dropRows(task, &p.columns[i]) {
			shrank, last = shrank+1, &p.columns[i]
		}
	}
	if shrank == 0 {
		return Stable
	}
	if !slices.ContainsFunc(p.valid, func(word int) bool { return word != 0 }) {
		return Failed
	}
	for i := range p.columns {
		// The only column that dropped rows has lost no row of a value that it kept.
		if c := &p.columns[i]; !c.x.IsFixed() && (shrank > 1 || c != last) && !p.dropValues(task, c) {
			return Failed
		}
	}
	return Stable
}

// dropRows drops the rows of the values that a column has lost, and reports whether there were any.
func (p *table) dropRows(task *Task, c *column) (shrank bool) {
	present := p.present[:len(c.seen)]
	present.readDomain(c.x, c.values)
	lost := 0
	for i, word := range c.seen {
		lost += bits.OnesCount(uint(word &^ present[i]))
	}
	// Build the new rows from the lost values or from the kept ones, whichever are fewer.
	if lost <= c.x.Size() {
		copy(p.mask, p.valid)
		for i, word := range c.seen {
			p.flipRows(c.rows[i*wordBits:], word&^present[i])
		}
	} else {
		clear(p.mask)
		for i, word := range present {
			p.flipRows(c.rows[i*wordBits:], word)
		}
	}
	c.seen.replace(task, present)
	return p.valid.replace(task, p.mask)
}

// flipRows flips in mask the valid rows of rows[i], for each bit i of values.
func (p *table) flipRows(rows [][]maskWord, values int) {
	for ; values != 0; values &= values - 1 {
		for _, word := range rows[bits.TrailingZeros(uint(values))] {
			p.mask[word.index] ^= word.bits & p.valid[word.index]
		}
	}
}

// dropValues removes the values that are in no valid row.
func (p *table) dropValues(task *Task, c *column) bool {
	supported := p.supported[:len(c.seen)]
	for i, word := range c.seen {
		for rest := word; rest != 0; rest &= rest - 1 {
			if bit := bits.TrailingZeros(uint(rest)); !p.meets(c.rows[i*wordBits+bit]) {
				word &^= 1 << bit
			}
		}
		supported[i] = word
	}
	possible := removeUnsupported(c.x, c.values, c.seen, supported)
	c.seen.replace(task, supported)
	return possible
}

// meets reports whether a mask has a valid row. It moves that word to the front, to be tried first next time.
func (p *table) meets(words []maskWord) bool {
	for i, word := range words {
		if p.valid[word.index]&word.bits != 0 {
			words[i], words[0] = words[0], word
			return true
		}
	}
	return false
}
