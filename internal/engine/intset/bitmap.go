package intset

import "math/bits"

const (
	wordBits = 64
	fullWord = ^uint64(0)
	// A union may set this many bits or words, and some for each span, before sorting the spans is quicker.
	unionWrites, unionWritesPerSpan = 1024, 256
	// Its bitmap may have one bit for every writesPerBit of those.
	writesPerBit = 2
)

// locate returns the word and the bit of a position, which may be negative.
func locate(position int) (index int, bit uint) {
	return position >> 6, uint(position & (wordBits - 1))
}

// bitmap is the set of origin + stride*i for every bit i that is set.
type bitmap struct {
	origin, stride int
	words          []uint64
}

func newBitmap(low, high, stride int) bitmap {
	return bitmap{low, stride, make([]uint64, (high-low)/stride/wordBits+1)}
}

// add needs a span that lies on the bitmap's grid.
func (b bitmap) add(span Span) {
	first := (span.First - b.origin) / b.stride
	last := (span.Last - b.origin) / b.stride
	if step := span.Step / b.stride; step > 1 {
		for position := first; position <= last; position += step {
			index, bit := locate(position)
			b.words[index] |= 1 << bit
		}
		return
	}
	for index := first / wordBits; index <= last/wordBits; index++ {
		start := index * wordBits
		fromFirst := fullWord << max(first-start, 0)
		upToLast := fullWord >> max(start+wordBits-1-last, 0)
		b.words[index] |= fromFirst & upToLast
	}
}

// at returns a word of the bits from position on, with zeros beyond either end.
func (b bitmap) at(position int) uint64 {
	index, shift := locate(position)
	var word uint64
	if uint(index) < uint(len(b.words)) {
		word = b.words[index] >> shift
	}
	if uint(index+1) < uint(len(b.words)) {
		word |= b.words[index+1] << (wordBits - shift)
	}
	return word
}

func (b bitmap) set() Set {
	var spans []Span
	for index, word := range b.words {
		for word != 0 {
			start := bits.TrailingZeros64(word)
			length := bits.TrailingZeros64(^(word >> start))
			first := b.origin + (index*wordBits+start)*b.stride
			spans = push(spans, NewSpan(first, first+(length-1)*b.stride, b.stride))
			word &= fullWord << (start + length)
		}
	}
	return Set{spans: spans}
}

// unionByBits merges the spans in a bitmap, if they lie close enough for that to be cheap.
func unionByBits(spans []Span) (Set, bool) {
	all := Set{spans: spans}
	stride := max(all.Stride(), 1)
	low, high := spans[0].First, spans[0].Last
	for _, span := range spans {
		low = min(low, span.First)
		high = max(high, span.Last)
	}
	allowance := unionWrites + unionWritesPerSpan*len(spans)
	if (high-low)/stride > allowance/writesPerBit {
		return Set{}, false
	}
	merged := newBitmap(low, high, stride)
	for _, span := range spans {
		cost := span.Gaps()
		if span.Step <= stride {
			cost /= wordBits
		}
		allowance -= cost
		if allowance < 0 {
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
	words := make([]uint64, len(b.words)+shift/wordBits+1)
	for index := range words {
		words[index] = b.at(wordBits*index) | b.at(wordBits*index-shift)
	}
	return bitmap{b.origin, b.stride, words}
}

// sumWord adds to sum a word of the sumset of two bitmaps from position on, and returns the steps it took.
func (b bitmap) sumWord(other bitmap, position int, sum uint64) (uint64, int) {
	steps := 0
	own, _ := locate(position)
	end, _ := locate(position + wordBits - 1)
	first := max(0, own-len(other.words))
	last := min(len(b.words)-1, end)
	for index := first; index <= last && sum != fullWord; index++ {
		steps++
		for word := b.words[index]; word != 0 && sum != fullWord; word &= word - 1 {
			sum |= other.at(position - index*wordBits - bits.TrailingZeros64(word))
			steps++
		}
	}
	return sum, steps
}
