package lagrange

import "github.com/goegcc/go-egcc/internal/engine/factor"

// take is an amount of one item in the latest solution.
type take struct {
	item   int32
	amount int
}

// evaluate solves the relaxation at the rows' multipliers, whose activities
// must be 0. It returns false if no solution has the loads that the columns need.
func (r *Relaxation) evaluate() bool {
	m := r.current
	r.scratch.tables = r.scratch.tables[:0]
	r.scratch.takes = r.scratch.takes[:0]
	r.meter.Spend(2*len(m.entries) + len(m.terms) + 6*len(m.rows) + 20*len(m.columns))
	r.total = m.constant
	for _, index := range m.gated {
		r.chooseGate(&m.rows[index])
	}
	for index := range m.rows {
		r.total += m.rows[index].price()
	}
	for index := range m.columns {
		r.setKeys(&m.columns[index])
		if !r.choose(&m.columns[index]) {
			return false
		}
	}
	for index := range m.blocks {
		if !r.solveBlock(&m.blocks[index]) {
			return false
		}
	}
	for index := range m.columns {
		r.takeChoice(&m.columns[index])
	}
	return true
}

// price returns the least of multiplier times activity over the row's current range.
func (w *row) price() int { return min(w.multiplier*w.least, w.multiplier*w.most) }

// openingCost returns what opening a row's gate adds to the bound, against keeping it shut.
func (m *model) openingCost(w *row) int {
	open := min(w.multiplier*w.low, w.multiplier*w.high) - m.priceTerms(w.gate)
	shut := w.multiplier * -w.offset
	return open - shut
}

func (r *Relaxation) chooseGate(w *row) {
	m := r.current
	if m.openingCost(w) >= 0 {
		w.least, w.most = -w.offset, -w.offset
		return
	}
	w.least, w.most = w.low, w.high
	r.total -= m.priceTerms(w.gate)
	r.takeItem(w.gate, 1)
}

// takeChoice adds a column's choice to the solution.
func (r *Relaxation) takeChoice(c *column) {
	r.total += c.choice.cost
	load := c.choice.load
	if c.gate != factor.None && c.base+load > 0 {
		r.takeItem(c.gate, 1)
	}
	for index := len(c.groups) - 1; index > 0; index-- {
		count := c.countTies(index, load)
		r.takeFront(c, c.groups[index].entries, count)
		load -= count * c.groups[index].weight
	}
	r.takeFront(c, c.groups[0].entries, load)
}

func (r *Relaxation) takeFront(c *column, entries []entry, units int) {
	rows := r.current.rows
	for index := 0; units > 0; index++ {
		own := &entries[index]
		amount := min(units, own.capacity)
		units -= amount
		rows[own.row].activity += amount
		if c.hasTerms {
			r.takeItem(own.item, amount)
		} else {
			r.scratch.takes = append(r.scratch.takes, take{own.item, amount})
		}
	}
}

func (r *Relaxation) takeItem(index int32, amount int) {
	m := r.current
	r.scratch.takes = append(r.scratch.takes, take{index, amount})
	for _, own := range m.termsOf(index) {
		m.rows[own.row].activity += own.coefficient * amount
	}
}
