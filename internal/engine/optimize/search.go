package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/mincost"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// The rounds of the volume algorithm at the root and at other nodes.
var rootRounds, nodeRounds = int(work.Tune("rootRounds", 120)), int(work.Tune("nodeRounds", 12))

// search minimises the cost of one piece.
type search struct {
	*factor.Graph
	meter *work.Meter
	// best is the cheapest factor so far, which costs cost. None costs less than bound.
	best        []int
	cost, bound int
	gain        func(cheaper, higher int)
	// unit divides the difference between any two costs.
	unit int

	// cutoff is the greatest cost that the current round looks for.
	cutoff int
	box    *box
	// hulls bounds a node, and polisher finds the cheapest flow around a factor.
	hulls, polisher *mincost.Network
	// relaxation is nil if the costs are too large for it.
	relaxation *lagrange.Relaxation
	history    history
	// relaxed says that the relaxation was stronger than the flow at the root.
	relaxed bool
	// These ration the work that seldom closes a node.
	flows, repairs, relaxations ration
	hasBeside                   bool
	doubts                      []doubt
	rootEstimate                float64
	neighbourhoods              neighbourhoods
}

// ration keeps some optional work to a share of all.
type ration struct {
	// due is the step from which it may be done again.
	due int
}

// restFactor is how many times its own cost the search works before it tries again something that did not close a node.
var restFactor = int(work.Tune("restFactor", 4))

func (r *ration) isDue(meter *work.Meter) bool { return meter.Steps >= r.due }

// charge notes work that began at this step.
func (r *ration) charge(meter *work.Meter, start int) {
	r.due = meter.Steps + restFactor*(meter.Steps-start)
}

// newSearch starts from a factor, which it improves in place.
func newSearch(graph *factor.Graph, flows []int, meter *work.Meter, gain func(cheaper, higher int)) *search {
	return &search{
		Graph:     graph,
		meter:     meter,
		best:      flows,
		cost:      graph.Cost(flows),
		bound:     greedyBound(graph),
		gain:      gain,
		unit:      costUnit(graph),
		box:       newBox(graph, meter),
		hulls:     mincost.New(graph, meter),
		polisher:  mincost.New(graph, meter),
		history:   history{byView: map[factor.View]gains{}},
		hasBeside: graph.HasBeside(),
	}
}

// costUnit returns a number that divides the difference between the costs of any two factors.
func costUnit(graph *factor.Graph) int {
	unit := 0
	for module := graph.FirstModule(); module < graph.FirstTally(); module++ {
		arcs := graph.Arcs(module)
		base := 0
		if set := graph.Sets[module]; set.Min() == set.Max() && len(arcs) > 0 {
			base = graph.Edges[arcs[0].Edge].Cost
		}
		for _, arc := range arcs {
			difference := graph.Edges[arc.Edge].Cost - base
			unit = intset.GCD(max(difference, -difference), unit)
		}
	}
	return max(unit, 1)
}

// roundDown returns the greatest cost that a factor could have, up to a limit below the best cost.
func (s *search) roundDown(limit int) int { return s.cost - (s.cost-limit+s.unit-1)/s.unit*s.unit }

func (s *search) raiseBound(bound int) {
	bound = s.roundDown(min(bound, s.cost)-1) + s.unit
	if bound > s.bound {
		s.gain(0, bound-s.bound)
		s.bound = bound
	}
}

func (s *search) isOver() bool { return s.bound >= s.cost || s.meter.Stopped() }

// offer keeps a factor if it is the cheapest so far.
func (s *search) offer(flows []int) {
	cost := s.Cost(flows)
	if cost >= s.cost {
		return
	}
	copy(s.best, flows)
	s.gain(s.cost-cost, 0)
	s.cost = cost
	s.cutoff = min(s.cutoff, cost-s.unit)
	trace("cost %d steps %d nodes %d", cost, s.meter.Steps, s.meter.Nodes)
}

// offerFlow offers a network's flow if it is a factor, and returns its cost either way.
func (s *search) offerFlow(network *mincost.Network) (cost int) {
	if !s.hasHole(network) {
		s.offer(network.Flows())
	}
	return s.Cost(network.Flows())
}

// begin bounds the root and looks for a good factor.
func (s *search) begin() {
	if !s.box.propagate() || s.hulls.Solve(s.box.Bounds) != work.Feasible {
		return
	}
	flowBound := s.offerFlow(s.hulls)
	s.raiseBound(flowBound)
	if s.isOver() {
		return
	}
	s.polisher.StartFrom(s.hulls)
	s.repair(s.hulls)
	if s.isOver() {
		return
	}
	s.relaxation = lagrange.New(s.Graph, s.meter)
	if s.relaxation == nil {
		return
	}
	s.startMultipliers()
	s.experiment()
	s.raiseBound(s.relaxation.Improve(s.box.Bounds, s.cost-s.unit, rootRounds))
	trace("root flow %d relaxed %.2f steps %d", flowBound, s.relaxation.Estimate(), s.meter.Steps)
	s.relaxed = s.beatsFlow(flowBound)
	s.rootEstimate = s.relaxation.Estimate()
	if !s.isOver() {
		s.dive(s.firstAllowance())
	}
}

var firstShare, reachGrowth, diveRest = work.Tune("firstShare", 0.15), work.Tune("reachGrowth", 3), work.Tune("diveRest", 4)

// finish searches in rounds, each for a cost some way above the proven bound.
// A low cutoff fixes most edges at once, and a round that fails raises the bound.
func (s *search) finish() {
	rootBound := s.bound
	reach := firstShare * float64(s.cost-rootBound)
	for !s.isOver() {
		s.cutoff = s.cost - s.unit
		if 1.3*reach < float64(s.cutoff-rootBound) {
			s.cutoff = max(s.bound, s.roundDown(rootBound+int(reach)))
		}
		s.round()
		trace("round to %d over: steps %d nodes %d", s.cutoff, s.meter.Steps, s.meter.Nodes)
		if !s.meter.Stopped() {
			s.raiseBound(s.cutoff + 1)
		}
		reach *= reachGrowth
	}
}

// round searches the whole piece up to the cutoff.
func (s *search) round() {
	s.repairs = ration{}
	if s.relaxed {
		// The root's multipliers are improved for good, before any edge is fixed under the cutoff.
		defer s.relaxation.Restore(s.relaxation.Save())
	}
	s.explore(rootRounds/2, s.relaxed)
}
