package solve

import (
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/branch"
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// After this many refuted stretches, all of a value's open counts are asked
	// for at once, which refutes a whole residue class in one go.
	refutationsBeforeAll = 4
	// A value with this few open counts is not worth trading with partners.
	fewCounts   = 4
	maxPartners = 8
)

func (r *prover) proveCounts() bool {
	for value := range int32(r.Values) {
		if !r.proveValue(value) {
			return false
		}
	}
	return true
}

func (r *prover) proveValue(value int32) bool {
	if r.possible[value].Min() == r.possible[value].Max() {
		return true
	}
	if !r.showNear(value) {
		return false
	}
	if !r.hasHoles {
		r.possible[value] = r.shown[value]
		return true
	}
	for refutations := 0; ; {
		open, listed := r.possible[value].Without(r.shown[value])
		if !listed || !r.meter.Spend(20*r.possible[value].Size()) {
			return false
		}
		if open.IsEmpty() {
			return true
		}
		low, high := r.stretchToAsk(value, open)
		verdict, view := work.Undecided, factor.VertexView(value)
		if refutations < refutationsBeforeAll {
			verdict = r.askWarm(branch.Atom{View: view, Bound: low}, branch.Atom{View: view.Opposite(), Bound: -high})
			if verdict == work.Undecided {
				verdict = r.askWithCounts(value, open.Clip(low, high))
			}
		} else if verdict, refutations = r.askWithCounts(value, open), 0; verdict == work.Infeasible {
			r.possible[value] = r.shown[value]
			return true
		}
		switch verdict {
		case work.Undecided:
			return false
		case work.Infeasible:
			refutations++
			r.possible[value] = r.possible[value].Clip(0, low-1).Union(r.possible[value].Clip(high+1, math.MaxInt))
		case work.Feasible:
			if !r.showNear(value) || isMany(open) && !r.showTrades(value) {
				return false
			}
		}
	}
}

func isMany(set intset.Set) bool {
	count := 0
	for span := range set.Within(set.Min(), set.Max()) {
		if count += span.Gaps() + 1; count > fewCounts {
			return true
		}
	}
	return false
}

// stretchToAsk returns a range of open counts without a shown one. A witness
// tends to lie at the end nearest the last, so of a long stretch it returns the
// far half: either answer then halves the stretch.
func (r *prover) stretchToAsk(value int32, open intset.Set) (low, high int) {
	low, _ = open.Next(open.Min() + (open.Max()-open.Min())/2)
	high = open.Max()
	if next, found := r.shown[value].Next(low); found {
		high, _ = open.Previous(next)
	}
	previous, found := r.shown[value].Previous(low)
	if low = open.Min(); found {
		low, _ = open.Next(previous)
	}
	if middle := low + (high-low)/2; isMany(open.Clip(low, high)) {
		if r.near.Load(value) > high {
			high, _ = open.Previous(middle)
		} else {
			low, _ = open.Next(middle)
		}
	}
	return low, high
}

// reachable returns the least and greatest load of a value in near once its own
// bounds are lifted, and puts it back where it was.
func (r *prover) reachable(value int32) (low, high int, finished bool) {
	view, load := factor.VertexView(value), r.near.Load(value)
	r.near.SetRange(view, r.possible[value].Min(), r.possible[value].Max())
	high, rose := r.near.Stretch(view)
	low, fell := r.near.Stretch(view.Opposite())
	r.near.SetRange(view, load, load)
	finished = r.near.Repair() == work.Feasible && rose && fell
	r.confine(value)
	return -low, high, finished
}

func (r *prover) show(value int32, counts intset.Set) {
	r.meter.Spend(20 + 20*(counts.Size()+r.shown[value].Size()))
	r.shown[value] = r.shown[value].Union(counts)
}

// showNear marks the counts that a value can have while every other load stays in its run.
func (r *prover) showNear(value int32) bool {
	low, high, finished := r.reachable(value)
	if finished {
		r.show(value, r.possible[value].Clip(low, high))
	}
	return finished
}

// showTrades marks the counts that a value can have by trading with one
// partner while every other load stays as it is.
func (r *prover) showTrades(value int32) bool {
	for vertex := range r.Vertices() {
		r.near.SetRange(factor.VertexView(vertex), r.near.Load(vertex), r.near.Load(vertex))
	}
	finished := r.meter.Spend(len(r.Sets))
	for _, partner := range r.partners(value) {
		view, load := factor.VertexView(partner), r.near.Load(partner)
		total := load + r.near.Load(value)
		r.near.SetRange(view, r.Sets[partner].Min(), r.Sets[partner].Max())
		low, high, ok := r.reachable(value)
		r.near.SetRange(view, load, load)
		r.near.SetRange(factor.VertexView(value), total-load, total-load)
		if finished = finished && ok; !finished {
			break
		}
		counts := r.possible[partner].Clip(total-high, total-low).SubtractFrom(total).Intersect(r.possible[value])
		if r.show(value, counts); partner > value {
			r.show(partner, counts.SubtractFrom(total))
		}
	}
	for vertex := range r.Vertices() {
		r.confine(vertex)
	}
	return finished
}

// partners returns a few values that share a module with this one.
func (r *prover) partners(value int32) []int32 {
	var partners []int32
	for _, toModule := range r.Arcs(value) {
		for _, arc := range r.Arcs(toModule.To) {
			if arc.To != value && !slices.Contains(partners, arc.To) {
				if partners = append(partners, arc.To); len(partners) == maxPartners {
					return partners
				}
			}
		}
	}
	return partners
}
