package search

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

// Decision splits a node in two: first Var Relation Value holds, and then it does
// not. Each side must keep some value of the variable.
type Decision struct {
	Var      *propagate.Var
	Relation propagate.Relation
	Value    int
}

// State is what a brancher may use. It must not narrow a domain, and it can keep
// reversible state of its own through [propagate.Store.Set].
type State struct {
	// Store is propagated and has not failed.
	Store *propagate.Store
	// Random is seeded by Options.Seed.
	Random *rand.Rand
	// Stats is the work so far, apart from Propagations.
	Stats Stats
}

// Brancher makes the next decision, or returns false if it has none to make at this node.
type Brancher func(state *State) (decision Decision, found bool)

// Branch returns a brancher that fixes the variables. A nil choice stands for
// [InputOrder] or [HintedValue].
func Branch(variables []*propagate.Var, variable VariableChoice, value ValueChoice) Brancher {
	variables = slices.Clone(variables)
	if slices.Contains(variables, nil) {
		return func(*State) (Decision, bool) { return Decision{}, true } // The search reports the nil.
	}
	if variable == nil {
		variable = InputOrder
	}
	if value == nil {
		value = HintedValue
	}
	fixedPrefix := 0
	return func(state *State) (Decision, bool) {
		start := fixedPrefix
		for start < len(variables) && variables[start].IsFixed() {
			start++
		}
		state.Store.Set(&fixedPrefix, start)
		if start == len(variables) {
			return Decision{}, false
		}
		return value(state, variable(state, variables[start:])), true
	}
}

// Sequence returns a brancher that asks each of the branchers in turn. It skips any that is nil.
func Sequence(branchers ...Brancher) Brancher {
	branchers = slices.DeleteFunc(slices.Clone(branchers), func(brancher Brancher) bool { return brancher == nil })
	return func(state *State) (Decision, bool) {
		for _, brancher := range branchers {
			if decision, found := brancher(state); found {
				return decision, true
			}
		}
		return Decision{}, false
	}
}

func (d Decision) splits() bool {
	x := d.Var
	switch d.Relation {
	case propagate.Equal, propagate.NotEqual:
		return !x.IsFixed() && x.Contains(d.Value)
	case propagate.LessEqual:
		return x.Min() <= d.Value && d.Value < x.Max()
	case propagate.GreaterEqual:
		return x.Min() < d.Value && d.Value <= x.Max()
	}
	return false
}

// literal returns the side of the decision that is tried first.
func (d Decision) literal() propagate.Literal {
	switch d.Relation {
	case propagate.Equal:
		return d.Var.Equals(d.Value)
	case propagate.NotEqual:
		return d.Var.Differs(d.Value)
	case propagate.LessEqual:
		return d.Var.AtMost(d.Value)
	}
	return d.Var.AtLeast(d.Value)
}

// decisionOf is the inverse of Decision.literal.
func decisionOf(literal propagate.Literal) Decision {
	switch {
	case literal.Outside:
		return Decision{literal.Var, propagate.NotEqual, literal.Low}
	case literal.IsUpperBound():
		return Decision{literal.Var, propagate.LessEqual, literal.High}
	case literal.IsLowerBound():
		return Decision{literal.Var, propagate.GreaterEqual, literal.Low}
	}
	return Decision{literal.Var, propagate.Equal, literal.Low}
}

// follow returns a brancher that tries the given values, where they are still possible.
func follow(values map[*propagate.Var]int) Brancher {
	variables := slices.SortedFunc(maps.Keys(values), byIndex)
	done := 0
	return func(state *State) (Decision, bool) {
		for next := done; next < len(variables); next++ {
			decision := Decision{variables[next], propagate.Equal, values[variables[next]]}
			if decision.splits() {
				state.Store.Set(&done, next)
				return decision, true
			}
		}
		state.Store.Set(&done, len(variables))
		return Decision{}, false
	}
}

func byIndex(x, y *propagate.Var) int { return cmp.Compare(x.Index(), y.Index()) }
