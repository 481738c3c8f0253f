package sat

import (
	"context"
	"fmt"

	"github.com/crillab/gophersat/solver"

	"github.com/goegcc/go-egcc/egcc"
)

// Gophersat returns the embedded back end, github.com/crillab/gophersat.
//
// It is safe for concurrent calls, but they search one at a time, because
// gophersat keeps a buffer in a package variable. For the same reason, no other
// code in the process may run gophersat meanwhile.
func Gophersat() Solver { return gophersat{} }

type gophersat struct{}

// gophersatTurn guards gophersat's package variable. Unlike a mutex, it can be waited for with a context.
var gophersatTurn = make(chan struct{}, 1)

type answer struct {
	status egcc.Status
	model  []bool
	err    error
}

func (gophersat) Solve(ctx context.Context, formula *Formula) (egcc.Status, []bool, error) {
	fixed, consistent := propagateUnits(ctx, formula)
	if !consistent {
		return egcc.Infeasible, nil, nil
	}
	problem := gophersatProblem(ctx, formula, fixed)
	select {
	case gophersatTurn <- struct{}{}:
	case <-ctx.Done():
		return egcc.Unknown, nil, nil
	}
	answers := make(chan answer, 1)
	go func() {
		defer func() { <-gophersatTurn }()
		answers <- runGophersat(ctx, problem)
	}()
	select {
	case found := <-answers:
		for variable := range found.model {
			found.model[variable] = fixed[variable] > 0 || fixed[variable] == 0 && found.model[variable]
		}
		return found.status, found.model, found.err
	case <-ctx.Done():
		return egcc.Unknown, nil, nil
	}
}

// gophersatProblem copies what the fixed variables leave of the formula, or
// part of it if the context ends. It bypasses gophersat's own simplifier, which
// can take quadratic time and cannot be stopped.
func gophersatProblem(ctx context.Context, formula *Formula, fixed partialModel) *solver.Problem {
	problem := solver.ParseSliceNb(nil, formula.variables)
	problem.Status = solver.Indet
	store := make([]solver.Lit, 0, len(formula.literals)-formula.clauses)
	for clause := range formula.Clauses() {
		if len(problem.Clauses)%checkEvery == 0 && ctx.Err() != nil {
			break
		}
		if fixed.satisfies(clause) {
			continue
		}
		start := len(store)
		for _, member := range clause {
			if fixed.of(member) == 0 {
				store = append(store, solver.IntToLit(member))
			}
		}
		problem.Clauses = append(problem.Clauses, solver.NewClause(store[start:len(store):len(store)]))
	}
	return problem
}

// runGophersat searches until it has an answer, or until its first conflict after the context ends.
func runGophersat(ctx context.Context, problem *solver.Problem) (found answer) {
	if ctx.Err() != nil {
		return answer{}
	}
	defer func() {
		if cause := recover(); cause != nil && ctx.Err() == nil {
			found = answer{err: fmt.Errorf("gophersat failed: %v", cause)}
		}
	}()
	search := solver.New(problem)
	if ctx.Done() != nil {
		defer stopWith(ctx, search)()
	}
	switch search.Solve() {
	case solver.Sat:
		return answer{status: egcc.Feasible, model: append([]bool{false}, search.Model()...)}
	case solver.Unsat:
		return answer{status: egcc.Infeasible}
	}
	return answer{}
}

// stopWith makes the search panic once the context has ended. Gophersat has no
// cancellation, but it can send each learnt clause on a channel, and sending on
// a closed one panics. The caller runs release when the search is over.
func stopWith(ctx context.Context, search *solver.Solver) (release func()) {
	learnt, closed := make(chan string, 256), make(chan string)
	close(closed)
	search.Certified, search.CertChan = true, learnt
	go func() {
		for range learnt { // Nobody needs the clauses.
		}
	}()
	disarm := context.AfterFunc(ctx, func() { redirect(search, closed) })
	return func() {
		disarm()
		close(learnt)
	}
}

// redirect swaps the channel under a running search. That is a race by design:
// the field is one word, so the search sees either channel, and both are valid.
// Closing the channel in use would be a race too, and one that cannot be kept
// from the race detector in our users' tests.
//
//go:norace
func redirect(search *solver.Solver, channel chan string) { search.CertChan = channel }
