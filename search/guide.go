package search

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/constraint"
	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/propagate"
)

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

// summand is a variable whose rise adds to the cost in proportion to its weight.
type summand struct {
	x      *propagate.Var
	weight int
}

// summands returns what the cost is a sum of, the heaviest first, or nil if it is no sum.
func (g goal) summands() []summand {
	var summands []summand
	if g.optimizes() {
		for _, term := range constraint.Summands((*kernel.Var)(g.objective)) {
			summands = append(summands, summand{(*propagate.Var)(term.Var), term.Coefficient * g.sign})
		}
	}
	slices.SortStableFunc(summands, func(a, b summand) int { return cmp.Compare(ints.Abs(b.weight), ints.Abs(a.weight)) })
	return summands
}

// cheapestFirst returns a brancher that gives each summand its best value in turn, or nil if there is no sum.
// Without it, models with many soft constraints improve half as fast.
func cheapestFirst(summands []summand) Brancher {
	if len(summands) < 2 {
		return nil
	}
	done := 0
	return func(state *State) (Decision, bool) {
		next := done
		for next < len(summands) && summands[next].x.IsFixed() {
			next++
		}
		state.Store.Set(&done, next)
		if next == len(summands) {
			return Decision{}, false
		}
		return summands[next].cheaper(state), true
	}
}

func (s summand) cheaper(state *State) Decision {
	isLarge := s.x.Size() > enumerationLimit
	switch {
	case s.weight > 0 && isLarge:
		return LowerHalf(state, s.x)
	case s.weight > 0:
		return Decision{s.x, propagate.LessEqual, s.x.Min()}
	case isLarge:
		return UpperHalf(state, s.x)
	}
	return Decision{s.x, propagate.GreaterEqual, s.x.Max()}
}
