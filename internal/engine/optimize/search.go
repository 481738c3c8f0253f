package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/mincost"
	"github.com/goegcc/go-egcc/internal/engine/solve"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// The rounds of the volume algorithm at the root and at other nodes.
const rootRounds, nodeRounds = 400, 40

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
	box    box
	// hulls bounds a node, and polisher finds the cheapest flow for chosen counts.
	hulls, polisher *mincost.Network
	// relaxation is nil if the costs are too large for it.
	relaxation *lagrange.Relaxation
	history    history
	// relaxed says that the relaxation was stronger than the flow at the root.
	relaxed bool
	// A node may try a repair, or a relaxation that has been weak, from these steps on.
	repairDue, relaxationDue int
}

func newSearch(piece solve.Piece, meter *work.Meter, gain func(cheaper, higher int)) *search {
	s := &search{
		Graph: piece.Graph, meter: meter, best: piece.Flows, cost: piece.Cost(piece.Flows), bound: greedyBound(piece.Graph), gain: gain,
		box: box{Bounds: piece.Hulls()}, hulls: mincost.New(piece.Graph, meter), polisher: mincost.New(piece.Graph, meter),
		history: make(history, 2*len(piece.Sets)+1),
	}
	for module := int32(s.Values); module < s.Vertices(); module++ {
		base := 0
		if s.box.Fixed(factor.VertexView(module)) {
			base = s.Edges[s.Arcs(module)[0].Edge].Cost
		}
		for _, arc := range s.Arcs(module) {
			difference := s.Edges[arc.Edge].Cost - base
			s.unit = intset.GCD(max(difference, -difference), s.unit)
		}
	}
	s.unit = max(s.unit, 1)
	return s
}

// roundDown returns the greatest cost that a factor could have, up to a limit below the best cost.
func (s *search) roundDown(limit int) int { return s.cost - (s.cost-limit+s.unit-1)/s.unit*s.unit }

func (s *search) raiseBound(bound int) {
	if bound = s.roundDown(min(bound, s.cost)-1) + s.unit; bound > s.bound {
		s.gain(0, bound-s.bound)
		s.bound = bound
	}
}

// offer keeps a factor if it is the cheapest so far.
func (s *search) offer(flows []int) {
	if cost := s.Cost(flows); cost < s.cost {
		copy(s.best, flows)
		s.gain(s.cost-cost, 0)
		s.cost, s.cutoff = cost, min(s.cutoff, cost-s.unit)
	}
}

// offerHulls offers the cheapest flow on the hulls if it is a factor, and returns its cost either way.
func (s *search) offerHulls() (cost int) {
	if !s.hasHole() {
		s.offer(s.hulls.Flows())
	}
	return s.Cost(s.hulls.Flows())
}

// begin bounds the root and looks for a good factor.
func (s *search) begin() {
	if s.hulls.Solve(s.box.Bounds) != work.Feasible {
		return
	}
	flowBound := s.offerHulls()
	if s.raiseBound(flowBound); s.bound < s.cost {
		s.polisher.StartFrom(s.hulls)
		s.repair()
	}
	if s.bound == s.cost || s.meter.Stopped() {
		return
	}
	if s.relaxation = lagrange.New(s.Graph, s.meter); s.relaxation == nil {
		return
	}
	s.startMultipliers()
	s.raiseBound(s.relaxation.Improve(s.box.Bounds, s.cost-s.unit, rootRounds))
	if s.bound < s.cost && !s.meter.Stopped() {
		s.followRelaxation()
	}
	s.relaxed = s.beatsFlow(flowBound)
}

// finish searches in rounds, each for a cost a little above the proven bound.
// A low cutoff fixes most edges at once, and a round that fails raises the bound.
func (s *search) finish() {
	reach, lastSteps := max(s.unit, (s.cost-s.bound)/64), 0
	multipliers := s.saveMultipliers(s.relaxed)
	for s.bound < s.cost && !s.meter.Stopped() {
		start := s.meter.Steps
		s.cutoff, s.repairDue = s.cost-s.unit, 0
		if s.bound+reach+reach/2 < s.cost {
			s.cutoff = s.roundDown(s.bound + reach - 1)
		}
		s.restoreMultipliers(multipliers)
		if s.explore(rootRounds/2, s.relaxed); !s.meter.Stopped() {
			s.raiseBound(s.cutoff + 1)
		}
		steps := s.meter.Steps - start
		if steps < 3*lastSteps {
			reach = min(2*reach, s.cost-s.bound)
		}
		lastSteps = steps
	}
}
