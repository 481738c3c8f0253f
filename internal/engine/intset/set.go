// Package intset holds immutable sets of integers as unions of progressions,
// so that a set costs what its description does, however many members it has.
//
// The difference of any two members must fit in an int.
package intset

import (
	"cmp"
	"iter"
	"slices"
)

// Set is a set of integers. The zero value is empty.
type Set struct {
	// spans ascend and their hulls are disjoint.
	spans []Span
	// rest holds the progressions that interleave with spans. It is rarely needed.
	rest *Set
}

// Interval returns the integers from low to high.
func Interval(low, high int) Set {
	if low > high {
		return Set{}
	}
	return Set{spans: []Span{{low, high, 1}}}
}

// IsEmpty reports whether the set has no member.
func (s Set) IsEmpty() bool { return len(s.spans) == 0 }

// IsInterval reports whether the set is known to be one run of consecutive integers.
func (s Set) IsInterval() bool {
	return len(s.spans) == 1 && s.rest == nil && s.spans[0].Step == 1
}

// Min returns the least member of a set that is not empty.
func (s Set) Min() int {
	least := s.spans[0].First
	for layer := s.rest; layer != nil; layer = layer.rest {
		least = min(least, layer.spans[0].First)
	}
	return least
}

// Max returns the greatest member of a set that is not empty.
func (s Set) Max() int {
	greatest := s.spans[len(s.spans)-1].Last
	for layer := s.rest; layer != nil; layer = layer.rest {
		greatest = max(greatest, layer.spans[len(layer.spans)-1].Last)
	}
	return greatest
}

// search returns the index of the first span that ends at x or later.
func search(spans []Span, x int) int {
	low, high := 0, len(spans)
	for low < high {
		middle := int(uint(low+high) / 2)
		if spans[middle].Last < x {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// Contains reports whether x is a member.
func (s Set) Contains(x int) bool {
	for layer := &s; layer != nil; layer = layer.rest {
		if i := search(layer.spans, x); i < len(layer.spans) && layer.spans[i].contains(x) {
			return true
		}
	}
	return false
}

// Next returns the least member that is at least x.
func (s Set) Next(x int) (member int, found bool) {
	for layer := &s; layer != nil; layer = layer.rest {
		i := search(layer.spans, x)
		if i == len(layer.spans) {
			continue
		}
		if next := layer.spans[i].next(x); !found || next < member {
			member = next
			found = true
		}
	}
	return member, found
}

// Previous returns the greatest member that is at most x.
func (s Set) Previous(x int) (member int, found bool) {
	for layer := &s; layer != nil; layer = layer.rest {
		i := search(layer.spans, x)
		if i == len(layer.spans) || layer.spans[i].First > x {
			i--
		}
		if i < 0 {
			continue
		}
		if previous := layer.spans[i].previous(x); !found || previous > member {
			member = previous
			found = true
		}
	}
	return member, found
}

// Run returns the ends of a run of consecutive members around the member x.
// The run is the longest one unless progressions interleave at x.
func (s Set) Run(x int) (low, high int) {
	low, high = x, x
	for layer := &s; layer != nil; layer = layer.rest {
		i := search(layer.spans, x)
		if i == len(layer.spans) {
			continue
		}
		if span := layer.spans[i]; span.Step == 1 && span.First <= x {
			low = min(low, span.First)
			high = max(high, span.Last)
		}
	}
	return low, high
}

// RunInSteps returns ends between which every number a multiple of step away from the member x is a member.
func (s Set) RunInSteps(x, step int) (low, high int) {
	low, high = x, x
	for layer := &s; layer != nil; layer = layer.rest {
		i := search(layer.spans, x)
		if i == len(layer.spans) {
			continue
		}
		if span := layer.spans[i]; step%span.Step == 0 && span.contains(x) {
			low = min(low, span.First)
			high = max(high, span.Last)
		}
	}
	return low, high
}

// Size is the number of spans, which is what operations on the set cost.
func (s Set) Size() int {
	size := 0
	for layer := &s; layer != nil; layer = layer.rest {
		size += len(layer.spans)
	}
	return size
}

// Layers is how many progressions may interleave at one place. Without makes a pass for each layer that it takes away.
func (s Set) Layers() int {
	layers := 0
	for layer := &s; layer != nil; layer = layer.rest {
		layers++
	}
	return layers
}

// Stride returns the greatest common divisor of the differences between
// members, or 0 when there are fewer than two.
func (s Set) Stride() int {
	stride := 0
	for layer := &s; layer != nil; layer = layer.rest {
		for _, span := range layer.spans {
			offset := span.First - s.spans[0].First
			stride = GCD(max(offset, -offset), stride)
			if !span.isPoint() {
				stride = GCD(span.Step, stride)
			}
			if stride == 1 {
				return 1
			}
		}
	}
	return stride
}

// Within yields progressions whose union is the members from low to high,
// in no promised order.
func (s Set) Within(low, high int) iter.Seq[Span] {
	return func(yield func(Span) bool) {
		for layer := &s; layer != nil; layer = layer.rest {
			for _, span := range layer.spans[search(layer.spans, low):] {
				if span.First > high {
					break
				}
				if part, ok := span.clip(low, high); ok && !yield(part) {
					return
				}
			}
		}
	}
}

// Spans returns a new slice of progressions whose union is the set, ordered by first member.
func (s Set) Spans() []Span {
	spans := s.appendSpans(nil)
	if s.rest != nil {
		slices.SortStableFunc(spans, byFirst)
	}
	return spans
}

func (s Set) appendSpans(spans []Span) []Span {
	for layer := &s; layer != nil; layer = layer.rest {
		spans = append(spans, layer.spans...)
	}
	return spans
}

func byFirst(a, b Span) int { return cmp.Compare(a.First, b.First) }
