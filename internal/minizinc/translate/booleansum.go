package translate

import (
	"math"

	"github.com/goegcc/go-egcc/propagate"
)

// asLogic rewrites a sum of Booleans as formulas that hold together, if a few clauses say the same. The sum must fit.
func (p *Problem) asLogic(l linear) (formulas []formula, found bool) {
	for _, t := range l.terms {
		if !p.isBoolean(t.operand) {
			return nil, false
		}
	}
	switch l.relation {
	case propagate.NotEqual:
		return p.differenceAsLogic(l)
	case propagate.GreaterEqual:
		return p.atLeastAsLogic(l, 1)
	case propagate.LessEqual:
		return p.atLeastAsLogic(l, -1)
	}
	above, foundAbove := p.atLeastAsLogic(l, 1)
	below, foundBelow := p.atLeastAsLogic(l, -1)
	return append(above, below...), foundAbove && foundBelow
}

// atLeastAsLogic rewrites sign × terms ≥ sign × constant, if any one term is enough for it or each is needed.
func (p *Problem) atLeastAsLogic(l linear, sign int) (formulas []formula, found bool) {
	// Counted from the least value of the sum, each term gains its weight if its literal is true.
	needed := sign * l.constant
	total := 0
	lightest := math.MaxInt
	for _, t := range l.terms {
		weight := max(t.coefficient, -t.coefficient)
		if sign*t.coefficient < 0 {
			needed += weight
		}
		total += weight
		lightest = min(lightest, weight)
	}
	switch {
	case needed <= 0:
		return nil, true
	case needed > total:
		return []formula{anyOf{}}, true
	case needed <= lightest:
		return []formula{anyOf(p.gains(l.terms, sign))}, true
	case needed > total-lightest:
		return []formula{allOf(p.gains(l.terms, sign))}, true
	}
	return nil, false
}

// gains returns for each term the literal that makes sign × the term greater.
func (p *Problem) gains(terms []term, sign int) []propagate.Literal {
	literals := make([]propagate.Literal, len(terms))
	for i, t := range terms {
		literals[i] = p.withSign(t.operand, sign*t.coefficient > 0)
	}
	return literals
}

// differenceAsLogic forbids, one by one, the values at which two Booleans add up to the constant.
func (p *Problem) differenceAsLogic(l linear) (formulas []formula, found bool) {
	if len(l.terms) != 2 {
		return nil, false
	}
	first, second := l.terms[0], l.terms[1]
	for a := range 2 {
		for b := range 2 {
			if !l.holdsAt(a*first.coefficient + b*second.coefficient) {
				formulas = append(formulas, anyOf{p.withSign(first.operand, a == 0), p.withSign(second.operand, b == 0)})
			}
		}
	}
	return formulas, true
}
