package decompose

import (
	"iter"

	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/model"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// row is a linear constraint on roots: a tidy expression, and the values that it may have.
type row struct {
	expression
	allowed intset.Set
	// total, if not nil, is a root that is in no other constraint, such as a count.
	total *variable
}

// unbounded is more than any expression can reach.
const unbounded = 4 * maxMagnitude

func within(low, high int) intset.Set {
	return intset.Interval(max(low, -unbounded), min(high, unbounded))
}

func (r *row) isEquation() bool { return !r.allowed.IsEmpty() && r.allowed.Min() == r.allowed.Max() }

// addSum restates a sum as rows. A condition becomes a term that is large enough to switch the row off, which is exact in integers.
func (n *normalForm) addSum(s *model.Sum) {
	e := expression{terms: make([]term, 0, len(s.Terms)+len(s.Tests))}
	for _, t := range s.Terms {
		e.addVariable(t.Coefficient, &n.variables[t.Var.Index()])
	}
	for _, test := range s.Tests {
		e.addTest(test.Weight, &n.variables[test.Literal.Var.Index()], test.Literal)
	}
	if !e.isUsable() {
		n.omitted++
		return
	}
	e.tidy()
	span := n.variables.spanOf(&e)
	low, high := min(max(s.Low, span.Low), span.High+1), max(min(s.High, span.High), span.Low-1)
	unless := func(weight int) expression {
		if s.Condition.Var == nil {
			return e
		}
		var switched expression
		switched.add(1, &e)
		switched.addTest(weight, &n.variables[s.Condition.Var.Index()], s.Condition.Not())
		switched.tidy()
		return switched
	}
	switch {
	case s.Outside:
		n.addRow(unless(span.Size()), within(-unbounded, low-1).Union(within(high+1, unbounded)))
	case s.Condition.Var == nil:
		n.addRow(e, within(s.Low, s.High))
	default:
		n.addRow(unless(low-span.Low), within(low, unbounded))
		n.addRow(unless(high-span.High), within(-unbounded, high))
	}
}

func (n *normalForm) addRow(e expression, allowed intset.Set) {
	if !e.isUsable() {
		n.omitted++
		return
	}
	r := &row{expression: e, allowed: allowed}
	if !n.alwaysHolds(r) && !n.applyToRoot(r) {
		n.rows = append(n.rows, r)
	}
}

// applyToRoot enforces a row by excluding values, and reports whether it could: it must be on one root.
func (n *normalForm) applyToRoot(r *row) bool {
	if len(r.terms) == 0 || r.terms[0].root != r.terms[len(r.terms)-1].root {
		return false
	}
	root := &n.variables[r.terms[0].root]
	if !root.canBeListed() {
		return false
	}
	for index, weight := range group(r.terms).weights(root) {
		if !r.allowed.Contains(r.constant + weight) {
			root.exclude(index)
		}
	}
	return true
}

func (n *normalForm) alwaysHolds(r *row) bool {
	return covers(r.allowed, n.variables.spanOf(&r.expression))
}

func covers(set intset.Set, span ints.Span) bool {
	if !set.Contains(span.Low) {
		return false
	}
	_, end := set.Run(span.Low)
	return end >= span.High
}

// runsOf yields the runs of consecutive members of a set within a span, in increasing order.
func runsOf(set intset.Set, span ints.Span) iter.Seq[ints.Span] {
	return func(yield func(ints.Span) bool) {
		for low, found := set.Next(span.Low); found && low <= span.High; {
			_, high := set.Run(low)
			if !yield(ints.Span{Low: low, High: min(high, span.High)}) {
				return
			}
			low, found = set.Next(high + 1)
		}
	}
}
