package interval

import "math/bits"

// Box holds the ranges of x, y and z, in that order, where z is a function of x and y.
type Box [3]Range

// Operation returns ranges that hold every solution within a box. They need not
// lie within the box, and one may be empty. If x and y are single values, the
// range of z is exactly the result, or empty if there is none.
type Operation func(box Box) Box

// At returns the result for two values, which is ±Beyond if it is past Limit.
func (operation Operation) At(x, y int) (z int, defined bool) {
	kept := operation(Box{point(x), point(y), {-Limit, Limit}})
	return kept[2].Low, kept[2].isPoint()
}

// Product is z = x × y.
func Product(box Box) Box {
	x, y, z := box[0], box[1], box[2]
	return Box{factorBounds(x, y, z), factorBounds(y, x, z), productBounds(x, y)}
}

func factorBounds(factor, other, product Range) Range {
	if product.contains(0) && other.contains(0) {
		return everything
	}
	hull := quotientBounds(product, other, CeilDivide, FloorDivide)
	if product.contains(0) {
		return hull
	}
	return hull.intersect(factor.withoutZero())
}

// Square is z = x². It ignores y.
func Square(box Box) Box {
	x, z := box[0], box[2]
	squares := Range{raise(x.leastMagnitude(), 2), raise(x.Magnitude(), 2)}
	if z.High > Far {
		return Box{everything, everything, squares}
	}
	roots := x.withMagnitude(squareRoot(z.Low-1)+1, squareRoot(z.High))
	return Box{roots, everything, squares}
}

// Absolute is z = |x|. It ignores y.
func Absolute(box Box) Box {
	x, z := box[0], box[2]
	return Box{x.withMagnitude(max(z.Low, 0), z.High), everything, {x.leastMagnitude(), x.Magnitude()}}
}

// Quotient is z = x / y, rounded towards 0.
func Quotient(box Box) Box {
	x, y, z := box[0], box[1], box[2]
	if y == point(0) {
		return Box{everything, nothing, nothing}
	}
	// x is y × z plus a remainder that is smaller than y and has the sign of x.
	dividends := productBounds(y.intersect(y.withoutZero()), z)
	if dividends.Low <= 0 {
		dividends.Low -= y.Magnitude() - 1
	}
	if dividends.High >= 0 {
		dividends.High += y.Magnitude() - 1
	}
	divisors := y.withoutZero()
	if !z.contains(0) && !x.IsFar() {
		divisors = y.withMagnitude(1, x.Magnitude()/z.leastMagnitude())
	}
	if x.isPoint() && y.isPoint() {
		return Box{dividends, divisors, point(x.Low / y.Low)}
	}
	return Box{dividends, divisors, quotientBounds(x, y, truncate, truncate)}
}

// Remainder is z = x − y × (x / y), which has the sign of x.
func Remainder(box Box) Box {
	x, y, z := box[0], box[1], box[2]
	if y == point(0) {
		return Box{everything, nothing, nothing}
	}
	divisors := y.withMagnitude(z.leastMagnitude()+1, Beyond)
	return Box{dividendBounds(x, y, z), divisors, remainderBounds(x, y)}
}

func remainderBounds(x, y Range) Range {
	if y.isPoint() && x.Low/y.Low == x.High/y.Low {
		return Range{x.Low % y.Low, x.High % y.Low}
	}
	largest := y.Magnitude() - 1
	signOfX := Range{min(x.Low, 0), max(x.High, 0)}
	return signOfX.intersect(Range{-largest, largest})
}

func dividendBounds(x, y, remainder Range) Range {
	hull := everything
	if remainder.Low > 0 {
		hull.Low = remainder.Low
	}
	if remainder.High < 0 {
		hull.High = remainder.High
	}
	if !y.isPoint() || !remainder.isPoint() {
		return hull
	}
	// Move each bound to the nearest value in the residue class.
	modulus := abs(y.Low)
	up := residue(remainder.Low-x.Low, modulus)
	down := residue(x.High-remainder.Low, modulus)
	return hull.intersect(Range{x.Low + up, x.High - down})
}

// residue returns value modulo a positive modulus, from 0 up.
func residue(value, modulus int) int { return (value%modulus + modulus) % modulus }

// Power is z = x to the power y. A negative exponent gives 1 / x^|y|, rounded towards 0.
func Power(box Box) Box {
	x, y, z := box[0], box[1], box[2]
	bases, exponents := everything, everything
	if y.Low >= 1 && !z.IsFar() {
		bases = x.withMagnitude(root(z.leastMagnitude()-1, y.High)+1, root(z.Magnitude(), y.Low))
	}
	if x.leastMagnitude() >= 2 && !z.IsFar() {
		exponents.High = bits.Len(uint(z.Magnitude()))
	}
	return Box{bases, exponents, powerBounds(x, y)}
}

func powerBounds(x, y Range) Range {
	if x.isPoint() && y.isPoint() {
		return exactPower(x.Low, y.Low)
	}
	greatest := raise(max(x.Magnitude(), 1), max(y.High, 0))
	isEven := y.isPoint() && y.Low%2 == 0
	switch {
	case x.Low < 0 && !isEven:
		return Range{-greatest, greatest}
	case y.Low < 0 || x.contains(0):
		return Range{0, greatest}
	}
	return Range{raise(x.leastMagnitude(), y.Low), greatest}
}

func exactPower(base, exponent int) Range {
	switch {
	case exponent >= 0 || abs(base) == 1:
		return point(raise(base, abs(exponent)))
	case base == 0:
		return nothing
	}
	return point(0)
}
