package optimize

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// One step of a dive rounds this share of the fractional amounts. More is quicker, and ends further from the best.
	diveShare = 0.33
	// A step may at first raise the bound by this many typical steps in cost.
	allowanceSteps = 3
)

// roundingMargins are tried in turn at the end of a dive, until rounding the relaxation leaves a factor.
var roundingMargins = [...]float64{0.5, 0.2, 0.02, 0}

// diver is fractional diving: it looks for a good factor by rounding the relaxation's fractional amounts, the slightest first and many at a time.
type diver struct {
	*search
	// allowance is how far one step may raise the bound. What would raise it more
	// is fixed for the rest of the dive, which keeps the steps cheap.
	allowance int
}

// diveIfDue dives ever more rarely while that finds nothing. It needs the relaxation of the current box.
func (s *search) diveIfDue() {
	if !s.dives.isDue(s.meter) {
		return
	}
	start, cost := s.meter.Steps, s.cost
	s.dive()
	s.failedDives++
	if s.cost < cost {
		s.failedDives = 0
	}
	s.dives.charge(s.meter, start, diveRest*(s.failedDives+1))
}

func (s *search) dive() {
	defer s.box.undo(s.box.mark())
	defer s.relaxation.Restore(s.relaxation.Save())
	defer s.relaxation.Unfocus(s.relaxation.Focus())
	step := max(s.relaxation.CostStep(), float64(s.unit))
	d := diver{s, int(min(float64(s.cost-s.bound), allowanceSteps*step))}
	if !d.rebound(s.relaxation.Estimate()) {
		return
	}
	for !s.isOver() && d.roundSome() {
		s.relaxation.Focus()
	}
	for _, margin := range roundingMargins {
		if s.isOver() || s.round(margin) {
			return
		}
	}
}

// roundSome takes one step of a dive, and reports whether there can be another.
func (d *diver) roundSome() bool {
	fractionals := slices.Clone(d.listFractionals())
	if len(fractionals) == 0 {
		return false
	}
	slices.SortStableFunc(fractionals, func(a, b fractional) int { return cmp.Compare(a.margin(), b.margin()) })
	var nearer []side
	for _, own := range fractionals[:max(int(diveShare*float64(len(fractionals))), 1)] {
		nearer = append(nearer, own.sides()[0])
	}
	estimate := d.relaxation.Estimate()
	if len(nearer) > 1 && d.attempt(estimate, nearer...) {
		return true
	}
	for !d.meter.Stopped() {
		if d.attempt(estimate, nearer[0]) || d.attempt(estimate, fractionals[0].sides()[1]) {
			return true
		}
		if d.ceiling(estimate) == d.cost-d.unit {
			break
		}
		d.allowance *= 2
	}
	// This brings back the primal estimates of the box as it is.
	d.relaxation.Improve(d.box.Bounds, d.cost, 0)
	return false
}

// attempt takes the sides that propagation allows, unless the bound then rises too far.
func (d *diver) attempt(estimate float64, sides ...side) bool {
	mark := d.box.mark()
	state := d.relaxation.Save()
	for _, own := range sides {
		d.box.try(own.view, own.bound)
	}
	if d.box.mark() > mark && d.rebound(estimate) {
		return true
	}
	d.box.undo(mark)
	d.relaxation.Restore(state)
	return false
}

// ceiling returns the greatest cost that a step from this bound may reach.
func (d *diver) ceiling(estimate float64) int { return min(d.cost-d.unit, int(estimate)+d.allowance) }

// rebound relaxes the box again, and reports whether it stays within the allowance.
func (d *diver) rebound(estimate float64) bool {
	ceiling := d.ceiling(estimate)
	if d.relaxation.Improve(d.box.Bounds, ceiling, nodeSweeps) > ceiling {
		return false
	}
	d.relaxation.Fix(d.box.Bounds, d.ceiling(d.relaxation.Estimate()), d.box.narrow)
	return d.box.propagate()
}

// round fixes each amount that the relaxation has within a margin of one
// side, repairs the cheapest flow that is left, and reports whether that gave a factor.
func (s *search) round(margin float64) bool {
	defer s.box.undo(s.box.mark())
	for value := range s.FirstModule() {
		if s.fractionalOfValue(value).margin() < margin {
			low, high := s.Sets[value].Run(s.nearestRun(value))
			s.box.try(factor.VertexView(value), low)
			s.box.try(factor.VertexView(value).Opposite(), -high)
		}
	}
	for primal := range s.relaxation.Primals() {
		leftToFlow := primal.Kind == lagrange.Load || primal.Kind == lagrange.Edge && !s.isPricedEdge(primal)
		if amount := int(primal.Amount + margin); margin > 0 && amount > 0 && !leftToFlow {
			s.box.try(primal.View, amount)
		}
	}
	return s.hulls.Solve(s.box.Bounds) == work.Feasible && s.repair() == work.Feasible
}
