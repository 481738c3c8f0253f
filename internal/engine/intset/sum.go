package intset

import (
	"math/bits"

	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// maxBitmapWords bounds a bitmap at 8 MB.
	maxBitmapWords = 1 << 20
	// wordsPerPair is how many words of a bitmap cost as much as adding two progressions.
	wordsPerPair = 4
	// Up to fewTotals, it is quickest to look for each total by itself.
	fewTotals = 4
)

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
	low = max(low, a.Min()+b.Min())
	high = min(high, a.Max()+b.Max())
	switch {
	case !meter.Spend(20 + 4*b.Size()):
		return Set{}, false
	case a.Min() == a.Max():
		return b.Shift(a.Min()).Clip(low, high), true
	case high-low < fewTotals:
		return sumByMembers(a, b, low, high), true
	}
	if a.Size() > 1 || b.Size() > 1 {
		stride := GCD(a.Stride(), b.Stride())
		words := (a.Max()-a.Min())/stride/wordBits + (b.Max()-b.Min())/stride/wordBits
		if words <= maxBitmapWords && words <= wordsPerPair*a.Size()*b.Size() {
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
	limit := maxSpans + spansPerInput*b.Size()
	for x := range a.Within(a.Min(), a.Max()) {
		for y := range b.Within(low-x.Last, high-x.First) {
			p := planSum(x, y)
			if p.pieces > limit-len(spans) || !meter.Spend(30*p.pieces) {
				return Set{}, false
			}
			for index := range p.pieces {
				if part, ok := p.piece(index).clip(low, high); ok {
					spans = append(spans, part)
				}
			}
		}
	}
	return New(spans), true
}

// plan writes the sum of two progressions as copies of one, which the members of the other shift.
type plan struct {
	shifts, copied Span
	pieces         int
	// The copies whose shifts lie longStep apart overlap into one piece. It is 0 if they do not.
	longStep int
}

// planSum returns the plan with the fewer pieces.
func planSum(x, y Span) plan {
	first, second := newPlan(x, y), newPlan(y, x)
	if first.pieces <= second.pieces {
		return first
	}
	return second
}

func newPlan(shifts, copied Span) plan {
	divisor := GCD(shifts.Step, copied.Step)
	period := copied.Step / divisor
	if period <= shifts.Gaps() && shifts.Step/divisor <= copied.Gaps()+1 {
		return plan{shifts: shifts, copied: copied, pieces: period, longStep: period * shifts.Step}
	}
	return plan{shifts: shifts, copied: copied, pieces: shifts.Gaps() + 1}
}

func (p plan) piece(index int) Span {
	first := p.shifts.First + index*p.shifts.Step
	last := first
	if p.longStep > 0 {
		last = NewSpan(first, p.shifts.Last, p.longStep).Last
	}
	return NewSpan(first+p.copied.First, last+p.copied.Last, p.copied.Step)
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
	result := newBitmap(window.First, window.Last, stride)
	widened := b.bitmap(stride)
	for level, starts := range a.blocks(stride) {
		if level > 0 {
			widened = widened.widen(1 << (level - 1))
		}
		if starts.words == nil {
			continue
		}
		for index := range result.words {
			position := (window.First-origin)/stride + wordBits*index
			word, steps := starts.sumWord(widened, position, result.words[index])
			result.words[index] = word
			if !meter.Spend(steps + 32) {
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
