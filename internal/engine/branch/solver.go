// Package branch decides a factor graph by branching on the holes of its sets.
//
// A flow on the current bounds is kept at every node, and is a solution once no
// load lies in a hole and no tally beside the network is broken. Failures of the
// flow, of the sum at a vertex and of a component's total are all explained as
// bounds that cannot hold together, and are learned as nogoods, in the manner
// of lazy clause generation (Ohrimenko, Stuckey and Codish, 2009).
package branch

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/flow"
	"github.com/goegcc/go-egcc/internal/engine/rows"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// firstRestart is a number of conflicts. It comes early, because it is when bridges are looked for.
	firstRestart = 16
	// restartUnit is the conflicts for each unit of the sequence of Luby, Sinclair and Zuckerman (1993).
	// A restart costs a repair of the whole flow, so it is longer than in a SAT solver.
	restartUnit = 256
)

// Atom is the statement that a view is at least Bound.
type Atom struct {
	View  factor.View
	Bound int
}

// AtLeast returns the atom that a view is at least this much.
func AtLeast(view factor.View, bound int) Atom { return Atom{view, bound} }

// AtMost returns the atom that a view is at most this much.
func AtMost(view factor.View, bound int) Atom { return Atom{view.Opposite(), -bound} }

func (a Atom) negation() Atom { return AtMost(a.View, a.Bound-1) }

// Solver decides one graph, in as many instalments as the meter imposes.
type Solver struct {
	*factor.Graph
	network *flow.Network
	bounds  factor.Bounds
	meter   *work.Meter

	trail    trail
	rows     *rows.Rows
	nogoods  nogoods
	analysis analysis
	choices  choices
	totals   totals
	residues residues

	// assumptions must hold, and preferences should. Those before nextPreference are decided.
	assumptions, preferences []Atom
	nextPreference           int
	// conflict holds true atoms that cannot hold together, after a propagator fails.
	conflict []Atom
	refuted  bool
	// The next restart comes when conflicts reaches restartDue.
	conflicts, restarts, restartDue int
	// born is the meter's reading at the start.
	born int
}

// New starts from the given flows. No set of the graph may be empty.
func New(graph *factor.Graph, flows []int, meter *work.Meter) *Solver {
	s := &Solver{Graph: graph, network: flow.New(graph, flows, meter), meter: meter, restartDue: firstRestart, born: meter.Steps}
	s.bounds = s.network.Bounds
	s.initTrail()
	s.initChoices()
	s.rows = rows.New(graph, s.bounds, meter)
	s.defineIndicators()
	meter.Spend(8 * graph.Size())
	return s
}

// Assume makes later calls of Solve look for a factor in which the atoms hold.
// The nogoods are kept.
func (s *Solver) Assume(atoms ...Atom) {
	s.backtrack(0)
	s.assumptions = append(s.assumptions[:0], atoms...)
	s.preferences = nil
	// Under rules each question fails at tallies of its own, so old activities mislead.
	// Without rules the same values are in the way again and again. Keeping them costs schools a fifth more steps.
	if len(s.Tallies) > 0 {
		s.choices.candidates.Scale(0)
	}
}

// Prefer makes later calls of Solve try the atoms first, in order, and give up
// each one that those before it rule out. It replaces the assumptions.
func (s *Solver) Prefer(atoms []Atom) {
	s.Assume()
	s.preferences = atoms
	s.nextPreference = 0
}

// Solve goes on until it has a verdict or the meter stops it.
func (s *Solver) Solve() work.Verdict {
	for !s.refuted && s.meter.Spend(1) {
		switch s.propagate() {
		case work.Undecided:
			return work.Undecided
		case work.Infeasible:
			s.learn()
			s.conflicts++
			continue
		}
		if s.conflicts >= s.restartDue {
			s.restart()
			continue
		}
		decision, found := s.unmetAssumption()
		if found && s.holds(decision.negation()) {
			return work.Infeasible
		}
		if !found {
			decision, found = s.openPreference()
		}
		if !found {
			decision, found = s.choose()
		}
		if !found {
			return work.Feasible
		}
		s.meter.Nodes++
		s.decide(decision)
	}
	if s.refuted {
		return work.Infeasible
	}
	return work.Undecided
}

// Flows returns a copy of the factor, after a Feasible verdict.
func (s *Solver) Flows() []int { return s.network.Flows() }

// IsDiving reports whether the search has met so few conflicts that it has not restarted yet.
func (s *Solver) IsDiving() bool { return s.restarts == 0 }

func (s *Solver) unmetAssumption() (Atom, bool) {
	for _, atom := range s.assumptions {
		if !s.holds(atom) {
			return atom, true
		}
	}
	return Atom{}, false
}

func (s *Solver) openPreference() (Atom, bool) {
	for ; s.nextPreference < len(s.preferences); s.nextPreference++ {
		s.meter.Spend(1)
		if atom := s.preferences[s.nextPreference]; !s.holds(atom) && !s.holds(atom.negation()) {
			return atom, true
		}
	}
	return Atom{}, false
}

// propagate runs the propagators, cheapest first. Feasible means that none failed.
func (s *Solver) propagate() work.Verdict {
	for s.trail.watched < len(s.trail.entries) || s.rows.Pending() {
		if !s.propagateRows() || !s.propagateNogoods() {
			return work.Infeasible
		}
		if s.meter.Stopped() {
			return work.Undecided
		}
	}
	switch s.network.Repair() {
	case work.Undecided:
		return work.Undecided
	case work.Infeasible:
		return s.explainCut()
	}
	if !s.checkTotals() {
		return work.Infeasible
	}
	return work.Feasible
}

// explainCut makes the conflict of the bounds across the cut that the flow failed at.
func (s *Solver) explainCut() work.Verdict {
	views, excess := s.network.Cut(s.analysis.views[:0])
	s.analysis.views = views
	if excess == 0 {
		return work.Undecided
	}
	s.conflict = s.conflict[:0]
	for _, view := range views {
		if s.bounds[view] > s.trail.root[view] {
			s.conflict = append(s.conflict, Atom{view, s.bounds[view]})
		}
	}
	return work.Infeasible
}

func (s *Solver) restart() {
	s.backtrack(0)
	s.restarts++
	if s.restarts == 1 {
		s.initResidues()
	}
	s.restartDue = s.conflicts + restartUnit*work.Luby(s.restarts+1)
	s.totals.review(s.meter.Steps - s.born)
	s.forgetNogoods()
	if s.restarts == 1 {
		s.choices.bridges = findBridges(s.Graph, s.meter)
	}
}
