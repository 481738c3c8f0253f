package relax

import (
	"github.com/goegcc/go-egcc/internal/cp/adaptive"
	"github.com/goegcc/go-egcc/internal/relax/master"
)

var (
	// A dive wants prices that answer quickly to each decision, more than accurate ones.
	divePenalty = master.Penalty{First: 1, Least: 0.5}
	// nearEffort solves a neighbourhood before its dive. Most are refuted there.
	nearEffort = effort{leastSweeps: 6, mostSweeps: 20, tolerance: 0.3}
)

const (
	// A dive from the root may take back more steps than one in a neighbourhood, which is cheap to replace.
	rootFailures, nearFailures = 20, 3
	// mostNearWork, about half a second, ends a dive in a neighbourhood.
	mostNearWork = 3e8
	// A root that took less than mostWorkToDive gets one dive even if there is a solution. That often
	// ends at the optimum, and hard rosters end 1.4 times as far from their bounds without it.
	mostWorkToDive = 5e8
)

// improver looks for solutions: by dives from the root until there is one, and then near the best.
type improver struct {
	// current has the sequence of each block in the best solution, whose cost is currentCost.
	current     [][]uint8
	currentCost int
	// picker and kinds are nil until there is a solution.
	picker *picker
	kinds  []adaptive.Kind
	// improvedAt is the relaxation's work when it last found a better solution, and tries counts the dives since then.
	work, improvedAt, tries int
	hasDived                bool
}

func (r *Relaxation) improve() error {
	r.improver.tries++
	_, _, hasSolution := r.host.Best()
	return r.below(func() error {
		r.restore(r.root.snapshot)
		switch {
		case r.improver.work == 0:
			return r.descendFromRoot()
		case !hasSolution || (!r.improver.hasDived && r.root.work < mostWorkToDive):
			return r.diveFromRoot()
		}
		return r.diveNearBest()
	})
}

func (r *Relaxation) descendFromRoot() error {
	if possible, err := r.synchronize(); !possible || err != nil {
		return orDone(err)
	}
	return r.roundByDescent()
}

func (r *Relaxation) diveFromRoot() error {
	r.improver.hasDived = true
	r.master.SetPenalty(divePenalty)
	p := patience{failures: rootFailures, work: 3 * r.Steps()}
	if o, err := r.solve(diveEffort, r.cutoff()); o.isRefuted || err != nil {
		return orDone(err)
	}
	_, err := r.dive(p, r.cutoff())
	return err
}

// diveNearBest keeps most of the current solution and dives in the rest.
func (r *Relaxation) diveNearBest() error {
	m := &r.improver
	start := r.Steps()
	r.followBest()
	if m.picker == nil {
		m.picker = newPicker(r)
		m.kinds = m.picker.kinds()
	}
	kind := adaptive.Draw(m.kinds, r.random)
	m.picker.start(kind.Size)
	kind.Pick()
	for block, sequence := range m.current {
		r.fixBlock(block, sequence, func(position int) bool { return m.picker.isKept(block, position) })
	}
	isRefuted, isSolved, err := r.searchFreed()
	switch {
	case isRefuted:
		kind.Grow()
	case !isSolved:
		kind.Shrink()
	}
	hasGained := r.cutoff()+1 < m.currentCost
	kind.Note(hasGained, r.Steps()-start)
	return err
}

// searchFreed dives for a solution that is no worse than the current one, unless it can refute that there is a better.
func (r *Relaxation) searchFreed() (isRefuted, isSolved bool, err error) {
	cost := r.improver.currentCost
	r.enforceCutoff(cost)
	r.master.SetPenalty(divePenalty)
	if o, err := r.solve(nearEffort, cost-1); o.isRefuted || err != nil {
		return true, false, err
	}
	// Workloads take a fifth longer without this filter.
	if _, possible, err := r.tighten(cost); !possible || err != nil {
		return true, false, err
	}
	isSolved, err = r.dive(patience{failures: nearFailures, work: min(r.Steps(), mostNearWork)}, cost)
	return false, isSolved, err
}

// followBest makes the best solution the current one, if it is better.
func (r *Relaxation) followBest() {
	m := &r.improver
	cost, valueOf, _ := r.host.Best()
	if m.current != nil && m.currentCost <= cost {
		return
	}
	m.current, m.currentCost = make([][]uint8, len(r.Cells)), cost
	for block, cells := range r.Cells {
		for position := range cells {
			cell := &cells[position]
			m.current[block] = append(m.current[block], uint8(cell.ValueFor(valueOf(cell.Var))))
		}
	}
}
