package branch

import "github.com/goegcc/go-egcc/internal/engine/factor"

// defineIndicators ties each indicator to the load below it by two nogoods that are never forgotten.
func (s *Solver) defineIndicators() {
	for vertex := s.FirstTally(); vertex < s.Vertices(); vertex++ {
		if s.IsIndicator(vertex) {
			indicator := factor.VertexView(vertex)
			load := s.Arcs(vertex)[0].View
			s.forbid(AtLeast(indicator, 1), AtMost(load, 0))
			s.forbid(AtMost(indicator, 0), AtLeast(load, 1))
		}
	}
}

// forbid rules out two atoms together, at level 0.
func (s *Solver) forbid(a, b Atom) {
	switch {
	case s.holds(a.negation()) || s.holds(b.negation()):
	case s.holds(a) && s.holds(b):
		s.refuted = true
	case s.holds(a):
		s.assert(b.negation(), decided)
	case s.holds(b):
		s.assert(a.negation(), decided)
	default:
		s.addNogood([]Atom{a, b}, permanent)
	}
}
