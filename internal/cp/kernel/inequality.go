package kernel

import (
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/engine/interval"
)

// maxCutCoefficient keeps the product of two coefficients within an int.
const maxCutCoefficient = 1 << (ints.WordBits/2 - 2)

// Inequality says that the sum of the terms is at most limit, if the premises hold.
type Inequality struct {
	Terms    []Term
	Limit    int
	Premises []Literal
}

// CoefficientOf returns the coefficient of a variable, or 0.
func (q Inequality) CoefficientOf(x *Var) int {
	for _, t := range q.Terms {
		if t.Var == x {
			return t.Coefficient
		}
	}
	return 0
}

// eliminate adds a multiple of another inequality, in which x has the opposite sign, so
// that x drops out. It returns false if the numbers grow too large.
func (q Inequality) eliminate(x *Var, other Inequality) (Inequality, bool) {
	factor := ints.Abs(other.CoefficientOf(x))
	otherFactor := ints.Abs(q.CoefficientOf(x))
	reach := float64(factor)*math.Abs(float64(q.Limit)) + float64(otherFactor)*math.Abs(float64(other.Limit))
	if reach >= Limit || !q.isSmall() || !other.isSmall() {
		return Inequality{}, false
	}
	sum := Inequality{Limit: factor*q.Limit + otherFactor*other.Limit, Premises: append(q.Premises, other.Premises...)}
	for _, t := range q.Terms {
		sum.Terms = append(sum.Terms, Term{factor * t.Coefficient, t.Var})
	}
	for _, t := range other.Terms {
		sum.Terms = append(sum.Terms, Term{otherFactor * t.Coefficient, t.Var})
	}
	return sum.reduced(), true
}

func (q Inequality) isSmall() bool {
	isLarge := func(t Term) bool { return ints.Abs(t.Coefficient) > maxCutCoefficient }
	return len(q.Terms) <= maxTracedScope && !slices.ContainsFunc(q.Terms, isLarge)
}

// reduced merges the terms of each variable, and divides by their common factor, which rounds the limit down.
func (q Inequality) reduced() Inequality {
	q.Terms = MergeTerms(q.Terms)
	divisor := CommonFactor(q.Terms)
	for i := range q.Terms {
		q.Terms[i].Coefficient /= divisor
	}
	q.Limit = interval.FloorDivide(q.Limit, divisor)
	return q
}
