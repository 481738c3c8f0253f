package branch

import "github.com/goegcc/go-egcc/internal/engine/factor"

// rows propagates that a vertex's load is the sum of its flows. Each view of a
// vertex names a row: the same views of its edges, with the opposite view of the
// vertex, sum to 0. So the sum of their bounds may not be positive.
type rows struct {
	sums []int
	// tight is the sum from which a row can narrow an edge: 0, or lower beside a bundle.
	tight  []int
	queue  []factor.View
	head   int
	queued []bool
}

func (s *Solver) initRows() {
	r := &s.rows
	r.sums, r.tight, r.queued = make([]int, 2*len(s.Sets)), make([]int, 2*len(s.Sets)), make([]bool, 2*len(s.Sets))
	for row := range factor.View(len(r.sums)) {
		r.sums[row] = s.bounds[row.Opposite()]
		r.enqueue(row)
	}
	for _, edge := range s.Edges {
		r.sums[factor.VertexView(edge.Module)+1] -= edge.Capacity
		r.sums[factor.VertexView(edge.Value)+1] -= edge.Capacity
		if row := factor.VertexView(edge.Value); s.choices.hasHoles[edge.Module] {
			r.tight[row] = min(r.tight[row], 1-edge.Capacity)
			r.tight[row+1] = r.tight[row]
		}
	}
}

func (r *rows) pending() bool { return r.head < len(r.queue) }

func (r *rows) enqueue(row factor.View) {
	if !r.queued[row] {
		r.queued[row] = true
		r.queue = append(r.queue, row)
	}
}

func (r *rows) clearQueue() {
	for _, row := range r.queue[r.head:] {
		r.queued[row] = false
	}
	r.queue, r.head = r.queue[:0], 0
}

// rowsOf returns the two rows in which an edge's view is a term.
func (s *Solver) rowsOf(view factor.View) (factor.View, factor.View) {
	edge := &s.Edges[int(view/2)-len(s.Sets)]
	return factor.VertexView(edge.Module) + view&1, factor.VertexView(edge.Value) + view&1
}

func (s *Solver) raiseRows(view factor.View, amount int) {
	if s.isVertex(view) {
		s.raiseRow(view.Opposite(), amount)
		return
	}
	first, second := s.rowsOf(view)
	s.raiseRow(first, amount)
	s.raiseRow(second, amount)
}

func (s *Solver) raiseRow(row factor.View, amount int) {
	sum := s.rows.sums[row] + amount
	if s.rows.sums[row] = sum; sum >= s.rows.tight[row] || sum-s.bounds[row.Opposite()] > s.bounds[row] {
		s.rows.enqueue(row)
	}
}

func (s *Solver) lowerRows(view factor.View, amount int) {
	if s.isVertex(view) {
		s.rows.sums[view.Opposite()] -= amount
		return
	}
	first, second := s.rowsOf(view)
	s.rows.sums[first] -= amount
	s.rows.sums[second] -= amount
}

// propagateRows narrows an edge only when that fixes it, or when it is the first
// cut into a bundle's edge, which may rule out a whole run. Anything finer is left
// to the flow, since wide bounds could otherwise creep round a cycle for ever.
func (s *Solver) propagateRows() bool {
	r := &s.rows
	for r.pending() {
		row := r.queue[r.head]
		r.head++
		r.queued[row] = false
		sum := r.sums[row]
		if sum > 0 {
			s.conflict = s.explainRow(s.conflict[:0], row, -1, 1, int32(len(s.trail.entries)))
			return false
		}
		if least := sum - s.bounds[row.Opposite()]; least > s.bounds[row] {
			s.assert(Atom{row, least}, reason(row))
		}
		steps := 8
		if sum >= r.tight[row] {
			arcs := s.Arcs(int32(row / 2))
			for _, arc := range arcs {
				view := s.EdgeView(arc.Edge) + row&1
				low, high := s.bounds.Range(view)
				if width := high - low; width > -sum && (sum == 0 || s.choices.hasHoles[arc.To] && width == s.Edges[arc.Edge].Capacity) {
					s.assert(Atom{view.Opposite(), sum - low}, reason(row))
					steps += 6
				}
			}
			steps += len(arcs)
		}
		if !s.meter.Spend(steps) {
			return true
		}
	}
	r.clearQueue()
	return true
}

// explainRow appends bounds, as they were before a position on the trail, under
// which the terms of a row other than skipped sum to at least need.
func (s *Solver) explainRow(atoms []Atom, row, skipped factor.View, need int, position int32) []Atom {
	start, spare := len(atoms), -need
	add := func(view factor.View) {
		if view == skipped {
			return
		}
		bound := s.boundBefore(view, position)
		if spare += bound; bound > s.trail.root[view] {
			atoms = append(atoms, Atom{view, bound})
		}
	}
	add(row.Opposite())
	arcs := s.Arcs(int32(row / 2))
	for _, arc := range arcs {
		add(s.EdgeView(arc.Edge) + row&1)
	}
	s.meter.Spend(4 + 2*len(arcs))
	for i := len(atoms) - 1; i >= start && spare > 0; i-- {
		given := min(spare, atoms[i].Bound-s.trail.root[atoms[i].View])
		atoms[i].Bound -= given
		spare -= given
	}
	return atoms
}
