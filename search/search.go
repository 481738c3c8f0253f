package search

import (
	"context"
	"iter"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
)

// Options adjusts a search. The zero value is a good default.
type Options struct {
	// Brancher, if set, decides first. The default search fixes whatever it leaves.
	Brancher Brancher
	// Variables, if not nil, are the ones that matter, and the default search takes
	// them first. Once they are fixed, All looks for just one way to fix the others.
	Variables []*propagate.Var
	// MaxNodes, if positive, limits the nodes as the context limits the time, but reproducibly.
	MaxNodes int
	// RestartFailures, if positive, restarts the search after this many failures
	// times 1, 1, 2, 1, 1, 2, 4, ... (the Luby sequence). The search stays complete.
	// All restarts only until its first solution, so that it repeats none.
	RestartFailures int
	// Seed determines the random choices, among them how ties are broken after a restart.
	Seed uint64
	// OnImprovement, if set, is called by Minimize and Maximize with each better
	// solution, on the caller's goroutine.
	OnImprovement func(solution Solution)
}

// Result says what a search found and what it proved.
type Result struct {
	// Status is Optimal or Infeasible only if that was proved. A search that was
	// cut short is Feasible if it has a solution and Unknown if not.
	Status egcc.Status
	// Complete says that the whole tree was explored: All has yielded every solution.
	Complete bool
	// Solution is the last one found, if Status is Feasible or Optimal.
	Solution Solution
	Stats    Stats
}

// Stats measures the work of a search.
type Stats struct {
	// Nodes counts the root and every branch taken.
	Nodes int
	// Failures counts the nodes at which propagation failed.
	Failures int
	// Solutions counts the solutions found.
	Solutions int
	// Restarts counts the returns to the root.
	Restarts int
	// Propagations counts the runs of propagators.
	Propagations int
	// MaxDepth is the greatest number of decisions that were open at once.
	MaxDepth int
}

// Solution has a value for every variable of a store. It stays valid after the search.
type Solution struct {
	values []int
}

// Value returns the value of a variable. It panics if the solution is the zero
// value or older than the variable.
func (s Solution) Value(x *propagate.Var) int { return s.values[x.Index()] }

// Values returns the values of the variables, in their order.
func (s Solution) Values(variables []*propagate.Var) []int {
	values := make([]int, len(variables))
	for i, x := range variables {
		values[i] = s.Value(x)
	}
	return values
}

// First finds a solution or proves that there is none.
func First(ctx context.Context, store *propagate.Store, options Options) (Result, error) {
	return explore(ctx, store, options, goal{}, func(Solution) bool { return false })
}

// All returns an iterator over the solutions, and a function that tells how the
// last loop over it ended. The loop must not change the store.
func All(ctx context.Context, store *propagate.Store, options Options) (solutions iter.Seq[Solution], outcome func() (Result, error)) {
	var result Result
	var err error
	solutions = func(yield func(Solution) bool) {
		result, err = explore(ctx, store, options, goal{}, yield)
	}
	return solutions, func() (Result, error) { return result, err }
}

// Minimize finds a solution with the least value of objective.
func Minimize(ctx context.Context, store *propagate.Store, objective *propagate.Var, options Options) (Result, error) {
	return optimize(ctx, store, options, goal{objective: objective, sign: 1})
}

// Maximize finds a solution with the greatest value of objective.
func Maximize(ctx context.Context, store *propagate.Store, objective *propagate.Var, options Options) (Result, error) {
	return optimize(ctx, store, options, goal{objective: objective, sign: -1})
}

func optimize(ctx context.Context, store *propagate.Store, options Options, goal goal) (Result, error) {
	return explore(ctx, store, options, goal, func(solution Solution) bool {
		if options.OnImprovement != nil {
			options.OnImprovement(solution)
		}
		return true
	})
}
