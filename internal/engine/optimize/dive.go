package optimize

import (
	"cmp"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

var diveShare, diveRounds, diveUp, allowanceSteps, allowanceShare = work.Tune("diveShare", 0.25), int(work.Tune("diveRounds", 12)), work.Tune("diveUp", 0), work.Tune("allowanceSteps", 3), work.Tune("allowanceShare", 2)

// diver looks for a good factor by settling the relaxation's doubts, the slightest first and many at a time.
type diver struct {
	*search
	// allowance is how far one step may raise the bound. What would raise it more
	// is fixed for the rest of the dive, which keeps the steps cheap.
	allowance int
}

// firstAllowance is a few steps down a typical list of choices, or what a few values add to the gap.
func (s *search) firstAllowance() int {
	step := max(s.relaxation.CostStep(), float64(s.unit))
	gap := float64(s.cost - s.bound)
	return int(min(gap, max(allowanceSteps*step, allowanceShare*gap/float64(s.Values))))
}

// dive needs the relaxation of the current box, and leaves both as they were, but for the last Improve.
func (s *search) dive(allowance int) {
	defer s.box.undo(s.box.mark())
	defer s.relaxation.Restore(s.relaxation.Save())
	defer s.relaxation.Unfocus(s.relaxation.Focus())
	d := diver{s, allowance}
	steps := 0
	if !d.rebound(s.relaxation.Estimate()) {
		return
	}
	for ; !s.isOver() && d.settleDoubts(); steps++ {
	}
	trace("dive: %d steps, allowance %d to %d, relaxed %.2f, steps %d", steps, allowance, d.allowance, s.relaxation.Estimate(), s.meter.Steps)
	s.roundRelaxation()
	trace("dive over: cost %d steps %d", s.cost, s.meter.Steps)
}

// settleDoubts takes one step of a dive, and reports whether there can be another.
func (d *diver) settleDoubts() bool {
	doubts := slices.Clone(d.listDoubts())
	if len(doubts) == 0 {
		return false
	}
	sureness := func(own doubt) float64 { return math.Abs(own.share-0.5) + diveUp*own.share }
	slices.SortStableFunc(doubts, func(a, b doubt) int { return cmp.Compare(sureness(b), sureness(a)) })
	d.relaxation.Focus()
	mark := d.box.mark()
	state := d.relaxation.Save()
	estimate := d.relaxation.Estimate()
	attempt := func(doubts []doubt, side int) bool {
		for _, own := range doubts {
			sides := own.sides()
			if !d.box.try(sides[side].view, sides[side].bound) {
				d.box.try(sides[1-side].view, sides[1-side].bound)
			}
		}
		if d.box.mark() > mark && d.rebound(estimate) {
			return true
		}
		d.box.undo(mark)
		d.relaxation.Restore(state)
		return false
	}
	count := int(diveShare * float64(len(doubts)))
	if count > 1 && attempt(doubts[:count], 0) {
		return true
	}
	for !d.meter.Stopped() {
		if attempt(doubts[:1], 0) || attempt(doubts[:1], 1) {
			return true
		}
		if d.ceiling(estimate) == d.cost-d.unit {
			break
		}
		d.allowance *= 2
	}
	d.rebound(estimate)
	return false
}

// ceiling returns the greatest cost that a step from this bound may reach.
func (d *diver) ceiling(estimate float64) int { return min(d.cost-d.unit, int(estimate)+d.allowance) }

// rebound relaxes the box again, and reports whether it stays within the allowance.
func (d *diver) rebound(estimate float64) bool {
	ceiling := d.ceiling(estimate)
	if d.relaxation.Improve(d.box.Bounds, ceiling, diveRounds) > ceiling {
		return false
	}
	d.relaxation.Fix(d.box.Bounds, d.ceiling(d.relaxation.Estimate()), d.box.narrow)
	return d.box.propagate()
}

// roundRelaxation follows the relaxation wherever it is nearly sure, and repairs the cheapest flow that is left.
func (s *search) roundRelaxation() {
	mark := s.box.mark()
	for _, sure := range []float64{0.5, 0.2, 0.02, 0} {
		s.follow(sure)
		found := s.hulls.Solve(s.box.Bounds) == work.Feasible && s.repair(s.hulls) == work.Feasible
		s.box.undo(mark)
		if found || s.meter.Stopped() {
			return
		}
	}
}

// follow settles each amount whose doubt is less than this.
func (s *search) follow(doubt float64) {
	for value := range s.FirstModule() {
		if own, found := s.doubtOfValue(value); found && min(own.share, 1-own.share) >= doubt || doubt == 0 {
			continue
		}
		mark := s.box.mark()
		s.box.confine(value, s.nearestRun(value))
		if !s.box.propagate() {
			s.box.undo(mark)
		}
	}
	for guess := range s.relaxation.Guesses() {
		if guess.Kind == lagrange.Edge && !s.isUnderPricedTally(guess) {
			continue
		}
		if amount := int(guess.Mean + doubt); amount > 0 && doubt > 0 {
			s.box.try(guess.View, amount)
		}
	}
}

// nearestRun returns an allowed load in the run that the relaxation gives a value most.
func (s *search) nearestRun(value int32) int {
	set := s.Sets[value]
	mean := s.relaxation.MeanRun(value)
	previous, found := set.Previous(int(mean))
	if !found {
		return set.Min()
	}
	start, end := set.Run(previous)
	if above, found := set.Next(end + 1); found && float64(above)-mean < mean-float64(start) {
		return above
	}
	return start
}
