package master

import (
	"math"
	"slices"
)

const (
	// balanceRounds is how often a sweep goes over the pools, and balanceSteps how many steps it takes in each.
	// More use each column better, and pay as long as they cost less than the shortest paths: twice either takes 1.2 times the work.
	balanceRounds, balanceSteps = 8, 3
	// maxIdle is how many sweeps a column without weight stays in its pool. Longer makes each round of balancing dearer.
	maxIdle = 4
	// stopgapCost, in typical costs, makes any true column cheaper than a stopgap.
	stopgapCost = 1000
)

// Progress is what a sweep tells about the relaxation. None of it is proved.
type Progress struct {
	// Value estimates the optimum of the relaxation, and Error how far off that may be.
	Value, Error float64
	// Residual is the norm of what the totals miss their links by, in weights.
	Residual float64
}

// Sweep generates a column for each block, moves weight to the cheap columns, and updates the multipliers.
// It returns false if it finds that some block has no solution.
func (m *Master) Sweep() (progress Progress, possible bool) {
	gap := 0.0
	m.hasSearchedBeam = false
	for i := range m.blocks {
		b := &m.blocks[i]
		if len(b.open) == 0 || m.ctx.Err() != nil {
			continue
		}
		if _, possible := m.generate(b, m.prices, 1); !possible {
			return Progress{}, false
		}
		gap += m.balance(b)
	}
	for range balanceRounds - 1 {
		for i := range m.blocks {
			m.balance(&m.blocks[i])
		}
	}
	value := m.lagrangianOfColumns()
	paid, residual := m.updateMultipliers()
	m.adaptPenalty(gap, paid)
	m.reprice()
	for i := range m.blocks {
		m.blocks[i].dropIdleColumns()
	}
	return Progress{Value: value, Error: gap + paid, Residual: residual}, true
}

// balance moves weight from the dearest column of a block to its cheapest, a few times. It
// returns how much dearer than the cheapest the weighted columns were at first: the Frank-Wolfe gap.
func (m *Master) balance(b *block) (gap float64) {
	if len(b.pool) < 2 {
		return 0
	}
	for step := range balanceSteps {
		var cheapest, dearest *column
		least, greatest, mean := math.Inf(1), math.Inf(-1), 0.0
		for i := range b.pool {
			c := &b.pool[i]
			cost := c.reducedCost(m.prices)
			if c.isStopgap {
				cost += stopgapCost * m.unit
			}
			mean += cost * c.weight
			if cost < least {
				least, cheapest = cost, c
			}
			if cost > greatest && c.weight > 0 {
				greatest, dearest = cost, c
			}
			m.steps += 2*len(c.entries) + 8
		}
		if step == 0 {
			gap = max(mean-least, 0)
		}
		const tolerance = 1e-7
		if greatest-least < tolerance {
			break
		}
		m.shift(dearest, cheapest, greatest-least)
	}
	return gap
}

// shift moves weight between two columns, up to where the rising prices could use up the gain per unit.
func (m *Master) shift(from, to *column, gain float64) {
	for _, entry := range to.entries {
		m.difference[entry.Link] += float64(entry.Weight)
	}
	for _, entry := range from.entries {
		m.difference[entry.Link] -= float64(entry.Weight)
	}
	m.moves = m.moves[:0]
	curvature := 0.0
	for _, entries := range [2][]Entry{to.entries, from.entries} {
		for _, entry := range entries {
			if difference := m.difference[entry.Link]; difference != 0 {
				curvature += m.penalty * m.links[entry.Link].stiffness * difference * difference
				m.moves = append(m.moves, move{entry.Link, difference})
				m.difference[entry.Link] = 0
			}
		}
	}
	weight := from.weight
	if gain < curvature*weight {
		weight = gain / curvature
	}
	from.weight -= weight
	to.weight += weight
	for _, move := range m.moves {
		m.links[move.link].total += weight * move.difference
		m.repriceLink(move.link)
	}
	m.steps += 6 * (len(to.entries) + len(from.entries))
}

// move is the change in the total of a link for each unit of weight that is shifted.
type move struct {
	link       int32
	difference float64
}

// lagrangianOfColumns returns the Lagrangian of the weighted columns at the prices.
func (m *Master) lagrangianOfColumns() float64 {
	value := float64(m.offset)
	for i := range m.blocks {
		b := &m.blocks[i]
		value += float64(b.fixed.cost)
		for j := range b.pool {
			value += b.pool[j].weight * float64(b.pool[j].cost)
		}
	}
	for i := range m.links {
		l := &m.links[i]
		value += m.prices[i]*l.total + float64(l.conjugate(m.scaled(m.prices[i]), m.scale))/float64(m.scale)
	}
	return value
}

func (b *block) dropIdleColumns() {
	for i := range b.pool {
		b.pool[i].idle++
		if b.pool[i].weight > 0 {
			b.pool[i].idle = 0
		}
	}
	b.pool = slices.DeleteFunc(b.pool, func(c column) bool { return c.idle > maxIdle })
}
