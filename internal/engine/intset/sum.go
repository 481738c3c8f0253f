package intset

import (
	"math/bits"

	"github.com/goegcc/go-egcc/internal/engine/work"
)

// maxBitmapWords bounds a bitmap at 8 MB.
const maxBitmapWords = 1 << 20

// Sum returns the sums x + y from low to high, for x in a and y in b. It
// returns false if the meter stops it or the result is too scattered to hold.
func Sum(a, b Set, low, high int, meter *work.Meter) (Set, bool) {
	if a.IsEmpty() || b.IsEmpty() {
		return Set{}, true
	}
	a = a.Clip(low-b.Max(), high-b.Min())
	if a.IsEmpty() {
		return Set{}, true
	}
	b = b.Clip(low-a.Max(), high-a.Min())
	if b.IsEmpty() {
		return Set{}, true
	}
	if a.Size() > b.Size() {
		a, b = b, a
	}
	low, high = max(low, a.Min()+b.Min()), min(high, a.Max()+b.Max())
	switch {
	case !meter.Spend(20 + 4*b.Size()):
		return Set{}, false
	case a.Min() == a.Max():
		return b.Shift(a.Min()).Clip(low, high), true
	case high-low < 4:
		return sumByMembers(a, b, low, high), true
	}
	if a.Size() > 1 || b.Size() > 1 {
		stride := GCD(a.Stride(), b.Stride())
		words := (a.Max()-a.Min())/stride/64 + (b.Max()-b.Min())/stride/64
		if words <= maxBitmapWords && words <= 4*a.Size()*b.Size() {
			return sumByBits(a, b, stride, low, high, meter)
		}
	}
	return sumBySpans(a, b, low, high, meter)
}

func sumByMembers(a, b Set, low, high int) Set {
	var spans []Span
	for total := low; total <= high; total++ {
		if !a.SubtractFrom(total).Intersect(b).IsEmpty() {
			spans = push(spans, Point(total))
		}
	}
	return Set{spans: spans}
}

func sumBySpans(a, b Set, low, high int, meter *work.Meter) (Set, bool) {
	var spans []Span
	limit := maxSpans + 4*b.Size()
	for x := range a.Within(a.Min(), a.Max()) {
		for y := range b.Within(low-x.Last, high-x.First) {
			few, other, pieces, longStep := planSum(x, y)
			if pieces > limit-len(spans) || !meter.Spend(30*pieces) {
				return Set{}, false
			}
			for i := range pieces {
				first, last := few.First+i*few.Step, few.First+i*few.Step
				if longStep > 0 {
					last = NewSpan(first, few.Last, longStep).Last
				}
				if part, ok := NewSpan(first+other.First, last+other.Last, other.Step).clip(low, high); ok {
					spans = append(spans, part)
				}
			}
		}
	}
	return New(spans), true
}

// planSum writes x + y as the fewest shifted copies of one of them, other. The
// copies shifted by members of few that lie longStep apart overlap into a
// single progression; longStep is 0 if they do not.
func planSum(x, y Span) (few, other Span, pieces, longStep int) {
	count := func(few, other Span) (int, int) {
		divisor := GCD(few.Step, other.Step)
		if period := other.Step / divisor; period <= few.Gaps() && few.Step/divisor <= other.Gaps()+1 {
			return period, period * few.Step
		}
		return few.Gaps() + 1, 0
	}
	xPieces, xStep := count(x, y)
	yPieces, yStep := count(y, x)
	if xPieces <= yPieces {
		return x, y, xPieces, xStep
	}
	return y, x, yPieces, yStep
}

// sumByBits fills the result a word at a time and leaves a word as soon as it
// is full, so that dense sets cost little more than their size.
func sumByBits(a, b Set, stride, low, high int, meter *work.Meter) (Set, bool) {
	origin := a.Min() + b.Min()
	window, ok := NewSpan(origin, a.Max()+b.Max(), stride).clip(low, high)
	if !ok {
		return Set{}, true
	}
	if a.pieces(stride) > b.pieces(stride) {
		a, b = b, a
	}
	result, widened := newBitmap(window.First, window.Last, stride), b.bitmap(stride)
	for level, starts := range a.blocks(stride) {
		if level > 0 {
			widened = widened.widen(1 << (level - 1))
		}
		for index := 0; index < len(result.words) && starts.words != nil; index++ {
			position := (window.First-origin)/stride + 64*index
			word, steps := starts.sumWord(widened, position, result.words[index])
			if result.words[index] = word; !meter.Spend(steps + 32) {
				return Set{}, false
			}
		}
	}
	return result.set().Clip(low, high), true
}

// pieces estimates the blocks that cover a set on a grid.
func (s Set) pieces(stride int) int {
	total := 0
	for span := range s.Within(s.Min(), s.Max()) {
		if span.Step == stride {
			total += 2
		} else {
			total += span.Gaps() + 1
		}
	}
	return total
}

// blocks covers a set with blocks of consecutive grid points, two for each
// run. Entry i has the starts of those of 2^i points, or no words if there are none.
func (s Set) blocks(stride int) (levels []bitmap) {
	for span := range s.Within(s.Min(), s.Max()) {
		level := 0
		if span.Step == stride {
			level = bits.Len(uint(span.Gaps()+1)) - 1
		}
		for len(levels) <= level {
			levels = append(levels, bitmap{})
		}
		if levels[level].words == nil {
			levels[level] = newBitmap(s.Min(), s.Max(), stride)
		}
		if level > 0 {
			levels[level].add(Point(span.First))
			span = Point(span.Last - (1<<level-1)*stride)
		}
		levels[level].add(span)
	}
	return levels
}
