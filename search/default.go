package search

import (
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

// lookahead is how many candidates dom/wdeg compares before any failure. It keeps a
// search that never fails linear in the number of variables.
const lookahead = 256

// byDomWdeg returns the default brancher of a plain search. It fixes
// Options.Variables, then the others, and the objective last.
func (j *job) byDomWdeg() Brancher {
	return Sequence(
		Branch(j.candidates(j.options.Variables), nearDomWdeg, j.plainSearchValue),
		Branch(j.candidates(j.variables), nearDomWdeg, j.plainSearchValue),
		j.betterHalf,
	)
}

// candidates returns the variables that are neither fixed nor the objective.
func (j *job) candidates(variables []*propagate.Var) []*propagate.Var {
	return slices.DeleteFunc(slices.Clone(variables), func(x *propagate.Var) bool {
		return x == j.objective || x.IsFixed()
	})
}

func nearDomWdeg(state *State, candidates []*propagate.Var) *propagate.Var {
	if state.Stats.Failures == 0 {
		candidates = candidates[:min(len(candidates), lookahead)]
	}
	return DomWdeg(state, candidates)
}

// plainSearchValue stays near the best solution so far when there is no hint.
func (j *job) plainSearchValue(state *State, x *propagate.Var) Decision {
	if value, found := x.Hint(); found {
		return Decision{x, propagate.Equal, value}
	}
	if !j.optimizes() || !j.result.Solution.exists() {
		return plainValue(state, x)
	}
	if x.Size() > enumerationLimit && j.objective.Size() > enumerationLimit {
		// Otherwise a wide variable could improve the objective one unit at a time.
		decision, _ := j.betterHalf(state)
		return decision
	}
	if value := j.result.Solution.Value(x); x.Contains(value) {
		return Decision{x, propagate.Equal, value}
	}
	return plainValue(state, x)
}
