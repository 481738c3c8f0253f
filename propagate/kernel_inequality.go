package propagate

import (
	"math"
	"slices"
)

// maxCutCoefficient keeps the product of two coefficients within an int.
const maxCutCoefficient = 1 << (wordBits/2 - 2)

// inequality says that the sum of the terms is at most limit, if the premises hold.
type inequality struct {
	terms    []term
	limit    int
	premises []Literal
}

func (q inequality) coefficientOf(x *Var) int {
	for _, t := range q.terms {
		if t.x == x {
			return t.coefficient
		}
	}
	return 0
}

// eliminate adds a multiple of another inequality, in which x has the opposite sign, so
// that x drops out. It returns false if the numbers grow too large.
func (q inequality) eliminate(x *Var, other inequality) (inequality, bool) {
	factor := abs(other.coefficientOf(x))
	otherFactor := abs(q.coefficientOf(x))
	reach := float64(factor)*math.Abs(float64(q.limit)) + float64(otherFactor)*math.Abs(float64(other.limit))
	if reach >= Limit || !q.isSmall() || !other.isSmall() {
		return inequality{}, false
	}
	sum := inequality{limit: factor*q.limit + otherFactor*other.limit, premises: append(q.premises, other.premises...)}
	for _, t := range q.terms {
		sum.terms = append(sum.terms, term{factor * t.coefficient, t.x})
	}
	for _, t := range other.terms {
		sum.terms = append(sum.terms, term{otherFactor * t.coefficient, t.x})
	}
	return sum.reduced(), true
}

func (q inequality) isSmall() bool {
	isLarge := func(t term) bool { return abs(t.coefficient) > maxCutCoefficient }
	return len(q.terms) <= maxTracedScope && !slices.ContainsFunc(q.terms, isLarge)
}

// reduced merges the terms of each variable, and divides by their common factor, which rounds the limit down.
func (q inequality) reduced() inequality {
	q.terms = mergeTerms(q.terms)
	divisor := commonFactor(q.terms)
	for i := range q.terms {
		q.terms[i].coefficient /= divisor
	}
	q.limit = floorDivide(q.limit, divisor)
	return q
}
