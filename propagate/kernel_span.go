package propagate

import (
	"iter"
	"math/bits"
)

const wordBits = bits.UintSize

// lowBits returns a word with the lowest count bits set.
func lowBits(count int) uint { return 1<<uint(count) - 1 }

// shiftDown shifts a word towards bit 0, or away from it if distance is negative.
func shiftDown(word uint, distance int) uint {
	if distance < 0 {
		return word << uint(-distance)
	}
	return word >> uint(distance)
}

// valuesOf yields first+i for each bit i of a word, in increasing order.
func valuesOf(first int, word uint) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; word != 0; word &= word - 1 {
			if !yield(first + bits.TrailingZeros(word)) {
				return
			}
		}
	}
}

// span is the values from low to high.
type span struct{ low, high int }

func (s span) size() int { return s.high - s.low + 1 }

func (s span) halves() (left, right span) {
	middle := s.low + (s.high-s.low)/2
	return span{s.low, middle}, span{middle + 1, s.high}
}

// hull returns the least span that covers both.
func (s span) hull(other span) span { return span{min(s.low, other.low), max(s.high, other.high)} }

// touches reports whether no value lies between two spans.
func (s span) touches(other span) bool { return s.low <= other.high+1 && other.low <= s.high+1 }

// overlap counts the values that two spans share.
func (s span) overlap(other span) int {
	low := max(s.low, other.low)
	high := min(s.high, other.high)
	if low > high {
		return 0
	}
	return high - low + 1
}

// windowAt returns a word whose bit i says whether first+i is in the span.
func (s span) windowAt(first int) uint {
	low := max(s.low, first)
	high := min(s.high, first+wordBits-1)
	if low > high {
		return 0
	}
	return lowBits(high-low+1) << uint(low-first)
}
