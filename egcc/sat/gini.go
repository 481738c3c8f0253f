package sat

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"time"

	"github.com/goegcc/go-egcc/egcc"
)

// GiniSolver is the part of *gini.Gini, from github.com/go-air/gini, that [Gini] needs.
// Variable v is the literal 2v, and its negation 2v+1.
type GiniSolver[Literal ~uint32] interface {
	// Add appends a literal to a clause, and 0 ends the clause.
	Add(Literal)
	// Try solves for about the given time, and returns 1 (satisfiable), -1 (unsatisfiable) or 0 (not yet).
	Try(time.Duration) int
	// Value reads the model after Try has returned 1.
	Value(Literal) bool
}

// Gini returns a back end that runs gini in this process:
//
//	options := sat.Options{Solver: sat.Gini(gini.New())}
//
// A gini solver cannot forget clauses, so it must be new and serves one call of
// [Check] or [Filter]. A second call is an error, even through another wrapping.
//
// With gini's method GoSolve, the search runs without a break and stops when the
// context ends. A solver that lacks it gets ever longer calls of Try; when the
// context ends, the last of these runs out in the background.
func Gini[Literal ~uint32](solver GiniSolver[Literal]) Solver {
	return &giniAdapter[Literal]{solver: solver, turn: newTurn()}
}

// These are gini's answers.
const (
	giniUnsatisfiable = -1
	giniUndecided     = 0
	giniSatisfiable   = 1
)

var errGiniReused = errors.New("a gini solver holds one formula: pass sat.Gini(gini.New()) to each call")

type giniAdapter[Literal ~uint32] struct {
	// turn guards the other fields.
	turn   turn
	solver GiniSolver[Literal]
	// formula is the one being solved, and loaded is how many of its literals gini has.
	formula *Formula
	loaded  int
	// used marks the variables in some clause. Asking gini for another can panic.
	used []bool
}

func (g *giniAdapter[Literal]) Solve(ctx context.Context, formula *Formula) (egcc.Status, []bool, error) {
	if !g.turn.take(ctx) {
		return egcc.Unknown, nil, nil
	}
	if err := g.load(ctx, formula); err != nil {
		g.turn.release()
		return egcc.Unknown, nil, unlessEnded(ctx, err)
	}
	if verdict := runUnbroken(ctx, g.solver); verdict != giniUndecided || ctx.Err() != nil {
		defer g.turn.release()
		return g.answer(verdict).unpack()
	}
	return g.turn.finish(ctx, func() answer { return g.answer(runInSlices(ctx, g.solver.Try)) }).unpack()
}

// load gives gini the clauses that it has not seen.
func (g *giniAdapter[Literal]) load(ctx context.Context, formula *Formula) error {
	if g.formula == nil && g.isNew() {
		g.formula = formula
	}
	if g.formula != formula {
		return errGiniReused
	}
	g.used = append(g.used, make([]bool, formula.variables+1-len(g.used))...)
	for ; g.loaded < len(formula.literals); g.loaded++ {
		if g.loaded%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		member := formula.literals[g.loaded]
		g.used[variableOf(member)] = true
		g.solver.Add(Literal(slot(member)))
	}
	return nil
}

// isNew reports whether the solver has no clause yet. Gini's MaxVar tells, but its
// result type cannot be named here. Without it, a formula of ours shows by its true variable.
func (g *giniAdapter[Literal]) isNew() (isNew bool) {
	if maxVar, found := getter(reflect.ValueOf(g.solver).MethodByName("MaxVar")); found {
		return maxVar().IsZero()
	}
	defer func() {
		if recover() != nil {
			isNew = true // It has not heard of the variable.
		}
	}()
	return !g.solver.Value(Literal(slot(truth)))
}

// getter returns a function that calls a method, if the method exists, takes nothing and has one result.
func getter(method reflect.Value) (call func() reflect.Value, found bool) {
	if !method.IsValid() || method.Type().NumIn() != 0 || method.Type().NumOut() != 1 {
		return nil, false
	}
	return func() reflect.Value { return method.Call(nil)[0] }, true
}

func (g *giniAdapter[Literal]) answer(verdict int) answer {
	switch verdict {
	case giniUndecided:
		return answer{}
	case giniUnsatisfiable:
		return answer{status: egcc.Infeasible}
	case giniSatisfiable:
		return answer{status: egcc.Feasible, model: g.model()}
	}
	return answer{err: fmt.Errorf("gini returned %d, which is not an answer", verdict)}
}

func (g *giniAdapter[Literal]) model() []bool {
	model := make([]bool, len(g.used))
	for variable := 1; variable < len(model); variable++ {
		model[variable] = g.used[variable] && g.solver.Value(Literal(slot(literal(variable))))
	}
	return model
}
