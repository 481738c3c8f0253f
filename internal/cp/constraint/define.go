package constraint

import (
	"errors"
	"fmt"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/interval"
)

// This file defines new variables by others, with the constraints of this package. Package propagate
// documents each function. The result is the last variable that one makes, even if it rejects the call.

// rejected returns the result of a call that was a mistake.
func rejected(s *kernel.Store) *kernel.Var { return s.NewVar(0, 0) }

// BoolOf makes a variable that is 1 if a literal holds, and else 0.
func BoolOf(s *kernel.Store, literal kernel.Literal) *kernel.Var {
	switch {
	case !s.Owns("BoolOf", literal.Var):
		return rejected(s)
	case literal.IsTrue():
		return s.NewVar(1, 1)
	case literal.IsFalse():
		return s.NewVar(0, 0)
	}
	truth := s.NewVar(0, 1)
	kernel.MarkDerived(truth)
	if literal.Low == literal.High && literal.Var.Size() <= maxTestedSize {
		s.Post(newValueTest(truth, literal))
	} else {
		s.AnyOf(truth.AtMost(0), literal)
		s.AnyOf(truth.AtLeast(1), literal.Not())
	}
	return truth
}

// weightedSum collects the terms of a sum.
type weightedSum struct {
	weights   []int
	variables []*kernel.Var
}

func (w *weightedSum) add(weight int, x *kernel.Var) {
	w.weights = append(w.weights, weight)
	w.variables = append(w.variables, x)
}

// addLiteral adds a weight if a literal holds. One that says that a Boolean is 1 needs no new variable.
func (w *weightedSum) addLiteral(s *kernel.Store, weight int, literal kernel.Literal) {
	x := literal.Var
	if x.Min() != 0 || x.Max() != 1 || literal.Admits(0) || !literal.Admits(1) {
		x = BoolOf(s, literal)
	}
	w.add(weight, x)
}

// CountOf makes the number of literals that hold.
func CountOf(s *kernel.Store, literals []kernel.Literal) *kernel.Var {
	if !s.OwnsLiterals("CountOf", literals) {
		return rejected(s)
	}
	var sum weightedSum
	for _, literal := range literals {
		sum.addLiteral(s, 1, literal)
	}
	return SumOf(s, "CountOf", sum.weights, sum.variables)
}

// SumOf makes a weighted sum, for the named method.
func SumOf(s *kernel.Store, method string, coefficients []int, variables []*kernel.Var) *kernel.Var {
	if !acceptsSum(s, method, coefficients, variables, kernel.Equal, 0) {
		return rejected(s)
	}
	total := s.NewVar(boundsOfSum(coefficients, variables))
	postSum(s, method, coefficients, variables, total)
	return total
}

// MaximumOf makes the greatest of some variables.
func MaximumOf(s *kernel.Store, variables []*kernel.Var) *kernel.Var {
	return extremumOf(s, "MaximumOf", variables, 1)
}

// MinimumOf makes the least of some variables.
func MinimumOf(s *kernel.Store, variables []*kernel.Var) *kernel.Var {
	return extremumOf(s, "MinimumOf", variables, -1)
}

// SpreadOf makes the greatest of some variables less the least.
func SpreadOf(s *kernel.Store, variables []*kernel.Var) *kernel.Var {
	ends := []*kernel.Var{extremumOf(s, "SpreadOf", variables, 1), extremumOf(s, "SpreadOf", variables, -1)}
	spread := SumOf(s, "SpreadOf", []int{1, -1}, ends)
	spread.SetMin(0)
	return spread
}

func extremumOf(s *kernel.Store, method string, variables []*kernel.Var, sign int) *kernel.Var {
	if !acceptsExtremum(s, method, variables) {
		return rejected(s)
	}
	floor, ceiling := newMaximum(variables, sign).bounds()
	result := s.NewVar(min(sign*floor, sign*ceiling), max(sign*floor, sign*ceiling))
	postExtremum(s, method, variables, result, sign)
	return result
}

// ProductOf makes x × y.
func ProductOf(s *kernel.Store, x, y *kernel.Var) *kernel.Var {
	return resultOf(s, "ProductOf", productOperation(x, y), x, y)
}

// QuotientOf makes x / divisor.
func QuotientOf(s *kernel.Store, x *kernel.Var, divisor int) *kernel.Var {
	if divisor == 0 {
		s.Reject("QuotientOf", errors.New("the divisor is 0"))
		return rejected(s)
	}
	return resultOf(s, "QuotientOf", interval.Quotient, x, s.NewVar(divisor, divisor))
}

// AbsoluteOf makes the absolute value of x.
func AbsoluteOf(s *kernel.Store, x *kernel.Var) *kernel.Var {
	return resultOf(s, "AbsoluteOf", interval.Absolute, x, x)
}

func resultOf(s *kernel.Store, method string, operation interval.Operation, x, y *kernel.Var) *kernel.Var {
	if !s.Owns(method, x, y) {
		return rejected(s)
	}
	box := interval.Box{{Low: x.Min(), High: x.Max()}, {Low: y.Min(), High: y.Max()}, {Low: -interval.Beyond, High: interval.Beyond}}
	bounds := operation(box)[2]
	if bounds.Magnitude() > kernel.Limit {
		s.Reject(method, fmt.Errorf("%w: the result could pass %d", kernel.ErrOverflow, kernel.Limit))
		return rejected(s)
	}
	result := s.NewVar(bounds.Low, bounds.High)
	postArithmetic(s, method, operation, x, y, result)
	return result
}

// ElementOf makes entries[index].
func ElementOf(s *kernel.Store, index *kernel.Var, entries []*kernel.Var) *kernel.Var {
	if !s.Owns("ElementOf", entries...) || !acceptsIndex(s, "ElementOf", index, len(entries)) {
		return rejected(s)
	}
	low, high := kernel.Limit, -kernel.Limit
	for i := range index.Values() {
		low = min(low, entries[i].Min())
		high = max(high, entries[i].Max())
	}
	result := s.NewVar(low, high)
	Element(s, index, entries, result)
	return result
}

// LookupOf makes entries[index] for constant entries.
func LookupOf(s *kernel.Store, index *kernel.Var, entries []int) *kernel.Var {
	if !acceptsIndex(s, "LookupOf", index, len(entries)) {
		return rejected(s)
	}
	var values []int
	for i := range index.Values() {
		values = append(values, entries[i])
	}
	result := s.NewVarOf(values...)
	Lookup(s, index, entries, result)
	return result
}
