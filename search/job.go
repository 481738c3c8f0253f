package search

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/propagate"
)

// errNodeLimit unwinds a search that has used its nodes, as the context's error does for time.
var errNodeLimit = errors.New("search: the node limit was reached")

// job is what all parts of one search share.
type job struct {
	State
	goal
	ctx     context.Context
	options Options
	// variables has those of the store when the search began.
	variables []*propagate.Var
	// ids has their identities, once there is a solution. All solutions share it.
	ids    []kernel.ID
	result Result
	// leastCost is a proven bound on the cost of every solution that is better than the best.
	leastCost int
	// earlierPropagations and earlierEffort are the store's counts when the search began.
	earlierPropagations, earlierEffort int
	// analysed counts the literals that have had a part in failures.
	analysed int
}

// perform runs a search in a level of its own, and sums it up.
func perform(ctx context.Context, store *propagate.Store, options Options, goal goal, search func(*job) error) (Result, error) {
	if err := validate(store, options, goal); err != nil {
		return Result{}, err
	}
	j := &job{goal: goal, ctx: ctx, options: options, variables: store.Vars(), leastCost: -propagate.Limit}
	j.State = State{Store: store, Random: rand.New(rand.NewPCG(options.Seed, 0))}
	j.earlierPropagations = store.Propagations()
	j.earlierEffort = j.kernel().Effort()
	defer j.kernel().SetMuted(j.kernel().SetMuted(true)) // What a search does is no part of the model.
	defer j.popTo(store.Depth())
	store.Push()
	j.noteLeastCost()
	_, err := store.Propagate(ctx)
	if err == nil {
		err = search(j)
	}
	if err != nil && !errors.Is(err, errNodeLimit) && !errors.Is(err, ctx.Err()) {
		return Result{}, err
	}
	if err := store.Err(); err != nil {
		return Result{}, err
	}
	if j.result.Complete && j.result.Solution.exists() {
		j.raiseLeastCost(propagate.Limit)
	}
	return j.summary(), nil
}

func validate(store *propagate.Store, options Options, goal goal) error {
	if store == nil {
		return errors.New("search: the store is nil")
	}
	if err := store.Err(); err != nil {
		return err
	}
	if goal.optimizes() && !isListed(goal.objective, store.Vars()) {
		return errors.New("search: the objective is nil or not in the store")
	}
	for i, x := range options.Variables {
		if !isListed(x, store.Vars()) {
			return fmt.Errorf("search: Options.Variables[%d] is nil or not in the store", i)
		}
	}
	return validateValues("Start", options.Start, store)
}

func validateValues(option string, values map[*propagate.Var]int, store *propagate.Store) error {
	for x := range values {
		if !isListed(x, store.Vars()) {
			return fmt.Errorf("search: Options.%s has a variable that is nil or not in the store", option)
		}
	}
	return nil
}

// isListed reports whether x is among all the variables of a store.
func isListed(x *propagate.Var, all []*propagate.Var) bool {
	return x != nil && x.Index() >= 0 && x.Index() < len(all) && all[x.Index()] == x
}

// kernel returns the store with the methods that package propagate does not pass on.
func (j *job) kernel() *kernel.Store { return (*kernel.Store)(j.Store) }

// readSolution reads the store, whose variables are all fixed.
func (j *job) readSolution() Solution {
	values := make([]int, len(j.variables))
	for i, x := range j.variables {
		values[i] = x.Min()
	}
	for _, x := range j.variables[len(j.ids):] {
		j.ids = append(j.ids, kernel.Identify((*kernel.Var)(x)))
	}
	return Solution{variables: j.ids, values: values}
}

func (j *job) popTo(depth int) {
	for j.Store.Depth() > depth {
		j.Store.Pop()
	}
}

// visitNode counts a node and propagates it, unless the search must stop.
func (j *job) visitNode() (possible bool, err error) {
	if err := j.ctx.Err(); err != nil {
		return true, err
	}
	if j.options.MaxNodes > 0 && j.Stats.Nodes >= j.options.MaxNodes {
		return true, errNodeLimit
	}
	j.Stats.Nodes++
	return j.Store.Propagate(j.ctx)
}

// effort measures the work so far, reproducibly, in the units of [kernel.Store.Effort].
func (j *job) effort() int { return j.Stats.Nodes + j.analysed + j.kernel().Effort() - j.earlierEffort }

func (j *job) propagations() int { return j.Store.Propagations() - j.earlierPropagations }

func (j *job) accept(solution Solution) {
	j.Stats.Solutions++
	j.result.Solution = solution
}

// noteLeastCost takes a bound from the domains, which must hold every better solution.
func (j *job) noteLeastCost() {
	if j.optimizes() {
		j.raiseLeastCost(j.costRange().least)
	}
}

// raiseLeastCost takes a bound on every solution that is better than the best.
func (j *job) raiseLeastCost(cost int) {
	if !j.optimizes() {
		return
	}
	if j.result.Solution.exists() {
		cost = min(cost, j.cost(j.result.Solution))
	}
	if cost <= j.leastCost {
		return
	}
	j.leastCost = cost
	if j.options.OnBound != nil {
		j.options.OnBound(j.sign * cost)
	}
}

func (j *job) summary() Result {
	result := j.result
	result.Stats = j.Stats
	result.Stats.Propagations = j.propagations()
	return j.conclude(result, j.leastCost)
}
