package peer

import (
	"cmp"
	"fmt"
	"slices"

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
		l.last = max(l.last, span.Last)
		l.stride = intset.GCD(l.stride, span.First-l.first)
		if span.Last > span.First {
			l.stride = intset.GCD(l.stride, span.Step)
		}
	}
	l.stride = max(l.stride, 1)
	for _, span := range spans {
		l.steps = append(l.steps, egcc.Span{First: l.stepsTo(span.First), Last: l.stepsTo(span.Last), Step: max(1, span.Step/l.stride)})
	}
	return l
}

func (l lattice) stepsTo(count int) int { return (count - l.first) / l.stride }

// splitPairs makes two parts of each progression that has just two members with a hole between them.
func splitPairs(spans []egcc.Span) []egcc.Span {
	var parts []egcc.Span
	for _, span := range spans {
		if span.Step > 1 && span.Last == span.First+span.Step {
			parts = append(parts, egcc.Span{First: span.Last, Last: span.Last, Step: 1})
			span.Last = span.First
		}
		parts = append(parts, span)
	}
	slices.SortStableFunc(parts, func(a, b egcc.Span) int { return cmp.Compare(a.First, b.First) })
	return parts
}

// flag is a Boolean column, or its negation.
type flag struct {
	column  int
	negated bool
}

// confine keeps a sum of columns in a count set. If that takes a flag which says
// whether the sum is above zero, it returns the flag.
func (m *modeller) confine(columns []int, counts egcc.CountSet) (open *flag, err error) {
	spans := counts.Intersect(egcc.Between(0, m.reach(columns))).Spans()
	if len(spans) == 0 {
		m.impossible = true
		return nil, nil
	}
	if m.isDirect {
		spans = splitPairs(spans)
	}
	set := newLattice(spans)
	if m.isDirect && len(spans) > 1 {
		set = lattice{stride: 1, last: set.last, steps: spans}
	}
	switch {
	case len(spans) == 1 && set.stride == 1:
		m.require(set.first, sumOf(columns...), set.last)
	case len(spans) == 1:
		steps := m.addSteps(columns, set)
		if set.first == 0 && set.last == set.stride && m.mostSelectors > 0 {
			open = &flag{column: steps}
		}
	case len(spans) <= m.mostSelectors:
		selectors := m.addSelectors(columns, set)
		if spans[0].Last == 0 && spans[1].First > 0 {
			open = &flag{column: selectors[0], negated: true}
		}
	case set.stepsTo(set.last) > mostListed:
		return nil, fmt.Errorf("%w: a count set with holes spans more than %d counts", ErrUnsupported, mostListed)
	default:
		steps := m.addSteps(columns, set)
		m.Columns[steps].Domain = runsOf(egcc.NewCountSet(set.steps...), largest)
	}
	for _, column := range columns {
		// For a column that can fill the whole set, the sum's own row says as much.
		if open != nil && m.Columns[column].high() < set.last {
			m.link(column, open)
		}
	}
	return open, nil
}

// addSteps returns a column that says where on the lattice the sum is.
func (m *linearModel) addSteps(columns []int, set lattice) int {
	steps := m.addColumn(set.stepsTo(set.last))
	m.require(set.first, sumOf(columns...).plus(-set.stride, steps), set.first)
	return steps
}

// addSelectors makes the sum lie in one of the set's spans, and returns a Boolean for each.
func (m *linearModel) addSelectors(columns []int, set lattice) []int {
	total := sumOf(columns...)
	offset := set.first
	if set.stride > 1 {
		total = sumOf(m.addSteps(columns, set))
		offset = 0
	}
	var selectors []int
	for _, span := range set.steps {
		selector := m.addColumn(1)
		selectors = append(selectors, selector)
		total = total.plus(-span.First, selector)
		if gaps := (span.Last - span.First) / span.Step; gaps > 0 {
			position := m.addColumn(gaps)
			m.require(-gaps, sumOf(position).plus(-gaps, selector), 0)
			total = total.plus(-span.Step, position)
		}
	}
	m.require(offset, total, offset)
	m.require(1, sumOf(selectors...), 1)
	return selectors
}

// link empties a column unless the flag holds. Where the sum's row implies that,
// it is still what makes the relaxation of facility location tight.
func (m *linearModel) link(column int, open *flag) {
	high := m.Columns[column].high()
	if open.negated {
		m.require(0, sumOf(column).plus(high, open.column), high)
	} else {
		m.require(-high, sumOf(column).plus(-high, open.column), 0)
	}
}
