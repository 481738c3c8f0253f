package cardinality

import (
	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Most witnesses are a few moves from the last one. A dive finds those by a plain
// search on the matching, without allocating.

// diveSteps is what a node of a dive costs, apart from its pass over the columns and its flow.
const diveSteps = 10

// isWitness reports whether every count allows its column's load.
func (p *flowFilter) isWitness() bool {
	_, found := p.firstInHole()
	return !found
}

// firstInHole returns a column whose load its count does not allow.
func (p *flowFilter) firstInHole() (column int, found bool) {
	for column, count := range p.counts {
		if !count.Contains(p.Load[column]) {
			return column, true
		}
	}
	return 0, false
}

// dive looks for a witness within the matching's bounds, which it leaves as they were.
func (p *exactFilter) dive() work.Verdict {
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

func (p *exactFilter) branchAtHole(column int) work.Verdict {
	p.branches++
	count := p.counts[column]
	whole := ints.Span{Low: p.Low[column], High: p.High[column]}
	verdict := work.Infeasible
	for _, part := range p.splitAtHole(count, p.Load[column], whole) {
		if verdict == work.Infeasible && part.Low <= part.High {
			p.Low[column] = kernel.Ceiling(count, part.Low)
			p.High[column] = kernel.Floor(count, part.High)
			verdict = p.dive()
		}
	}
	p.Low[column] = whole.Low
	p.High[column] = whole.High
	return verdict
}

// splitAtHole returns the run that is nearest to a load, then what lies across the hole, then what lies beyond that run.
// With just the two sides of the hole, Exact takes up to 1.5 times as long on counts in steps.
func (p *exactFilter) splitAtHole(count *kernel.Var, load int, whole ints.Span) [3]ints.Span {
	below := kernel.Floor(count, load)
	above := kernel.Ceiling(count, load)
	if above-load < load-below {
		end := min(kernel.RunEnd(count, above), whole.High)
		return [3]ints.Span{{Low: above, High: end}, {Low: whole.Low, High: below}, {Low: end + 1, High: whole.High}}
	}
	start := max(p.runStart(count, below), whole.Low)
	return [3]ints.Span{{Low: start, High: below}, {Low: above, High: whole.High}, {Low: whole.Low, High: start - 1}}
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
func (p *exactFilter) runStart(count *kernel.Var, member int) int {
	if count.Size() > count.Max()-count.Min() {
		return count.Min()
	}
	for count.Contains(member - 1) {
		member--
		p.Steps++
	}
	return member
}
