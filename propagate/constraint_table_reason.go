package propagate

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/bitset"
)

// tableReason is the working memory of a reason.
type tableReason struct {
	// rows are those that the reason has yet to rule out.
	rows []int32
	// atRoot and had have the values of each column at the root and before the change.
	atRoot, had []bitset.Set
	// needed has the values of one column whose loss the reason names.
	needed bitset.Set
}

func (p *table) newReason() *tableReason {
	r := &tableReason{needed: make(bitset.Set, len(p.valid))}
	for _, c := range p.columns {
		r.atRoot = append(r.atRoot, bitset.New(len(c.values)))
		r.had = append(r.had, bitset.New(len(c.values)))
	}
	return r
}

// Explain rules out every row of the removed values, each time by the column that had lost the most of them.
func (p *table) Explain(reason *Reason, change Literal) {
	if p.reason == nil {
		p.reason = p.newReason()
	}
	r := p.reason
	for i, c := range p.columns {
		r.atRoot[i].Fill(len(c.values))
		reason.keepPast(r.atRoot[i], c.x, c.values, rootTime)
		copy(r.had[i], r.atRoot[i])
		reason.keepPast(r.had[i], c.x, c.values, reason.time)
	}
	p.listRows(&p.columns[reason.Note()], change)
	for i := range p.columns {
		r.keepRows(&p.columns[i], r.atRoot[i])
	}
	for left := len(p.columns); left > 0 && len(r.rows) > 0; left-- {
		p.ruleOut(reason, p.sharpestColumn())
	}
}

// listRows starts from the rows that a change of this column removed, or from all after a failure.
func (p *table) listRows(c *tableColumn, change Literal) {
	r := p.reason
	r.rows = r.rows[:0]
	removed := c.rows
	if change.Var != nil {
		first, _ := slices.BinarySearch(c.values, change.Low)
		end, _ := slices.BinarySearch(c.values, change.High+1)
		removed = c.rows[first:end]
	}
	for _, words := range removed {
		for _, word := range words {
			for row := range bitset.InWord(word.index, word.bits) {
				r.rows = append(r.rows, int32(row))
			}
		}
	}
}

// keepRows keeps the rows that have one of these values in a column.
func (r *tableReason) keepRows(c *tableColumn, values bitset.Set) {
	if values.Count() < len(c.values) {
		r.rows = slices.DeleteFunc(r.rows, func(row int32) bool { return !values.Has(int(c.cells[row])) })
	}
}

// sharpestColumn returns the column whose lost values are in the most rows.
func (p *table) sharpestColumn() (sharpest int) {
	most := 0
	for i := range p.columns {
		had := p.reason.had[i]
		cells := p.columns[i].cells
		lost := 0
		for _, row := range p.reason.rows {
			if !had.Has(int(cells[row])) {
				lost++
			}
		}
		if lost > most {
			most = lost
			sharpest = i
		}
	}
	return sharpest
}

// ruleOut adds the lost values of a column that are in some row, and drops those rows.
func (p *table) ruleOut(reason *Reason, i int) {
	r := p.reason
	c := &p.columns[i]
	needed := r.needed[:len(c.seen)]
	clear(needed)
	for _, row := range r.rows {
		needed.Add(int(c.cells[row]))
	}
	needed.RemoveAll(r.had[i])
	r.keepRows(c, r.had[i])
	if reason.prefersValue(c.x, needed.Count(), r.atRoot[i].CountOutside(r.had[i])) {
		reason.addValue(c.x)
		return
	}
	for value := range needed.All() {
		reason.add(c.x.Differs(c.values[value]))
	}
}
