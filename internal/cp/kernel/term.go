package kernel

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/engine/interval"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// Term is a variable times a coefficient that is not 0.
type Term struct {
	Coefficient int
	Var         *Var
}

// Negated returns minus the term.
func (t Term) Negated() Term { return Term{-t.Coefficient, t.Var} }

// Bounds returns the least and the greatest value of the term.
func (t Term) Bounds() (least, greatest int) {
	atMin := t.Coefficient * t.Var.min
	atMax := t.Coefficient * t.Var.max
	return min(atMin, atMax), max(atMin, atMax)
}

func (t Term) greatest() int {
	_, greatest := t.Bounds()
	return greatest
}

// Width is the greatest value of the term less the least.
func (t Term) Width() int { return ints.Abs(t.Coefficient) * (t.Var.max - t.Var.min) }

// LeastIn returns the least value of the term in an earlier domain.
func (t Term) LeastIn(domain Snapshot) int {
	return min(t.Coefficient*domain.Min, t.Coefficient*domain.Max)
}

// AtLeast returns the literal that the term is at least value.
func (t Term) AtLeast(value int) Literal {
	if t.Coefficient > 0 {
		return t.Var.AtLeast(interval.CeilDivide(value, t.Coefficient))
	}
	return t.Var.AtMost(interval.FloorDivide(-value, -t.Coefficient))
}

// AtMost returns the literal that the term is at most value.
func (t Term) AtMost(value int) Literal { return t.Negated().AtLeast(-value) }

// Shrink lets the term rise at most rise above its least value and fall at most
// fall below its greatest. It reports whether it moved a bound further than that,
// because of rounding or a hole.
func (t Term) Shrink(rise, fall int) (overshot bool) {
	x := t.Var
	scale := ints.Abs(t.Coefficient)
	if t.Coefficient < 0 {
		rise, fall = fall, rise
	}
	low, high := x.min, x.max
	width := (high - low) * scale
	if width > rise {
		x.SetMax(low + interval.FloorDivide(rise, scale))
		overshot = (x.max-low)*scale != rise
	}
	if width > fall {
		x.SetMin(high - interval.FloorDivide(fall, scale))
		overshot = overshot || (high-x.min)*scale != fall
	}
	return overshot
}

// MergeTerms adds up the terms of each variable, drops zeros, and puts the widest first.
func MergeTerms(terms []Term) []Term {
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Var.index, b.Var.index) })
	merged := terms[:0]
	for _, t := range terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Var == t.Var {
			merged[last].Coefficient += t.Coefficient
		} else {
			merged = append(merged, t)
		}
	}
	merged = slices.DeleteFunc(merged, func(t Term) bool { return t.Coefficient == 0 })
	slices.SortFunc(merged, func(a, b Term) int {
		return cmp.Or(cmp.Compare(b.Width(), a.Width()), cmp.Compare(a.Var.index, b.Var.index))
	})
	return merged
}

// CommonFactor returns the greatest divisor of all the coefficients, or 1 if there are none.
func CommonFactor(terms []Term) int {
	divisor := 0
	for _, t := range terms {
		divisor = intset.GCD(divisor, ints.Abs(t.Coefficient))
	}
	return max(divisor, 1)
}
