package sat

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/goegcc/go-egcc/egcc"
)

// GiniSolver is the part of *gini.Gini, from github.com/go-air/gini, that [Gini] uses.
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
// [Check] or [Filter]. A second call is an error.
func Gini[Literal ~uint32](solver GiniSolver[Literal]) Solver {
	return &giniAdapter[Literal]{solver: solver}
}

// giniSlice is how long gini runs between looks at the context.
const giniSlice = 40 * time.Millisecond

type giniAdapter[Literal ~uint32] struct {
	mutex  sync.Mutex
	solver GiniSolver[Literal]
	// formula is the one being solved, and loaded is how many of its literals gini has.
	formula *Formula
	loaded  int
	// used marks the variables in some clause. Asking gini for another can panic.
	used []bool
}

func (g *giniAdapter[Literal]) Solve(ctx context.Context, formula *Formula) (egcc.Status, []bool, error) {
	if !g.mutex.TryLock() {
		return egcc.Unknown, nil, errGiniReused
	}
	defer g.mutex.Unlock()
	if g.formula != nil && g.formula != formula {
		return egcc.Unknown, nil, errGiniReused
	}
	g.formula = formula
	for g.load(ctx); ctx.Err() == nil; {
		switch answer := g.solver.Try(giniSlice); answer {
		case 0:
		case 1:
			return egcc.Feasible, g.model(), nil
		case -1:
			return egcc.Infeasible, nil, nil
		default:
			return egcc.Unknown, nil, fmt.Errorf("gini returned %d, which is not an answer", answer)
		}
	}
	return egcc.Unknown, nil, nil
}

var errGiniReused = errors.New("a gini solver holds one formula: pass sat.Gini(gini.New()) to each call")

// load gives gini the clauses that it has not seen, unless the context ends first.
func (g *giniAdapter[Literal]) load(ctx context.Context) {
	g.used = append(g.used, make([]bool, g.formula.variables+1-len(g.used))...)
	for ; g.loaded < len(g.formula.literals); g.loaded++ {
		if g.loaded%checkEvery == 0 && ctx.Err() != nil {
			return
		}
		member := g.formula.literals[g.loaded]
		g.used[max(member, -member)] = true
		g.solver.Add(Literal(slot(member)))
	}
}

func (g *giniAdapter[Literal]) model() []bool {
	model := make([]bool, len(g.used))
	for variable := 1; variable < len(model); variable++ {
		model[variable] = g.used[variable] && g.solver.Value(Literal(2*variable))
	}
	return model
}

// slot numbers the literals from 2 up: variable v is 2v, and its negation 2v+1.
func slot(member literal) int {
	if member < 0 {
		return 2*int(-member) + 1
	}
	return 2 * int(member)
}
