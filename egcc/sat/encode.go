package sat

import (
	"context"

	"github.com/goegcc/go-egcc/egcc"
)

// Encode returns a formula that is satisfiable exactly if the instance is
// feasible, rules included. It ignores costs, and uses only Encoding and MaxClauses
// of the options. The error is for a malformed instance, wraps [ErrTooLarge], or is
// that of the context.
func Encode(ctx context.Context, instance egcc.Instance, options Options) (*Formula, error) {
	return encode(ctx, instance, options, false)
}

// encode plans a formula, and builds it if its size is admitted. A formula for filtering tells every value's count.
func encode(ctx context.Context, instance egcc.Instance, options Options, filtering bool) (*Formula, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	if err := instance.Validate(); err != nil {
		return nil, err
	}
	modules, err := groupModules(ctx, instance)
	if err != nil {
		return nil, err
	}
	// Planning lists the rows, so first make sure that there are not too many to list.
	if err := options.admit(rowPerCopySize(modules)); err != nil {
		return nil, err
	}
	meaning := layout{instance: instance, modules: modules}
	chosen, possible := choosePlan(ctx, meaning, options, filtering)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if !possible {
		return contradiction(meaning), nil
	}
	if err := options.admit(chosen.size); err != nil {
		return nil, err
	}
	formula := chosen.build(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return formula, nil
}

// rowPerCopySize is a low estimate of the clauses in the rows that stand for one copy each.
func rowPerCopySize(modules []*module) float64 {
	const clausesPerEdge = 2
	clauses := 0.0
	for _, module := range modules {
		if module.shape == rowPerCopy {
			clauses += clausesPerEdge * float64(module.copies) * float64(len(module.values))
		}
	}
	return clauses
}

// contradiction is the formula of an instance whose bounds alone show that there is no assignment.
func contradiction(meaning layout) *Formula {
	formula := newFormula(0)
	formula.add(falsehood)
	formula.layout = meaning
	return formula
}

// allowance is how far the implied sum of all counts may enlarge a formula: by a factor, or up to a size.
type allowance struct{ factor, clauses float64 }

var (
	checkAllowance = allowance{factor: 2, clauses: 20_000}
	// Filtering pays more for the sum, since it always ends with a refutation.
	filterAllowance = allowance{factor: 4, clauses: 500_000}
)

// choosePlan adds the implied sum of all counts where it is affordable. Clause learning cannot
// derive that sum, and without it even twenty variables can be too hard to refute.
func choosePlan(ctx context.Context, meaning layout, options Options, filtering bool) (chosen *plan, possible bool) {
	shared, possible := newOutline(meaning, options)
	if !possible {
		return nil, false
	}
	strong := &plan{outline: shared, allCounts: true}
	plain := &plan{outline: shared, allCounts: filtering}
	if !strong.fill(ctx) || !strong.addTotal() || !plain.fill(ctx) {
		return nil, false
	}
	limit := checkAllowance
	if filtering {
		limit = filterAllowance
	}
	affordable := strong.size <= max(limit.factor*plain.size, limit.clauses) && options.admit(strong.size) == nil
	if affordable && !strong.total.isFree() {
		return strong, true
	}
	return plain, true
}
