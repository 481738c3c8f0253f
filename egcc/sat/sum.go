package sat

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// window is a range of integers, both ends included.
type window struct{ low, high int }

func (w window) width() int { return w.high - w.low }

func (w window) plus(other window) window {
	return window{low: w.low + other.low, high: w.high + other.high}
}

// sharesOf returns the members of w that a member of other makes up to total.
func (w window) sharesOf(total int, other window) window {
	return window{low: max(w.low, total-other.high), high: min(w.high, total-other.low)}
}

// sum is the plan for one constraint: some numbers add up to an allowed total.
type sum struct {
	inputs  []window
	allowed intset.Set
	// exact says that the counter tells the total, besides constraining it.
	exact bool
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
func planSum(inputs []window, allowed intset.Set, exact bool) (s sum, possible bool) {
	s = sum{inputs: inputs, exact: exact, up: true, down: true}
	for _, input := range inputs {
		s.reach = s.reach.plus(input)
	}
	s.allowed = allowed.Clip(s.reach.low, s.reach.high)
	if s.allowed.IsEmpty() {
		return s, false
	}
	s.goal = window{low: s.allowed.Min(), high: s.allowed.Max()}
	if exact {
		return s, true
	}
	lastRunStart, _ := s.allowed.Run(s.goal.high)
	s.saturates = s.goal.high == s.reach.high
	if s.saturates {
		s.goal.high = lastRunStart
	}
	if lastRunStart == s.goal.low {
		// Without holes, each bound that is within reach takes one half.
		s.up = !s.saturates
		s.down = s.goal.low > s.reach.low
	}
	return s, true
}

// isFree reports whether every total is allowed and nobody needs to know it.
func (s sum) isFree() bool { return !s.up && !s.down }

// isAllOrNothing reports whether only the two ends of the reach are allowed.
func (s sum) isAllOrNothing() bool {
	second, _ := s.allowed.Next(s.reach.low + 1)
	return s.goal.low == s.reach.low && second == s.reach.high
}

// mostPairwise is the number of Booleans up to which a clause for each pair is smaller than a counter.
const mostPairwise = 8

// isPairwise reports whether the sum is at most one of a few Booleans, which needs no counter.
func (s sum) isPairwise() bool {
	if s.exact || s.saturates || s.goal.high != s.reach.low+1 || len(s.inputs) > mostPairwise {
		return false
	}
	return !slices.ContainsFunc(s.inputs, func(input window) bool { return input.width() > 1 })
}

// top returns the greatest partial sum that a step must notice: one past its window, to forbid it.
func (s sum) top(result window) int {
	if s.saturates {
		return result.high
	}
	return result.high + 1
}

// step adds two numbers. They are indexes into the operands followed by the results of the earlier steps.
type step struct {
	left, right int
	// result is cut to the partial sums from which the goal can be reached.
	result window
}

// operands returns a new list of the inputs, padded with zeros so that there is a step to take.
func (s sum) operands() []window {
	operands := make([]window, max(len(s.inputs), 2))
	copy(operands, s.inputs)
	return operands
}

// steps orders the additions, narrowest numbers first: in a chain for the
// sequential counter, otherwise in a Huffman tree, which is balanced for Booleans.
func (s sum) steps(encoding Encoding) []step {
	queue := newAddends(s.operands(), encoding == Sequential)
	steps := make([]step, len(queue.reaches)-1)
	for index := range steps {
		left := queue.pop()
		right := queue.pop()
		reach := queue.reaches[left].plus(queue.reaches[right])
		queue.reaches = append(queue.reaches, reach)
		rest := window{low: s.reach.low - reach.low, high: s.reach.high - reach.high}
		result := window{low: max(reach.low, s.goal.low-rest.high), high: min(reach.high, s.goal.high-rest.low)}
		steps[index] = step{left: left, right: right, result: result}
	}
	return steps
}

// addends is the queue of the numbers that are still to be added. Results come in
// the order of their widths, so two sorted lists do the work of a heap.
type addends struct {
	// reaches has the range of each operand, and then of each result.
	reaches []window
	// waiting has the operands that are left, narrowest first.
	waiting    []int
	nextResult int
	// chained takes a result as soon as there is one.
	chained bool
}

func newAddends(operands []window, chained bool) addends {
	waiting := make([]int, len(operands))
	for index := range waiting {
		waiting[index] = index
	}
	slices.SortStableFunc(waiting, func(a, b int) int { return cmp.Compare(operands[a].width(), operands[b].width()) })
	return addends{reaches: operands, waiting: waiting, nextResult: len(operands), chained: chained}
}

func (q *addends) pop() int {
	if q.resultIsNext() {
		q.nextResult++
		return q.nextResult - 1
	}
	operand := q.waiting[0]
	q.waiting = q.waiting[1:]
	return operand
}

func (q *addends) resultIsNext() bool {
	if q.nextResult == len(q.reaches) {
		return false
	}
	return len(q.waiting) == 0 || q.chained || q.reaches[q.nextResult].width() < q.reaches[q.waiting[0]].width()
}
