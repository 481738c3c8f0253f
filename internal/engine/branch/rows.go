package branch

import "github.com/goegcc/go-egcc/internal/engine/factor"

// noView skips no term of a row.
const noView factor.View = -1

// Raise is how the rows tell the solver what they imply.
func (s *Solver) Raise(view factor.View, bound int, row factor.View) {
	s.assert(AtLeast(view, bound), reason(row))
}

// propagateRows returns false on a conflict.
func (s *Solver) propagateRows() bool {
	row, failed := s.rows.Propagate(s)
	if failed {
		s.conflict = s.explainRow(s.conflict[:0], row, noView, 1, int32(len(s.trail.entries)))
	}
	return !failed
}

// explainRow appends bounds, as they were before a position on the trail, under
// which the terms of a row other than skipped sum to at least need.
func (s *Solver) explainRow(atoms []Atom, row, skipped factor.View, need int, position int32) []Atom {
	start := len(atoms)
	spare := -need
	add := func(view factor.View) {
		if view == skipped {
			return
		}
		bound := s.boundBefore(view, position)
		spare += bound
		if bound > s.trail.root[view] {
			atoms = append(atoms, Atom{view, bound})
		}
	}
	add(row.Opposite())
	arcs := s.Arcs(row.Amount())
	for _, arc := range arcs {
		add(arc.View.Times(row.Sign()))
	}
	s.meter.Spend(4 + 2*len(arcs))
	for i := len(atoms) - 1; i >= start && spare > 0; i-- {
		given := min(spare, atoms[i].Bound-s.trail.root[atoms[i].View])
		atoms[i].Bound -= given
		spare -= given
	}
	return atoms
}
