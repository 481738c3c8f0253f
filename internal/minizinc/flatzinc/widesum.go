package flatzinc

import (
	"context"
	"math/big"

	"github.com/goegcc/go-egcc/propagate"
)

// wideSum is a linear constraint in exact arithmetic, for terms that could
// overflow, as those of unbounded variables can.
type wideSum struct {
	sum
	truth   *propagate.Var // nil unless it is reified
	horizon *horizon
	// replaced says that the kernel's own propagator has taken over.
	replaced bool

	excess, product, factor, step big.Int
}

func (p *wideSum) Attach(task *propagate.Task) {
	task.Watch(propagate.BoundsChanged, p.variables...)
	if p.truth != nil {
		task.Watch(propagate.Fixed, p.truth)
	}
}

func (p *wideSum) Propagate(context.Context, *propagate.Task) propagate.Outcome {
	if p.replaced {
		return propagate.Entailed
	}
	if p.truth != nil && !p.truth.IsFixed() {
		p.judge()
		return propagate.Active
	}
	relation, margin := p.relation, 0
	if p.truth != nil && p.truth.Min() == 0 {
		relation, margin = opposite(relation), 1
	}
	var possible bool
	switch relation {
	case propagate.Equal:
		possible = p.keepAtMost(1, 0) && p.keepAtMost(-1, 0)
	case propagate.NotEqual:
		possible = p.leastExcess(1, 0).Sign() != 0 || p.leastExcess(-1, 0).Sign() != 0
	case propagate.LessEqual:
		possible = p.keepAtMost(1, margin)
	case propagate.GreaterEqual:
		possible = p.keepAtMost(-1, margin)
	}
	if !possible {
		return propagate.Failed
	}
	return propagate.Active
}

// opposite returns the negation of a relation, if an inequality is made strict as well.
func opposite(relation propagate.Relation) propagate.Relation {
	return [...]propagate.Relation{
		propagate.Equal: propagate.NotEqual, propagate.NotEqual: propagate.Equal,
		propagate.LessEqual: propagate.GreaterEqual, propagate.GreaterEqual: propagate.LessEqual,
	}[relation]
}

// judge fixes truth if the bounds of the sum decide the relation.
func (p *wideSum) judge() {
	least, greatest := p.leastExcess(1, 0).Sign(), -p.leastExcess(-1, 0).Sign()
	holds := literal{p.truth, 1}
	switch equation := p.relation == propagate.Equal; {
	case p.relation == propagate.LessEqual && (least > 0 || greatest <= 0):
		holds.set(greatest <= 0)
	case p.relation == propagate.GreaterEqual && (least >= 0 || greatest < 0):
		holds.set(least >= 0)
	case (equation || p.relation == propagate.NotEqual) && least == greatest:
		holds.set((least == 0) == equation)
	}
}

// leastExcess returns the least value of sign × (sum − constant) + margin.
func (p *wideSum) leastExcess(sign, margin int) *big.Int {
	p.excess.SetInt64(int64(margin - sign*p.constant))
	for i, x := range p.variables {
		coefficient, bound := sign*p.coefficients[i], x.Min()
		if coefficient < 0 {
			bound = x.Max()
		}
		p.product.Mul(p.factor.SetInt64(int64(coefficient)), p.step.SetInt64(int64(bound)))
		p.excess.Add(&p.excess, &p.product)
	}
	return &p.excess
}

// keepAtMost enforces sign × (sum − constant) + margin ≤ 0.
func (p *wideSum) keepAtMost(sign, margin int) bool {
	slack, endless := p.excess.Neg(p.leastExcess(sign, margin)), 0
	for i := range p.variables {
		if p.fallsWithoutEnd(i, sign) {
			endless++
		}
	}
	if slack.Sign() < 0 {
		p.horizon.reached = p.horizon.reached || endless > 0
		return false
	}
	for i, x := range p.variables {
		// A term can be capped only if every other one has a real least value.
		coefficient := sign * p.coefficients[i]
		if coefficient == 0 || endless > 1 || (endless == 1 && !p.fallsWithoutEnd(i, sign)) {
			continue
		}
		p.step.DivMod(slack, p.factor.SetInt64(int64(abs(coefficient))), &p.product)
		switch {
		case p.step.Cmp(p.factor.SetInt64(int64(x.Max()-x.Min()))) >= 0:
		case coefficient > 0:
			x.SetMax(x.Min() + int(p.step.Int64()))
		default:
			x.SetMin(x.Max() - int(p.step.Int64()))
		}
	}
	return true
}

func (p *wideSum) fallsWithoutEnd(i, sign int) bool {
	coefficient, x := sign*p.coefficients[i], p.variables[i]
	return (coefficient > 0 && x.Min() < -far) || (coefficient < 0 && x.Max() > far)
}
