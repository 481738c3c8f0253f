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

// gophersatTurn guards gophersat's package variable.
var gophersatTurn = newTurn()

func (gophersat) Solve(ctx context.Context, formula *Formula) (egcc.Status, []bool, error) {
	fixed, consistent := propagateUnits(ctx, formula)
	if !consistent {
		return egcc.Infeasible, nil, nil
	}
	problem := gophersatProblem(ctx, formula, fixed)
	if !gophersatTurn.take(ctx) {
		return egcc.Unknown, nil, nil
	}
	found := gophersatTurn.finish(ctx, func() answer { return runGophersat(ctx, problem) })
	fixed.overwrite(found.model)
	return found.unpack()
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
			if fixed.isOpen(member) {
				store = append(store, solver.IntToLit(member))
			}
		}
		problem.Clauses = append(problem.Clauses, solver.NewClause(store[start:len(store):len(store)]))
	}
	return problem
}

// runGophersat searches until it has an answer, or until soon after the context ends.
func runGophersat(ctx context.Context, problem *solver.Problem) (found answer) {
	if ctx.Err() != nil {
		return answer{}
	}
	defer func() {
		cause := recover()
		if cause != nil && ctx.Err() == nil {
			found = answer{err: fmt.Errorf("gophersat failed: %v", cause)}
		}
	}()
	search := solver.New(problem)
	if ctx.Done() != nil {
		release := stopWith(ctx, search)
		defer release()
	}
	switch search.Solve() {
	case solver.Sat:
		return answer{status: egcc.Feasible, model: append([]bool{false}, search.Model()...)}
	case solver.Unsat:
		return answer{status: egcc.Infeasible}
	}
	return answer{}
}
