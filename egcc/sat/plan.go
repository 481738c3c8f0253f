package sat

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// outline is what all plans for an instance have in common.
type outline struct {
	layout
	options Options
	// allowed has each value's count set, narrowed by the rules.
	allowed []intset.Set
	// rowSums has the constraint on each module's rows.
	rowSums []sum
	// inputs has, for each value, the bounds of its edges.
	inputs [][]window
	// tied marks the values with an edge that must equal the others of its row.
	tied  []bool
	index ruleIndex
}

// newOutline bounds the edges. It reports false if that shows that there is no assignment.
func newOutline(meaning layout, options Options) (o *outline, possible bool) {
	values := len(meaning.instance.Values)
	o = &outline{
		layout:  meaning,
		options: options,
		allowed: allowedCounts(meaning.instance),
		rowSums: make([]sum, len(meaning.modules)),
		inputs:  make([][]window, values),
		tied:    make([]bool, values),
	}
	if slices.ContainsFunc(o.allowed, intset.Set.IsEmpty) {
		return nil, false
	}
	for index := range o.modules {
		if !o.addModule(index) {
			return nil, false
		}
	}
	o.index = newRuleIndex(meaning)
	return o, true
}

func (o *outline) addModule(index int) (possible bool) {
	module := o.modules[index]
	if !module.setBounds(o.allowed) {
		return false
	}
	for position, value := range module.values {
		for range module.numRows() {
			o.inputs[value] = append(o.inputs[value], module.bounds[position])
		}
		if module.shape == allOrNone {
			o.tied[value] = true
		}
	}
	if module.shape == allOrNone {
		return true
	}
	o.rowSums[index], possible = planSum(module.bounds, module.rowTotals(), false)
	return possible
}

// plan lists the sums of a formula. It is all arithmetic, so that the size is known before any clause exists.
type plan struct {
	*outline
	// allCounts asks for every value's count, which filtering and total need.
	allCounts bool
	valueSums []sum
	// gated marks the values that take all their variables or none. Their edges are one variable.
	gated    []bool
	ruleSums []ruleSum
	// total, unless it is free, is the implied constraint that the counts add up to what the variables take.
	total sum
	// size estimates the clauses.
	size  float64
	sizer sizer
}

// fill plans the values and the rules. It reports false if their bounds show that there is
// no assignment. The plan is incomplete if the context ends, or if its size is not admitted.
func (p *plan) fill(ctx context.Context) (possible bool) {
	p.sizer = newSizer(p.options.Encoding)
	for index, module := range p.modules {
		if ctx.Err() != nil {
			return true
		}
		p.size += float64(module.numRows()) * p.sizer.sum(p.rowSums[index])
	}
	p.valueSums = make([]sum, len(p.allowed))
	p.gated = make([]bool, len(p.allowed))
	for value := range p.allowed {
		if ctx.Err() == nil && !p.addValue(value) {
			return false
		}
	}
	for rule := range p.instance.Rules {
		if ctx.Err() != nil || p.options.admit(p.size) != nil {
			return true
		}
		if !p.addRule(rule) {
			return false
		}
	}
	return true
}

func (p *plan) addValue(value int) (possible bool) {
	count, possible := planSum(p.inputs[value], p.allowed[value], p.allCounts)
	if !possible {
		return false
	}
	// A counter that runs to the greatest allowed count anyway is cheap for rules to build on.
	if p.index.sharesCount(value) && !count.saturates {
		count, _ = planSum(p.inputs[value], p.allowed[value], true)
	}
	p.valueSums[value] = count
	p.gated[value] = !p.tied[value] && count.isAllOrNothing()

	// Each bit of an edge has a clause that orders it, and in filtering, some that select it.
	const clausesPerCandidate = 3
	p.size += float64(count.reach.width())
	if p.allCounts {
		p.size += clausesPerCandidate * float64(count.goal.width()+len(count.inputs))
	}
	if !p.gated[value] {
		p.size += p.sizer.sum(count)
	}
	return true
}

// addTotal adds the sum of all counts to a plan that has them.
func (p *plan) addTotal() (possible bool) {
	var taken window
	for _, module := range p.modules {
		taken = taken.plus(module.taken())
	}
	counts := make([]window, len(p.valueSums))
	for value, count := range p.valueSums {
		counts[value] = count.goal
	}
	p.total, possible = planSum(counts, intset.Interval(taken.low, taken.high), false)
	if possible {
		p.size += p.sizer.sum(p.total)
	}
	return possible
}
