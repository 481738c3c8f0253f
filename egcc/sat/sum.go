package sat

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// window is a range of integers, both ends included.
type window struct{ low, high int }

func (w window) width() int { return w.high - w.low }

func (w window) plus(other window) window { return window{w.low + other.low, w.high + other.high} }

// sum is the plan for one constraint: some numbers add up to an allowed total.
// It is all arithmetic, so that the size is known before any clause exists.
type sum struct {
	inputs  []window
	allowed intset.Set
	// reach is the range of the total, and goal the part of it that is counted.
	reach, goal window
	// saturates says that every total above goal is allowed; otherwise none is.
	saturates bool
	// up and down say which halves of the clauses are needed: those that force
	// the counter to be at least its inputs, and those that force it to be at most.
	up, down bool
}

// planSum plans the smallest counter that enforces allowed, or with exact one
// that also tells the total. It reports false if no allowed total is in reach.
func planSum(inputs []window, allowed intset.Set, exact bool) (sum, bool) {
	s := sum{inputs: inputs, up: true, down: true}
	for _, input := range inputs {
		s.reach = s.reach.plus(input)
	}
	if s.allowed = allowed.Clip(s.reach.low, s.reach.high); s.allowed.IsEmpty() {
		return s, false
	}
	s.goal = window{s.allowed.Min(), s.allowed.Max()}
	if exact {
		return s, true
	}
	lastRun, _ := s.allowed.Run(s.goal.high)
	if s.saturates = s.goal.high == s.reach.high; s.saturates {
		s.goal.high = lastRun
	}
	if lastRun == s.goal.low {
		s.up, s.down = !s.saturates, s.goal.low > s.reach.low
	}
	return s, true
}

// isFree reports whether every total is allowed and nobody needs to know it.
func (s sum) isFree() bool { return !s.up && !s.down }

// isPairwise reports whether the sum is at most one of a few Booleans, which needs no counter.
func (s sum) isPairwise() bool {
	const most = 8
	return !s.saturates && s.goal.high == s.reach.low+1 && len(s.inputs) <= most &&
		!slices.ContainsFunc(s.inputs, func(input window) bool { return input.width() > 1 })
}

// step adds two numbers. They are indexes into the operands followed by the results of the earlier steps.
type step struct {
	left, right int
	// result is cut to the partial sums from which the goal can be reached.
	result window
}

// operands returns the inputs, padded with zeros so that there is a step to take.
func (s sum) operands() []window {
	return append(slices.Clip(s.inputs), make([]window, max(0, 2-len(s.inputs)))...)
}

// steps orders the additions, narrowest numbers first: in a chain for the
// sequential counter, otherwise in a Huffman tree, which is balanced for Booleans.
func (s sum) steps(encoding Encoding) []step {
	reaches := s.operands()
	steps := make([]step, len(reaches)-1)
	waiting := make([]int, len(reaches))
	for index := range waiting {
		waiting[index] = index
	}
	slices.SortStableFunc(waiting, func(a, b int) int { return cmp.Compare(reaches[a].width(), reaches[b].width()) })
	nextResult := len(reaches)
	pop := func() (index int) {
		hasResult := nextResult < len(reaches)
		if hasResult && (len(waiting) == 0 || encoding == Sequential || reaches[nextResult].width() < reaches[waiting[0]].width()) {
			nextResult++
			return nextResult - 1
		}
		index, waiting = waiting[0], waiting[1:]
		return index
	}
	for index := range steps {
		left, right := pop(), pop()
		reach := reaches[left].plus(reaches[right])
		reaches = append(reaches, reach)
		steps[index] = step{left, right, window{
			low:  max(reach.low, s.goal.low-(s.reach.high-reach.high)),
			high: min(reach.high, s.goal.high-(s.reach.low-reach.low)),
		}}
	}
	return steps
}

// top returns the greatest partial sum that a step must notice: one past its window, to forbid it.
func (s sum) top(result window) int {
	if s.saturates {
		return result.high
	}
	return result.high + 1
}
