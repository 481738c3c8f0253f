package search

import (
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
	switch x := d.Var; d.Relation {
	case propagate.Equal, propagate.NotEqual:
		return !x.IsFixed() && x.Contains(d.Value)
	case propagate.LessEqual:
		return x.Min() <= d.Value && d.Value < x.Max()
	case propagate.GreaterEqual:
		return x.Min() < d.Value && d.Value <= x.Max()
	}
	return false
}

func (d Decision) opposite() Decision {
	switch d.Relation {
	case propagate.Equal:
		return Decision{d.Var, propagate.NotEqual, d.Value}
	case propagate.NotEqual:
		return Decision{d.Var, propagate.Equal, d.Value}
	case propagate.LessEqual:
		return Decision{d.Var, propagate.GreaterEqual, d.Value + 1}
	}
	return Decision{d.Var, propagate.LessEqual, d.Value - 1}
}

func (d Decision) apply() {
	switch d.Relation {
	case propagate.Equal:
		d.Var.Fix(d.Value)
	case propagate.NotEqual:
		d.Var.Remove(d.Value)
	case propagate.LessEqual:
		d.Var.SetMax(d.Value)
	case propagate.GreaterEqual:
		d.Var.SetMin(d.Value)
	}
}
