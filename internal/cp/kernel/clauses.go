package kernel

import (
	"iter"
	"slices"
)

// ClauseSet propagates clauses by two watched literals (Moskewicz and others 2001).
// A store has one for the clauses of the model, and a learner has one for its nogoods.
type ClauseSet struct {
	atomTable
	// arena has one clause after another, each a header and then its codes.
	arena []Code
	// watchers lists, for each code, the clauses to visit when it becomes false.
	watchers [][]clauseWatch
}

// ClauseID is where a clause starts in the arena.
type ClauseID int32

// The cells of a clause's header.
const (
	sizeCell = iota
	// cursorCell is where the last look for a literal to watch ended.
	cursorCell
	// rankCell says how much a nogood is worth keeping.
	rankCell
	headerCells
)

// watchedCodes is how many codes, at the front of a clause, are watched.
const watchedCodes = 2

type clauseWatch struct {
	clause ClauseID
	// blocker is another code of the clause. While it is true the clause need not be read.
	blocker Code
}

// Cells returns the size of all the clauses, in codes.
func (c *ClauseSet) Cells() int { return len(c.arena) }

// Rank returns what a clause was given by SetRank.
func (c *ClauseSet) Rank(clause ClauseID) int32 { return int32(c.arena[clause+rankCell]) }

// SetRank notes how much a nogood is worth keeping.
func (c *ClauseSet) SetRank(clause ClauseID, rank int32) { c.arena[clause+rankCell] = Code(rank) }

// Clear drops every clause and atom. The set must not be acting on a store.
func (c *ClauseSet) Clear() {
	c.dropClauses(0)
	c.dropAtoms(0)
}

// Codes returns the literals of a clause.
func (c *ClauseSet) Codes(clause ClauseID) []Code {
	start := int(clause) + headerCells
	return c.arena[start : start+int(c.arena[clause+sizeCell])]
}

// From yields a clause and all the newer ones.
func (c *ClauseSet) From(first ClauseID) iter.Seq[ClauseID] {
	return func(yield func(ClauseID) bool) {
		for clause := first; int(clause) < len(c.arena); clause += headerCells + ClauseID(c.arena[clause+sizeCell]) {
			if !yield(clause) {
				return
			}
		}
	}
}

// Add stores a clause of two or more codes, and watches the first two.
func (c *ClauseSet) Add(codes []Code) ClauseID {
	clause := ClauseID(len(c.arena))
	header := [headerCells]Code{sizeCell: Code(len(codes)), cursorCell: watchedCodes}
	c.arena = append(c.arena, header[:]...)
	c.arena = append(c.arena, codes...)
	for len(c.watchers) < len(c.holds) {
		c.watchers = append(c.watchers, nil)
	}
	c.watch(codes[0], clauseWatch{clause, codes[1]})
	c.watch(codes[1], clauseWatch{clause, codes[0]})
	return clause
}

func (c *ClauseSet) watch(watched Code, watch clauseWatch) {
	c.watchers[watched] = append(c.watchers[watched], watch)
}

// dropClauses forgets a clause and all the newer ones.
func (c *ClauseSet) dropClauses(first ClauseID) {
	isDropped := func(watch clauseWatch) bool { return watch.clause >= first }
	var watched []Code
	for clause := range c.From(first) {
		watched = append(watched, c.Codes(clause)[:watchedCodes]...)
	}
	slices.Sort(watched)
	for _, each := range slices.Compact(watched) {
		c.watchers[each] = slices.DeleteFunc(c.watchers[each], isDropped)
	}
	c.arena = c.arena[:first]
}

// weigh adds to the weight of each variable in a clause.
func (c *ClauseSet) weigh(clause ClauseID, amount int) {
	for _, each := range c.Codes(clause) {
		c.atoms[each.atom()].Var.weight += amount
	}
}

// propagateClauses runs the model's clauses and the nogoods to their common fixpoint.
func (s *Store) propagateClauses() {
	for !s.failed {
		switch {
		case s.clauses.hasFresh():
			s.clauses.propagate(s)
		case s.nogoods != nil && s.nogoods.hasFresh():
			s.nogoods.propagate(s)
		default:
			return
		}
	}
}

// propagate visits the clauses of the fresh codes, until there are none or the store fails.
func (c *ClauseSet) propagate(s *Store) {
	for c.hasFresh() && !s.failed {
		falsified := c.fresh[c.head].Not()
		c.head++
		if int(falsified) < len(c.watchers) {
			c.visit(s, falsified)
		}
	}
	c.clearFresh()
}

// visit finds another code to watch in each clause that watches a false one, or else enforces the clause.
func (c *ClauseSet) visit(s *Store, falsified Code) {
	watches := c.watchers[falsified]
	holds := c.holds
	kept := 0
	for i, watch := range watches {
		if !holds[watch.blocker] {
			codes := c.Codes(watch.clause)
			if codes[0] == falsified {
				codes[0], codes[1] = codes[1], falsified
			}
			watch.blocker = codes[0]
			if !holds[codes[0]] && c.rewatch(watch, codes) {
				continue
			}
		}
		watches[kept] = watch
		kept++
		if !holds[watch.blocker] && !c.enforce(s, watch.clause, watch.blocker) {
			kept += copy(watches[kept:], watches[i+1:])
			break
		}
	}
	c.watchers[falsified] = watches[:kept]
}

// rewatch replaces the second code of a clause by one that is not false, if there
// is one. It goes on from where it last stopped, which keeps long clauses linear (Gent 2013).
func (c *ClauseSet) rewatch(watch clauseWatch, codes []Code) bool {
	cursor := &c.arena[watch.clause+cursorCell]
	at := int(*cursor)
	for range len(codes) - watchedCodes {
		candidate := codes[at]
		if !c.holds[candidate.Not()] {
			codes[1], codes[at] = candidate, codes[1]
			*cursor = Code(at)
			c.watch(candidate, watch)
			return true
		}
		at++
		if at == len(codes) {
			at = watchedCodes
		}
	}
	return false
}

// enforce makes one code of a clause true, as all the others are false.
func (c *ClauseSet) enforce(s *Store, clause ClauseID, implied Code) bool {
	isModel := c == &s.clauses
	s.runs++
	if s.recording {
		s.log.blameClause(clause, implied, isModel)
	}
	possible := c.enforceCode(implied)
	if !possible && isModel {
		c.weigh(clause, 1)
	}
	return possible
}

// AnyOf requires that at least one of the literals hold. It is domain consistent.
func (s *Store) AnyOf(literals ...Literal) {
	if !s.OwnsLiterals("AnyOf", literals) || slices.ContainsFunc(literals, Literal.IsTrue) {
		return
	}
	codes := make([]Code, 0, len(literals))
	for _, literal := range literals {
		if !literal.IsFalse() {
			codes = append(codes, s.clauses.Intern(literal))
		}
	}
	slices.Sort(codes)
	codes = slices.Compact(codes)
	switch len(codes) {
	case 0:
		s.Fail()
	case 1:
		s.clauses.Literal(codes[0]).Enforce()
	default:
		s.clauses.weigh(s.clauses.Add(codes), 1)
	}
}
