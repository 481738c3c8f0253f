package flatzinc

import (
	"math"
	"sort"

	"github.com/goegcc/go-egcc/propagate"
)

func productBounds(x, y *propagate.Var) (low, high int) {
	a, b := multiply(x.Min(), y.Min()), multiply(x.Min(), y.Max())
	c, d := multiply(x.Max(), y.Min()), multiply(x.Max(), y.Max())
	return min(a, b, c, d), max(a, b, c, d)
}

// quotientBounds bounds dividend / divisor over the divisors that are not 0.
// The quotient is rounded inwards if it must be exact, and otherwise towards 0.
func quotientBounds(dividend, divisor *propagate.Var, exact bool) (low, high int) {
	low, high = beyond, -beyond
	for _, b := range [...]int{divisor.Min(), divisor.Max(), -1, 1} {
		if b == 0 || b < divisor.Min() || b > divisor.Max() {
			continue
		}
		for _, a := range [...]int{dividend.Min(), dividend.Max()} {
			up, down := a/b, a/b
			if inexact := exact && a%b != 0; inexact && (a < 0) == (b < 0) {
				up++
			} else if inexact {
				down--
			}
			low, high = min(low, up), max(high, down)
		}
	}
	return low, high
}

// leastMagnitude returns the least absolute value of a member.
func leastMagnitude(x *propagate.Var) int {
	least := beyond
	if above, found := x.Next(0); found {
		least = above
	}
	if below, found := x.Previous(0); found {
		least = min(least, -below)
	}
	return least
}

func keepBetween(x *propagate.Var, low, high int) {
	x.SetMin(low)
	x.SetMax(high)
}

func keepMagnitude(x *propagate.Var, least, greatest int) {
	keepBetween(x, -greatest, greatest)
	x.RemoveRange(1-least, least-1)
}

func narrowProduct(p *operation) {
	low, high := productBounds(p.x, p.y)
	p.horizon.confine(p.z, low, high)
	for _, factors := range [...][2]*propagate.Var{{p.x, p.y}, {p.y, p.x}} {
		factor, other := factors[0], factors[1]
		if !p.z.Contains(0) {
			factor.Remove(0)
		} else if other.Contains(0) {
			continue
		}
		if magnitude(p.z) <= far {
			low, high := quotientBounds(p.z, other, true)
			keepBetween(factor, low, high)
		}
	}
}

func narrowQuotient(p *operation) {
	if !p.y.Remove(0) {
		return
	}
	if magnitude(p.x) <= far {
		low, high := quotientBounds(p.x, p.y, false)
		keepBetween(p.z, low, high)
	}
	// x is y × z plus a remainder that is smaller than y and has the sign of x.
	low, high := productBounds(p.y, p.z)
	if low <= 0 {
		low -= magnitude(p.y) - 1
	}
	if high >= 0 {
		high += magnitude(p.y) - 1
	}
	p.horizon.confine(p.x, low, high)
	if least := leastMagnitude(p.z); least > 0 && magnitude(p.x) <= far {
		keepMagnitude(p.y, 1, magnitude(p.x)/least)
	}
}

func narrowRemainder(p *operation) {
	keepMagnitude(p.y, leastMagnitude(p.z)+1, propagate.Limit)
	largest := magnitude(p.y) - 1
	keepBetween(p.z, max(min(p.x.Min(), 0), -largest), min(max(p.x.Max(), 0), largest))
	if p.z.Min() > 0 {
		p.x.SetMin(p.z.Min())
	} else if p.z.Max() < 0 {
		p.x.SetMax(p.z.Max())
	}
	if modulus := abs(p.y.Min()); p.y.IsFixed() && p.z.IsFixed() && modulus > 0 {
		// Move each bound to the nearest value in the residue class.
		up, down := (p.z.Min()-p.x.Min())%modulus, (p.x.Max()-p.z.Min())%modulus
		keepBetween(p.x, p.x.Min()+(up+modulus)%modulus, p.x.Max()-(down+modulus)%modulus)
	}
}

func narrowAbsolute(p *operation) {
	keepBetween(p.z, leastMagnitude(p.x), magnitude(p.x))
	keepMagnitude(p.x, p.z.Min(), p.z.Max())
}

func narrowSquare(p *operation) {
	least, greatest := leastMagnitude(p.x), magnitude(p.x)
	low, high := multiply(least, least), multiply(greatest, greatest)
	p.horizon.confine(p.z, low, high)
	if p.z.Max() <= far && (p.z.Min() > low || p.z.Max() < high) {
		keepMagnitude(p.x, squareRoot(p.z.Min()-1)+1, squareRoot(p.z.Max()))
	}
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

func narrowPower(p *operation) {
	least, _ := power(leastMagnitude(p.x), max(p.y.Min(), 0))
	greatest, _ := power(max(magnitude(p.x), 1), max(p.y.Max(), 0))
	if p.y.Min() < 0 || p.x.Contains(0) {
		least = 0
	}
	if even := p.y.IsFixed() && p.y.Min()%2 == 0; even || p.x.Min() >= 0 {
		p.horizon.confine(p.z, least, greatest)
	} else {
		p.horizon.confine(p.z, -greatest, greatest)
	}
	if magnitude(p.z) > far {
		return
	}
	if p.y.Min() >= 1 {
		keepMagnitude(p.x, root(leastMagnitude(p.z)-1, p.y.Max())+1, root(magnitude(p.z), p.y.Min()))
	}
	if base := leastMagnitude(p.x); base >= 2 {
		// One more than the logarithm allows for its rounding.
		p.y.SetMax(int(math.Log(float64(magnitude(p.z)+1))/math.Log(float64(base))) + 1)
	}
}

// root returns the greatest base whose power is at most value, or -1 if value is negative.
func root(value, exponent int) int {
	return sort.Search(value+1, func(base int) bool {
		result, _ := power(base, exponent)
		return result > value
	}) - 1
}
