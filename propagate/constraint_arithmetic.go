package propagate

import (
	"context"

	"github.com/goegcc/go-egcc/internal/engine/interval"
)

// Product requires that result equal x × y. It narrows bounds.
func (s *Store) Product(x, y, result *Var) {
	if x == y {
		s.postArithmetic("Product", interval.Square, x, y, result)
	} else {
		s.postArithmetic("Product", interval.Product, x, y, result)
	}
}

// Quotient requires that result equal x / y, rounded towards 0 as in Go, and so
// that y differ from 0. It narrows bounds.
func (s *Store) Quotient(x, y, result *Var) {
	s.postArithmetic("Quotient", interval.Quotient, x, y, result)
}

// Remainder requires that result equal x % y, which has the sign of x as in Go,
// and so that y differ from 0. It narrows bounds.
func (s *Store) Remainder(x, y, result *Var) {
	s.postArithmetic("Remainder", interval.Remainder, x, y, result)
}

// Absolute requires that result be the absolute value of x. It is bounds consistent.
func (s *Store) Absolute(x, result *Var) {
	s.postArithmetic("Absolute", interval.Absolute, x, x, result)
}

func (s *Store) postArithmetic(method string, operation interval.Operation, x, y, result *Var) {
	if !s.owns(method, x, y, result) {
		return
	}
	markDerived(result)
	p := &arithmetic{operation: operation, operands: [3]*Var{x, y, result}}
	p.posted = p.box()
	s.Post(p)
}

// arithmetic says that the last operand is a function of the other two.
type arithmetic struct {
	operation interval.Operation
	operands  [3]*Var
	// posted has the bounds at the time of posting, which cost a reason nothing.
	posted interval.Box
}

func (p *arithmetic) box() interval.Box {
	var box interval.Box
	for i, x := range p.operands {
		box[i] = interval.Range{Low: x.min, High: x.max}
	}
	return box
}

func (p *arithmetic) Attach(task *Task) {
	task.SetPriority(Instant)
	task.Watch(BoundsChanged, p.operands[:]...)
}

func (p *arithmetic) Propagate(_ context.Context, task *Task) Outcome {
	for i, kept := range p.operation(p.box()) {
		x := p.operands[i]
		task.Note(i)
		if !x.SetMin(min(kept.Low, x.max+1)) || !x.SetMax(max(kept.High, x.min-1)) {
			return Failed
		}
	}
	return Active
}

// Explain starts from all six bounds, and gives up each one that the change does not need.
func (p *arithmetic) Explain(reason *Reason, change Literal) {
	changed := reason.Note()
	follows := func(box interval.Box) bool {
		kept := p.operation(box)[changed]
		if change.IsLowerBound() {
			return kept.Low >= change.Low
		}
		return kept.High <= change.High
	}
	var box interval.Box
	for i, x := range p.operands {
		box[i] = interval.Range{Low: reason.Min(x), High: reason.Max(x)}
	}
	loosen := func(bound *int, loose int) {
		tight := *bound
		*bound = loose
		if loose != tight && !follows(box) {
			*bound = tight
		}
	}
	for i, x := range p.operands {
		loosen(&box[i].Low, p.posted[i].Low)
		loosen(&box[i].High, p.posted[i].High)
		reason.Add(x.AtLeast(box[i].Low), x.AtMost(box[i].High))
	}
}
