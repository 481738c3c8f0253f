// Package interval reasons on the bounds of products, quotients, remainders and
// powers. Its functions are pure, so a propagator can run one again on looser
// bounds to find out which of them a conclusion needed.
package interval

import (
	"math"
	"math/bits"
	"sort"
)

const (
	// Limit is the greatest magnitude of an operand.
	Limit = math.MaxInt / 2
	// Beyond stands for every magnitude past Limit, so results saturate and never wrap.
	Beyond = Limit + 1
	// Far is the magnitude past which a bound may stand for infinity. Nothing is divided out of such a bound.
	Far = Limit / 2
)

// Range is the integers from Low to High.
type Range struct{ Low, High int }

var (
	everything = Range{-Beyond, Beyond}
	nothing    = Range{Beyond, -Beyond}
)

// Magnitude returns the greatest absolute value in the range.
func (r Range) Magnitude() int { return max(-r.Low, r.High) }

// IsFar reports whether either bound may stand for infinity.
func (r Range) IsFar() bool { return r.Magnitude() > Far }

func (r Range) leastMagnitude() int { return max(r.Low, -r.High, 0) }

func (r Range) isPoint() bool { return r.Low == r.High }

func (r Range) contains(value int) bool { return r.Low <= value && value <= r.High }

func (r Range) intersect(other Range) Range {
	return Range{max(r.Low, other.Low), min(r.High, other.High)}
}

// withMagnitude returns the hull of the members whose absolute value is within least..greatest.
func (r Range) withMagnitude(least, greatest int) Range {
	hull := Range{-greatest, greatest}
	if r.Low > -least {
		hull.Low = least
	}
	if r.High < least {
		hull.High = -least
	}
	return hull
}

func (r Range) withoutZero() Range { return r.withMagnitude(1, Beyond) }

func point(value int) Range { return Range{value, value} }

func abs(value int) int { return max(value, -value) }

// Multiply returns a × b, or ±Beyond if that is past Limit.
func Multiply(a, b int) int {
	high, low := bits.Mul(uint(abs(a)), uint(abs(b)))
	product := int(min(low, Beyond))
	if high != 0 {
		product = Beyond
	}
	if (a < 0) != (b < 0) {
		return -product
	}
	return product
}

// FloorDivide returns a / b rounded down.
func FloorDivide(a, b int) int {
	if b == 1 {
		return a // The usual divisor is spared a slow instruction.
	}
	if a%b != 0 && (a < 0) != (b < 0) {
		return a/b - 1
	}
	return a / b
}

// CeilDivide returns a / b rounded up.
func CeilDivide(a, b int) int { return -FloorDivide(-a, b) }

func truncate(a, b int) int { return a / b }

// raise saturates as Multiply does. The exponent is not negative.
func raise(base, exponent int) int {
	result := 1
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = Multiply(result, base)
		}
		base = Multiply(base, base)
	}
	return result
}

// root returns the greatest base whose power is at most value, or -1 if value is negative.
func root(value, exponent int) int {
	tooLarge := sort.Search(value+1, func(base int) bool { return raise(base, exponent) > value })
	return tooLarge - 1
}

// squareRoot is root(value, 2), only faster.
func squareRoot(value int) int {
	if value < 0 {
		return -1
	}
	guess := int(math.Sqrt(float64(value))) + 1
	for guess*guess > value {
		guess--
	}
	return guess
}

func productBounds(x, y Range) Range {
	a := Multiply(x.Low, y.Low)
	b := Multiply(x.Low, y.High)
	c := Multiply(x.High, y.Low)
	d := Multiply(x.High, y.High)
	return Range{min(a, b, c, d), max(a, b, c, d)}
}

// quotientBounds bounds dividend / divisor over the divisors that are not 0, with a rounding for each end.
func quotientBounds(dividend, divisor Range, roundLow, roundHigh func(a, b int) int) Range {
	if dividend.IsFar() {
		return everything
	}
	hull := nothing
	for _, b := range [...]int{divisor.Low, divisor.High, -1, 1} {
		if b != 0 && divisor.contains(b) {
			hull.Low = min(hull.Low, roundLow(dividend.Low, b), roundLow(dividend.High, b))
			hull.High = max(hull.High, roundHigh(dividend.Low, b), roundHigh(dividend.High, b))
		}
	}
	return hull
}
