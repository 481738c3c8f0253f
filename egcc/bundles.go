package egcc

import (
	"iter"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// Rule 1 holds for a take that is one run of consecutive numbers. For a take
// with holes, a module is cut into bundles whose copies all use the same run.

// runs yields the ends of each run of consecutive members.
func runs(takes intset.Set) iter.Seq2[int, int] {
	return func(yield func(low, high int) bool) {
		for low, found := takes.Next(0); found; {
			_, high := takes.Run(low)
			if !yield(low, high) {
				return
			}
			low, found = takes.Next(high + 1)
		}
	}
}

func countRuns(takes intset.Set) (count int) {
	for range runs(takes) {
		count++
	}
	return count
}

// bundles yields sizes that add up to copies, such that any division of the
// copies among the r runs can be made of whole bundles. Placing the largest
// first succeeds if each size is at most 1 + (the sum of the smaller)/(r-1),
// so there are about r·ln(copies) of them.
func bundles(copies int, takes intset.Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		holes := countRuns(takes) - 1
		if holes <= 0 {
			yield(copies)
			return
		}
		for placed := 0; placed < copies; {
			size := min(copies-placed, 1+placed/holes)
			placed += size
			if !yield(size) {
				return
			}
		}
	}
}

// scaleRuns returns the loads of a bundle of this size.
func scaleRuns(takes intset.Set, size int) intset.Set {
	if size == 1 {
		return takes
	}
	var spans []intset.Span
	for low, high := range runs(takes) {
		spans = append(spans, intset.NewSpan(low*size, high*size, 1))
	}
	return intset.New(spans)
}
