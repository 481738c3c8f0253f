package lagrange

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// restrictColumns keeps the columns that have an item left, and the blocks that can still be broken.
func (r *Relaxation) restrictColumns(scope *model, bounds factor.Bounds) bool {
	for _, k := range scope.blocks {
		if !r.restrictBlock(scope, k, bounds) {
			return false
		}
	}
	for index := range scope.columns {
		if whole := &scope.columns[index]; !whole.inBlock {
			if _, _, possible := r.restrictColumn(whole, bounds); !possible {
				return false
			}
		}
	}
	return true
}

func (r *Relaxation) restrictBlock(scope *model, k block, bounds factor.Bounds) bool {
	m := r.current
	first := int32(len(m.columns))
	for index := k.first; index < k.end; index++ {
		base, kept, possible := r.restrictColumn(&scope.columns[index], bounds)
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

func (r *Relaxation) restrictColumn(whole *column, bounds factor.Bounds) (base int, kept, possible bool) {
	m := r.current
	c := column{value: whole.value, gate: factor.None, base: whole.base}
	if whole.gate != factor.None {
		c.gate = r.restriction.newItems[whole.gate]
	}
	firstGroup := len(m.groups)
	capacity := 0
	for _, own := range whole.groups {
		capacity += r.restrictGroup(&c, own)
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
		r.primalRuns[c.value] = float64(start)
	}
	return c.base, kept, true
}

// restrictGroup adds a group's open entries to a column, and returns the load that they can carry.
func (r *Relaxation) restrictGroup(c *column, whole group) (capacity int) {
	state, m := &r.restriction, r.current
	first := len(m.entries)
	for _, own := range whole.entries {
		c.base += whole.weight * state.raised[own.item]
		if state.width[own.item] == 0 {
			continue
		}
		own.capacity = state.width[own.item]
		own.row = state.newRows[own.row]
		own.item = state.newItems[own.item]
		own.terms = m.items[own.item].terms
		capacity += whole.weight * own.capacity
		c.hasTerms = c.hasTerms || own.terms.first < own.terms.end
		m.entries = append(m.entries, own)
	}
	if capacity > 0 || whole.weight == 1 {
		m.groups = append(m.groups, group{whole.weight, slices.Clip(m.entries[first:])})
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
