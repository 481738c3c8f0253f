package propagate

// A witness is kept between runs as its loads alone. They outlive the
// assignment: a flow finds another with the same loads, without any search.

const (
	// maxPool bounds the loads that one constraint keeps, at 2 MB.
	maxPool = 1 << 18
	// minBranches is how many holes a dive must have met for its witness to be worth keeping.
	minBranches = 3
)

// markWitness marks the loads of the witness, which spares every column a search for its own.
func (p *cardinalityExact) markWitness() {
	for column, shown := range p.shown {
		shown[p.Load[column]] = true
	}
}

// keepWitness also puts it in the pool, unless finding it again would cost no more than a replay.
func (p *cardinalityExact) keepWitness() {
	if p.markWitness(); p.branches >= minBranches && len(p.pool) < maxPool {
		p.pool = append(p.pool, p.Load...)
	}
}

// replay marks the witnesses of the pool that still hold and show a new load, and drops the others.
func (p *cardinalityExact) replay() {
	old := p.pool
	p.pool = p.pool[:0] // Writing never overtakes reading.
	for ; len(old) > 0; old = old[len(p.Load):] {
		loads := old[:len(p.Load)]
		if p.Steps += len(loads); !p.isWanted(loads) {
			continue
		}
		copy(p.Low, loads)
		copy(p.High, loads)
		p.renewLimit()
		switch possible, finished := p.Repair(p.limit); {
		case !finished:
			return
		case possible:
			p.markWitness()
			p.pool = append(p.pool, loads...)
			p.markColumns()
		}
	}
}

// isWanted reports whether the counts allow all the loads, and one of them has no witness yet.
func (p *cardinalityExact) isWanted(loads []int) (wanted bool) {
	for column, count := range p.counts {
		if !count.Contains(loads[column]) {
			return false
		}
		wanted = wanted || !p.shown[column][loads[column]]
	}
	return wanted
}
