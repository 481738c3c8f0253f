package intset

import "math/big"

// Up to maxTriedModulus, trying each residue is quicker than an inverse in big numbers.
const maxTriedModulus = 64

// Span is the progression First, First+Step, ... that ends at Last.
// Last is a member, and a span of one member has Step 1.
type Span struct {
	First, Last, Step int
}

// NewSpan returns the members of first, first+step, ... up to limit.
// It needs first <= limit and step >= 1.
func NewSpan(first, limit, step int) Span {
	if step == 1 {
		return Span{first, limit, 1}
	}
	last := limit - (limit-first)%step
	if last == first {
		step = 1
	}
	return Span{first, last, step}
}

// Point returns the span whose only member is x.
func Point(x int) Span { return Span{x, x, 1} }

// Gaps is the number of members less one, which cannot overflow.
func (s Span) Gaps() int {
	if s.Step == 1 {
		return s.Last - s.First
	}
	return (s.Last - s.First) / s.Step
}

func (s Span) isPoint() bool { return s.First == s.Last }

// next needs x <= s.Last.
func (s Span) next(x int) int {
	switch {
	case x <= s.First:
		return s.First
	case s.Step == 1:
		return x
	}
	return x + (s.Last-x)%s.Step
}

// previous needs x >= s.First.
func (s Span) previous(x int) int {
	switch {
	case x >= s.Last:
		return s.Last
	case s.Step == 1:
		return x
	}
	return x - (x-s.First)%s.Step
}

func (s Span) contains(x int) bool {
	return s.First <= x && x <= s.Last && s.previous(x) == x
}

func (s Span) clip(low, high int) (Span, bool) {
	if low > s.Last || high < s.First {
		return Span{}, false
	}
	first, last := s.next(low), s.previous(high)
	if first >= last {
		return Point(first), first == last
	}
	return Span{first, last, s.Step}, true
}

func (s Span) covers(other Span) bool {
	return s.contains(other.First) && other.Last <= s.Last && (other.isPoint() || other.Step%s.Step == 0)
}

func (s Span) intersect(other Span) (Span, bool) {
	s, ok := s.clip(other.First, other.Last)
	switch {
	case !ok || other.Step == 1:
		return s, ok
	case s.Step == 1:
		return other.clip(s.First, s.Last)
	}
	divisor := GCD(s.Step, other.Step)
	if (s.First-other.First)%divisor != 0 {
		return Span{}, false
	}
	// One in every period members of s is common, starting after skip of them.
	period := other.Step / divisor
	skip := solveCongruence(s.Step/divisor, (other.First-s.First)/divisor, period)
	if skip > s.Gaps() {
		return Span{}, false
	}
	first := s.First + skip*s.Step
	if period > s.Gaps() {
		return Point(first), true
	}
	return NewSpan(first, s.Last, period*s.Step), true
}

// solveCongruence returns the least x >= 0 with factor*x = target (mod modulus),
// for coprime factor and modulus.
func solveCongruence(factor, target, modulus int) int {
	if modulus <= maxTriedModulus {
		x := 0
		for (factor%modulus*x-target%modulus)%modulus != 0 {
			x++
		}
		return x
	}
	bigModulus := big.NewInt(int64(modulus))
	x := new(big.Int).ModInverse(big.NewInt(int64(factor)), bigModulus)
	x.Mul(x, big.NewInt(int64(target)))
	x.Mod(x, bigModulus)
	return int(x.Int64())
}

// GCD returns the greatest common divisor of two numbers that are not negative.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// WidenPeriod returns the least common multiple of a period and a step, or the period if that is above the limit.
func WidenPeriod(period, step, limit int) int {
	if growth := step / GCD(step, period); growth <= limit/period {
		return period * growth
	}
	return period
}
