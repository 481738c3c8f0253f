package sat

import "context"

// counter writes the clauses of one sum.
type counter struct {
	sum
	formula  *Formula
	encoding Encoding
}

// constrain keeps the sum of the inputs in its allowed set. If the sum is exact, it
// returns the total. It stops early, with clauses missing, if the context ends.
func (c counter) constrain(ctx context.Context, inputs []unary) unary {
	if c.isFree() || ctx.Err() != nil {
		return unary{}
	}
	if c.isPairwise() {
		c.pairwise(inputs)
		return unary{}
	}
	steps := c.steps(c.encoding)
	// The operands come first, padded with zeros, and then the result of each step.
	numbers := make([]unary, len(steps)+1, 2*len(steps)+1)
	copy(numbers, inputs)
	for index, step := range steps {
		if ctx.Err() != nil {
			return unary{}
		}
		isLast := index == len(steps)-1
		numbers = append(numbers, c.add(numbers[step.left], numbers[step.right], step.result, isLast))
	}
	return numbers[len(numbers)-1]
}

// add returns the sum of a and b, confined to bounds. The last sum is kept out of the holes too.
func (c counter) add(a, b unary, bounds window, isLast bool) unary {
	if c.encoding == Sorter && !isCheap(a.window(), b.window(), bounds) {
		result := c.sort(a, b, bounds)
		if isLast {
			c.forbidHoles(result)
		}
		return result
	}
	var result unary
	if isLast {
		result = c.newTotal()
	} else {
		result = c.formula.newUnary(bounds)
	}
	c.addDirectly(a, b, result, c.top(bounds))
	return result
}

// newTotal returns a number that cannot lie in a hole: the bits in one share
// the variable of the next allowed total.
func (c counter) newTotal() unary {
	total := unary{low: c.goal.low, bits: make([]literal, 0, c.goal.width())}
	for count := c.goal.low; count < c.goal.high; {
		next, _ := c.allowed.Next(count + 1)
		bit := c.formula.newVariable()
		for range next - count {
			total.bits = append(total.bits, bit)
		}
		count = next
	}
	c.formula.order(total)
	return total
}

// forbidHoles makes a total that has entered a hole reach its far end.
func (c counter) forbidHoles(total unary) {
	c.formula.order(total)
	for count := c.goal.low; count < c.goal.high; {
		next, _ := c.allowed.Next(count + 1)
		c.formula.add(total.atMost(count), total.atLeast(next))
		count = next
	}
}

// addDirectly makes result the sum of a and b, with a clause for each pair of
// their values whose sum is at most top. This is the totalizer's node, and with
// a Boolean for b, the sequential counter's.
func (c counter) addDirectly(a, b, result unary, top int) {
	for total := result.low; total <= top; total++ {
		// Where bits share a variable, the clauses at the two ends imply those between.
		bit := result.atLeast(total)
		if c.up && bit != result.atLeast(total-1) {
			shares := a.window().sharesOf(total, b.window())
			for share := shares.low; share <= shares.high; share++ {
				c.formula.add(-a.atLeast(share), -b.atLeast(total-share), bit)
			}
		}
		if c.down && bit != result.atLeast(total+1) {
			shares := a.window().sharesOf(total-1, b.window())
			for share := shares.low; share <= shares.high; share++ {
				c.formula.add(-a.atMost(share), -b.atMost(total-1-share), -bit)
			}
		}
	}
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
