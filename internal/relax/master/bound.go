package master

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/interval"
	"github.com/goegcc/go-egcc/internal/relax/diagram"
)

// boundRounds is how many steps the multipliers of a block's loose sums take for a bound.
// With one, small rosters are a tenth quicker, and the bounds of large ones stay short.
const boundRounds = 3

// Dual is the value of the Lagrangian dual at some multipliers.
type Dual struct{ scaled, scale int }

// Ceiling returns the least cost that a solution can have.
func (d Dual) Ceiling() int {
	return interval.CeilDivide(d.scaled, d.scale)
}

// Value returns the bound with its fraction.
func (d Dual) Value() float64 { return float64(d.scaled) / float64(d.scale) }

// Bound proves a bound on the cost at the present multipliers. It returns false if some block has no solution.
func (m *Master) Bound() (dual Dual, possible bool) {
	total := m.offset * m.scale
	for i := range m.links {
		total += m.links[i].conjugate(m.scaled(m.multipliers[i]), m.scale)
	}
	for i := range m.blocks {
		b := &m.blocks[i]
		if m.ctx.Err() != nil {
			return Dual{-diagram.Limit, 1}, true
		}
		bound := 0
		if len(b.open) > 0 {
			if bound, possible = m.generate(b, m.multipliers, boundRounds); !possible {
				return Dual{}, false
			}
		}
		b.bound = bound + m.scaledCost(&b.fixed, m.multipliers)
		total += b.bound
		m.steps += 3 * len(b.fixed.entries)
	}
	return Dual{total, m.scale}, true
}

// Filter removes the values, and the arcs, whose reduced costs rule out a cost of at most cutoff. It must directly follow
// the [Master.Bound] that gave the dual, and [Master.Settle] must follow it. It returns false if no such cost is possible.
func (m *Master) Filter(dual Dual, cutoff int) (possible bool) {
	if cutoff >= diagram.Limit/m.scale {
		return true
	}
	slack := cutoff*m.scale - dual.scaled
	for i := range m.blocks {
		b := &m.blocks[i]
		if len(b.open) == 0 || b.isContinuous || m.ctx.Err() != nil {
			continue
		}
		length, rebate := m.solve(b, m.multipliers)
		limit := min(b.bound-m.scaledCost(&b.fixed, m.multipliers)+slack+rebate, diagram.Limit)
		if length > limit {
			return false
		}
		values := b.openValues()
		arcs := m.paths.Filter(limit)
		b.isNarrowed = b.isNarrowed || b.openValues() < values
		if float64(arcs) <= shrinkShare*float64(b.diagram.Arcs()) {
			m.prune(b, limit)
		}
	}
	return true
}

// prune drops the arcs that [diagram.Paths.Filter] has ruled out, and the columns on them. Workloads take a third longer without it.
func (m *Master) prune(b *block, limit int) {
	m.builder.MaxArcs = b.diagram.Arcs()
	smaller := m.builder.Prune(&m.paths, limit)
	if smaller == nil {
		return
	}
	b.pool = slices.DeleteFunc(b.pool, func(c column) bool { return !b.admits(c.sequence) || !smaller.Accepts(c.sequence) })
	m.setDiagram(b, smaller)
	b.isNarrowed = true
}
