package cardinality

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/work"
)

// A witness is kept between runs as its loads alone. They outlive the
// assignment: a flow finds another with the same loads, without any search. Exact takes 1.4 times as long without the pool.

const (
	// maxPool bounds the loads that one constraint keeps, at 2 MB.
	maxPool = 1 << 18
	// minBranches is how many holes a dive must have met for its witness to be worth
	// keeping. With fewer, finding it again costs no more than a replay.
	minBranches = 3
)

// keepWitness marks the witness of a dive, and puts it in the pool.
func (p *exactFilter) keepWitness() {
	p.markWitness()
	if p.branches >= minBranches && len(p.pool) < maxPool {
		p.pool = append(p.pool, p.Load...)
	}
}

// replay marks the witnesses of the pool that still hold and show a new load, and drops the others.
func (p *exactFilter) replay() {
	old := p.pool
	p.pool = p.pool[:0] // Writing never overtakes reading.
	for loads := range slices.Chunk(old, len(p.Load)) {
		p.Steps += len(loads)
		if !p.isWanted(loads) {
			continue
		}
		p.prepareDive()
		copy(p.Low, loads)
		copy(p.High, loads)
		switch p.Repair(p.diveLimit) {
		case work.Undecided:
			return
		case work.Feasible:
			p.markWitness()
			p.pool = append(p.pool, loads...)
			p.markColumns()
		}
	}
}

// isWanted reports whether the counts allow all the loads, and one of them has no witness yet.
func (p *exactFilter) isWanted(loads []int) (wanted bool) {
	for column, count := range p.counts {
		if !count.Contains(loads[column]) {
			return false
		}
		wanted = wanted || !p.shown[column][loads[column]]
	}
	return wanted
}
