package matching

import (
	"math/bits"
	"slices"
)

// Modules groups the free variables of a matching by mask: the paper's Rule 1.
// A module keeps its number between updates, even while it has no variable, so
// only a variable whose mask has changed is looked up, and nothing needs undoing.
type Modules struct {
	// Of is the module of each variable that was free at the last Update.
	Of []int32
	// Count is above every module's number, and at most twice the number of variables.
	Count int

	matching *Matching
	masks    []int
	// table is an open-addressed index of the masks. An entry is a module's number plus one.
	table []int32
}

// NewModules returns the modules of a matching, which need an Update before use.
func NewModules(matching *Matching) *Modules {
	variables := len(matching.Column)
	return &Modules{
		Of: make([]int32, variables), matching: matching,
		masks: make([]int, 2*len(matching.Masks)), table: make([]int32, 4<<bits.Len(uint(variables))),
	}
}

// Update follows the masks that have shrunk or grown since the last one.
func (m *Modules) Update() {
	if m.Count > len(m.Of) { // Most of them are empty by now.
		m.Count = 0
		clear(m.table)
	}
	for _, variable := range m.matching.Movable[:m.matching.Free] {
		mask := m.matching.Mask(variable)
		if module := m.Of[variable]; int(module) >= m.Count || !slices.Equal(mask, m.mask(module)) {
			m.Of[variable] = m.find(mask)
		}
	}
	m.matching.Steps += m.matching.Free * m.matching.Words
}

func (m *Modules) mask(module int32) []int {
	return m.masks[int(module)*m.matching.Words:][:m.matching.Words]
}

// find returns the module of a mask, which it starts if there is none.
func (m *Modules) find(mask []int) int32 {
	var hash uint64
	for _, word := range mask {
		hash = (hash ^ hash>>32 ^ uint64(word)) * 0x9e3779b97f4a7c15
	}
	last := len(m.table) - 1
	slot := int(hash >> bits.LeadingZeros64(uint64(last)))
	for ; m.table[slot] != 0; slot = (slot + 1) & last {
		if module := m.table[slot] - 1; slices.Equal(mask, m.mask(module)) {
			return module
		}
	}
	module := int32(m.Count)
	m.Count++
	m.table[slot] = module + 1
	copy(m.mask(module), mask)
	return module
}
