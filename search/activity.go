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

// activityOrder ranks variables by their part in recent failures. Before any, it takes
// the decisions of the model first, and among them small domains in many constraints.
type activityOrder struct {
	job  *job
	heap heap.Heap[float64]
	// increment is what the next failure adds to an activity.
	increment float64
	// taken has the variables that left the heap. Those from position fixed on have been freed by backtracking.
	taken []int32
	fixed int
	last  []propagate.Literal
}

func newActivityOrder(j *job) *activityOrder {
	o := &activityOrder{job: j, heap: heap.New[float64](len(j.variables)), increment: 1}
	o.last = make([]propagate.Literal, len(j.variables))
	isDecision := make([]bool, len(j.variables))
	for _, x := range j.decisionVariables() {
		isDecision[x.Index()] = true
	}
	for i, x := range j.variables {
		o.heap.SetKey(int32(i), o.firstActivity(x, isDecision[i]))
	}
	o.refill()
	return o
}

// firstActivity is less than one failure adds.
func (o *activityOrder) firstActivity(x *propagate.Var, isDecision bool) float64 {
	const tieBreak = 1e-6
	earliness := 1 - float64(x.Index())/float64(len(o.job.variables))
	if o.job.options.Seed != 0 {
		earliness = o.job.Random.Float64()
	}
	constrainedness := float64(x.Weight()) / (float64(x.Weight()) + float64(x.Size()))
	rank := constrainedness + float64(tieBreak*earliness)
	if isDecision {
		rank += 2
	}
	return rank / 4
}

// refill makes the free variables the candidates. No decision may be open.
func (o *activityOrder) refill() {
	o.heap.Clear()
	o.taken = o.taken[:0]
	for i, x := range o.job.variables {
		if !x.IsFixed() && x != o.job.objective {
			o.heap.Insert(int32(i))
		}
	}
}

// next returns the most active variable that is not fixed, or nil.
func (o *activityOrder) next() *propagate.Var {
	for _, index := range o.taken[o.fixed:] {
		o.heap.Insert(index)
	}
	o.taken = o.taken[:o.fixed]
	var best *propagate.Var
	for best == nil && !o.heap.IsEmpty() {
		if x := o.job.variables[o.heap.Top()]; x.IsFixed() {
			o.taken = append(o.taken, o.heap.Pop())
		} else {
			best = x
		}
	}
	o.job.Store.Set(&o.fixed, len(o.taken))
	return best
}

// bump raises the activity of the variables in a failure.
func (o *activityOrder) bump(involved []propagate.Literal) {
	for _, literal := range involved {
		index := int32(literal.Var.Index())
		o.heap.SetKey(index, o.heap.Key(index)+o.increment)
		o.last[index] = literal
	}
	o.increment /= activityDecay
	if o.increment > maxIncrement {
		o.heap.Scale(1 / maxIncrement)
		o.increment /= maxIncrement
	}
}

// decisionVariables returns the free variables that stand for the model's decisions:
// Options.Variables or else all, without the derived ones unless those are most of what was listed.
func (j *job) decisionVariables() []*propagate.Var {
	listed := j.candidates(j.options.Variables)
	leastKept := (len(listed) + 1) / 2
	if len(listed) == 0 {
		listed = j.candidates(j.variables)
		leastKept = 1
	}
	var kept []*propagate.Var
	for _, x := range listed {
		if !x.IsDerived() {
			kept = append(kept, x)
		}
	}
	if len(kept) < leastKept {
		return listed
	}
	return kept
}
