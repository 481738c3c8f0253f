package branch

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// maxShorteningDepth bounds the recursion that looks for needless atoms in a nogood.
const maxShorteningDepth = 24

// mark is what conflict analysis knows of an entry on the trail.
type mark uint8

const (
	unmarked mark = iota
	// involved entries are in the nogood, or wait to be replaced by their reasons.
	involved
	// implied entries follow from those in the nogood, and independent ones were found not to.
	implied
	independent
)

type analysis struct {
	marks []mark
	// needs is the bound of an involved entry that the conflict relies on.
	needs []int
	// marked lists the entries to unmark, and earlier those involved below the conflict's level.
	marked, earlier []int32
	// levels has a bit for each level in the nogood, modulo 64.
	levels         uint64
	atoms, learned []Atom
	views          []factor.View
}

func (a *analysis) mark(index int32, as mark) {
	a.marks[index] = as
	a.marked = append(a.marked, index)
}

// levelBit is a level's place in analysis.levels.
func levelBit(level int32) uint64 { return 1 << (level % 64) }

// learn turns the conflict into a nogood with one atom at its deepest level, the first unique implication
// point (Marques-Silva and Sakallah, 1999). It goes back to where that nogood first bites, and applies it.
func (s *Solver) learn() {
	a := &s.analysis
	latest := atRoot
	for _, atom := range s.conflict {
		latest = max(latest, s.locate(atom))
	}
	if latest == atRoot {
		s.refuted = true
		return
	}
	// The costly propagators run late, so a conflict can lie above the current level.
	s.backtrack(s.trail.entries[latest].level)
	if missing := len(s.trail.entries) - len(a.marks); missing > 0 {
		a.marks = append(a.marks, make([]mark, missing)...)
		a.needs = append(a.needs, make([]int, missing)...)
	}
	pivot := s.resolve(latest)
	levels := s.collect(pivot)
	for _, index := range a.marked {
		a.marks[index] = unmarked
	}
	s.choices.decay()
	if len(a.learned) == 1 {
		s.backtrack(0)
		s.assert(a.learned[0].negation(), decided)
		return
	}
	s.backtrack(s.trail.entries[s.locate(a.learned[1])].level)
	s.assert(a.learned[0].negation(), nogoodReason(s.addNogood(a.learned, levels)))
}

// resolve replaces entries of the current level by their reasons until one is left, and returns it.
func (s *Solver) resolve(latest int32) int32 {
	a := &s.analysis
	a.marked = a.marked[:0]
	a.earlier = a.earlier[:0]
	open := s.involve(s.conflict)
	for index := latest; ; index-- {
		if a.marks[index] != involved {
			continue
		}
		if open == 1 {
			return index
		}
		a.marks[index] = unmarked
		a.atoms = s.explain(a.atoms[:0], index, a.needs[index])
		open += s.involve(a.atoms) - 1
	}
}

// involve marks the entries behind the atoms, and counts the new ones at the current level.
func (s *Solver) involve(atoms []Atom) (added int) {
	a := &s.analysis
	for _, atom := range atoms {
		index := s.locate(atom)
		if index == atRoot {
			continue
		}
		need := min(atom.Bound, s.trail.entries[index].asked)
		if a.marks[index] == involved {
			a.needs[index] = max(a.needs[index], need)
			continue
		}
		a.mark(index, involved)
		a.needs[index] = need
		s.bump(atom.View)
		if s.trail.entries[index].level == s.level() {
			added++
		} else {
			a.earlier = append(a.earlier, index)
		}
	}
	s.meter.Spend(5 * len(atoms))
	return added
}

// explain appends earlier atoms that imply a bound, at most the one asked for, on an entry's view.
func (s *Solver) explain(atoms []Atom, index int32, need int) []Atom {
	e := &s.trail.entries[index]
	if e.reason.isRow() {
		return s.explainRow(atoms, factor.View(e.reason), e.view.Opposite(), need, index)
	}
	return append(atoms, s.nogoods.atomsOf(e.reason.nogood())[1:]...)
}

// collect writes the nogood, with the pivot first and the latest of the others
// second, and returns the number of levels in it.
func (s *Solver) collect(pivot int32) (levels int32) {
	a := &s.analysis
	entries := s.trail.entries
	a.levels = 0
	for _, index := range a.earlier {
		a.levels |= levelBit(entries[index].level)
	}
	slices.Sort(a.earlier)
	a.learned = append(a.learned[:0], Atom{entries[pivot].view, a.needs[pivot]})
	level := int32(0)
	for _, index := range slices.Backward(a.earlier) {
		// A later bound on the same view is stronger, and watching relies on there being one.
		view := entries[index].view
		onView := func(atom Atom) bool { return atom.View == view }
		superseded := s.trail.last[view] != index && slices.ContainsFunc(a.learned, onView)
		if superseded || s.follows(index, a.needs[index], 0) {
			continue
		}
		a.learned = append(a.learned, Atom{view, a.needs[index]})
		if entries[index].level != level {
			level = entries[index].level
			levels++
		}
	}
	return levels
}

// follows reports whether an entry's bound is implied by earlier entries of the nogood: recursive clause
// minimisation (Sörensson and Biere, 2009). Bumping what it passes saves a third of the steps on exact cover.
func (s *Solver) follows(index int32, need int, depth int) bool {
	a := &s.analysis
	if e := &s.trail.entries[index]; e.reason == decided || depth > maxShorteningDepth || a.levels&levelBit(e.level) == 0 {
		return false
	}
	start := len(a.atoms)
	a.atoms = s.explain(a.atoms, index, need)
	end := len(a.atoms)
	result := true
	for i := start; i < end && result; i++ {
		cause := s.locate(a.atoms[i])
		if cause == atRoot {
			continue
		}
		s.bump(a.atoms[i].View)
		asked := s.trail.entries[cause].asked
		switch a.marks[cause] {
		case involved:
			result = a.needs[cause] >= min(a.atoms[i].Bound, asked)
		case independent:
			result = false
		case unmarked:
			a.mark(cause, independent)
			result = s.follows(cause, asked, depth+1)
			if result {
				a.marks[cause] = implied
			}
		}
	}
	a.atoms = a.atoms[:start]
	s.meter.Spend(4 + 2*(end-start))
	return result
}
