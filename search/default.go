package search

import (
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

// lookahead is how many candidates are compared before any failure. It keeps a
// search that never fails linear in the number of variables.
const lookahead = 256

// defaultBrancher fixes Options.Variables, then the others, and the objective last.
func (e *explorer) defaultBrancher() Brancher {
	branchers := make([]Brancher, 0, 3)
	for _, variables := range [][]*propagate.Var{e.options.Variables, e.Store.Vars()} {
		variables = slices.DeleteFunc(slices.Clone(variables), func(x *propagate.Var) bool {
			return x == e.objective || x.IsFixed()
		})
		branchers = append(branchers, Branch(variables, defaultVariable, e.defaultValue))
	}
	if e.sign != 0 {
		branchers = append(branchers, Branch([]*propagate.Var{e.objective}, InputOrder, e.betterHalf))
	}
	return Sequence(branchers...)
}

func defaultVariable(state *State, candidates []*propagate.Var) *propagate.Var {
	if state.Stats.Failures == 0 {
		candidates = candidates[:min(len(candidates), lookahead)]
	}
	return DomWdeg(state, candidates)
}

// defaultValue stays near the best solution so far when there is no hint.
func (e *explorer) defaultValue(state *State, x *propagate.Var) Decision {
	if e.sign == 0 || state.Stats.Solutions == 0 {
		return HintedValue(state, x)
	}
	if value, found := x.Hint(); found {
		return Decision{x, propagate.Equal, value}
	}
	if x.Size() > enumerationLimit && e.objective.Size() > enumerationLimit {
		// Otherwise a wide variable could improve the objective one unit at a time.
		return e.betterHalf(state, e.objective)
	}
	if value := e.result.Solution.Value(x); x.Contains(value) {
		return Decision{x, propagate.Equal, value}
	}
	return HintedValue(state, x)
}

func (e *explorer) betterHalf(state *State, objective *propagate.Var) Decision {
	if e.sign < 0 {
		return UpperHalf(state, objective)
	}
	return LowerHalf(state, objective)
}
