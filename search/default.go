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

// byActivity returns the default brancher of a search that learns. It fixes the objective last.
func (t *tree) byActivity(value ValueChoice) Brancher {
	return func(state *State) (Decision, bool) {
		if x := t.order.next(); x != nil {
			return value(state, x), true
		}
		return t.betterHalf(state)
	}
}

// hintFirst tries a propagator's hint, and else as savedFirst does.
func (t *tree) hintFirst(state *State, x *propagate.Var) Decision {
	if value, found := x.Hint(); found {
		return Decision{x, propagate.Equal, value}
	}
	return t.savedFirst(state, x)
}

// savedFirst tries the value in the best solution, or else the one that the variable last had.
func (t *tree) savedFirst(state *State, x *propagate.Var) Decision {
	if t.optimizes() && t.result.Solution.exists() {
		return t.focus(state, x, t.result.Solution.Value(x))
	}
	if value, found := t.learner.Phase(x); found {
		return t.focus(state, x, value)
	}
	return HintedValue(state, x)
}

func (t *tree) focus(state *State, x *propagate.Var, target int) Decision {
	return towards(state, x, target)
}
