package optimize

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/mincost"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// node is what is known of the current box.
type node struct {
	// estimate is its bound, for steering only.
	estimate float64
	// relaxed says that the relaxation is stronger here than the flow, and so worth running below.
	relaxed bool
	// choice is how to split it, if it has one.
	choice    choice
	hasChoice bool
}

// explore searches the current box for factors that cost at most the cutoff,
// and leaves it as it was. It returns an estimate of the box's bound, and whether that closed it.
func (s *search) explore(rounds int, relaxed bool) (estimate float64, closed bool) {
	defer s.box.undo(s.box.mark())
	s.meter.Nodes++
	here := node{estimate: math.Inf(-1), relaxed: relaxed}
	if !s.evaluate(&here, rounds) {
		return float64(s.cutoff + s.unit), true
	}
	if here.relaxed {
		defer s.relaxation.Unfocus(s.relaxation.Focus())
	}
	first, second := here.choice.sides[0], here.choice.sides[1]
	multipliers := s.saveMultipliers(here.relaxed)
	nodes := s.meter.Nodes
	s.exploreSide(&here, first)
	if s.cutoff < s.bound || s.meter.Stopped() {
		return here.estimate, false
	}
	s.restoreMultipliers(multipliers)
	if nodes = s.meter.Nodes - nodes; here.relaxed && nodes >= reviewNodes {
		// A bound that fell short for want of rounds would have the second side searched in vain too.
		review := here
		if !s.relax(&review, min(rootRounds, int(reviewShare*float64(nodes*nodeRounds)))) {
			return here.estimate, false
		}
	}
	s.exploreSide(&here, second)
	return here.estimate, false
}

var reviewNodes, reviewShare = int(work.Tune("reviewNodes", 12)), work.Tune("reviewShare", 0.15)

func (s *search) exploreSide(parent *node, taken side) {
	defer s.box.undo(s.box.mark())
	s.box.narrow(taken.view, taken.bound)
	estimate, closed := s.explore(nodeRounds, parent.relaxed)
	s.history.record(taken, estimate-parent.estimate, closed)
}

// evaluate bounds a node and narrows its box. It reports whether the node needs branching.
func (s *search) evaluate(here *node, rounds int) bool {
	if !s.box.propagate() {
		return false
	}
	if here.relaxed {
		if !s.relax(here, rounds) {
			return false
		}
		s.tryHeuristics()
		if s.cutoff < s.bound {
			return false
		}
		if here.hasChoice && !s.flows.isDue(s.meter) {
			return true
		}
	}
	defer s.flows.charge(s.meter, s.meter.Steps)
	return s.evaluateByFlow(here, rounds)
}

func (s *search) evaluateByFlow(here *node, rounds int) bool {
	if s.hulls.Solve(s.box.Bounds) != work.Feasible {
		return false
	}
	cost := s.offerFlow(s.hulls)
	if cost > s.cutoff {
		return false
	}
	if !here.hasChoice {
		here.choice = s.chooseByFlow()
	}
	s.fixByFlow(s.cutoff - cost)
	if !s.box.propagate() {
		return false
	}
	if start := s.meter.Steps; !here.relaxed && s.relaxation != nil && s.relaxations.isDue(s.meter) {
		s.startMultipliers()
		if !s.relax(here, rounds) {
			return false
		}
		here.relaxed = true
		s.relaxations.charge(s.meter, start)
	}
	here.estimate = max(here.estimate, float64(cost))
	here.relaxed = here.relaxed && s.beatsFlow(cost)
	if start := s.meter.Steps; s.repairs.isDue(s.meter) {
		if s.repair(s.hulls) == work.Infeasible {
			return false
		}
		s.repairs.charge(s.meter, start)
	}
	return cost <= s.cutoff
}

var refixShare = work.Tune("refixShare", 0.05)

// relax narrows the box by the relaxation for as long as that fixes much, and reports whether anything is left.
func (s *search) relax(here *node, rounds int) bool {
	for {
		before := s.box.mark()
		if s.relaxation.Improve(s.box.Bounds, s.cutoff, rounds) > s.cutoff || s.meter.Stopped() {
			return false
		}
		here.estimate = s.relaxation.Estimate()
		s.relaxation.Fix(s.box.Bounds, s.cutoff, s.box.narrow)
		if !s.box.propagate() {
			return false
		}
		if float64(s.box.mark()-before) <= refixShare*float64(s.Size()) {
			break
		}
	}
	if choice, found := s.chooseByRelaxation(); found {
		here.choice = choice
		here.hasChoice = true
	}
	return true
}

// isAllowed reports whether a network gives a vertex a load that its set and the box allow.
func (s *search) isAllowed(network *mincost.Network, vertex int32) bool {
	return s.Sets[vertex].Contains(network.Amount(factor.VertexView(vertex)))
}

func (s *search) hasHole(network *mincost.Network) bool {
	for vertex := range s.Vertices() {
		if !s.isAllowed(network, vertex) {
			return true
		}
	}
	return false
}

// fixByFlow keeps each amount as near to the cheapest flow as its reduced cost and the gap require.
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
