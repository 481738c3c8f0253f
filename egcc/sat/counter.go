package sat

import "context"

// checkEvery is how many small items of work pass between looks at the context.
const checkEvery = 1 << 14

// unary is an integer in the order encoding: bit i says that it is above low+i.
type unary struct {
	low  int
	bits []literal
}

func (u unary) window() window { return window{u.low, u.low + len(u.bits)} }

func (u unary) atLeast(count int) literal {
	switch {
	case count <= u.low:
		return truth
	case count > u.low+len(u.bits):
		return falsehood
	}
	return u.bits[count-u.low-1]
}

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
	return unary{bounds.low, bits}
}

// order makes each bit imply the one before it.
func (f *Formula) order(number unary) unary {
	for index := 1; index < len(number.bits); index++ {
		f.add(-number.bits[index], number.bits[index-1])
	}
	return number
}

// counter writes the clauses of one sum.
type counter struct {
	sum
	formula  *Formula
	encoding Encoding
}

// count adds up the inputs and returns their total. It stops early, with
// clauses missing, if the context ends.
func (c counter) count(ctx context.Context, inputs []unary) unary {
	steps := c.steps(c.encoding)
	numbers := make([]unary, len(steps)+1, 2*len(steps)+1)
	copy(numbers, inputs)
	for index, step := range steps {
		if ctx.Err() != nil {
			return unary{}
		}
		a, b, isLast := numbers[step.left], numbers[step.right], index == len(steps)-1
		var result unary
		switch {
		case c.encoding == Sorter && !isCheap(a.window(), b.window(), step.result):
			if result = c.sort(a, b, step.result); isLast {
				c.forbidHoles(result)
			}
		case isLast:
			result = c.addDirectly(a, b, c.newTotal(), c.top(step.result))
		default:
			result = c.addDirectly(a, b, c.formula.newUnary(step.result), c.top(step.result))
		}
		numbers = append(numbers, result)
	}
	return numbers[len(numbers)-1]
}

// newTotal returns a number that cannot lie in a hole: the bits in one share
// the variable of the next allowed total.
func (c counter) newTotal() unary {
	bits := make([]literal, 0, c.goal.width())
	for total := c.goal.low; total < c.goal.high; {
		next, _ := c.allowed.Next(total + 1)
		for bit := c.formula.newVariable(); total < next; total++ {
			bits = append(bits, bit)
		}
	}
	return c.formula.order(unary{c.goal.low, bits})
}

// forbidHoles makes a total that has entered a hole reach its far end.
func (c counter) forbidHoles(total unary) {
	c.formula.order(total)
	for count := c.goal.low; count < c.goal.high; {
		next, _ := c.allowed.Next(count + 1)
		c.formula.add(-total.atLeast(count+1), total.atLeast(next))
		count = next
	}
}

// addDirectly makes result the sum of a and b, with a clause for each pair of
// their values whose sum is at most top. This is the totalizer's node, and with
// a Boolean for b, the sequential counter's.
func (c counter) addDirectly(a, b, result unary, top int) unary {
	left, right := a.window(), b.window()
	for total := result.low; total <= top; total++ {
		// Where bits share a variable, the clauses at the two ends imply those between.
		bit := result.atLeast(total)
		if c.up && bit != result.atLeast(total-1) {
			for i := max(left.low, total-right.high); i <= min(left.high, total-right.low); i++ {
				c.formula.add(-a.atLeast(i), -b.atLeast(total-i), bit)
			}
		}
		if c.down && bit != result.atLeast(total+1) {
			for i := max(left.low, total-1-right.high); i <= min(left.high, total-1-right.low); i++ {
				c.formula.add(a.atLeast(i+1), b.atLeast(total-i), -bit)
			}
		}
	}
	return result
}

// sort adds a and b with a merging network, and confines the sum to bounds.
func (c counter) sort(a, b unary, bounds window) unary {
	offset := a.low + b.low
	merged := unary{offset, c.network(a.bits, b.bits, c.top(bounds)-offset)}
	c.formula.add(merged.atLeast(bounds.low))
	c.formula.add(-merged.atLeast(bounds.high + 1))
	return unary{bounds.low, merged.bits[bounds.low-offset : bounds.high-offset]}
}

// network returns the first wanted bits of Batcher's odd-even merge of two
// sorted lists, and builds no comparator that only later bits depend on.
func (c counter) network(a, b []literal, wanted int) []literal {
	a, b, wanted = a[:min(len(a), wanted)], b[:min(len(b), wanted)], min(wanted, len(a)+len(b))
	switch first, second, bounds := (unary{bits: a}), (unary{bits: b}), (window{high: wanted}); {
	case len(a) == 0:
		return b
	case len(b) == 0:
		return a
	case isCheap(first.window(), second.window(), bounds):
		return c.addDirectly(first, second, c.formula.newUnary(bounds), wanted).bits
	}
	even := c.network(everyOther(a), everyOther(b), wanted/2+1)
	odd := c.network(everyOther(a[1:]), everyOther(b[1:]), wanted/2)
	merged := append(make([]literal, 0, wanted), even[0])
	for index := 0; len(merged) < wanted; index++ {
		merged = append(merged, c.network(oneAt(odd, index), oneAt(even, index+1), wanted-len(merged))...)
	}
	return merged
}

func everyOther(bits []literal) []literal {
	picked := make([]literal, (len(bits)+1)/2)
	for index := range picked {
		picked[index] = bits[2*index]
	}
	return picked
}

// oneAt returns the bit at index as a list, which is empty past the end.
func oneAt(bits []literal, index int) []literal {
	return bits[min(index, len(bits)):min(index+1, len(bits))]
}

// pairwise encodes a sum for which isPairwise holds.
func (c counter) pairwise(inputs []unary) {
	var bits []literal
	for _, input := range inputs {
		bits = append(bits, input.bits...)
	}
	for index, bit := range bits {
		for _, earlier := range bits[:index] {
			c.formula.add(-earlier, -bit)
		}
	}
	if c.goal.low == c.goal.high {
		c.formula.add(bits...)
	}
}
