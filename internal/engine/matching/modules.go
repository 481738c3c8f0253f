package matching

import (
	"math/bits"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/bitset"
)

// goldenRatio is the multiplier of Fibonacci hashing, which spreads a word over the high bits.
const goldenRatio = 0x9e3779b97f4a7c15

// Modules groups the free variables of a matching by mask: the paper's Rule 1.
// A module keeps its number between updates, even while it has no variable, so
// only a variable whose mask has changed is looked up, and nothing needs undoing.
type Modules struct {
	// Of is the module of each variable that was free at the last Update.
	Of []int
	// Count is above every module's number, and at most twice the number of variables.
	Count int

	matching *Matching
	masks    bitset.Table
	// slots is an open-addressed index of the masks, a power of two long and at most
	// half full. An entry is a module's number plus one, or 0.
	slots []int32
}

// NewModules returns the modules of a matching, which need an Update before use.
func NewModules(matching *Matching) *Modules {
	variables := len(matching.Column)
	return &Modules{
		Of:       make([]int, variables),
		matching: matching,
		masks:    bitset.NewTable(2*variables, matching.Words*bitset.WordBits),
		slots:    make([]int32, 4<<bits.Len(uint(variables))),
	}
}

// Update follows the masks that have shrunk or grown since the last one.
func (m *Modules) Update() {
	if m.Count > len(m.Of) { // Some are empty, and the rest of the room may be needed.
		m.Count = 0
		clear(m.slots)
	}
	for _, variable := range m.matching.FreeVariables() {
		mask := m.matching.Mask(variable)
		module := m.Of[variable]
		if module >= m.Count || !slices.Equal(mask, m.masks.Row(module)) {
			m.Of[variable] = m.find(mask)
		}
	}
	m.matching.Steps += m.matching.Free * m.matching.Words
}

// find returns the module of a mask, which it starts if there is none.
func (m *Modules) find(mask bitset.Set) int {
	lastSlot := len(m.slots) - 1
	slot := int(hash(mask) >> bits.LeadingZeros64(uint64(lastSlot)))
	for m.slots[slot] != 0 {
		module := int(m.slots[slot]) - 1
		if slices.Equal(mask, m.masks.Row(module)) {
			return module
		}
		slot = (slot + 1) & lastSlot
	}
	module := m.Count
	m.Count++
	m.slots[slot] = int32(module + 1)
	copy(m.masks.Row(module), mask)
	return module
}

func hash(mask bitset.Set) uint64 {
	var sum uint64
	for _, word := range mask {
		sum = (sum ^ sum>>32 ^ uint64(word)) * goldenRatio
	}
	return sum
}
