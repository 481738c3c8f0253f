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
	native, err := checkNatively(ctx, instance, options)
	if err != nil || native.Status != egcc.Unknown {
		return native, err
	}
	formula, err := Encode(ctx, instance, options)
	if err != nil {
		return native, unlessEnded(ctx, err)
	}
	result, err := decide(ctx, formula, options)
	result.Stats = formula.stats(native.Stats)
	return result, err
}

// checkNatively returns the native engine's answer within its budget, and Unknown if it has none.
func checkNatively(ctx context.Context, instance egcc.Instance, options Options) (egcc.Result, error) {
	if options.NativeSteps <= 0 {
		return egcc.Result{}, nil
	}
	return egcc.Check(ctx, instance, options.native())
}

func decide(ctx context.Context, formula *Formula, options Options) (egcc.Result, error) {
	status, model, err := solve(ctx, formula, options.Solver)
	switch status {
	case egcc.Feasible:
		return formula.layout.decode(model)
	case egcc.Infeasible:
		conflict, err := explain(ctx, formula.layout.instance, options)
		if err != nil {
			return egcc.Result{}, err
		}
		return egcc.Result{Status: egcc.Infeasible, Conflict: conflict}, nil
	}
	return egcc.Result{}, err
}

// stats returns the figures of a call that SAT took over from the native engine.
func (f *Formula) stats(native egcc.Stats) egcc.Stats {
	native.Engine = egcc.SAT
	native.Modules = len(f.layout.modules)
	return native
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
