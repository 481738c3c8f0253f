package sat

import (
	"context"
	"errors"
	"fmt"

	"github.com/goegcc/go-egcc/egcc"
)

// Check finds an assignment or proves that there is none, as [egcc.Check] does.
// When the context ends or the solver gives up, the status is Unknown. The
// error is for a malformed instance, an encoding that is too large, or a solver
// that fails. Stats says who answered, and has the work of the native engine if that ran first.
func Check(ctx context.Context, instance egcc.Instance, options Options) (egcc.Result, error) {
	var result egcc.Result
	if options.NativeSteps > 0 {
		var err error
		if result, err = egcc.Check(ctx, instance, options.native()); err != nil || result.Status != egcc.Unknown {
			return result, err
		}
	}
	formula, err := Encode(ctx, instance, options)
	if err != nil {
		return result, unlessEnded(ctx, err)
	}
	stats := result.Stats
	stats.Engine, stats.Modules = egcc.SAT, len(formula.layout.modules)
	status, model, err := solve(ctx, formula, options.Solver)
	switch status {
	case egcc.Feasible:
		result, err = formula.layout.decode(model)
	case egcc.Infeasible:
		if result.Conflict, err = explain(ctx, instance, options); err == nil {
			result.Status = egcc.Infeasible
		}
	}
	result.Stats = stats
	return result, err
}

// solve runs a back end and holds it to its contract. With an error, the status is Unknown.
func solve(ctx context.Context, formula *Formula, solver Solver) (egcc.Status, []bool, error) {
	if solver == nil {
		solver = Gophersat()
	}
	if ctx.Err() != nil {
		return egcc.Unknown, nil, nil
	}
	status, model, err := solver.Solve(ctx, formula)
	switch {
	case err != nil:
		return egcc.Unknown, nil, unlessEnded(ctx, err)
	case status == egcc.Unknown || status == egcc.Infeasible:
		return status, nil, nil
	case status != egcc.Feasible:
		return egcc.Unknown, nil, fmt.Errorf("the SAT solver returned the status %s", status)
	case !formula.satisfiedBy(model):
		return egcc.Unknown, nil, errors.New("the SAT solver's model does not satisfy the formula")
	}
	return status, model, nil
}

func explain(ctx context.Context, instance egcc.Instance, options Options) (*egcc.Conflict, error) {
	if options.SkipConflict {
		return nil, nil
	}
	return egcc.Explain(ctx, instance, egcc.Options{})
}

// unlessEnded drops an error that only says that the context has ended.
func unlessEnded(ctx context.Context, err error) error {
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}
