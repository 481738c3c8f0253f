package diagram

import (
	"slices"
	"sort"

	"github.com/goegcc/go-egcc/internal/cp/ints"
)

// Sum requires that the weights of the values at some positions add up to an allowed total.
type Sum struct {
	// Terms is sorted by position.
	Terms   []Term
	Allowed Totals
}

// Term has the weight of each value at a position. None is negative.
type Term struct {
	Position int
	Weights  []int
}

// Equal reports whether two terms are the same.
func (t Term) Equal(other Term) bool {
	return t.Position == other.Position && slices.Equal(t.Weights, other.Weights)
}

// Totals is a set of integers, as increasing spans with gaps between them.
type Totals []ints.Span

// Hull returns the least and the greatest member. There must be one.
func (t Totals) Hull() ints.Span { return ints.Span{Low: t[0].Low, High: t[len(t)-1].High} }

// Intersect returns the members of both sets.
func (t Totals) Intersect(other Totals) Totals {
	var both Totals
	for len(t) > 0 && len(other) > 0 {
		if span := (ints.Span{Low: max(t[0].Low, other[0].Low), High: min(t[0].High, other[0].High)}); span.Low <= span.High {
			both = append(both, span)
		}
		if t[0].High < other[0].High {
			t = t[1:]
		} else {
			other = other[1:]
		}
	}
	return both
}

// Compare reports whether some, and whether all, of low..high are members.
func (t Totals) Compare(low, high int) (some, all bool) {
	i := 0
	if len(t) > 1 {
		i = sort.Search(len(t), func(i int) bool { return t[i].High >= low })
	}
	if i == len(t) || t[i].Low > high || t[i].High < low {
		return false, false
	}
	return true, t[i].Low <= low && high <= t[i].High
}

// Total adds up the weights of a sequence.
func (s *Sum) Total(sequence []uint8) int {
	total := 0
	for _, term := range s.Terms {
		total += term.Weights[sequence[term.Position]]
	}
	return total
}

// Holds reports whether a sequence has an allowed total.
func (s *Sum) Holds(sequence []uint8) bool {
	total := s.Total(sequence)
	some, _ := s.Allowed.Compare(total, total)
	return some
}
