// Package ints has the arithmetic that the parts of the constraint solver share: ranges of values and words of bits.
package ints

import (
	"iter"
	"math/bits"
)

// WordBits is the size of a word.
const WordBits = bits.UintSize

// LowBits returns a word with the lowest count bits set.
func LowBits(count int) uint { return 1<<uint(count) - 1 }

// ShiftDown shifts a word towards bit 0, or away from it if distance is negative.
func ShiftDown(word uint, distance int) uint {
	if distance < 0 {
		return word << uint(-distance)
	}
	return word >> uint(distance)
}

// ValuesOf yields first+i for each bit i of a word, in increasing order.
func ValuesOf(first int, word uint) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; word != 0; word &= word - 1 {
			if !yield(first + bits.TrailingZeros(word)) {
				return
			}
		}
	}
}

// Span is the values from low to high.
type Span struct{ Low, High int }

// Size counts the values.
func (s Span) Size() int { return s.High - s.Low + 1 }

// Halves splits a span of two or more values.
func (s Span) Halves() (left, right Span) {
	middle := s.Low + (s.High-s.Low)/2
	return Span{s.Low, middle}, Span{middle + 1, s.High}
}

// Hull returns the least span that covers both.
func (s Span) Hull(other Span) Span { return Span{min(s.Low, other.Low), max(s.High, other.High)} }

// Touches reports whether no value lies between two spans.
func (s Span) Touches(other Span) bool { return s.Low <= other.High+1 && other.Low <= s.High+1 }

// Overlap counts the values that two spans share.
func (s Span) Overlap(other Span) int {
	low := max(s.Low, other.Low)
	high := min(s.High, other.High)
	if low > high {
		return 0
	}
	return high - low + 1
}

// WindowAt returns a word whose bit i says whether first+i is in the span.
func (s Span) WindowAt(first int) uint {
	low := max(s.Low, first)
	high := min(s.High, first+WordBits-1)
	if low > high {
		return 0
	}
	return LowBits(high-low+1) << uint(low-first)
}
