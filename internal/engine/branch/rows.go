package branch

import "github.com/goegcc/go-egcc/internal/engine/factor"

const (
	// maxFineWidth is the widest term of a tally that is narrowed by any amount.
	// Bounds can creep round a cycle of rows, and this is how many steps that may take.
	maxFineWidth = 1024
	// noView skips no term of a row.
	noView factor.View = -1
)

// rows propagates that a vertex's load is the sum of its terms. Each view of a
// vertex names a row: the same views of its terms, with the opposite view of the
// vertex, sum to 0. So the sum of their bounds may not be positive.
// An indicator is no sum, and its rows are never queued.
type rows struct {
	sums []int
	// tight is the sum from which a row can narrow a term.
	tight  []int
	queue  []factor.View
	head   int
	queued []bool
}

func (s *Solver) initRows() {
	r := &s.rows
	r.sums = make([]int, 2*len(s.Sets))
	r.tight = make([]int, 2*len(s.Sets))
	r.queued = make([]bool, 2*len(s.Sets))
	for vertex := range s.Vertices() {
		row := factor.VertexView(vertex)
		if s.IsIndicator(vertex) {
			r.queued[row] = true
			r.queued[row.Opposite()] = true
			continue
		}
		least, most, tight := 0, 0, 0
		for _, arc := range s.Arcs(vertex) {
			low, high := s.bounds.Range(arc.View)
			least += low
			most += high
			if vertex >= s.FirstTally() || s.isBundleEdge(vertex, arc) {
				tight = min(tight, 1-(high-low))
			}
		}
		r.start(row, least-s.bounds.High(row), tight)
		r.start(row.Opposite(), s.bounds[row]-most, tight)
	}
}

// isBundleEdge reports whether an arc leads from a value to a module with holes.
func (s *Solver) isBundleEdge(vertex int32, arc factor.Arc) bool {
	return vertex < s.FirstModule() && s.choices.hasHoles[arc.To]
}

func (r *rows) start(row factor.View, sum, tight int) {
	r.sums[row] = sum
	r.tight[row] = tight
	r.enqueue(row)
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
	r.queue = r.queue[:0]
	r.head = 0
}

// changeRows tells every row in which a view is a term that its bound is about to change by this much.
func (s *Solver) changeRows(view factor.View, change int) {
	if s.IsVertex(view) {
		s.changeRow(view.Opposite(), change)
	} else {
		edge := &s.Edges[s.EdgeOf(view)]
		s.changeRow(factor.VertexView(edge.Module).Times(view.Sign()), change)
		s.changeRow(factor.VertexView(edge.Value).Times(view.Sign()), change)
	}
	for _, tally := range s.TalliesOf(view) {
		s.changeRow(factor.VertexView(tally).Times(view.Sign()), change)
	}
}

func (s *Solver) changeRow(row factor.View, change int) {
	s.rows.sums[row] += change
	if change > 0 && (s.rows.sums[row] >= s.rows.tight[row] || s.leastLoad(row) > s.bounds[row]) {
		s.rows.enqueue(row)
	}
}

// leastLoad returns the sum of the bounds of a vertex's terms.
func (s *Solver) leastLoad(row factor.View) int { return s.rows.sums[row] + s.bounds.High(row) }

// propagateRows empties the queue, unless the meter stops it. It returns false on a conflict.
func (s *Solver) propagateRows() bool {
	r := &s.rows
	for r.pending() {
		row := r.queue[r.head]
		r.head++
		r.queued[row] = false
		if r.sums[row] > 0 {
			s.conflict = s.explainRow(s.conflict[:0], row, noView, 1, int32(len(s.trail.entries)))
			return false
		}
		if least := s.leastLoad(row); least > s.bounds[row] {
			s.assert(AtLeast(row, least), reason(row))
		}
		steps := 8
		if r.sums[row] >= r.tight[row] {
			steps += s.narrowTerms(row)
		}
		if !s.meter.Spend(steps) {
			return true
		}
	}
	r.clearQueue()
	return true
}

// narrowTerms keeps each term of a row within what the others leave it, and returns the steps taken.
func (s *Solver) narrowTerms(row factor.View) (steps int) {
	room := -s.rows.sums[row]
	arcs := s.Arcs(row.Amount())
	for _, arc := range arcs {
		term := arc.View.Times(row.Sign())
		low, high := s.bounds.Range(term)
		if width := high - low; width > room && (room == 0 || s.isWorthNarrowing(row.Amount(), arc, width, room)) {
			s.assert(AtMost(term, low+room), reason(row))
			steps += 6
		}
	}
	return steps + len(arcs)
}

// isWorthNarrowing judges a change that does not fix a term. Most are left to
// the flow, since wide bounds could otherwise creep round a cycle for ever.
func (s *Solver) isWorthNarrowing(vertex int32, term factor.Arc, width, newWidth int) bool {
	if vertex >= s.FirstTally() {
		return width <= maxFineWidth || newWidth <= width/2
	}
	// The first cut into a bundle's edge may rule out a whole run.
	return s.choices.hasHoles[term.To] && width == s.Edges[term.Edge].Capacity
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
