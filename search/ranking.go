package search

import (
	"github.com/goegcc/go-egcc/internal/engine/heap"
	"github.com/goegcc/go-egcc/propagate"
)

const (
	// activityDecay is what a failure counts for, compared with the next. Less follows
	// the latest failures more closely, and forgets the hard part of a model sooner.
	activityDecay = 0.95
	// maxIncrement is where activities are scaled down, well short of overflow.
	maxIncrement = 1e100
)

// ranking orders numbered candidates by activity: their part in recent failures.
type ranking struct {
	store *propagate.Store
	heap  heap.Heap[float64]
	// increment is what the next failure adds to an activity.
	increment float64
	// taken has the candidates that left the heap. Backtracking has reopened those from position closed on.
	taken  []int32
	closed int
}

func newRanking(store *propagate.Store, size int) ranking {
	return ranking{store: store, heap: heap.New[float64](size), increment: 1}
}

// best returns the most active candidate that is open, if there is one.
func (r *ranking) best(isOpen func(candidate int32) bool) (candidate int32, found bool) {
	for _, reopened := range r.taken[r.closed:] {
		r.heap.Insert(reopened)
	}
	r.taken = r.taken[:r.closed]
	for !r.heap.IsEmpty() && !isOpen(r.heap.Top()) {
		r.taken = append(r.taken, r.heap.Pop())
	}
	r.store.Set(&r.closed, len(r.taken))
	if r.heap.IsEmpty() {
		return 0, false
	}
	return r.heap.Top(), true
}

func (r *ranking) bump(candidate int32) { r.heap.SetKey(candidate, r.heap.Key(candidate)+r.increment) }

// age makes the failures so far count for less than the next.
func (r *ranking) age() {
	r.increment /= activityDecay
	if r.increment > maxIncrement {
		r.heap.Scale(1 / maxIncrement)
		r.increment /= maxIncrement
	}
}
