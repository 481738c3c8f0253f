package branch

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

const (
	// A sumset may take as many steps as the search has so far, within these limits.
	minSumsetSteps, maxSumsetSteps = 1 << 14, 1 << 20
	// maxSumsetWords bounds the memory of a table at 24 MB.
	maxSumsetWords = 1 << 20
)

// canSum reports whether the terms can lie above their bounds by a total of
// target strides. It also says yes if finding out would cost too much.
func (s *Solver) canSum(target, stride int) bool {
	t := &s.totals
	spans, simple := 0, true
	for _, view := range t.terms {
		low, high := s.bounds.Range(view)
		size := s.Sets[view.Amount()].Size()
		spans += 1 + min(size, (high-low)/stride)
		simple = simple && size <= 2
	}
	budget := min(minSumsetSteps+s.meter.Steps-s.born, maxSumsetSteps) + t.allowance
	words := target/64 + 1
	possible := true
	switch {
	case simple:
		s.meter.Within(budget, func() { possible = s.sumProgressions(target * stride) })
	case words <= min(maxSumsetWords, budget/spans):
		possible = s.sumByTable(target, stride)
	}
	return possible
}

func (s *Solver) sumProgressions(target int) bool {
	sums := intset.Interval(0, 0)
	for _, view := range s.totals.terms {
		low, high := s.bounds.Range(view.Plain())
		distances := s.Sets[view.Amount()].Clip(low, high).Shift(-low)
		if view.Sign() == factor.Minus {
			distances = distances.SubtractFrom(high - low)
		}
		var finished bool
		sums, finished = intset.Sum(sums, distances, 0, target, s.meter)
		if !finished || sums.Contains(target) {
			return true // The terms that are left can stay at their bounds.
		}
	}
	return false
}

func (s *Solver) sumByTable(target, stride int) bool {
	table := &s.totals.sums
	table.reset(target)
	for _, view := range s.totals.terms {
		low, high := s.bounds.Range(view.Plain())
		for span := range s.Sets[view.Amount()].Within(low, high) {
			distance := span.First - low
			if view.Sign() == factor.Minus {
				distance = high - span.Last
			}
			if !s.meter.Spend(table.add(distance/stride, span.Step/stride, span.Gaps())) {
				return true
			}
		}
		table.advance()
		if table.hasTarget() {
			return true
		}
	}
	return false
}
