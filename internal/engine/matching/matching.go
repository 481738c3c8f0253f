// Package matching is the flow of a cardinality constraint inside a CP search,
// where every variable takes one value and a call must cost well under a microsecond.
//
// Domains are bit masks over columns, the counted values. Paths and cycles are
// sought among the columns alone: one leads to another if a variable matched to
// the first could move to the second. Nothing is allocated after New.
package matching

import "github.com/goegcc/go-egcc/internal/engine/bitset"

// Matching gives every variable a column of its mask. It stays valid when masks
// grow again, so it needs no undoing.
type Matching struct {
	// Masks has each variable's columns, in Words words each.
	Masks bitset.Table
	Words int
	// Movable lists first the Free variables that may have more than one column.
	Movable []int
	Free    int
	// Column is where each variable is matched.
	Column []int
	// Load is each column's number of variables. Repair brings it between Low and High.
	Load, Low, High []int
	// Steps counts the work, in units of about a nanosecond.
	Steps int

	// exits has, for each column and then for the hub, where it leads. It is out of date while stale is set.
	exits  bitset.Table
	stale  bool
	paths  paths
	cycles cycles
}

// Words returns the length of a mask, which has room for the hub after the columns.
func Words(columns int) int { return bitset.Words(columns + 1) }

// New returns a matching with empty masks and every variable in column 0.
func New(variables, columns int) *Matching {
	nodes := columns + 1
	m := &Matching{
		Masks:   bitset.NewTable(variables, nodes),
		Words:   Words(columns),
		Movable: make([]int, variables),
		Free:    variables,
		Column:  make([]int, variables),
		Load:    make([]int, columns),
		Low:     make([]int, columns),
		High:    make([]int, columns),
		exits:   bitset.NewTable(nodes, nodes),
		paths:   newPaths(columns),
		cycles:  newCycles(nodes),
	}
	for variable := range m.Movable {
		m.Movable[variable] = variable
	}
	m.Load[0] = variables
	return m
}

// NewMask returns an empty set of columns.
func (m *Matching) NewMask() bitset.Set { return make(bitset.Set, m.Words) }

// Mask returns a variable's columns.
func (m *Matching) Mask(variable int) bitset.Set { return m.Masks.Row(variable) }

// Has reports whether a variable's mask has a column.
func (m *Matching) Has(variable, column int) bool { return m.Masks.Has(variable, column) }

// FreeVariables returns the variables that may have more than one column.
func (m *Matching) FreeVariables() []int { return m.Movable[:m.Free] }

// Touch says that masks have changed.
func (m *Matching) Touch() { m.stale = true }

// Move matches a variable to another column.
func (m *Matching) Move(variable, column int) {
	m.Load[m.Column[variable]]--
	m.Load[column]++
	m.Column[variable] = column
	m.stale = true
}

// Rematch moves a variable that has lost its column to the one that needs it most.
// With just the first of its mask, the root of 50,000 variables takes four times as long.
func (m *Matching) Rematch(variable int) {
	best := bitset.None
	bestNeed := 0
	for column := range m.Mask(variable).All() {
		room := m.High[column] - m.Load[column]
		shortfall := m.Low[column] - m.Load[column]
		need := min(room, 1) + max(shortfall, 0)
		if best == bitset.None || need > bestNeed {
			best = column
			bestNeed = need
		}
	}
	m.Move(variable, best)
}

func (m *Matching) updateExits() {
	if !m.stale {
		return
	}
	m.stale = false
	clear(m.exits.Bits)
	m.Steps += len(m.exits.Bits) + m.Free*m.Words
	if m.Words == 1 {
		// The usual case, and the hottest loop of the propagator.
		for _, variable := range m.FreeVariables() {
			m.exits.Bits[m.Column[variable]] |= m.Masks.Bits[variable]
		}
		return
	}
	for _, variable := range m.FreeVariables() {
		m.exits.Row(m.Column[variable]).AddAll(m.Mask(variable))
	}
}
