package intset

import "math/bits"

// bitmap is the set of origin + stride*i for every bit i that is set.
type bitmap struct {
	origin, stride int
	words          []uint64
}

func newBitmap(low, high, stride int) bitmap {
	return bitmap{low, stride, make([]uint64, (high-low)/stride/64+1)}
}

// add needs a span that lies on the bitmap's grid.
func (b bitmap) add(span Span) {
	first, last := (span.First-b.origin)/b.stride, (span.Last-b.origin)/b.stride
	if step := span.Step / b.stride; step > 1 {
		for i := first; i <= last; i += step {
			b.words[i>>6] |= 1 << (i & 63)
		}
		return
	}
	for word := first >> 6; word <= last>>6; word++ {
		b.words[word] |= ^uint64(0) << max(first-word*64, 0) & (^uint64(0) >> max(word*64+63-last, 0))
	}
}

// at returns the 64 bits from position on, with zeros beyond either end.
func (b bitmap) at(position int) uint64 {
	index, shift := position>>6, uint(position&63)
	var word uint64
	if uint(index) < uint(len(b.words)) {
		word = b.words[index] >> shift
	}
	if uint(index+1) < uint(len(b.words)) {
		word |= b.words[index+1] << (64 - shift)
	}
	return word
}

func (b bitmap) set() Set {
	var spans []Span
	for index, word := range b.words {
		for word != 0 {
			start := bits.TrailingZeros64(word)
			length := bits.TrailingZeros64(^(word >> start))
			first := b.origin + (index*64+start)*b.stride
			spans = push(spans, NewSpan(first, first+(length-1)*b.stride, b.stride))
			word &= ^uint64(0) << (start + length)
		}
	}
	return Set{spans: spans}
}

// unionByBits merges the spans in a bitmap, if they lie close enough for that to be cheap.
func unionByBits(spans []Span) (Set, bool) {
	all := Set{spans: spans}
	low, high, stride := spans[0].First, spans[0].Last, max(all.Stride(), 1)
	for _, span := range spans {
		low, high = min(low, span.First), max(high, span.Last)
	}
	allowance := 64*len(spans) + 256
	if (high-low)/stride > 2*allowance {
		return Set{}, false
	}
	merged := newBitmap(low, high, stride)
	for _, span := range spans {
		cost := span.Gaps()
		if span.Step <= stride {
			cost /= 64
		}
		if allowance -= cost / 4; allowance < 0 {
			return Set{}, false
		}
		merged.add(span)
	}
	return merged.set(), true
}

func (s Set) bitmap(stride int) bitmap {
	result := newBitmap(s.Min(), s.Max(), stride)
	for span := range s.Within(s.Min(), s.Max()) {
		result.add(span)
	}
	return result
}

// widen returns the union of the bitmap and its shift by this many bits.
func (b bitmap) widen(shift int) bitmap {
	words := make([]uint64, len(b.words)+shift/64+1)
	for index := range words {
		words[index] = b.at(64*index) | b.at(64*index-shift)
	}
	return bitmap{b.origin, b.stride, words}
}

// sumWord adds to sum the 64 bits of the sumset of two bitmaps from position on, and returns the steps it took.
func (b bitmap) sumWord(other bitmap, position int, sum uint64) (uint64, int) {
	steps := 0
	first, last := max(0, position>>6-len(other.words)), min(len(b.words)-1, (position+63)>>6)
	for index := first; index <= last && sum != ^uint64(0); index++ {
		steps++
		for word := b.words[index]; word != 0 && sum != ^uint64(0); word &= word - 1 {
			sum |= other.at(position - index*64 - bits.TrailingZeros64(word))
			steps++
		}
	}
	return sum, steps
}
