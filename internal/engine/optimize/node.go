package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// node is what is known of a box.
type node struct {
	// bound is proven, and estimate is the same before rounding, for steering only.
	bound    int
	estimate float64
	// relaxed says that the relaxation is stronger here than the flow, and so worth running below.
	relaxed bool
	// choice is how to split it. isFractional says that the relaxation, and not the flow, has asked for that.
	choice       choice
	isFractional bool
	// path and state are its box and its multipliers, once it has been evaluated.
	path  *path
	state *lagrange.State
}

// subtree is one side of a node that is still to be searched, or the root if it has no side.
type subtree struct {
	node
	side side
}

// explore searches the current box, which lies within its parent's, for factors that cost at most
// the cutoff. The caller undoes what it narrows. It returns an estimate of the box's bound.
func (s *search) explore(parent node, sweeps int) (estimate float64) {
	s.meter.Nodes++
	here := node{bound: parent.bound, estimate: math.Inf(-1), relaxed: parent.relaxed}
	if !s.evaluate(&here, sweeps) {
		return float64(s.cutoff + s.unit)
	}
	if here.relaxed {
		defer s.relaxation.Unfocus(s.relaxation.Focus())
	}
	here.path = s.box.pathFrom(parent.path)
	here.state = s.saveState(here.relaxed)
	s.exploreSide(here, here.choice.sides[0])
	s.restoreState(here.state)
	s.exploreSide(here, here.choice.sides[1])
	return here.estimate
}

func (s *search) isRoundOver() bool { return s.cutoff < s.bound || s.meter.Stopped() }

// exploreSide searches one side of a node, or postpones it if the turn is over.
func (s *search) exploreSide(parent node, taken side) {
	if s.isRoundOver() || parent.bound > s.cutoff {
		return
	}
	if s.meter.Steps >= s.deadline {
		s.postponed = append(s.postponed, subtree{parent, taken})
		return
	}
	defer s.box.undo(s.box.mark())
	s.box.narrow(taken.view, taken.bound)
	estimate := s.explore(parent, nodeSweeps)
	s.pseudoCosts.record(taken, estimate-parent.estimate)
}

// evaluate bounds a node and narrows its box. It reports whether the node needs branching.
func (s *search) evaluate(here *node, sweeps int) bool {
	if !s.box.propagate() {
		return false
	}
	if !here.relaxed {
		return s.evaluateByFlow(here, sweeps)
	}
	if !s.relax(here, sweeps) {
		return false
	}
	s.diveIfDue()
	if s.isRoundOver() {
		return false
	}
	return here.isFractional || s.evaluateByFlow(here, sweeps)
}

// evaluateByFlow is evaluate for a box that has been propagated.
func (s *search) evaluateByFlow(here *node, sweeps int) bool {
	if s.hulls.Solve(s.box.Bounds) != work.Feasible {
		return false
	}
	cost := s.offerHulls()
	if cost > s.cutoff {
		return false
	}
	here.choice = s.chooseByFlow()
	s.fixByFlow(s.cutoff - cost)
	if !s.box.propagate() {
		return false
	}
	if start := s.meter.Steps; !here.relaxed && s.relaxation != nil && s.relaxations.isDue(s.meter) {
		s.startMultipliers()
		if !s.relax(here, sweeps) {
			return false
		}
		here.relaxed = true
		s.relaxations.charge(s.meter, start, relaxationRest)
	}
	here.bound = max(here.bound, cost)
	here.estimate = max(here.estimate, float64(cost))
	here.relaxed = here.relaxed && s.beatsFlow(cost)
	if start := s.meter.Steps; s.repairs.isDue(s.meter) {
		if s.repair() == work.Infeasible {
			return false
		}
		s.repairs.charge(s.meter, start, repairRest)
	}
	return cost <= s.cutoff
}

// relax narrows the box by the relaxation, and reports whether anything is left.
func (s *search) relax(here *node, sweeps int) bool {
	here.bound = max(here.bound, s.relaxation.Improve(s.box.Bounds, s.cutoff, sweeps))
	if here.bound > s.cutoff || s.meter.Stopped() {
		return false
	}
	here.estimate = s.relaxation.Estimate()
	s.relaxation.Fix(s.box.Bounds, s.cutoff, s.box.narrow)
	if !s.box.propagate() {
		return false
	}
	if choice, found := s.chooseByRelaxation(); found {
		here.choice = choice
		here.isFractional = true
	}
	return true
}

// inHole reports whether the cheapest flow gives a vertex a load outside its set.
func (s *search) inHole(vertex int32) bool {
	return !s.Sets[vertex].Contains(s.hulls.Amount(factor.VertexView(vertex)))
}

func (s *search) hasHole() bool {
	for vertex := range s.Vertices() {
		if s.inHole(vertex) {
			return true
		}
	}
	return false
}

// fixByFlow is reduced-cost fixing: it keeps each amount as near to the cheapest flow as its reduced cost and the gap require.
func (s *search) fixByFlow(gap int) {
	for amount := range int32(s.Size()) {
		view := factor.AmountView(amount)
		if s.box.Fixed(view) {
			continue
		}
		reduced := s.hulls.ReducedCost(view)
		if reduced < 0 {
			view = view.Opposite()
			reduced = -reduced
		}
		// The flow has this view at its lower bound.
		if low, high := s.box.Range(view); reduced > 0 && gap/reduced < high-low {
			s.box.narrow(view.Opposite(), -(low + gap/reduced))
		}
	}
	s.meter.Spend(2 * s.Size())
}
