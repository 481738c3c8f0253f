package branch

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// reason says why a bound was raised: a row's view, decided, or below that a nogood's number.
type reason int32

const decided reason = -1

func nogoodReason(index int32) reason { return decided - 1 - reason(index) }

func (r reason) isRow() bool { return r > decided }

func (r reason) nogood() int32 { return int32(decided - 1 - r) }

// atRoot stands for the entry of a bound that holds at level 0.
const atRoot int32 = -1

// entry records that a view's bound rose from old. Its reason implies asked,
// which the view's set may have rounded up.
type entry struct {
	old, asked int
	view       factor.View
	// previous is the view's entry before this one.
	previous, level int32
	reason          reason
}

type trail struct {
	entries []entry
	// levels has the index of each decision. The nogoods have seen the entries before watched.
	levels  []int32
	watched int
	// last is each view's latest entry, and root its bound at level 0.
	last []int32
	root factor.Bounds
}

func (s *Solver) initTrail() {
	s.trail.root = slices.Clone(s.bounds)
	s.trail.last = slices.Repeat([]int32{atRoot}, len(s.bounds))
}

func (s *Solver) level() int32 { return int32(len(s.trail.levels)) }

func (s *Solver) holds(atom Atom) bool { return s.bounds[atom.View] >= atom.Bound }

func (s *Solver) decide(atom Atom) {
	s.trail.levels = append(s.trail.levels, int32(len(s.trail.entries)))
	s.assert(atom, decided)
}

// assert makes an atom true. Neither it nor its negation may hold yet.
func (s *Solver) assert(atom Atom, why reason) {
	t := &s.trail
	view := atom.View
	bound := atom.Bound
	if s.IsVertex(view) {
		if bound < s.bounds.High(view) {
			bound = s.Snap(view, bound)
		}
		if s.Parent(view.Amount()) == factor.None {
			s.choices.offer(view.Amount()) // No flow will move its load, which would offer it.
		}
	}
	t.entries = append(t.entries, entry{s.bounds[view], atom.Bound, view, t.last[view], s.level(), why})
	if s.level() == 0 {
		t.root[view] = bound
	} else {
		t.last[view] = int32(len(t.entries) - 1)
	}
	s.rows.Change(view, bound-s.bounds[view])
	s.network.SetBound(view, bound)
}

func (s *Solver) backtrack(level int32) {
	t := &s.trail
	if level >= s.level() {
		return
	}
	keep := int(t.levels[level])
	for i := len(t.entries) - 1; i >= keep; i-- {
		undone := &t.entries[i]
		s.rows.Undo(undone.view, s.bounds[undone.view]-undone.old)
		s.network.SetBound(undone.view, undone.old)
		t.last[undone.view] = undone.previous
		if s.IsVertex(undone.view) {
			s.choices.offer(undone.view.Amount())
		}
	}
	s.meter.Spend(6 * (len(t.entries) - keep))
	t.entries = t.entries[:keep]
	t.levels = t.levels[:level]
	t.watched = min(t.watched, keep)
	s.rows.ClearQueue()
	s.choices.hasFollowing = false
	s.nextPreference = 0
}

// locate returns the entry that made a true atom true.
func (s *Solver) locate(atom Atom) int32 {
	index := s.trail.last[atom.View]
	for index != atRoot && s.trail.entries[index].old >= atom.Bound {
		index = s.trail.entries[index].previous
	}
	return index
}

// boundBefore returns what a view's bound was just before an entry.
func (s *Solver) boundBefore(view factor.View, position int32) int {
	bound := s.bounds[view]
	for index := s.trail.last[view]; index >= position; index = s.trail.entries[index].previous {
		bound = s.trail.entries[index].old
	}
	return bound
}
