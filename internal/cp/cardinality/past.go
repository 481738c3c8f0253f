package cardinality

import (
	"math/bits"

	"github.com/goegcc/go-egcc/internal/cp/explain"
	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/cp/valueset"
	"github.com/goegcc/go-egcc/internal/engine/bitset"
	"github.com/goegcc/go-egcc/internal/engine/matching"
)

// maxCountedWidth is the widest domain whose past members are counted, to see whether any
// was not a counted value. A wider one is taken to have had one, which can only lengthen a reason.
const maxCountedWidth = 1 << 12

// pastState is a cardinality constraint as it was before a change, with the
// change denied. It has no solution, and the facts that a proof of that uses are
// the reason. Every propagator of the constraint explains itself so.
type pastState struct {
	*matching.Matching
	explain.Denial
	flow *flowFilter
	// lost has the columns that each variable had lost below the root, and needed those that the proof uses.
	lost, needed bitset.Table
	// counts has the bounds of each column, and what the proof uses of them.
	counts []pastCount
	// holes has the holes that the proof uses.
	holes []kernel.Literal
	// cut has the columns of the latest cut.
	cut bitset.Set
}

type pastCount struct {
	ints.Span
	needsLow, needsHigh bool
}

// recall returns the constraint as it was before a change, with nothing needed yet.
func (p *flowFilter) recall(reason *kernel.Reason, change kernel.Literal) *pastState {
	if p.past == nil {
		p.past = newPastState(p)
	}
	past := p.past
	past.Denial = explain.Deny(reason, change)
	past.holes = past.holes[:0]
	clear(past.needed.Bits)
	for column := range past.counts {
		past.readCount(column)
	}
	copy(past.Column, p.Column)
	copy(past.Load, p.Load)
	past.Touch()
	for i := range p.variables {
		past.readMask(i)
		if !past.Has(i, past.Column[i]) {
			past.Rematch(i)
		}
	}
	return past
}

func newPastState(flow *flowFilter) *pastState {
	variables := len(flow.variables)
	columns := len(flow.Load)
	return &pastState{
		Matching: matching.New(variables, columns),
		flow:     flow,
		lost:     bitset.NewTable(variables, flow.Words*ints.WordBits),
		needed:   bitset.NewTable(variables, flow.Words*ints.WordBits),
		counts:   make([]pastCount, columns),
		cut:      flow.NewMask(),
	}
}

func (p *pastState) readCount(column int) {
	bounds := ints.Span{Low: 0, High: p.flow.mostOthers}
	if column != p.flow.other() {
		bounds = p.Bounds(p.flow.counts[column])
		bounds.Low = p.allowedFrom(column, bounds.Low, bounds.High, 1)
		bounds.High = p.allowedFrom(column, bounds.High, bounds.Low, -1)
	}
	p.counts[column] = pastCount{Span: bounds}
	p.Low[column] = bounds.Low
	p.High[column] = bounds.High
}

// allowedFrom returns the first load that a count had, on the way from one load to another in steps of ±1.
func (p *pastState) allowedFrom(column, load, end, step int) int {
	for load != end && !p.Contains(p.flow.counts[column], load) {
		load += step
	}
	return load
}

// readMask reads the columns that a variable had, and those that it had lost.
func (p *pastState) readMask(i int) {
	x := p.flow.variables[i]
	mask := p.Mask(i)
	lost := p.lost.Row(i)
	copy(mask, p.flow.rootMasks.Row(i))
	copy(lost, mask)
	valueset.KeepPast(p.Reason, mask, x, p.flow.values, kernel.TimeOf(p.Reason))
	if other := p.flow.other(); mask.Has(other) && !p.hadMoreThan(x, mask.Count()-1) {
		mask.Remove(other)
	}
	lost.RemoveAll(mask)
	if x == p.Changed {
		p.keepDenied(mask)
		p.keepDenied(lost)
	}
}

// hadMoreThan reports whether a variable may have had more than this many values.
func (p *pastState) hadMoreThan(x *kernel.Var, count int) bool {
	past := kernel.PastDomain(p.Reason, x)
	if past.Max-past.Min >= maxCountedWidth {
		return true
	}
	for first := past.Min; first <= past.Max && count >= 0; first += ints.WordBits {
		count -= bits.OnesCount(kernel.PastWindow(p.Reason, x, first))
	}
	return count < 0
}

// keepDenied keeps the columns of the values that the change removed.
func (p *pastState) keepDenied(mask bitset.Set) {
	for column := range mask.All() {
		if !p.flow.meets(column, p.Supposed) {
			mask.Remove(column)
		}
	}
}

// needLow records that the proof uses a column's lower bound, unless a split at a hole has set that.
func (p *pastState) needLow(column int) {
	if count := &p.counts[column]; p.Low[column] == count.Low {
		count.needsLow = true
	}
}

// needHigh is needLow for the upper bound.
func (p *pastState) needHigh(column int) {
	if count := &p.counts[column]; p.High[column] == count.High {
		count.needsHigh = true
	}
}

// addNeeded adds to the reason what the proof has used.
func (p *pastState) addNeeded() {
	for i, x := range p.flow.variables {
		if needed := p.needed.Row(i); !needed.IsEmpty() {
			p.addLost(x, needed)
		}
	}
	for column, x := range p.flow.counts {
		count := p.counts[column]
		if count.needsLow {
			p.Exclude(x, ints.Span{Low: -kernel.Limit, High: count.Low - 1})
		}
		if count.needsHigh {
			p.Exclude(x, ints.Span{Low: count.High + 1, High: kernel.Limit})
		}
	}
	for _, hole := range p.holes {
		p.Exclude(hole.Var, ints.Span{Low: hole.Low, High: hole.High})
	}
}

func (p *pastState) addLost(x *kernel.Var, needed bitset.Set) {
	if other := p.flow.other(); needed.Has(other) {
		p.ExcludeAllBut(x, p.flow.values)
		needed.Remove(other)
	}
	explain.AddAbsences(p.Reason, x, p.flow.values, needed)
}

// addEverything is the reason of last resort: all that the variables and the counts had lost.
func (p *pastState) addEverything() {
	explain.AddDomains(p.Reason, p.flow.variables...)
	explain.AddDomains(p.Reason, p.flow.counts...)
}
