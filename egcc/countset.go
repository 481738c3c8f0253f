package egcc

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// Unbounded, as an upper end, leaves a range open: Between(2, Unbounded) is "2..".
const Unbounded = math.MaxInt

// CountSet is an immutable set of integers that are not negative. It takes
// space for its ranges and progressions, not for its members.
//
// The zero value has no members, except that as [Variable.Take] it means
// "not given". No function returns the zero value.
type CountSet struct {
	_ [0]func() // Equal sets can differ in form, so == is ruled out.
	// set is a pointer to keep a Variable small. It is nil in the zero value.
	set *intset.Set
}

// Span is the progression First, First+Step, ... up to Last.
type Span struct {
	First, Last, Step int
}

func countSet(set intset.Set) CountSet { return CountSet{set: &set} }

func (s CountSet) members() intset.Set {
	if s.set == nil {
		return intset.Set{}
	}
	return *s.set
}

// Counts returns the set of the given members. Negative numbers are left out.
func Counts(members ...int) CountSet {
	spans := make([]intset.Span, 0, len(members))
	for _, member := range members {
		if member >= 0 {
			spans = append(spans, intset.Point(member))
		}
	}
	return countSet(intset.New(spans))
}

// Between returns the counts from low to high, both included.
func Between(low, high int) CountSet {
	return countSet(intset.Interval(max(low, 0), high))
}

// NewCountSet returns the union of the spans, which may overlap and come in
// any order. A Step below 1 is read as 1, and negative numbers are left out.
func NewCountSet(spans ...Span) CountSet {
	parts := make([]intset.Span, 0, len(spans))
	for _, span := range spans {
		step := max(span.Step, 1)
		first := span.First
		if first < 0 {
			first %= step
		}
		if first < 0 {
			first += step
		}
		if first <= span.Last {
			parts = append(parts, intset.NewSpan(first, span.Last, step))
		}
	}
	return countSet(intset.New(parts))
}

// Union returns the counts that are in either set.
func (s CountSet) Union(other CountSet) CountSet { return countSet(s.members().Union(other.members())) }

// Intersect returns the counts that are in both sets.
func (s CountSet) Intersect(other CountSet) CountSet {
	return countSet(s.members().Intersect(other.members()))
}

// IsEmpty reports whether the set has no member.
func (s CountSet) IsEmpty() bool { return s.members().IsEmpty() }

// Contains reports whether count is a member.
func (s CountSet) Contains(count int) bool { return s.members().Contains(count) }

// Next returns the least member that is at least count, if there is one.
func (s CountSet) Next(count int) (member int, found bool) { return s.members().Next(count) }

// Previous returns the greatest member that is at most count, if there is one.
func (s CountSet) Previous(count int) (member int, found bool) { return s.members().Previous(count) }

// Spans returns progressions whose union is the set, ordered by First. Each
// Last is a member. Long progressions can overlap, as those of "0../2,0../3" do.
func (s CountSet) Spans() []Span {
	parts := s.members().Spans()
	spans := make([]Span, len(parts))
	for i, part := range parts {
		spans[i] = Span(part)
	}
	return spans
}
