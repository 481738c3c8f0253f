package cardinality

import "github.com/goegcc/go-egcc/internal/engine/work"

// A cut is a set of columns to which more variables are confined than it can hold
// (Downing, Feydy and Stuckey 2012). Its reason is that those variables had lost
// the columns outside it, and the bounds that limit what it holds.

// refuteByCut looks for a cut, and records its facts as needed. If there
// is none, the verdict is Feasible and the matching is within its bounds.
func (p *pastState) refuteByCut(limit int) work.Verdict {
	if verdict := p.Repair(limit); verdict != work.Infeasible {
		return verdict
	}
	if p.findOverfullCut() {
		for column := range p.cut.All() {
			p.needHigh(column)
		}
	} else {
		p.findStarvingCut()
		for column := range p.Load {
			if !p.cut.Has(column) {
				p.needLow(column)
			}
		}
	}
	p.needConfined()
	return work.Infeasible
}

// findOverfullCut takes all that a column above its upper bound leads to, and reports whether the upper bounds make that a cut.
func (p *pastState) findOverfullCut() bool {
	for column, load := range p.Load {
		if load <= p.High[column] {
			continue
		}
		p.Downstream(column, p.cut)
		excess := 0
		for inside := range p.cut.All() {
			excess += p.Load[inside] - p.High[inside]
		}
		return excess > 0
	}
	return false
}

// findStarvingCut takes all that does not lead to a column below its lower bound. The lower
// bounds of the others make that a cut, if Repair has failed and there is no overfull one.
func (p *pastState) findStarvingCut() {
	for column, load := range p.Load {
		if load < p.Low[column] {
			p.NotUpstream(column, p.cut)
			return
		}
	}
}

// needConfined records what the variables in the cut had lost outside it.
func (p *pastState) needConfined() {
	for i, column := range p.Column {
		if !p.cut.Has(column) {
			continue
		}
		needed := p.needed.Row(i)
		for index, lost := range p.lost.Row(i) {
			needed[index] |= lost &^ p.cut[index]
		}
	}
	p.Steps += len(p.Masks.Bits)
}
