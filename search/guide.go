package search

import "github.com/goegcc/go-egcc/propagate"

// guide suggests a value for a variable, if it has one. The value need not be a member.
type guide func(x *propagate.Var) (value int, found bool)

// or returns a guide that asks another when this one has no value.
func (g guide) or(other guide) guide {
	return func(x *propagate.Var) (int, bool) {
		if value, found := g(x); found {
			return value, true
		}
		return other(x)
	}
}

// hints is the guide of the propagators.
var hints guide = (*propagate.Var).Hint

// valuesIn is the guide of a solution, which may change or not exist yet.
func valuesIn(solution *Solution) guide {
	return func(x *propagate.Var) (int, bool) {
		if !solution.exists() {
			return 0, false
		}
		return solution.values[x.Index()], true
	}
}

// byVariables returns a brancher that fixes the most active variables as a guide says, and the objective last.
func (t *tree) byVariables(guide guide) Brancher {
	return func(state *State) (Decision, bool) {
		x := t.variableOrder.next()
		if x == nil {
			return t.betterHalf(state)
		}
		if target, found := guide(x); found {
			return towards(state, x, target), true
		}
		return HintedValue(state, x), true
	}
}

// byLiterals is byVariables, after the most active literals.
func (t *tree) byLiterals(guide guide) Brancher {
	rest := t.byVariables(guide)
	return func(state *State) (Decision, bool) {
		literal, found := t.literalOrder.next()
		if !found {
			return rest(state)
		}
		target, found := guide(literal.Var)
		if !found {
			target = literal.Var.Min()
		}
		if !literal.Admits(target) {
			literal = literal.Not()
		}
		return decisionOf(literal), true
	}
}
