package constraint

import (
	"context"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/cp/model"
)

// Reify is propagate.Store.Reify, and is documented there.
func Reify(s *kernel.Store, truth *kernel.Var, coefficients []int, variables []*kernel.Var, relation kernel.Relation, constant int) {
	form, ok := normalize(s, "Reify", coefficients, variables, relation, constant)
	if !ok || !s.Owns("Reify", truth) {
		return
	}
	kernel.MarkDerived(truth)
	holds := asBoolean(truth)
	if !truth.IsFixed() && form.isSmallValueTest() {
		s.Post(newValueTest(truth, form.literal()))
		return
	}
	postImplied(s, holds, form)
	postImplied(s, holds.Not(), form.negation())
}

// Imply is propagate.Store.Imply, and is documented there.
func Imply(s *kernel.Store, condition kernel.Literal, coefficients []int, variables []*kernel.Var, relation kernel.Relation, constant int) {
	form, ok := normalize(s, "Imply", coefficients, variables, relation, constant)
	if ok && s.Owns("Imply", condition.Var) {
		postImplied(s, condition, form)
	}
}

func postImplied(s *kernel.Store, condition kernel.Literal, form linearForm) {
	switch {
	case condition.IsFalse():
	case condition.IsTrue():
		postLinear(s, form)
	case len(form.terms) == 0 && form.admits(0):
	case len(form.terms) == 0:
		condition.Not().Enforce()
	case len(form.terms) == 1:
		s.AnyOf(condition.Not(), form.literal())
	case len(form.terms) == 2 && form.terms[0].Var.Size() == 2 && form.terms[1].Var.Size() == 2:
		postAsClauses(s, condition, form)
	default:
		s.Post(&implication{kernel.Canonical(condition), form.propagator()})
	}
}

// postAsClauses forbids each pair of values that breaks a form of two terms. Clauses run faster than
// propagators: without them, a model of logic gates takes a sixth longer.
func postAsClauses(s *kernel.Store, condition kernel.Literal, form linearForm) {
	first, second := form.terms[0], form.terms[1]
	for _, a := range []int{first.Var.Min(), first.Var.Max()} {
		for _, b := range []int{second.Var.Min(), second.Var.Max()} {
			if !form.admits(first.Coefficient*a + second.Coefficient*b) {
				s.AnyOf(condition.Not(), first.Var.Differs(a), second.Var.Differs(b))
			}
		}
	}
}

func (f linearForm) negation() linearForm {
	switch {
	case f.low == f.high:
		f.excluded = !f.excluded
	case f.low == -kernel.Limit:
		f.low = f.high + 1
		f.high = kernel.Limit
	default:
		f.high = f.low - 1
		f.low = -kernel.Limit
	}
	return f
}

// testable is a propagator that can also tell, without a change, that it would fail.
type testable interface {
	kernel.Propagator
	kernel.Explainer
	// isViolated reports whether the constraint cannot hold. Explain takes that as a failure.
	isViolated(task *kernel.Task) bool
	// sum returns the constraint as data.
	sum() model.Sum
}

// implication enforces a constraint while a condition holds, and refutes the condition if it cannot.
type implication struct {
	condition  kernel.Literal
	consequent testable
}

// refutingNote tags the change to the condition.
const refutingNote = 1

func (p *implication) Attach(task *kernel.Task) {
	task.Watch(eventsOf(p.condition), p.condition.Var)
	p.consequent.Attach(task)
}

func (p *implication) Propagate(ctx context.Context, task *kernel.Task) kernel.Outcome {
	switch {
	case p.condition.IsFalse():
		return kernel.Entailed
	case p.condition.IsTrue():
		return p.consequent.Propagate(ctx, task)
	case p.consequent.isViolated(task):
		task.Note(refutingNote)
		return entailedIf(p.condition.Not().Enforce())
	}
	return kernel.Stable
}

func (p *implication) Explain(reason *kernel.Reason, change kernel.Literal) {
	if reason.Note() == refutingNote {
		p.consequent.Explain(reason, kernel.Literal{})
		return
	}
	reason.Add(p.condition)
	p.consequent.Explain(reason, change)
}

func (p *implication) Bounding(capped kernel.Term) (kernel.Inequality, bool) {
	consequent, isLinear := p.consequent.(kernel.Bounder)
	if !isLinear || !p.condition.IsTrue() {
		return kernel.Inequality{}, false
	}
	bound, found := consequent.Bounding(capped)
	bound.Premises = append(bound.Premises, p.condition)
	return bound, found
}

// eventsOf returns the changes that can make a literal true.
func eventsOf(l kernel.Literal) kernel.Event {
	switch {
	case l.Outside:
		return kernel.DomainChanged
	case l.IsLowerBound():
		return kernel.MinRaised
	case l.IsUpperBound():
		return kernel.MaxLowered
	case l.Low == l.High:
		return kernel.Fixed
	}
	return kernel.BoundsChanged
}
