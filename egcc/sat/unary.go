package sat

import "slices"

// unary is an integer in the order encoding: bit i says that it is above low+i.
type unary struct {
	low  int
	bits []literal
}

// gatedUnary returns a number that is at the top of its bounds if gate holds, and otherwise at the bottom.
func gatedUnary(bounds window, gate literal) unary {
	return unary{low: bounds.low, bits: slices.Repeat([]literal{gate}, bounds.width())}
}

func (u unary) window() window { return window{low: u.low, high: u.low + len(u.bits)} }

func (u unary) atLeast(count int) literal {
	switch {
	case count <= u.low:
		return truth
	case count > u.low+len(u.bits):
		return falsehood
	}
	return u.bits[count-u.low-1]
}

func (u unary) atMost(count int) literal { return -u.atLeast(count + 1) }

func (u unary) value(model []bool) int {
	value := u.low
	for _, bit := range u.bits {
		if holds(model, bit) {
			value++
		}
	}
	return value
}

// newUnary returns a number whose bits are new variables, with no clause on them yet.
func (f *Formula) newUnary(bounds window) unary {
	bits := make([]literal, bounds.width())
	for index := range bits {
		bits[index] = f.newVariable()
	}
	return unary{low: bounds.low, bits: bits}
}

// order makes each bit imply the one before it.
func (f *Formula) order(number unary) {
	for index := 1; index < len(number.bits); index++ {
		f.add(-number.bits[index], number.bits[index-1])
	}
}
