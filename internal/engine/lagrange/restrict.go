package lagrange

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// restriction is the working state of load. Its slices follow the items and rows of the scope.
type restriction struct {
	// raised is how far each item's lower bound lies above its floor, and width is its range.
	raised, width []int
	reaches       []reach
	// newItems and newRows give the places in the current model.
	newItems, newRows []int32
}

// reach is a row's activity from the lower bounds, and what the open items can take from it and add to it.
type reach struct {
	offset, less, more int
}

func resize[Entry any](entries []Entry, size int) []Entry {
	return slices.Grow(entries[:0], size)[:size]
}

// load restricts the scope to the bounds, as the current model. It returns false if the bounds are plainly infeasible.
func (r *Relaxation) load(bounds factor.Bounds) bool {
	scope := r.models[r.depth]
	if r.depth+1 == len(r.models) {
		r.models = append(r.models, &model{})
	}
	m := r.models[r.depth+1]
	r.current = m
	m.emptyFor(scope)
	r.meter.Spend(4*len(scope.items) + 2*len(scope.terms) + 4*len(scope.rows) + 10*len(scope.columns))
	r.measureItems(scope, bounds)
	if !r.restrictRows(scope, bounds) {
		return false
	}
	r.restrictItems(scope)
	return r.restrictColumns(scope, bounds)
}

// emptyFor leaves room for all of a scope's entries and groups, since columns hold slices of them.
func (m *model) emptyFor(scope *model) {
	groups := 0
	for index := range scope.columns {
		groups += len(scope.columns[index].groups)
	}
	m.entries = slices.Grow(m.entries[:0], len(scope.entries))
	m.groups = slices.Grow(m.groups[:0], groups)
	m.items = m.items[:0]
	m.terms = m.terms[:0]
	m.columns = m.columns[:0]
	m.blocks = m.blocks[:0]
	m.rows = append(m.rows[:0], row{gate: factor.None})
	m.multipliers = append(m.multipliers[:0], 0)
	m.duals = append(m.duals[:0], dual{})
	m.gated = m.gated[:0]
	m.constant = scope.constant
	m.layout = nil
}

// measureItems reads each item's bounds, and sums them up by row.
func (r *Relaxation) measureItems(scope *model, bounds factor.Bounds) {
	c := &r.restriction
	c.raised = resize(c.raised, len(scope.items))
	c.width = resize(c.width, len(scope.items))
	c.reaches = resize(c.reaches, len(scope.rows))
	clear(c.reaches)
	for index := range scope.items {
		own := &scope.items[index]
		low, high := bounds.Range(own.view)
		if own.kind != Edge {
			low, high = min(low, 1), min(high, 1)
		}
		c.raised[index] = low - own.floor
		c.width[index] = high - low
		for _, term := range scope.termsIn(own.terms) {
			sum := &c.reaches[term.row]
			sum.offset += term.coefficient * c.raised[index]
			sum.less += max(-term.coefficient, 0) * c.width[index]
			sum.more += max(term.coefficient, 0) * c.width[index]
		}
	}
	for index := range scope.entries {
		own := &scope.entries[index]
		c.reaches[own.row].offset += c.raised[own.item]
		c.reaches[own.row].more += c.width[own.item]
		r.current.constant += own.cost * c.raised[own.item]
	}
}

// restrictRows keeps the rows that can still be broken, each with the centre of the last ascent and no activity yet.
func (r *Relaxation) restrictRows(scope *model, bounds factor.Bounds) bool {
	c, m := &r.restriction, r.current
	c.newRows = resize(c.newRows, len(scope.rows))
	clear(c.newRows)
	for index := firstRow; index < len(scope.rows); index++ {
		own, sum := scope.rows[index], c.reaches[index]
		low, high := own.low+own.offset, own.high+own.offset
		if own.vertex != factor.None {
			low, high = bounds.Range(factor.VertexView(own.vertex))
		}
		if own.balance != nil {
			low, high = own.balance.limits(bounds)
		}
		own.offset += sum.offset
		if own.gate != factor.None && c.width[own.gate] > 0 {
			own.low = r.graph.Snap(factor.VertexView(own.vertex), 1) - own.offset
			own.high = high - own.offset
			m.gated = append(m.gated, int32(len(m.rows)))
		} else {
			own.gate = factor.None
			own.low = max(low-own.offset, -sum.less)
			own.high = min(high-own.offset, sum.more)
			if own.low > own.high {
				return false
			}
			// A balance that holds now may not once other vertices have closed.
			if own.low == -sum.less && own.high == sum.more && (own.balance == nil || sum.more == 0) {
				continue
			}
		}
		c.newRows[index] = int32(len(m.rows))
		m.rows = append(m.rows, own)
		m.multipliers = append(m.multipliers, 0)
		m.duals = append(m.duals, dual{r.centres[own.id], own.weight, float64(own.low), float64(own.high)})
	}
	return true
}

// restrictItems keeps the items that are not fixed.
func (r *Relaxation) restrictItems(scope *model) {
	c, m := &r.restriction, r.current
	c.newItems = resize(c.newItems, len(scope.items))
	for index, own := range scope.items {
		c.newItems[index] = factor.None
		if c.width[index] == 0 {
			continue
		}
		terms := scope.termsIn(own.terms)
		own.floor += c.raised[index]
		own.terms.first = int32(len(m.terms))
		for _, kept := range terms {
			if row := c.newRows[kept.row]; row != noRow {
				m.terms = append(m.terms, term{row, kept.coefficient})
			}
		}
		own.terms.end = int32(len(m.terms))
		c.newItems[index] = int32(len(m.items))
		m.items = append(m.items, own)
	}
	for _, index := range m.gated {
		m.rows[index].gate = c.newItems[m.rows[index].gate]
	}
}
