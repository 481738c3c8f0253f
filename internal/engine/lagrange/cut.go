package lagrange

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// cutter is the working state of load. Its slices follow the items and rows of the scope.
type cutter struct {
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

// load cuts the current model from the scope. It returns false if the bounds are plainly infeasible.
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
	if !r.cutRows(scope, bounds) {
		return false
	}
	r.cutItems(scope)
	return r.cutColumns(scope, bounds)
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
	m.gated = m.gated[:0]
	m.constant = scope.constant
}

// measureItems reads each item's bounds, and sums them up by row.
func (r *Relaxation) measureItems(scope *model, bounds factor.Bounds) {
	c := &r.cutter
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
		for _, term := range scope.terms[own.firstTerm:own.endTerm] {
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

// cutRows keeps the rows that can still be broken.
func (r *Relaxation) cutRows(scope *model, bounds factor.Bounds) bool {
	c, m := &r.cutter, r.current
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
	}
	return true
}

// cutItems keeps the items that are not fixed.
func (r *Relaxation) cutItems(scope *model) {
	c, m := &r.cutter, r.current
	c.newItems = resize(c.newItems, len(scope.items))
	for index, own := range scope.items {
		c.newItems[index] = factor.None
		if c.width[index] == 0 {
			continue
		}
		terms := scope.terms[own.firstTerm:own.endTerm]
		own.floor += c.raised[index]
		own.firstTerm = int32(len(m.terms))
		for _, kept := range terms {
			if row := c.newRows[kept.row]; row != noRow {
				m.terms = append(m.terms, term{row, kept.coefficient})
			}
		}
		own.endTerm = int32(len(m.terms))
		c.newItems[index] = int32(len(m.items))
		m.items = append(m.items, own)
	}
	for _, index := range m.gated {
		m.rows[index].gate = c.newItems[m.rows[index].gate]
	}
}

// cutColumns keeps the columns that have an item left, and the blocks that can still be broken.
func (r *Relaxation) cutColumns(scope *model, bounds factor.Bounds) bool {
	for _, k := range scope.blocks {
		if !r.cutBlock(scope, k, bounds) {
			return false
		}
	}
	for index := range scope.columns {
		if whole := &scope.columns[index]; !whole.inBlock {
			if _, _, possible := r.cutColumn(whole, bounds); !possible {
				return false
			}
		}
	}
	return true
}

func (r *Relaxation) cutBlock(scope *model, k block, bounds factor.Bounds) bool {
	m := r.current
	first := int32(len(m.columns))
	for index := k.first; index < k.end; index++ {
		base, kept, possible := r.cutColumn(&scope.columns[index], bounds)
		if !possible {
			return false
		}
		if !kept {
			k.closedBase += base
		}
	}
	k.first, k.end = first, int32(len(m.columns))
	k.base = k.closedBase
	least, most := 0, 0
	for _, c := range m.columns[first:] {
		k.base += c.base
		least += c.low
		most += c.high
	}
	low, high := bounds.Range(factor.VertexView(k.tally))
	k.low = max(low-k.base, least)
	k.high = min(high-k.base, most)
	set := r.graph.Sets[k.tally]
	lowest, found := set.Next(k.base + k.low)
	if !found || lowest > k.base+k.high {
		return false
	}
	if _, runEnd := set.Run(lowest); lowest > k.base+least || min(runEnd, high) < k.base+most {
		m.addBlock(k)
	}
	return true
}

func (r *Relaxation) cutColumn(whole *column, bounds factor.Bounds) (base int, kept, possible bool) {
	m := r.current
	c := column{value: whole.value, gate: factor.None, base: whole.base}
	if whole.gate != factor.None {
		c.gate = r.cutter.newItems[whole.gate]
	}
	firstGroup := len(m.groups)
	capacity := 0
	for _, own := range whole.groups {
		capacity += r.cutGroup(&c, own)
	}
	c.groups = m.groups[firstGroup:]
	if !r.setLoads(&c, bounds, capacity) {
		return 0, false, false
	}
	kept = capacity > 0 || c.gate != factor.None
	if kept {
		m.columns = append(m.columns, c)
	} else {
		m.groups = m.groups[:firstGroup]
		start, _ := r.graph.Sets[c.value].Run(c.base)
		r.meanRuns[c.value] = float64(start)
	}
	return c.base, kept, true
}

// cutGroup adds a group's open entries to a column, and returns the load that they can carry.
func (r *Relaxation) cutGroup(c *column, whole group) (capacity int) {
	cut, m := &r.cutter, r.current
	first := len(m.entries)
	for _, own := range whole.entries {
		c.base += whole.weight * cut.raised[own.item]
		if cut.width[own.item] == 0 {
			continue
		}
		own.capacity = cut.width[own.item]
		own.row = cut.newRows[own.row]
		own.item = cut.newItems[own.item]
		capacity += whole.weight * own.capacity
		c.hasTerms = c.hasTerms || len(m.termsOf(own.item)) > 0
		m.entries = append(m.entries, own)
	}
	if capacity > 0 || whole.weight == 1 {
		m.groups = append(m.groups, group{whole.weight, m.entries[first:]})
	}
	return capacity
}

// setLoads finds the allowed loads of a column, and reports whether there is one.
func (r *Relaxation) setLoads(c *column, bounds factor.Bounds, capacity int) bool {
	set := &r.graph.Sets[c.value]
	low, high := bounds.Range(factor.VertexView(c.value))
	low, hasLow := set.Next(max(low, c.base))
	high, hasHigh := set.Previous(min(high, c.base+capacity))
	if !hasLow || !hasHigh || low > high {
		return false
	}
	second := high
	if low < high {
		second, _ = set.Next(low + 1)
	}
	_, runEnd := set.Run(second)
	c.oneRun = runEnd >= high
	c.low = low - c.base
	c.second = second - c.base
	c.high = high - c.base
	return true
}
