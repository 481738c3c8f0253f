package main

import (
	"context"
	"runtime"
	"time"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// solver runs a model for at most some time.
type solver func(m *model, limit time.Duration) (run, error)

// run is what a solver did, with the building of the model left out.
type run struct {
	status egcc.Status
	nodes  int
	time   time.Duration
}

// order is how a solver searches.
type order int

const (
	// depthFirst takes the variables in order, least value first, without learning.
	depthFirst order = iota
	// learning keeps that order and learns.
	learning
	// free may leave it.
	free
)

// native returns our solver at one strength.
func native(strength propagate.Strength, order order) solver {
	return func(m *model, limit time.Duration) (run, error) {
		store, variables := m.post(strength)
		options := search.Options{
			Brancher:   search.Branch(variables, search.InputOrder, search.MinValue),
			Variables:  variables,
			DepthFirst: order == depthFirst,
			Free:       order == free,
		}
		solve := search.First
		if len(m.weights) > 0 {
			objective := store.NewVar(-maxObjective, maxObjective)
			store.Sum(m.weights, variables, objective)
			solve = func(ctx context.Context, store *propagate.Store, options search.Options) (search.Result, error) {
				return search.Minimize(ctx, store, objective, options)
			}
		}
		runtime.GC() // Earlier runs' garbage is not this one's cost.
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		defer cancel()
		start := time.Now()
		result, err := solve(ctx, store, options)
		return run{status: result.Status, nodes: result.Stats.Nodes, time: time.Since(start)}, err
	}
}

func (m *model) post(strength propagate.Strength) (store *propagate.Store, variables []*propagate.Var) {
	store = &propagate.Store{}
	for _, domain := range m.domains {
		variables = append(variables, store.NewVarOf(domain...))
	}
	for _, t := range m.tallies {
		constraint := propagate.Cardinality{Variables: pick(variables, t.variables), Values: t.values(), Closed: true, Strength: strength}
		for _, counts := range t.counts {
			constraint.Counts = append(constraint.Counts, store.NewVarOf(counts...))
		}
		store.Cardinality(constraint)
	}
	automaton := restAutomaton()
	for _, sequence := range m.rested {
		store.Regular(pick(variables, sequence), automaton)
	}
	for _, pair := range m.apart {
		store.AllDifferent(pick(variables, pair[:]))
	}
	return store, variables
}

func restAutomaton() propagate.Automaton {
	automaton := propagate.Automaton{Start: 1}
	for row, successors := range restRules {
		state := row + 1
		automaton.Accepting = append(automaton.Accepting, state)
		for column, next := range successors {
			if next > 0 {
				automaton.Transitions = append(automaton.Transitions, propagate.Transition{From: state, Value: column + 1, To: next})
			}
		}
	}
	return automaton
}

func pick[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = items[position]
	}
	return picked
}
