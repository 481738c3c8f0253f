package constraint

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// Maximum is propagate.Store.Maximum, and is documented there.
func Maximum(s *kernel.Store, variables []*kernel.Var, result *kernel.Var) {
	postExtremum(s, "Maximum", variables, result, 1)
}

// Minimum is propagate.Store.Minimum, and is documented there.
func Minimum(s *kernel.Store, variables []*kernel.Var, result *kernel.Var) {
	postExtremum(s, "Minimum", variables, result, -1)
}

// postExtremum requires that sign × result be the greatest of sign × each variable.
func postExtremum(s *kernel.Store, method string, variables []*kernel.Var, result *kernel.Var, sign int) {
	if !acceptsExtremum(s, method, variables) || !s.Owns(method, result) {
		return
	}
	kernel.MarkDerived(result)
	p := newMaximum(variables, sign)
	p.result = kernel.Term{Coefficient: sign, Var: result}
	s.Post(p)
}

func acceptsExtremum(s *kernel.Store, method string, variables []*kernel.Var) bool {
	if len(variables) == 0 {
		s.Reject(method, errors.New("there are no variables"))
		return false
	}
	return s.Owns(method, variables...)
}

// newMaximum leaves the result to be set.
func newMaximum(variables []*kernel.Var, sign int) *maximum {
	p := &maximum{}
	for _, x := range variables {
		p.operands = append(p.operands, kernel.Term{Coefficient: sign, Var: x})
	}
	return p
}

// maximum says that the result is the greatest operand. All have one coefficient, 1 or −1.
type maximum struct {
	operands []kernel.Term
	result   kernel.Term
}

// The notes of maximum say which rule made a change, since one variable may have several roles.
const (
	raisesResult = iota
	capsResult
	capsOperand
	raisesOperand
)

func (p *maximum) Attach(task *kernel.Task) {
	for _, operand := range p.operands {
		task.Watch(kernel.BoundsChanged, operand.Var)
	}
	task.Watch(kernel.BoundsChanged, p.result.Var)
}

// bounds returns those of the greatest operand.
func (p *maximum) bounds() (floor, ceiling int) {
	floor, ceiling = -kernel.Limit, -kernel.Limit
	for _, operand := range p.operands {
		least, greatest := operand.Bounds()
		floor = max(floor, least)
		ceiling = max(ceiling, greatest)
	}
	return floor, ceiling
}

func (p *maximum) Propagate(_ context.Context, task *kernel.Task) kernel.Outcome {
	floor, ceiling := p.bounds()
	raiseTo(p.result, floor)
	task.Note(capsResult)
	raiseTo(p.result.Negated(), -ceiling)
	low, high := p.result.Bounds()
	switch {
	case low != floor || high != ceiling:
		p.pushDown(task, low, high)
		return kernel.Active
	case low == high:
		return kernel.Entailed
	}
	return kernel.Stable
}

// pushDown caps every operand at high, and lifts to low the only one that can reach it.
func (p *maximum) pushDown(task *kernel.Task, low, high int) {
	task.Note(capsOperand)
	var candidate kernel.Term
	candidates := 0
	for _, operand := range p.operands {
		raiseTo(operand.Negated(), -high)
		if _, greatest := operand.Bounds(); greatest >= low {
			candidate = operand
			candidates++
		}
	}
	if candidates == 1 {
		task.Note(raisesOperand)
		raiseTo(candidate, low)
	}
}

// raiseTo keeps a term with coefficient 1 or −1 at least at value.
func raiseTo(t kernel.Term, value int) {
	if t.Coefficient > 0 {
		t.Var.SetMin(value)
	} else {
		t.Var.SetMax(-value)
	}
}

func (p *maximum) Explain(reason *kernel.Reason, change kernel.Literal) {
	switch reason.Note() {
	case raisesResult:
		p.explainFloor(reason, change)
	case capsResult:
		for _, operand := range p.operands {
			change.Var = operand.Var
			reason.Add(change)
		}
	case capsOperand:
		change.Var = p.result.Var
		reason.Add(change)
	case raisesOperand:
		p.explainOnlyCandidate(reason, change)
	}
}

// explainFloor names the operand that had the result's new bound first.
func (p *maximum) explainFloor(reason *kernel.Reason, change kernel.Literal) {
	var best kernel.Literal
	earliest := kernel.TimeOf(reason)
	for _, operand := range p.operands {
		change.Var = operand.Var
		if holdsWithin(change, kernel.RootDomain(operand.Var)) {
			return
		}
		if change.IsTrue() && kernel.Since(reason, change) < earliest {
			best = change
			earliest = kernel.Since(reason, change)
		}
	}
	reason.Add(best)
}

// explainOnlyCandidate finds a level that the result reached and no other operand could.
func (p *maximum) explainOnlyCandidate(reason *kernel.Reason, change kernel.Literal) {
	level := change.Low
	if p.result.Coefficient < 0 {
		level = -change.High
	}
	for _, operand := range p.operands {
		if operand.Var != change.Var {
			greatest := -operand.Negated().LeastIn(kernel.PastDomain(reason, operand.Var))
			level = max(level, greatest+1)
		}
	}
	reason.Add(p.result.AtLeast(level))
	for _, operand := range p.operands {
		if operand.Var != change.Var {
			reason.Add(operand.AtMost(level - 1))
		}
	}
}

// Bounding covers the bounds that move because no operand is greater than the result.
func (p *maximum) Bounding(capped kernel.Term) (kernel.Inequality, bool) {
	operand := capped
	if capped == p.result.Negated() {
		operand = slices.MaxFunc(p.operands, func(a, b kernel.Term) int {
			leastA, _ := a.Bounds()
			leastB, _ := b.Bounds()
			return cmp.Compare(leastA, leastB)
		})
	}
	return kernel.Inequality{Terms: []kernel.Term{operand, p.result.Negated()}}, slices.Contains(p.operands, operand)
}

// Choices covers the bound that moves because the result is one of the operands.
func (p *maximum) Choices(capped kernel.Term) (choices []kernel.Term, premises []kernel.Literal) {
	if capped != p.result {
		return nil, nil
	}
	return p.operands, nil
}
