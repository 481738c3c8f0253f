// Package matching is the flow of a cardinality constraint inside a CP search,
// where every variable takes one value and a call must cost well under a microsecond.
//
// Domains are bit masks over columns, the counted values. Paths and cycles are
// sought among the columns alone: one leads to another if a variable matched to
// the first could move to the second. Nothing is allocated after New.
package matching

import "math/bits"

// Matching gives every variable a column of its mask. It stays valid when masks
// grow again, so it needs no undoing.
type Matching struct {
	// Words is the length of a mask. Masks has one for each variable, as ints so that a trail can hold them.
	Words int
	Masks []int
	// Movable lists first the Free variables that may have more than one column.
	Movable []int32
	Free    int
	Column  []int32
	// Load is each column's number of variables. Repair brings it between Low and High.
	Load, Low, High []int
	// Steps counts the work.
	Steps int

	// exits has, for each column and then for the hub, the mask of where it leads.
	exits []uint
	stale bool
	// from and to link the columns of a path, and width is how many variables can make each move.
	from, to, queue []int32
	width           []int
	seen            []uint
	cycles          cycles
}

// Words returns the length of a mask, which has room for the hub after the columns.
func Words(columns int) int { return columns/bits.UintSize + 1 }

// New returns a matching with empty masks and every variable in column 0.
func New(variables, columns int) *Matching {
	words := Words(columns)
	m := &Matching{
		Words: words, Masks: make([]int, variables*words), Movable: make([]int32, variables), Free: variables, Column: make([]int32, variables),
		Load: make([]int, columns), Low: make([]int, columns), High: make([]int, columns), exits: make([]uint, (columns+1)*words),
		from: make([]int32, columns), to: make([]int32, columns), queue: make([]int32, 0, columns), width: make([]int, columns),
		seen: make([]uint, words), cycles: newCycles(columns+1, words),
	}
	for variable := range m.Movable {
		m.Movable[variable] = int32(variable)
	}
	m.Load[0] = variables
	return m
}

// Mask returns a variable's columns.
func (m *Matching) Mask(variable int32) []int { return m.Masks[int(variable)*m.Words:][:m.Words] }

// Has reports whether a variable's mask has a column.
func (m *Matching) Has(variable, column int32) bool {
	return m.Masks[int(variable)*m.Words+int(column>>6)]>>(column&63)&1 != 0
}

// Touch says that masks have changed.
func (m *Matching) Touch() { m.stale = true }

// Move matches a variable to another column.
func (m *Matching) Move(variable, column int32) {
	m.Load[m.Column[variable]]--
	m.Load[column]++
	m.Column[variable], m.stale = column, true
}

// Rematch moves a variable that has lost its column to the one that needs it most.
func (m *Matching) Rematch(variable int32) {
	best, bestNeed := int32(-1), 0
	for index, word := range m.Mask(variable) {
		for rest := uint(word); rest != 0; rest &= rest - 1 {
			column := int32(index<<6 + bits.TrailingZeros(rest))
			need := min(m.High[column]-m.Load[column], 1) + max(m.Low[column]-m.Load[column], 0)
			if best < 0 || need > bestNeed {
				best, bestNeed = column, need
			}
		}
	}
	m.Move(variable, best)
}

func (m *Matching) findExits() {
	if !m.stale {
		return
	}
	m.stale = false
	clear(m.exits)
	m.Steps += len(m.exits) + m.Free*m.Words
	if m.Words == 1 {
		for _, variable := range m.Movable[:m.Free] {
			m.exits[m.Column[variable]] |= uint(m.Masks[variable])
		}
		return
	}
	for _, variable := range m.Movable[:m.Free] {
		exits := m.exits[int(m.Column[variable])*m.Words:]
		for index, word := range m.Mask(variable) {
			exits[index] |= uint(word)
		}
	}
}

// Repair reports whether every load can be brought within its bounds. If not,
// it has still come as near as it can. It gives up, with finished false, once Steps passes the limit.
func (m *Matching) Repair(limit int) (possible, finished bool) {
	for column := 0; column < len(m.Load); {
		var found bool
		switch load := m.Load[column]; {
		case load > m.High[column]:
			found = m.shift(m.High)
		case load < m.Low[column]:
			found = m.shift(m.Low)
		default:
			column++
			continue
		}
		if !found || m.Steps > limit {
			return false, !found
		}
	}
	m.Steps += len(m.Load)
	return true, true
}

// shift moves variables along a shortest path from a column above its level to one below.
func (m *Matching) shift(level []int) bool {
	m.findExits()
	clear(m.seen)
	queue := m.queue[:0]
	for column, load := range m.Load {
		if m.to[column] = -1; load > level[column] {
			queue, m.from[column] = append(queue, int32(column)), -1
			m.seen[column>>6] |= 1 << (column & 63)
		}
	}
	m.Steps += 10 + 2*len(m.Load)
	for head := 0; head < len(queue); head++ {
		m.Steps += m.Words
		for index, exits := range m.exits[int(queue[head])*m.Words:][:m.Words] {
			fresh := exits &^ m.seen[index]
			for m.seen[index] |= fresh; fresh != 0; fresh &= fresh - 1 {
				column := int32(index<<6 + bits.TrailingZeros(fresh))
				if m.from[column] = queue[head]; m.Load[column] < level[column] {
					m.follow(column, level)
					return true
				}
				queue = append(queue, column)
			}
		}
	}
	return false
}

// follow moves as many variables as it can along the path that ends at a column.
func (m *Matching) follow(end int32, level []int) {
	start, moves := end, 0
	for ; m.from[start] >= 0; start, moves = m.from[start], moves+1 {
		m.to[m.from[start]], m.width[m.from[start]] = start, 0
	}
	amount, movable := min(m.Load[start]-level[start], level[end]-m.Load[end]), m.Movable[:m.Free]
	if amount > 1 {
		for _, variable := range movable {
			if column := m.Column[variable]; m.to[column] >= 0 && m.Has(variable, m.to[column]) {
				m.width[column]++
			}
		}
		for column := start; column != end; column = m.to[column] {
			amount = min(amount, m.width[column])
		}
	}
	for column := start; column != end; column = m.to[column] {
		m.width[column] = amount
	}
	// A search tends to fix the first variables next, so the last are the ones to move.
	for i, left := len(movable)-1, moves*amount; left > 0; i-- {
		if column := m.Column[movable[i]]; m.to[column] >= 0 && m.width[column] > 0 && m.Has(movable[i], m.to[column]) {
			m.width[column]--
			left--
			m.Move(movable[i], m.to[column])
		}
	}
	m.Steps += 2 * len(movable)
}
