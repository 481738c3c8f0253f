package sat

import (
	"context"

	"github.com/goegcc/go-egcc/egcc"
)

// Filter finds exactly the values and counts that occur in some assignment, as
// [egcc.Filter] does. It asks the solver again and again for an assignment that
// shows something new, until there is none. Limits and errors are those of [Check].
func Filter(ctx context.Context, instance egcc.Instance, options Options) (egcc.Support, error) {
	superset, err := firstSupport(ctx, instance, options)
	if err != nil || superset.Status != egcc.Unknown {
		return superset, err
	}
	formula, err := encode(ctx, instance, options, true)
	if err != nil {
		return superset, unlessEnded(ctx, err)
	}
	superset.Stats = formula.stats(superset.Stats)
	status, model, err := solve(ctx, formula, options.Solver)
	switch status {
	case egcc.Feasible:
		return narrow(ctx, formula, model, superset, options.Solver)
	case egcc.Infeasible:
		conflict, err := explain(ctx, instance, options)
		if err != nil {
			return superset, err
		}
		return egcc.Support{Status: egcc.Infeasible, Conflict: conflict, Stats: superset.Stats}, nil
	}
	return superset, err
}

// narrow goes from a first model to the exact support. Cut short, it returns the superset.
func narrow(ctx context.Context, formula *Formula, model []bool, superset egcc.Support, solver Solver) (egcc.Support, error) {
	search := newSupportSearch(formula, superset.Counts)
	for {
		if err := search.record(model); err != nil {
			return superset, err
		}
		status, next, err := solve(ctx, formula, solver)
		switch status {
		case egcc.Unknown:
			return superset, err
		case egcc.Infeasible:
			return egcc.Support{Status: egcc.Feasible, Domains: search.domains(), Counts: search.countSets(), Stats: superset.Stats}, nil
		}
		model = next
	}
}

// firstSupport returns the native engine's answer, or else one that has filtered nothing.
func firstSupport(ctx context.Context, instance egcc.Instance, options Options) (egcc.Support, error) {
	if options.NativeSteps > 0 {
		return egcc.Filter(ctx, instance, options.native())
	}
	if err := instance.Validate(); err != nil {
		return egcc.Support{}, err
	}
	domains := make([][]int, len(instance.Variables))
	takers := make([]int, len(instance.Values))
	for index, variable := range instance.Variables {
		domains[index] = append([]int{}, variable.Domain...)
		for _, value := range variable.Domain {
			takers[value] += variable.NumCopies()
		}
	}
	counts := make([]egcc.CountSet, len(instance.Values))
	for index, value := range instance.Values {
		counts[index] = value.Counts.Intersect(egcc.Between(0, takers[index]))
	}
	return egcc.Support{Domains: domains, Counts: counts}, nil
}
