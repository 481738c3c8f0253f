package branch

import "github.com/goegcc/go-egcc/internal/engine/factor"

// branchOn begins to confine a vertex to one run if its load is in a hole, or
// if it is eager and the vertex still has a choice of runs. A tally that is
// outside its bounds gets a decision on one of its terms instead.
func (s *Solver) branchOn(vertex int32, eager bool) (Atom, bool) {
	view := factor.VertexView(vertex)
	load := s.network.Amount(view)
	least, most := s.bounds.Range(view)
	switch {
	case load > most:
		return s.lowerTally(view), true
	case load < least:
		return s.lowerTally(view.Opposite()), true
	case least == most:
		return Atom{}, false
	}
	target := s.target(vertex, load)
	low, high := s.Sets[vertex].Run(target)
	if low <= least && most <= high || target == load && !eager {
		return Atom{}, false
	}
	return s.confine(view, low, high, load), true
}

// target returns the allowed load that a vertex should try first: the nearest,
// except that one in recent conflicts is opened, since that propagates more than closing it.
func (s *Solver) target(vertex int32, load int) int {
	below, _ := s.Sets[vertex].Previous(load)
	if below == 0 && s.choices.isActive(vertex) {
		return s.Snap(factor.VertexView(vertex), 1)
	}
	if above, _ := s.Sets[vertex].Next(load); above-load <= load-below {
		return above
	}
	return below
}

// confine returns the first of the decisions that keep a view from low to
// high, beginning with the one that moves it from its current amount.
func (s *Solver) confine(view factor.View, low, high, amount int) Atom {
	first, second := AtLeast(view, low), AtMost(view, high)
	if amount > high || s.holds(first) {
		first, second = second, first
	}
	s.choices.following = second
	s.choices.hasFollowing = true
	return first
}

// lowerTally returns a decision towards bringing down a tally's view that is
// above its upper bound. It halves the range of a term, so that the number of
// decisions does not grow with the size of the numbers.
func (s *Solver) lowerTally(view factor.View) Atom {
	term := s.termToLower(view)
	low, high := s.bounds.Range(term)
	if low == high {
		// Only an indicator can be fixed away from its load, and then the tally below it is out of bounds too.
		below := s.Arcs(term.Amount())[0].View
		return s.lowerTally(below.Times(view.Sign()))
	}
	excess := s.network.Amount(view) - s.bounds.High(view)
	middle := low + (high-low)/2
	if s.network.Amount(term)-excess > middle {
		return AtLeast(term, middle+1)
	}
	return AtMost(term, middle)
}

// termToLower returns a term of a tally's view that is above its lower bound.
// The row has been propagated, so there is one. It prefers to drop the dearest
// edge or to take the cheapest, and to close the emptiest value or open the fullest.
func (s *Solver) termToLower(view factor.View) factor.View {
	best, bestGain, found := view, 0, false
	arcs := s.Arcs(view.Amount())
	for _, arc := range arcs {
		term := arc.View.Times(view.Sign())
		if s.network.Amount(term) <= s.bounds[term] {
			continue
		}
		gain := 0
		if arc.Edge != factor.None {
			gain = view.Sign().Apply(s.Edges[arc.Edge].Cost)
		} else if s.IsIndicator(arc.To) {
			gain = -s.network.Amount(s.Arcs(arc.To)[0].View.Times(view.Sign()))
		}
		if !found || gain > bestGain {
			best, bestGain, found = term, gain, true
		}
	}
	s.meter.Spend(len(arcs))
	return best
}
