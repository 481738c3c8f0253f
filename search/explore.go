package search

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/engine/work"
	"github.com/goegcc/go-egcc/propagate"
)

// goal is what to optimise: sign is 1 to minimise, -1 to maximise and 0 to do neither.
type goal struct {
	objective *propagate.Var
	sign      int
}

// explorer is the state of one search.
type explorer struct {
	State
	goal
	options  Options
	brancher Brancher
	// open holds the decisions whose opposites are yet to be tried. Each has its own level of the store.
	open      []Decision
	result    Result
	restartAt int
}

// explore runs a search, and passes each solution to visit until it returns false.
func explore(ctx context.Context, store *propagate.Store, options Options, goal goal, visit func(Solution) bool) (Result, error) {
	if err := validate(store, options, goal); err != nil {
		return Result{}, err
	}
	e := &explorer{goal: goal, options: options, restartAt: options.RestartFailures}
	e.State = State{Store: store, Random: rand.New(rand.NewPCG(options.Seed, 0))}
	e.brancher = Sequence(options.Brancher, e.defaultBrancher())
	depth, propagations := store.Depth(), store.Propagations()
	defer func() {
		for store.Depth() > depth {
			store.Pop()
		}
	}()
	store.Push()
	if err := e.run(ctx, visit); err != nil && !errors.Is(err, ctx.Err()) {
		return Result{}, err
	}
	e.Stats.Propagations = store.Propagations() - propagations
	e.result.Stats, e.result.Status = e.Stats, e.status()
	return e.result, nil
}

func validate(store *propagate.Store, options Options, goal goal) error {
	if store == nil {
		return errors.New("search: the store is nil")
	}
	if err := store.Err(); err != nil {
		return err
	}
	if goal.sign != 0 && !belongs(goal.objective, store) {
		return errors.New("search: the objective is nil or not in the store")
	}
	for i, x := range options.Variables {
		if !belongs(x, store) {
			return fmt.Errorf("search: Options.Variables[%d] is nil or not in the store", i)
		}
	}
	return nil
}

func belongs(x *propagate.Var, store *propagate.Store) bool {
	all := store.Vars()
	return x != nil && uint(x.Index()) < uint(len(all)) && all[x.Index()] == x
}

// run visits one node in each round of its loop.
func (e *explorer) run(ctx context.Context, visit func(Solution) bool) error {
	for ctx.Err() == nil && (e.options.MaxNodes <= 0 || e.Stats.Nodes < e.options.MaxNodes) {
		e.Stats.Nodes++
		possible, err := e.Store.Propagate(ctx)
		if err != nil {
			return err
		}
		if !possible {
			e.Stats.Failures++
		} else if decision, found := e.brancher(&e.State); found {
			if err := e.descend(decision); err != nil {
				return err
			}
			continue
		} else if !visit(e.record()) {
			e.result.Complete = len(e.open) == 0
			return nil
		}
		if !e.backtrack(possible) {
			e.result.Complete = true
			return nil
		}
	}
	return nil
}

func (e *explorer) descend(decision Decision) error {
	if !belongs(decision.Var, e.Store) {
		return errors.New("search: a brancher chose a variable that is nil or not in the store")
	}
	if !decision.splits() {
		return fmt.Errorf("search: a brancher chose x %v %d, which does not split the domain %v", decision.Relation, decision.Value, decision.Var)
	}
	e.Store.Push()
	e.open = append(e.open, decision)
	e.Stats.MaxDepth = max(e.Stats.MaxDepth, len(e.open))
	decision.apply()
	return nil
}

func (e *explorer) record() Solution {
	variables := e.Store.Vars()
	values := make([]int, len(variables))
	for i, x := range variables {
		values[i] = x.Min()
	}
	e.Stats.Solutions++
	e.result.Solution = Solution{values}
	return e.result.Solution
}

// backtrack moves to the next node, and returns false if there is none.
func (e *explorer) backtrack(solved bool) bool {
	for len(e.open) > 0 {
		decision := e.pop()
		if solved && e.settled() {
			continue
		}
		if len(e.open) > 0 && e.restartIsDue() {
			e.restart()
		} else {
			decision.opposite().apply()
		}
		e.demandImprovement()
		return true
	}
	return false
}

func (e *explorer) pop() Decision {
	decision := e.open[len(e.open)-1]
	e.open = e.open[:len(e.open)-1]
	e.Store.Pop()
	return decision
}

// settled reports whether every solution below this node is as good as the one just found there.
func (e *explorer) settled() bool {
	if e.sign != 0 {
		return e.objective.IsFixed()
	}
	for i := len(e.options.Variables) - 1; i >= 0; i-- {
		if !e.options.Variables[i].IsFixed() {
			return false
		}
	}
	return e.options.Variables != nil
}

func (e *explorer) demandImprovement() {
	switch {
	case e.Stats.Solutions == 0:
	case e.sign > 0:
		e.objective.SetMax(e.result.Solution.Value(e.objective) - 1)
	case e.sign < 0:
		e.objective.SetMin(e.result.Solution.Value(e.objective) + 1)
	}
}

func (e *explorer) restartIsDue() bool {
	return e.options.RestartFailures > 0 && e.Stats.Failures >= e.restartAt && (e.sign != 0 || e.Stats.Solutions == 0)
}

// restart returns to the root, which keeps the decisions that were refuted there.
func (e *explorer) restart() {
	for len(e.open) > 0 {
		e.pop()
	}
	e.Stats.Restarts++
	e.restartAt = e.Stats.Failures + e.options.RestartFailures*work.Luby(e.Stats.Restarts+1)
}

func (e *explorer) status() egcc.Status {
	switch solved := e.Stats.Solutions > 0; {
	case solved && e.result.Complete && e.sign != 0:
		return egcc.Optimal
	case solved:
		return egcc.Feasible
	case e.result.Complete:
		return egcc.Infeasible
	}
	return egcc.Unknown
}
