package kernel

import (
	"math/bits"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/engine/interval"
)

// One equation can creep too, by rounding alone: in 1000003x − 999983y = 1, each bound
// moves the other by one until both reach a solution. Euclid's algorithm finds that at once.

// latticeCut returns the bound at which a move would end, if it comes from a constraint
// that keeps a sum of two moving terms within a narrow range.
func (m move) latticeCut(isMoving map[*Var]bool) (Inequality, bool) {
	upper, hasUpper := m.inequality(isMoving)
	lower, hasLower := move{m.task, m.capped.Negated()}.inequality(isMoving)
	if !hasUpper || !hasLower || !upper.isOppositeOf(lower) || ints.Abs(upper.Limit) > Limit || ints.Abs(lower.Limit) > Limit {
		return Inequality{}, false
	}
	step := ints.Abs(upper.CoefficientOf(m.capped.Var))
	modulus := ints.Abs(upper.Terms[0].Coefficient) + ints.Abs(upper.Terms[1].Coefficient) - step
	width := upper.Limit + lower.Limit
	greatest := m.capped.greatest()
	room := upper.Limit - step*greatest
	// The other term fills the room but for this much.
	spare := room - interval.FloorDivide(room, modulus)*modulus
	if width < 0 || spare <= width {
		return Inequality{}, false
	}
	steps := firstMultipleIn(step%modulus, modulus, ints.Span{Low: modulus - spare, High: modulus - spare + width})
	premises := slices.Concat(upper.Premises, lower.Premises, []Literal{m.capped.AtMost(greatest)})
	return Inequality{Terms: []Term{m.capped}, Limit: greatest - steps, Premises: premises}, true
}

// isOppositeOf reports whether two inequalities bound one sum of two terms from both sides.
func (q Inequality) isOppositeOf(other Inequality) bool {
	differs := func(t Term) bool { return other.CoefficientOf(t.Var) != -t.Coefficient }
	return len(q.Terms) == 2 && len(other.Terms) == 2 && !slices.ContainsFunc(q.Terms, differs)
}

// firstMultipleIn returns the least k for which k × step % modulus lies in a range
// within 1..modulus−1. The step is less than the modulus, and shares no factor with it.
func firstMultipleIn(step, modulus int, wanted ints.Span) int {
	laps := 0
	if wanted.High/step*step < wanted.Low {
		// The first lap steps over the range. Each lap shifts it by modulus % step, which is the same problem, smaller.
		laps = firstMultipleIn(modulus%step, step, ints.Span{Low: step - wanted.High%step, High: step - wanted.Low%step})
	}
	high, low := bits.Mul(uint(laps), uint(modulus))
	low, carry := bits.Add(low, uint(wanted.Low+step-1), 0)
	multiple, _ := bits.Div(high+carry, low, uint(step))
	return int(multiple)
}
