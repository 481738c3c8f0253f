package cardinality

import (
	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Explain proves that the constraint had no solution without the change: by a cut
// if there is one, and otherwise by residues and by the cuts on each side of holes.
// It serves the propagator of the holes too. Without the splits at holes, crews with many pairs kept apart take twice as long.
func (p *flowFilter) Explain(reason *kernel.Reason, change kernel.Literal) {
	past := p.recall(reason, change)
	if past.refuteSoon() {
		past.addNeeded()
	} else {
		past.addEverything()
	}
}

func (p *pastState) refuteSoon() bool {
	return p.refute(p.Steps + patience(p.Matching))
}

// refute reports whether it has proved, before Steps passed the limit, that no
// matching within the bounds avoids the holes. It records what the proof needs.
func (p *pastState) refute(limit int) bool {
	verdict := p.refuteByCut(limit)
	if verdict != work.Feasible {
		return verdict == work.Infeasible
	}
	if !residueFits(len(p.Column), p.Low, p.High, p.flow.strides) {
		p.needFixedCounts()
		return true
	}
	for column, count := range p.flow.counts {
		if !p.Contains(count, p.Load[column]) {
			return p.Steps <= limit && p.refuteBothSides(column, limit)
		}
	}
	return false
}

// refuteBothSides splits a column's loads at the hole that its load lies in.
func (p *pastState) refuteBothSides(column, limit int) bool {
	whole := ints.Span{Low: p.Low[column], High: p.High[column]}
	below := p.allowedFrom(column, p.Load[column], whole.Low, -1)
	above := p.allowedFrom(column, p.Load[column], whole.High, 1)
	for _, side := range []ints.Span{{Low: whole.Low, High: below}, {Low: above, High: whole.High}} {
		p.Low[column] = side.Low
		p.High[column] = side.High
		refuted := p.refute(limit)
		p.Low[column] = whole.Low
		p.High[column] = whole.High
		if !refuted {
			return false
		}
	}
	p.holes = append(p.holes, kernel.Outside(p.flow.counts[column], below+1, above-1))
	return true
}

// needFixedCounts records the facts behind a residue that does not fit. The strides
// hold from the start, so only the fixed columns that could have mended it matter.
func (p *pastState) needFixedCounts() {
	common := commonStride(p.Low, p.High, p.flow.strides)
	for column, stride := range p.flow.strides {
		if p.Low[column] == p.High[column] && (common == 0 || stride%common != 0) {
			p.needLow(column)
			p.needHigh(column)
		}
	}
}
