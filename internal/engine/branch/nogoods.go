package branch

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

const (
	// firstNogoodLimit is how many nogoods are kept before half are first dropped, and
	// nogoodLimitGrowth how many more each time. More of them prune more, and slow every step.
	// A fixed limit costs large exact covers a tenth more steps.
	firstNogoodLimit, nogoodLimitGrowth = 3000, 300
	// maxStoredAtoms bounds the memory of long nogoods, at 16 bytes an atom.
	maxStoredAtoms = 1 << 22
	// permanent, as its levels, marks a nogood that is part of the problem.
	permanent = -1
)

// nogood is a stretch of atoms that cannot all hold. The first two are watched.
type nogood struct {
	start, size int32
	// levels is the number of decision levels among its atoms when it was learned:
	// its literal block distance (Audemard and Simon, 2009).
	levels int32
}

// watcher wakes a nogood when a view reaches bound, unless the blocker holds.
type watcher struct {
	bound, blockerBound int
	blockerView         factor.View
	nogood              int32
}

type nogoods struct {
	list    []nogood
	atoms   []Atom
	watches [][]watcher
	limit   int
}

func (n *nogoods) atomsOf(index int32) []Atom {
	return n.atoms[n.list[index].start:][:n.list[index].size]
}

func (n *nogoods) watch(index int32, watched, other Atom) {
	blocker := other.negation()
	n.watches[watched.View] = append(n.watches[watched.View], watcher{watched.Bound, blocker.Bound, blocker.View, index})
}

func (s *Solver) addNogood(atoms []Atom, levels int32) int32 {
	n := &s.nogoods
	if n.watches == nil {
		n.watches = make([][]watcher, len(s.bounds))
		n.limit = firstNogoodLimit
	}
	index := int32(len(n.list))
	n.list = append(n.list, nogood{start: int32(len(n.atoms)), size: int32(len(atoms)), levels: levels})
	if len(n.atoms)+len(atoms) > cap(n.atoms) {
		n.atoms = slices.Grow(n.atoms, len(n.atoms)) // Doubling copies far less than append would.
	}
	n.atoms = append(n.atoms, atoms...)
	n.watch(index, atoms[0], atoms[1])
	n.watch(index, atoms[1], atoms[0])
	if len(n.atoms) > maxStoredAtoms {
		s.restartDue = 0
	}
	return index
}

func (s *Solver) propagateNogoods() bool {
	t := &s.trail
	if s.nogoods.watches == nil {
		t.watched = len(t.entries)
	}
	for t.watched < len(t.entries) && !s.rows.Pending() {
		changed := &t.entries[t.watched]
		t.watched++
		if len(s.nogoods.watches[changed.view]) > 0 && !s.wake(changed.view, changed.old) {
			return false
		}
	}
	return true
}

// wake visits the nogoods whose watched atom on this view did not hold at the old bound.
func (s *Solver) wake(view factor.View, old int) bool {
	n := &s.nogoods
	bounds := s.bounds
	watchers := n.watches[view]
	kept, steps := 0, 0
	for i, w := range watchers {
		watchers[kept] = w
		kept++
		if bounds[w.blockerView] >= w.blockerBound || w.bound > bounds[view] || w.bound <= old {
			continue
		}
		atoms := n.atomsOf(w.nogood)
		if atoms[0].View == view {
			atoms[0], atoms[1] = atoms[1], atoms[0]
		}
		escape := atoms[0].negation()
		watchers[kept-1].blockerView = escape.View
		watchers[kept-1].blockerBound = escape.Bound
		steps += 4
		if s.holds(escape) {
			continue
		}
		open := 2
		for open < len(atoms) && bounds[atoms[open].View] >= atoms[open].Bound {
			open++
		}
		steps += open
		switch {
		case open < len(atoms):
			atoms[1], atoms[open] = atoms[open], atoms[1]
			n.watch(w.nogood, atoms[1], atoms[0])
			kept--
		case s.holds(atoms[0]):
			s.conflict = append(s.conflict[:0], atoms...)
			n.watches[view] = append(watchers[:kept], watchers[i+1:]...)
			s.meter.Spend(steps + i)
			return false
		default:
			s.assert(escape, nogoodReason(w.nogood))
		}
	}
	n.watches[view] = watchers[:kept]
	s.meter.Spend(steps + len(watchers))
	return true
}

// forgetNogoods drops the less useful half when there are too many. It runs at level 0.
func (s *Solver) forgetNogoods() {
	n := &s.nogoods
	if len(n.list) == 0 || len(n.list) < n.limit && len(n.atoms) <= maxStoredAtoms {
		return
	}
	n.limit += nogoodLimitGrowth
	old, oldAtoms := n.list, n.atoms
	slices.Reverse(old) // Among equals, keep the newer.
	slices.SortStableFunc(old, func(a, b nogood) int { return cmp.Compare(a.levels, b.levels) })
	for _, g := range old {
		for _, watched := range oldAtoms[g.start:][:2] {
			n.watches[watched.View] = n.watches[watched.View][:0]
		}
	}
	n.list = make([]nogood, 0, len(old))
	n.atoms = make([]Atom, 0, len(oldAtoms))
	for position, g := range old {
		hasRoom := position < len(old)/2 && len(n.atoms)+int(g.size) <= maxStoredAtoms/2
		if !hasRoom && g.levels != permanent {
			continue
		}
		atoms := slices.DeleteFunc(oldAtoms[g.start:][:g.size], s.holds)
		settled := slices.ContainsFunc(atoms, func(atom Atom) bool { return s.holds(atom.negation()) })
		switch {
		case settled:
		case len(atoms) >= 2:
			s.addNogood(atoms, g.levels)
		case len(atoms) == 1:
			s.assert(atoms[0].negation(), decided)
		default:
			s.refuted = true
		}
	}
	s.meter.Spend(2 * len(oldAtoms))
}
