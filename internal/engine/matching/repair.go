package matching

import (
	"github.com/goegcc/go-egcc/internal/engine/bitset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// startSteps is what starting a search for a path costs, apart from its passes over the columns.
const startSteps = 10

// paths is the state of a breadth-first search among the columns.
type paths struct {
	seen  bitset.Set
	queue []int
	// from and to link the columns of a path, and are None at its ends.
	from, to []int
	// width is how many variables move on from each column of the path.
	width []int
}

func newPaths(columns int) paths {
	return paths{
		seen:  make(bitset.Set, Words(columns)),
		queue: make([]int, 0, columns),
		from:  make([]int, columns),
		to:    make([]int, columns),
		width: make([]int, columns),
	}
}

// Repair brings every load within its bounds. If that is Infeasible, it has still
// come as near as it can. It is Undecided if Steps passes the limit first.
func (m *Matching) Repair(limit int) work.Verdict {
	for column := range m.Load {
		for m.Load[column] < m.Low[column] || m.Load[column] > m.High[column] {
			level := m.Low
			if m.Load[column] > m.High[column] {
				level = m.High
			}
			end := m.findPath(level)
			if end == bitset.None {
				return work.Infeasible
			}
			m.follow(end, level)
			if m.Steps > limit {
				return work.Undecided
			}
		}
	}
	m.Steps += len(m.Load)
	return work.Feasible
}

// findPath returns the end of a shortest path from a column above its level to one below, or None.
func (m *Matching) findPath(level []int) int {
	m.updateExits()
	p := &m.paths
	clear(p.seen)
	queue := p.queue[:0]
	for column, load := range m.Load {
		p.to[column] = bitset.None
		if load > level[column] {
			p.from[column] = bitset.None
			p.seen.Add(column)
			queue = append(queue, column)
		}
	}
	m.Steps += startSteps + 2*len(m.Load)
	for head := 0; head < len(queue); head++ {
		m.Steps += m.Words
		for index, exits := range m.exits.Row(queue[head]) {
			fresh := exits &^ p.seen[index]
			p.seen[index] |= fresh
			for column := range bitset.InWord(index, fresh) {
				p.from[column] = queue[head]
				if m.Load[column] < level[column] {
					return column
				}
				queue = append(queue, column)
			}
		}
	}
	return bitset.None
}

// follow moves as many variables as it can along the path that ends at a column.
// With one at a time, the root of 50,000 variables takes ten times as long.
func (m *Matching) follow(end int, level []int) {
	p := &m.paths
	start := end
	for p.from[start] != bitset.None {
		p.to[p.from[start]] = start
		start = p.from[start]
	}
	amount := min(m.Load[start]-level[start], level[end]-m.Load[end])
	if amount > 1 {
		amount = min(amount, m.narrowestStep(start, end))
	}
	moves := 0
	for column := start; column != end; column = p.to[column] {
		p.width[column] = amount
		moves += amount
	}
	// A search tends to fix the first variables next, so the last are the ones to move.
	for position := m.Free - 1; moves > 0; position-- {
		variable := m.Movable[position]
		column := m.Column[variable]
		if m.canStep(variable, column) && p.width[column] > 0 {
			p.width[column]--
			moves--
			m.Move(variable, p.to[column])
		}
	}
	m.Steps += 2 * m.Free
}

// narrowestStep returns how many variables can take every step of the path.
func (m *Matching) narrowestStep(start, end int) int {
	p := &m.paths
	for column := start; column != end; column = p.to[column] {
		p.width[column] = 0
	}
	for _, variable := range m.FreeVariables() {
		if column := m.Column[variable]; m.canStep(variable, column) {
			p.width[column]++
		}
	}
	narrowest := m.Free
	for column := start; column != end; column = p.to[column] {
		narrowest = min(narrowest, p.width[column])
	}
	return narrowest
}

// canStep reports whether a variable's column is on the path, and the variable has the next one.
func (m *Matching) canStep(variable, column int) bool {
	next := m.paths.to[column]
	return next != bitset.None && m.Has(variable, next)
}
