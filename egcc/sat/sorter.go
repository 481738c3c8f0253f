package sat

// sort adds a and b with a merging network, and confines the sum to bounds.
func (c counter) sort(a, b unary, bounds window) unary {
	offset := a.low + b.low
	merged := unary{low: offset, bits: c.merge(a.bits, b.bits, c.top(bounds)-offset)}
	c.formula.add(merged.atLeast(bounds.low))
	c.formula.add(merged.atMost(bounds.high))
	return unary{low: bounds.low, bits: merged.bits[bounds.low-offset : bounds.high-offset]}
}

// merging is the size of a merge: the lengths of two sorted lists, and how many bits of the result are wanted.
type merging struct{ a, b, wanted int }

// newMerging cuts the lists to the bits on which the wanted ones depend.
func newMerging(a, b, wanted int) merging {
	return merging{a: min(a, wanted), b: min(b, wanted), wanted: min(wanted, a+b)}
}

func (m merging) isCheap() bool {
	return isCheap(window{high: m.a}, window{high: m.b}, window{high: m.wanted})
}

// merge returns the first wanted bits of Batcher's odd-even merge of two
// sorted lists, and builds no comparator that only later bits depend on.
func (c counter) merge(a, b []literal, wanted int) []literal {
	size := newMerging(len(a), len(b), wanted)
	a = a[:size.a]
	b = b[:size.b]
	switch {
	case len(a) == 0:
		return b
	case len(b) == 0:
		return a
	case size.isCheap():
		result := c.formula.newUnary(window{high: size.wanted})
		c.addDirectly(unary{bits: a}, unary{bits: b}, result, size.wanted)
		return result.bits
	}
	even := c.merge(everyOther(a), everyOther(b), size.wanted/2+1)
	odd := c.merge(everyOther(a[1:]), everyOther(b[1:]), size.wanted/2)
	merged := make([]literal, 0, size.wanted)
	merged = append(merged, even[0])
	for index := 0; len(merged) < size.wanted; index++ {
		compared := c.merge(oneAt(odd, index), oneAt(even, index+1), size.wanted-len(merged))
		merged = append(merged, compared...)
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
	if index >= len(bits) {
		return nil
	}
	return bits[index : index+1]
}
