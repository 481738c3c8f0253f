package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/mincost"
	"github.com/goegcc/go-egcc/internal/engine/work"
	"math"
)

// The relaxation's sweeps at the root and at other nodes. A node starts from its parent's
// solution. With fewer sweeps the tree grows faster than its nodes get cheaper.
const rootSweeps, nodeSweeps = 120, 12

// rootMargin is how closely the root's relaxation is rounded before any dive, which easy instances then do not need.
// That halves the steps on real reviewers' bids.
const rootMargin = 0.2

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
	// gapToRescale is the gap from which rescaling is next tried.
	gapToRescale int

	// cutoff is the greatest cost that the current round looks for.
	cutoff int
	box    *box
	// hulls bounds a node, and polisher finds the cheapest flow around a factor.
	hulls, polisher *mincost.Network
	// relaxation is nil if the costs are too large for it.
	relaxation *lagrange.Relaxation
	// relaxed says that the relaxation was stronger than the flow at the root.
	relaxed     bool
	hasBeside   bool
	pseudoCosts pseudoCosts
	fractionals []fractional
	// Once the meter reaches the deadline, subtrees are postponed and not searched.
	deadline  int
	postponed []subtree

	repairs, relaxations, dives throttle
	failedDives                 int
}

// newSearch starts from a factor, which it improves in place.
func newSearch(graph *factor.Graph, flows []int, meter *work.Meter, gain func(cheaper, higher int)) *search {
	return &search{
		Graph:        graph,
		gapToRescale: math.MaxInt,
		deadline:     math.MaxInt,
		meter:        meter,
		best:         flows,
		cost:         graph.Cost(flows),
		bound:        greedyBound(graph),
		gain:         gain,
		unit:         costUnit(graph),
		box:          newBox(graph, meter),
		hulls:        mincost.New(graph, meter),
		hasBeside:    graph.HasBeside(),
		pseudoCosts:  pseudoCosts{byView: map[factor.View]gains{}},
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
		higher := bound - s.bound
		s.bound = bound
		s.gain(0, higher)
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
	cheaper := s.cost - cost
	s.cost = cost
	s.cutoff = min(s.cutoff, cost-s.unit)
	s.gain(cheaper, 0)
}

// offerHulls offers the cheapest flow on the hulls if it is a factor, and returns its cost either way.
func (s *search) offerHulls() (cost int) {
	if !s.hasHole() {
		s.offer(s.hulls.Flows())
	}
	return s.Cost(s.hulls.Flows())
}

// begin bounds the root and looks for a good factor. It returns the search that is to go on: this one, or a rescaled one.
func (s *search) begin() *search {
	s.beginByFlow()
	if inner := s.rescaled(); inner != nil {
		return inner
	}
	if !s.isOver() {
		s.beginByRelaxation()
	}
	return s
}

func (s *search) beginByFlow() {
	s.match()
	if s.isOver() || !s.box.propagate() || s.hulls.Solve(s.box.Bounds) != work.Feasible {
		return
	}
	s.raiseBound(s.offerHulls())
	if s.isOver() {
		return
	}
	if s.repair() != work.Feasible {
		s.polish(s.best)
	}
}

// beginByRelaxation needs the cheapest flow on the hulls.
func (s *search) beginByRelaxation() {
	s.relaxation = lagrange.New(s.Graph, s.meter)
	if s.relaxation == nil {
		return
	}
	s.startMultipliers()
	s.raiseBound(s.relaxation.Improve(s.box.Bounds, s.cost-s.unit, rootSweeps))
	s.relaxed = s.beatsFlow(s.Cost(s.hulls.Flows()))
	if s.relaxed && !s.isOver() {
		s.round(rootMargin)
	}
	if s.relaxed && !s.isOver() {
		s.diveIfDue()
	}
}
