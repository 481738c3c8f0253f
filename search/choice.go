package search

import "github.com/goegcc/go-egcc/propagate"

// VariableChoice picks a candidate that is not fixed. The first one never is, and the others may be.
type VariableChoice func(state *State, candidates []*propagate.Var) *propagate.Var

// ValueChoice splits the domain of a variable that is not fixed.
type ValueChoice func(state *State, x *propagate.Var) Decision

// InputOrder picks the first candidate.
func InputOrder(_ *State, candidates []*propagate.Var) *propagate.Var { return candidates[0] }

// FirstFail picks the smallest domain. A tie goes to the first, or after a restart to any.
func FirstFail(state *State, candidates []*propagate.Var) *propagate.Var {
	best, least, ties := candidates[0], candidates[0].Size(), 1
	for _, x := range candidates[1:] {
		if least == 2 && state.Stats.Restarts == 0 {
			break
		}
		switch size := x.Size(); {
		case size == 1 || size > least:
		case size < least:
			best, least, ties = x, size, 1
		case state.winsTie(&ties):
			best = x
		}
	}
	return best
}

// DomWdeg picks the least ratio of domain size to [propagate.Var.Weight], and so
// turns to where the search has failed. Ties go as in FirstFail.
func DomWdeg(state *State, candidates []*propagate.Var) *propagate.Var {
	best, ties := candidates[0], 1
	bestSize, bestWeight := float64(best.Size()), float64(best.Weight())
	for _, x := range candidates[1:] {
		if x.IsFixed() {
			continue
		}
		size, weight := float64(x.Size()), float64(x.Weight())
		switch left, right := size*bestWeight, bestSize*weight; {
		case left > right:
		case left < right:
			best, bestSize, bestWeight, ties = x, size, weight, 1
		case state.winsTie(&ties):
			best = x
		}
	}
	return best
}

// winsTie gives each of the tied candidates the same chance, once there has been a restart.
func (s *State) winsTie(ties *int) bool {
	*ties++
	return s.Stats.Restarts > 0 && s.Random.IntN(*ties) == 0
}

// MinValue tries the least value first.
func MinValue(_ *State, x *propagate.Var) Decision { return Decision{x, propagate.Equal, x.Min()} }

// MaxValue tries the greatest value first.
func MaxValue(_ *State, x *propagate.Var) Decision { return Decision{x, propagate.Equal, x.Max()} }

// LowerHalf tries first the values up to the middle of the bounds.
func LowerHalf(_ *State, x *propagate.Var) Decision {
	return Decision{x, propagate.LessEqual, x.Min() + (x.Max()-x.Min())/2}
}

// UpperHalf tries first the values past the middle of the bounds.
func UpperHalf(state *State, x *propagate.Var) Decision { return LowerHalf(state, x).opposite() }

// RandomValue tries a random member first.
func RandomValue(state *State, x *propagate.Var) Decision {
	rank, value := state.Random.IntN(x.Size()), x.Min()
	for low, high := range x.Ranges() {
		if value = low + rank; value <= high {
			break
		}
		rank -= high - low + 1
	}
	return Decision{x, propagate.Equal, value}
}

// enumerationLimit is the largest domain that is tried value by value, not halved.
const enumerationLimit = 64

// HintedValue tries [propagate.Var.Hint] first. Without one it tries the least
// value of a small domain, and halves a large one towards zero.
func HintedValue(state *State, x *propagate.Var) Decision {
	if value, found := x.Hint(); found {
		return Decision{x, propagate.Equal, value}
	}
	switch {
	case x.Size() <= enumerationLimit:
		return MinValue(state, x)
	case x.Min() >= 0:
		return LowerHalf(state, x)
	case x.Max() <= 0:
		return UpperHalf(state, x)
	}
	return Decision{x, propagate.GreaterEqual, 0}
}
