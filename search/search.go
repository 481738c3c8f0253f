package search

import (
	"context"
	"iter"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/propagate"
)

// Options adjusts a search. The zero value is a good default.
type Options struct {
	// Brancher, if set, decides first. The default search fixes whatever it leaves.
	// The search then keeps to its order, unless Free is set.
	Brancher Brancher
	// Free makes Brancher mere advice: it takes turns with the default search, which
	// restarts and explores neighbourhoods as it does without one.
	Free bool
	// DepthFirst turns off learning, neighbourhoods and the relaxation, and restarts too unless
	// RestartFailures is set. Each node then costs less, but most models need far more.
	DepthFirst bool
	// Variables, if not nil, are the decisions of the model. The default search starts
	// with them, and neighbourhoods are made of them. Once they are fixed, All looks for
	// just one way to fix the others.
	Variables []*propagate.Var
	// Start has values to try before any others, for all the variables or only some,
	// such as those of a known solution. The search repairs or drops values that
	// do not fit. All ignores it.
	Start map[*propagate.Var]int
	// Suggest, if set, is asked at each restart of Minimize and Maximize for values to
	// try like Start, such as a solution from another goroutine. It returns nil if it has none.
	Suggest func() map[*propagate.Var]int
	// MaxNodes, if positive, limits the nodes as the context limits the time, but reproducibly.
	MaxNodes int
	// RestartFailures, if positive, restarts the search after this many failures
	// times 1, 1, 2, 1, 1, 2, 4, ... (the Luby sequence). The search stays complete.
	// All restarts only until its first solution, so that it repeats none.
	// At 0, only a search that is free to choose its order restarts.
	RestartFailures int
	// Threads, if above 1, has First, Minimize and Maximize run that many searches at once, at most one for each core.
	// The first follows these options, and the others search copies of the model freely, with other seeds.
	// They share their best solution, and each has MaxNodes to itself. Such a run is not repeatable.
	// A model with a propagator of your own is searched on one core, unless that is a [propagate.Copier].
	Threads int
	// Seed determines the random choices, among them how ties are broken after a restart.
	Seed uint64
	// OnImprovement, if set, is called by Minimize and Maximize with each better
	// solution. That is on the caller's goroutine, or with several cores on any, but never on two at once.
	OnImprovement func(solution Solution)
	// OnBound, if set, is called likewise each time that Result.Bound moves towards the objective.
	OnBound func(bound int)
}

// isFree reports whether the search may choose its own order.
func (o Options) isFree() bool { return !o.DepthFirst && (o.Free || o.Brancher == nil) }

// Result says what a search found and what it proved.
type Result struct {
	// Status is Optimal or Infeasible only if that was proved. A search that was
	// cut short is Feasible if it has a solution and Unknown if not.
	Status Status
	// Complete says that the whole tree was explored: All has yielded every solution.
	Complete bool
	// Solution is the last one found, if Status is Feasible or Optimal.
	Solution Solution
	// Objective is the value of the objective in Solution. Bound is proved: no solution
	// has a better value. Only Minimize and Maximize set them, and Bound even if Status is Unknown.
	Objective, Bound int
	Stats            Stats
}

// Status says what a search has proved. It is that of package egcc.
type Status = egcc.Status

const (
	// Unknown means that the search was cut short before any answer.
	Unknown Status = egcc.Unknown
	// Feasible means that there is a solution.
	Feasible Status = egcc.Feasible
	// Optimal means that there is a solution, and none is better.
	Optimal Status = egcc.Optimal
	// Infeasible means that there is no solution.
	Infeasible Status = egcc.Infeasible
)

// HasSolution reports whether Solution can be read: Status is Feasible or Optimal.
func (r Result) HasSolution() bool { return r.Solution.exists() }

// Stats measures the work of a search.
type Stats struct {
	// Nodes counts the root, every branch taken and every jump back, and about one for each 0.1 ms of work on the relaxation.
	Nodes int
	// Failures counts the nodes at which propagation failed.
	Failures int
	// Solutions counts the solutions found; in an optimisation, each one better than the last.
	Solutions int
	// Restarts counts the returns to the root.
	Restarts int
	// Propagations counts the runs of propagators.
	Propagations int
	// MaxDepth is the greatest number of decisions that were open at once.
	MaxDepth int
	// Nogoods counts the nogoods learnt from failures, kept or not.
	Nogoods int
}

// Solution has a value for every variable of a store. It stays valid after the search.
type Solution struct {
	variables []kernel.ID
	values    []int
}

func (s Solution) exists() bool { return s.values != nil }

// Value returns the value of a variable. It panics if the solution is the zero
// value, or the variable was not in the store that was searched.
func (s Solution) Value(x *propagate.Var) int {
	if x == nil || x.Index() < 0 || x.Index() >= len(s.variables) || s.variables[x.Index()] != kernel.Identify((*kernel.Var)(x)) {
		panic("search: Solution.Value: there is no solution, or the variable is not one of the store that was searched")
	}
	return s.values[x.Index()]
}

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
	return solve(ctx, store, options, goal{}, (*job).findFirst)
}

// All returns an iterator over the solutions, and a function that tells how the
// last loop over it ended. The loop must not change the store.
func All(ctx context.Context, store *propagate.Store, options Options) (solutions iter.Seq[Solution], outcome func() (Result, error)) {
	var result Result
	var err error
	options.Start = nil
	solutions = func(yield func(Solution) bool) {
		result, err = perform(ctx, store, options, goal{}, func(j *job) error { return j.findAll(yield) })
	}
	return solutions, func() (Result, error) { return result, err }
}

// Minimize finds a solution with the least value of objective.
func Minimize(ctx context.Context, store *propagate.Store, objective *propagate.Var, options Options) (Result, error) {
	return solve(ctx, store, options, goal{objective: objective, sign: 1}, (*job).optimize)
}

// Maximize finds a solution with the greatest value of objective.
func Maximize(ctx context.Context, store *propagate.Store, objective *propagate.Var, options Options) (Result, error) {
	return solve(ctx, store, options, goal{objective: objective, sign: -1}, (*job).optimize)
}
