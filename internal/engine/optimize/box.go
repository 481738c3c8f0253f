package optimize

import "github.com/goegcc/go-egcc/internal/engine/factor"

type change struct {
	view factor.View
	old  int
}

// box is the bounds of a node, with the changes that undo them.
type box struct {
	factor.Bounds
	trail []change
	// empty records a change that was refused because it crossed the opposite bound.
	empty bool
}

func (b *box) raise(view factor.View, bound int) {
	switch {
	case bound+b.Bounds[view.Opposite()] > 0:
		b.empty = true
	case bound > b.Bounds[view]:
		b.trail = append(b.trail, change{view, b.Bounds[view]})
		b.Bounds[view] = bound
	}
}

func (b *box) undo(length int) {
	for i := len(b.trail) - 1; i >= length; i-- {
		b.Bounds[b.trail[i].view] = b.trail[i].old
	}
	b.trail, b.empty = b.trail[:length], false
}

func (b *box) straddles(vertex int32, below, above int) bool {
	low, high := b.Range(factor.VertexView(vertex))
	return low <= below && above <= high
}

// narrow raises a bound, to an allowed load if the view is a vertex's.
func (s *search) narrow(view factor.View, bound int) {
	if bound <= s.box.Bounds[view] {
		return
	}
	if view < s.EdgeView(0) && bound+s.box.Bounds[view.Opposite()] < 0 {
		bound = s.Snap(view, bound)
	}
	s.box.raise(view, bound)
}

// sweep makes each vertex's bounds and those of its edges agree, in one pass from modules to values.
func (s *search) sweep() {
	bounds := s.box.Bounds
	for view := s.EdgeView(0) - 1; view >= 0 && !s.box.empty; view-- {
		arcs, sum := s.Arcs(int32(view/2)), 0
		for _, arc := range arcs {
			sum += bounds[s.EdgeView(arc.Edge)+view&1]
		}
		s.narrow(view, sum)
		room := -bounds[view.Opposite()] - sum
		for _, arc := range arcs {
			edge := s.EdgeView(arc.Edge) + view&1
			s.box.raise(edge.Opposite(), -bounds[edge]-room)
		}
	}
	s.meter.Spend(5 * s.Size())
}
