package propagate

import (
	"math/bits"
	"slices"
)

// One equation can creep too, by rounding alone: in 1000003x − 999983y = 1, each bound
// moves the other by one until both reach a solution. Euclid's algorithm finds that at once.

// latticeCut returns the bound at which a move would end, if it comes from a constraint
// that keeps a sum of two moving terms within a narrow range.
func (m move) latticeCut(isMoving map[*Var]bool) (inequality, bool) {
	upper, hasUpper := m.inequality(isMoving)
	lower, hasLower := move{m.task, m.capped.negated()}.inequality(isMoving)
	if !hasUpper || !hasLower || !upper.isOppositeOf(lower) || abs(upper.limit) > Limit || abs(lower.limit) > Limit {
		return inequality{}, false
	}
	step := abs(upper.coefficientOf(m.capped.x))
	modulus := abs(upper.terms[0].coefficient) + abs(upper.terms[1].coefficient) - step
	width := upper.limit + lower.limit
	_, greatest := m.capped.bounds()
	room := upper.limit - step*greatest
	// The other term fills the room but for this much.
	spare := room - floorDivide(room, modulus)*modulus
	if width < 0 || spare <= width {
		return inequality{}, false
	}
	steps := firstMultipleIn(step%modulus, modulus, span{modulus - spare, modulus - spare + width})
	premises := slices.Concat(upper.premises, lower.premises, []Literal{m.capped.atMost(greatest)})
	return inequality{terms: []term{m.capped}, limit: greatest - steps, premises: premises}, true
}

// isOppositeOf reports whether two inequalities bound one sum of two terms from both sides.
func (q inequality) isOppositeOf(other inequality) bool {
	differs := func(t term) bool { return other.coefficientOf(t.x) != -t.coefficient }
	return len(q.terms) == 2 && len(other.terms) == 2 && !slices.ContainsFunc(q.terms, differs)
}

// firstMultipleIn returns the least k for which k × step % modulus lies in a range
// within 1..modulus−1. The step is less than the modulus, and shares no factor with it.
func firstMultipleIn(step, modulus int, wanted span) int {
	laps := 0
	if wanted.high/step*step < wanted.low {
		// The first lap steps over the range. Each lap shifts it by modulus % step, which is the same problem, smaller.
		laps = firstMultipleIn(modulus%step, step, span{step - wanted.high%step, step - wanted.low%step})
	}
	high, low := bits.Mul(uint(laps), uint(modulus))
	low, carry := bits.Add(low, uint(wanted.low+step-1), 0)
	multiple, _ := bits.Div(high+carry, low, uint(step))
	return int(multiple)
}
