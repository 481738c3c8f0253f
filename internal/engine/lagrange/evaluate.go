package lagrange

import "github.com/goegcc/go-egcc/internal/engine/factor"

// evaluate works out the bound at the rows' multipliers, exactly. It returns
// false if no solution has the loads that the columns need.
func (r *Relaxation) evaluate() bool {
	m := r.current
	r.scratch.tables = r.scratch.tables[:0]
	r.meter.Spend(2*len(m.entries) + len(m.terms) + 2*len(m.rows) + 20*len(m.columns))
	r.total = m.constant
	for index, multiplier := range m.multipliers {
		if multiplier != 0 && m.rows[index].gate == factor.None {
			r.total += min(multiplier*m.rows[index].low, multiplier*m.rows[index].high)
		}
	}
	for _, index := range m.gated {
		r.total += m.multipliers[index]*-m.rows[index].offset + min(m.openingCost(index), 0)
	}
	for index := range m.columns {
		m.setReducedCosts(&m.columns[index])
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
		r.total += m.columns[index].choice.cost
	}
	return true
}

// openingCost returns what opening a row's gate adds to the bound, against keeping it shut.
func (m *model) openingCost(index int32) int {
	w, multiplier := &m.rows[index], m.multipliers[index]
	open := min(multiplier*w.low, multiplier*w.high) - m.priceGate(w.gate)
	shut := multiplier * -w.offset
	return open - shut
}
