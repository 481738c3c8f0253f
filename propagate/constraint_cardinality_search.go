package propagate

import (
	"math/bits"

	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Most witnesses are a few moves from the last one. This file finds those by a
// plain search on the matching, without allocating.

// firstHole returns a column whose load its count does not allow, or -1.
func (p *cardinalityExact) firstHole() int {
	for column, count := range p.counts {
		if !count.Contains(p.Load[column]) {
			return column
		}
	}
	return -1
}

func (p *cardinalityExact) searchWitness(limit int) work.Verdict {
	p.limit = limit
	p.readBounds()
	return p.dive()
}

// dive looks for a witness within the matching's bounds, which it leaves as they were.
func (p *cardinalityExact) dive() work.Verdict {
	if p.Steps += 10 + len(p.Load); !p.residueFits() {
		return work.Infeasible
	}
	switch possible, finished := p.Repair(p.limit); {
	case !finished || p.Steps > p.limit:
		return work.Undecided
	case !possible:
		return work.Infeasible
	}
	column := p.firstHole()
	if column < 0 {
		return work.Feasible
	}
	p.branches++
	// Try the nearest run, then what lies across the hole, then what lies beyond that run.
	count, load, low, high := p.counts[column], p.Load[column], p.Low[column], p.High[column]
	below, above := count.previous(load), count.next(load)
	var parts [3][2]int
	if above-load < load-below {
		end := min(count.runEnd(above), high)
		parts = [3][2]int{{above, end}, {low, below}, {end + 1, high}}
	} else {
		start := max(p.runStart(count, below), low)
		parts = [3][2]int{{start, below}, {above, high}, {low, start - 1}}
	}
	verdict := work.Infeasible
	for _, part := range parts {
		if verdict == work.Infeasible && part[0] <= part[1] {
			p.Low[column], p.High[column] = count.next(part[0]), count.previous(part[1])
			verdict = p.dive()
		}
	}
	p.Low[column], p.High[column] = low, high
	return verdict
}

// residueFits reports whether the loads can rise from their bounds, each by its stride, to the number of variables.
func (p *cardinalityExact) residueFits() bool {
	stride, rest := 0, len(p.variables)
	for column, low := range p.Low {
		if rest -= low; low < p.High[column] {
			if stride = intset.GCD(p.strides[column], stride); stride == 1 {
				return true
			}
		}
	}
	return rest == 0 || stride > 0 && rest%stride == 0
}

func (p *cardinalityExact) runStart(count *Var, member int) int {
	if count.Size() > count.max-count.min {
		return count.min
	}
	for ; count.Contains(member - 1); member-- {
		p.Steps++
	}
	return member
}

// confine bounds every column to the run of allowed loads around its own, so that every matching within the bounds is a witness.
func (p *cardinalityExact) confine() {
	p.readBounds()
	for column, count := range p.counts {
		p.Low[column], p.High[column] = p.runStart(count, p.Load[column]), count.runEnd(p.Load[column])
	}
}

// markColumns marks what the witness and the matchings on its cycles use.
func (p *cardinalityExact) markColumns() {
	p.confine()
	p.FindCycles()
	for _, i := range p.Movable[:p.Free] {
		for index, reachable := range p.Reachable(p.Column[i]) {
			p.decided[int(p.modules.Of[i])*p.Words+index] |= reachable
		}
	}
	p.Steps += 2 * p.Free * p.Words
}

// markLoads marks the loads that a column can have while the others stay in their runs.
func (p *cardinalityExact) markLoads(column int) (finished bool) {
	p.keepWitness()
	p.confine()
	var ends [2]int
	for side, end := range [2]int{p.counts[column].min, p.counts[column].max} {
		p.Low[column], p.High[column] = end, end
		if _, finished := p.Repair(p.limit); !finished {
			return false
		}
		ends[side] = p.Load[column]
	}
	for load := ends[0]; load <= ends[1]; load++ {
		p.shown[column][load] = true
	}
	p.Steps += ends[1] - ends[0]
	return true
}

// renewLimit gives the next dive its own patience, or none once the context has ended.
func (p *cardinalityExact) renewLimit() {
	p.branches = 0
	if p.limit = min(p.end, p.Steps+2*p.patience()); p.context.Err() != nil {
		p.limit = 0
	}
}

func (p *cardinalityExact) filterBySearch() work.Verdict {
	p.modules.Update()
	clear(p.decided[:p.modules.Count*p.Words])
	for column, count := range p.counts {
		p.shown[column] = append(p.shown[column][:0], make([]bool, count.max+1)...)
		p.Steps += count.max / 8
	}
	p.markWitness()
	p.markColumns()
	p.replay()
	for _, i := range p.Movable[:p.Free] {
		if verdict := p.proveColumns(i); verdict != work.Feasible {
			return verdict
		}
	}
	for column, count := range p.counts {
		if count.IsFixed() {
			continue
		}
		if verdict := p.proveLoads(column); verdict != work.Feasible {
			return verdict
		}
	}
	return work.Feasible
}

// proveColumns tries a variable in each column that is not decided for its module.
func (p *cardinalityExact) proveColumns(i int32) work.Verdict {
	mask := p.Mask(i)
	for index := range mask {
		decided := &p.decided[int(p.modules.Of[i])*p.Words+index]
		for open := uint(mask[index]) &^ *decided; open != 0; open &= (open - 1) &^ *decided {
			column := int32(index*wordBits + bits.TrailingZeros(open))
			switch verdict := p.searchWith(i, column); {
			case verdict == work.Undecided:
				return verdict
			case verdict == work.Feasible:
				p.keepWitness()
				p.markColumns()
			case !p.removeFromModule(p.modules.Of[i], column):
				return work.Infeasible
			}
			*decided |= open & -open
		}
	}
	return work.Feasible
}

func (p *cardinalityExact) removeFromModule(module, column int32) bool {
	p.Steps += p.Free
	for _, i := range p.Movable[:p.Free] {
		if p.modules.Of[i] == module && !p.removeColumn(i, column) {
			return false
		}
	}
	return true
}

// searchWith looks for a witness that has a variable in a column, by hiding the variable's mask.
func (p *cardinalityExact) searchWith(i, column int32) work.Verdict {
	mask := p.Mask(i)
	p.saved = append(p.saved[:0], mask...)
	clear(mask)
	p.Move(i, column)
	p.renewLimit()
	verdict := p.searchWitness(p.limit)
	copy(mask, p.saved)
	p.Touch()
	return verdict
}

// proveLoads tries each stretch of a column's loads that has no witness yet.
func (p *cardinalityExact) proveLoads(column int) work.Verdict {
	count, shown := p.counts[column], p.shown[column]
	for low, found := count.min, true; found; low, found = count.Next(low) {
		if shown[low] {
			low++
			continue
		}
		high := low
		for high < count.max && !shown[high+1] {
			high++
		}
		p.Steps += 1 + high - low
		p.renewLimit()
		p.readBounds()
		p.Low[column], p.High[column] = low, count.previous(high)
		switch verdict := p.dive(); {
		case verdict == work.Undecided || verdict == work.Feasible && !p.markLoads(column):
			return work.Undecided
		case verdict == work.Infeasible && !count.RemoveRange(low, high):
			return verdict
		}
	}
	return work.Feasible
}
