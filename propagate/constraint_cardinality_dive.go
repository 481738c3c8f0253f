package propagate

import (
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Most witnesses are a few moves from the last one. A dive finds those by a plain
// search on the matching, without allocating.

// diveSteps is what a node of a dive costs, apart from its pass over the columns and its flow.
const diveSteps = 10

// isWitness reports whether every count allows its column's load.
func (p *cardinalityFlow) isWitness() bool {
	_, found := p.firstInHole()
	return !found
}

// firstInHole returns a column whose load its count does not allow.
func (p *cardinalityFlow) firstInHole() (column int, found bool) {
	for column, count := range p.counts {
		if !count.Contains(p.Load[column]) {
			return column, true
		}
	}
	return 0, false
}

// dive looks for a witness within the matching's bounds, which it leaves as they were.
func (p *cardinalityExact) dive() work.Verdict {
	p.Steps += diveSteps + len(p.Load)
	if !residueFits(len(p.variables), p.Low, p.High, p.strides) {
		return work.Infeasible
	}
	verdict := p.Repair(p.diveLimit)
	if p.Steps > p.diveLimit {
		return work.Undecided
	}
	if verdict != work.Feasible {
		return verdict
	}
	if column, found := p.firstInHole(); found {
		return p.branchAtHole(column)
	}
	return work.Feasible
}

func (p *cardinalityExact) branchAtHole(column int) work.Verdict {
	p.branches++
	count := p.counts[column]
	whole := span{p.Low[column], p.High[column]}
	verdict := work.Infeasible
	for _, part := range p.splitAtHole(count, p.Load[column], whole) {
		if verdict == work.Infeasible && part.low <= part.high {
			p.Low[column] = count.next(part.low)
			p.High[column] = count.previous(part.high)
			verdict = p.dive()
		}
	}
	p.Low[column] = whole.low
	p.High[column] = whole.high
	return verdict
}

// splitAtHole returns the run that is nearest to a load, then what lies across the hole, then what lies beyond that run.
func (p *cardinalityExact) splitAtHole(count *Var, load int, whole span) [3]span {
	below := count.previous(load)
	above := count.next(load)
	if above-load < load-below {
		end := min(count.runEnd(above), whole.high)
		return [3]span{{above, end}, {whole.low, below}, {end + 1, whole.high}}
	}
	start := max(p.runStart(count, below), whole.low)
	return [3]span{{start, below}, {above, whole.high}, {whole.low, start - 1}}
}

// residueFits reports whether the loads can rise from their lower bounds, each by its stride, to the total.
func residueFits(total int, lows, highs, strides []int) bool {
	common := commonStride(lows, highs, strides)
	if common == 1 {
		return true
	}
	for _, low := range lows {
		total -= low
	}
	return total == 0 || common > 0 && total%common == 0
}

// commonStride returns the greatest common divisor of the strides of the columns that are not fixed, or 0 if all are.
func commonStride(lows, highs, strides []int) (common int) {
	for column := 0; column < len(lows) && common != 1; column++ {
		if lows[column] < highs[column] {
			common = intset.GCD(strides[column], common)
		}
	}
	return common
}

// runStart returns the first of the consecutive members that end at a member.
func (p *cardinalityExact) runStart(count *Var, member int) int {
	if count.Size() > count.max-count.min {
		return count.min
	}
	for count.Contains(member - 1) {
		member--
		p.Steps++
	}
	return member
}
