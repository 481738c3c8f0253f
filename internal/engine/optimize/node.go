package optimize

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// restFactor is how many times its own cost the search works before it tries again something that did not close a node.
const restFactor = 4

// node is what is known of the current box.
type node struct {
	// estimate is its bound, for steering only.
	estimate float64
	// relaxed says that the relaxation is stronger here than the flow, and so worth running below.
	relaxed bool
}

// explore searches the current box for factors that cost at most the cutoff,
// and leaves it as it was. It returns an estimate of the box's bound.
func (s *search) explore(rounds int, relaxed bool) float64 {
	defer s.box.undo(len(s.box.trail))
	s.meter.Nodes++
	here := node{math.Inf(-1), relaxed}
	if !s.evaluate(&here, rounds) {
		return float64(s.cutoff + s.unit)
	}
	multipliers, length := s.saveMultipliers(here.relaxed), len(s.box.trail)
	for _, side := range s.choose(here.relaxed) {
		if s.cutoff < s.bound || s.meter.Stopped() {
			break
		}
		s.restoreMultipliers(multipliers)
		s.narrow(side.view, side.bound)
		s.history.record(side, s.explore(nodeRounds, here.relaxed)-here.estimate)
		s.box.undo(length)
	}
	return here.estimate
}

// evaluate bounds a node and narrows its box. It reports whether the node needs branching.
func (s *search) evaluate(here *node, rounds int) bool {
	s.sweep()
	if here.relaxed && !s.relax(here, rounds) || s.box.empty || s.meter.Stopped() || s.hulls.Solve(s.box.Bounds) != work.Feasible {
		return false
	}
	cost := s.offerHulls()
	if cost > s.cutoff {
		return false
	}
	s.fixByFlow(s.cutoff - cost)
	if start := s.meter.Steps; !here.relaxed && s.relaxation != nil && start >= s.relaxationDue {
		s.startMultipliers()
		open := s.relax(here, rounds)
		if here.relaxed = s.beatsFlow(cost); !open {
			return false
		}
		s.relaxationDue = s.meter.Steps + restFactor*(s.meter.Steps-start)
	}
	here.estimate, here.relaxed = max(here.estimate, float64(cost)), here.relaxed && s.beatsFlow(cost)
	if start := s.meter.Steps; !s.box.empty && start >= s.repairDue {
		if s.repair() == work.Infeasible {
			return false
		}
		s.repairDue = s.meter.Steps + restFactor*(s.meter.Steps-start)
	}
	return !s.box.empty && cost <= s.cutoff
}

// relax narrows the box by the relaxation for as long as that fixes much, and reports whether anything is left.
func (s *search) relax(here *node, rounds int) bool {
	for !s.box.empty {
		before := len(s.box.trail)
		if s.relaxation.Improve(s.box.Bounds, s.cutoff, rounds) > s.cutoff || s.meter.Stopped() {
			return false
		}
		here.estimate = s.relaxation.Estimate()
		s.relaxation.Fix(s.box.Bounds, s.cutoff, s.narrow)
		if s.sweep(); len(s.box.trail)-before <= s.Size()/20 || s.meter.Stopped() {
			break
		}
	}
	return !s.box.empty
}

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

// fixByFlow keeps each amount as near to the cheapest flow as its reduced cost and the gap require.
func (s *search) fixByFlow(gap int) {
	for view := factor.View(0); int(view) < len(s.box.Bounds); view += 2 {
		if s.box.Fixed(view) {
			continue
		}
		low, high := s.box.Range(view)
		if reduced := s.hulls.ReducedCost(view); reduced > 0 && gap/reduced < high-low {
			s.narrow(view.Opposite(), -low-gap/reduced)
		} else if reduced < 0 && gap/-reduced < high-low {
			s.narrow(view, high-gap/-reduced)
		}
	}
	s.meter.Spend(2 * s.Size())
}
