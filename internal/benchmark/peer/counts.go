package peer

import (
	"fmt"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// mostListed bounds a count set whose members a model lists one by one.
const mostListed = 2_000_000

// lattice is a count set written as first + stride × steps. Dividing out the
// stride shows the solver the residue class, however ragged the set.
type lattice struct {
	first, stride, last int
	steps               []egcc.Span
}

func newLattice(spans []egcc.Span) lattice {
	l := lattice{first: spans[0].First}
	for _, span := range spans {
		l.stride, l.last = intset.GCD(l.stride, span.First-l.first), max(l.last, span.Last)
		if span.Last > span.First {
			l.stride = intset.GCD(l.stride, span.Step)
		}
	}
	l.stride = max(l.stride, 1)
	for _, span := range spans {
		l.steps = append(l.steps, egcc.Span{First: (span.First - l.first) / l.stride, Last: (span.Last - l.first) / l.stride, Step: max(1, span.Step/l.stride)})
	}
	return l
}

// addValue confines the sum of a value's edges to its count set.
func (m *linearModel) addValue(counts egcc.CountSet, edges []int, mostSelectors int) error {
	reach := 0
	for _, edge := range edges {
		reach += m.Columns[edge].high()
	}
	spans := counts.Intersect(egcc.Between(0, reach)).Spans()
	if len(spans) == 0 {
		m.Impossible = true
		return nil
	}
	set := newLattice(spans)
	newSteps := func() int {
		steps := m.addColumn(0, (set.last-set.first)/set.stride)
		m.require(set.first, sumOf(edges).plus(-set.stride, steps), set.first)
		return steps
	}
	switch {
	case len(spans) == 1 && set.stride == 1:
		m.require(set.first, sumOf(edges), set.last)
	case len(spans) == 1:
		if steps := newSteps(); set.first == 0 && set.last == set.stride && mostSelectors > 0 {
			m.linkEdges(edges, set.last, steps, 0)
		}
	case len(spans) <= mostSelectors:
		total, offset := sumOf(edges), set.first
		if set.stride > 1 {
			total, offset = sumOf([]int{newSteps()}), 0
		}
		if selectors := m.addSelectors(set.steps, total, offset); spans[0].Last == 0 {
			m.linkEdges(edges, set.last, selectors[0], 1)
		}
	case (set.last-set.first)/set.stride > mostListed:
		return fmt.Errorf("%w: a count set with holes spans more than %d counts", ErrUnsupported, mostListed)
	default:
		steps := newSteps()
		m.Columns[steps].Domain = runs(egcc.NewCountSet(set.steps...), largest)
	}
	return nil
}

// addSelectors makes total, less offset, lie in one of the spans, and returns a Boolean for each.
func (m *linearModel) addSelectors(spans []egcc.Span, total row, offset int) (selectors []int) {
	for _, span := range spans {
		selector := m.addColumn(0, 1)
		selectors, total = append(selectors, selector), total.plus(-span.First, selector)
		if gaps := (span.Last - span.First) / span.Step; gaps > 0 {
			position := m.addColumn(0, gaps)
			m.require(-gaps, sumOf([]int{position}).plus(-gaps, selector), 0)
			total = total.plus(-span.Step, position)
		}
	}
	m.require(offset, total, offset)
	m.require(1, sumOf(selectors), 1)
	return selectors
}

// linkEdges empties each edge by itself when the Boolean flag equals closed.
// That is implied, but it is what makes the relaxation of facility location tight.
func (m *linearModel) linkEdges(edges []int, capacity, flag, closed int) {
	for _, edge := range edges {
		switch high := m.Columns[edge].high(); {
		case high >= capacity: // The value's own row says as much.
		case closed == 1:
			m.require(0, sumOf([]int{edge}).plus(high, flag), high)
		default:
			m.require(-high, sumOf([]int{edge}).plus(-high, flag), 0)
		}
	}
}
