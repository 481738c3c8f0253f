package sat

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// Encode returns a formula that is satisfiable exactly if the instance is
// feasible. It ignores costs, and uses only Encoding and MaxClauses of the
// options. The error is for a malformed instance, wraps [ErrTooLarge], or is
// that of the context.
func Encode(ctx context.Context, instance egcc.Instance, options Options) (*Formula, error) {
	return encode(ctx, instance, options, false)
}

// encoder plans a formula, then builds it if its size is admitted.
type encoder struct {
	layout
	options Options
	// exact asks for every value's count, which filtering and total need.
	exact bool
	// rowSums has the constraint on each module's rows, and valueSums that on each value.
	rowSums, valueSums []sum
	// gated marks the values that take all their variables or none. Their edges are one variable.
	gated []bool
	// total, unless it is free, is the implied constraint that the counts add up to what the variables take.
	total sum
}

func encode(ctx context.Context, instance egcc.Instance, options Options, exact bool) (*Formula, error) {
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
	if err := options.admit(scatteredSize(modules)); err != nil {
		return nil, err
	}
	e := encoder{layout: layout{instance: instance, modules: modules}, options: options, exact: exact}
	stronger, possible := e.withTotal()
	if !possible || !e.plan() {
		formula := newFormula(0)
		formula.add(falsehood)
		formula.layout = e.layout
		return formula, nil
	}
	size := e.size(ctx)
	if larger := stronger.size(ctx); !stronger.total.isFree() && e.affords(size, larger) {
		e, size = stronger, larger
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if err := options.admit(size); err != nil {
		return nil, err
	}
	formula := e.build(ctx, newFormula(int(size)))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return formula, nil
}

// scatteredSize is a low estimate of the clauses in the rows that stand for one copy each.
func scatteredSize(modules []*module) (clauses float64) {
	for _, module := range modules {
		if module.shape == scattered {
			clauses += 2 * float64(module.copies) * float64(len(module.values))
		}
	}
	return clauses
}

// plan reports false if the bounds alone show that there is no assignment.
func (e *encoder) plan() (possible bool) {
	allowed := make([]intset.Set, len(e.instance.Values))
	for index, value := range e.instance.Values {
		if allowed[index] = toSet(value.Counts); allowed[index].IsEmpty() {
			return false
		}
	}
	e.rowSums, e.valueSums = make([]sum, len(e.modules)), make([]sum, len(allowed))
	inputs, shared := make([][]window, len(allowed)), make([]bool, len(allowed))
	for index, module := range e.modules {
		if !module.setBounds(allowed) {
			return false
		}
		for position, value := range module.values {
			inputs[value] = append(inputs[value], slices.Repeat(module.bounds[position:position+1], module.numRows())...)
			shared[value] = shared[value] || module.shape == allOrNone
		}
		if module.shape == allOrNone {
			continue
		}
		if e.rowSums[index], possible = planSum(module.bounds, module.rowTotals(), false); !possible {
			return false
		}
	}
	e.gated = make([]bool, len(allowed))
	for value := range allowed {
		if e.valueSums[value], possible = planSum(inputs[value], allowed[value], e.exact); !possible {
			return false
		}
		s := e.valueSums[value]
		second, _ := s.allowed.Next(s.reach.low + 1)
		e.gated[value] = !shared[value] && s.goal.low == s.reach.low && second == s.reach.high
	}
	return true
}

// withTotal returns the plan with the sum of the counts. Clause learning cannot
// derive that sum, and without it even twenty variables can be too hard to refute.
func (e encoder) withTotal() (stronger encoder, possible bool) {
	if e.exact = true; !e.plan() {
		return e, false
	}
	var taken window
	for _, module := range e.modules {
		taken = taken.plus(window{module.copies * module.take.Min(), module.copies * module.take.Max()})
	}
	counts := make([]window, len(e.valueSums))
	for value, s := range e.valueSums {
		counts[value] = s.goal
	}
	e.total, possible = planSum(counts, intset.Interval(taken.low, taken.high), false)
	return e, possible
}

// affords reports whether the sum of the counts is worth the larger formula.
// Filtering pays more for it, since it always ends with a refutation.
func (e *encoder) affords(size, larger float64) bool {
	budget := max(2*size, 20_000)
	if e.exact {
		budget = max(4*size, 500_000)
	}
	return larger <= budget && e.options.admit(larger) == nil
}

// size estimates the clauses. The figure is incomplete if the context ends.
func (e *encoder) size(ctx context.Context) (clauses float64) {
	estimate := sizer{encoding: e.options.Encoding, networks: map[[3]int]float64{}}
	for index := 0; index < len(e.modules) && ctx.Err() == nil; index++ {
		clauses += float64(e.modules[index].numRows()) * estimate.sum(e.rowSums[index])
	}
	for value := 0; value < len(e.valueSums) && ctx.Err() == nil; value++ {
		s := e.valueSums[value]
		// Each bit of an edge has a clause that orders it, and in filtering, some that select it.
		if clauses += float64(s.reach.width()); e.exact {
			clauses += 3 * float64(s.goal.width()+len(s.inputs))
		}
		if !e.gated[value] {
			clauses += estimate.sum(s)
		}
	}
	return clauses + estimate.sum(e.total)
}
