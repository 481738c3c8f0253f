package translate

import (
	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/propagate"
)

// minCounted is the least number of variables in a count that implied constraints are sought for.
// Learning soon finds what follows from a smaller one.
const minCounted = 4

// counting gathers the constraints that count. Together they often imply a sum that
// none of them can propagate alone, and that learning needs exponentially many nogoods to find.
type counting struct {
	// sums hold unconditionally.
	sums          []sum
	slidingSums   []slidingSum
	cardinalities []propagate.Cardinality
	// tests says, for each Boolean that tests an integer variable, when it is true.
	tests map[*view]membership
}

// noteTest records that a Boolean is true exactly when a test holds, unless that is a test of another Boolean.
func (p *Problem) noteTest(boolean syntax.Value, test membership) {
	if boolean.Kind == syntax.VariableKind && test.x.Max()-test.x.Min() > 1 {
		p.tests[p.views[boolean.Number]] = test
	}
}

func (p *Problem) testOf(operand syntax.Value) (test membership, found bool) {
	if operand.Kind == syntax.VariableKind {
		test, found = p.tests[p.views[operand.Number]]
	}
	return test, found
}

// operandFor gives a variable of the store a place among the model's, so that it can be a term.
func (p *Problem) operandFor(x *propagate.Var) syntax.Value {
	p.views = append(p.views, &view{variable: x})
	return syntax.VariableAt(len(p.views) - 1)
}

// require posts an implied constraint, unless its numbers are too large to be worth it.
func (p *Problem) require(s sum) {
	if l, folded := p.fold(s); folded && p.fits(l) {
		coefficients, variables := p.materialize(l.terms)
		p.Store.Linear(coefficients, variables, l.relation, l.constant)
	}
}

// postImplied adds the implied constraints. The store must be propagated.
func (p *Problem) postImplied() {
	var sums []linear
	for _, s := range p.sums {
		if l, folded := p.fold(s); folded && p.fits(l) {
			sums = append(sums, l)
		}
	}
	p.addUpTallies(sums)
	p.linkSlidingSums(sums)
	p.counting = counting{}
}
