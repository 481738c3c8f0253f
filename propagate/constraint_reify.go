package propagate

import "context"

// Reify requires that truth be 1 if the [Store.Linear] constraint with the other
// arguments holds, and 0 if it does not.
//
// Once truth is fixed it filters as Linear does. Until then it judges by the
// bounds of the sum, and for x = constant and x − y = constant by the domains.
func (s *Store) Reify(truth *Var, coefficients []int, variables []*Var, relation Relation, constant int) {
	form, ok := s.normalize("Reify", coefficients, variables, relation, constant)
	if !ok || !s.owns("Reify", truth) {
		return
	}
	markDerived(truth)
	holds := truth.asBoolean()
	if !truth.IsFixed() && !form.suitsClauses() && len(form.terms) <= shortSumTerms {
		s.Post(newEquivalence(holds, form))
		return
	}
	s.postImplied(holds, form)
	s.postImplied(holds.Not(), form.negation())
}

// Imply requires the [Store.Linear] constraint with the other arguments if the
// condition holds, and nothing if it does not. It is one half of [Store.Reify].
func (s *Store) Imply(condition Literal, coefficients []int, variables []*Var, relation Relation, constant int) {
	form, ok := s.normalize("Imply", coefficients, variables, relation, constant)
	if ok && s.owns("Imply", condition.Var) {
		s.postImplied(condition, form)
	}
}

func (s *Store) postImplied(condition Literal, form linearForm) {
	switch {
	case condition.IsFalse():
	case condition.IsTrue():
		s.postLinear(form)
	case len(form.terms) == 0 && form.admits(0):
	case len(form.terms) == 0:
		condition.Not().Enforce()
	case len(form.terms) == 1:
		s.AnyOf(condition.Not(), form.literal())
	case form.suitsClauses():
		s.postAsClauses(condition, form)
	default:
		s.Post(&implication{condition.canonical(), form.propagator()})
	}
}

// suitsClauses reports whether the form has at most one term, or two of two values each.
func (f *linearForm) suitsClauses() bool {
	return len(f.terms) < 2 || (len(f.terms) == 2 && f.terms[0].x.Size() == 2 && f.terms[1].x.Size() == 2)
}

// postAsClauses forbids each pair of values that breaks a form of two terms, as clauses run faster than propagators.
func (s *Store) postAsClauses(condition Literal, form linearForm) {
	first, second := form.terms[0], form.terms[1]
	for _, a := range []int{first.x.min, first.x.max} {
		for _, b := range []int{second.x.min, second.x.max} {
			if !form.admits(first.coefficient*a + second.coefficient*b) {
				s.AnyOf(condition.Not(), first.x.Differs(a), second.x.Differs(b))
			}
		}
	}
}

func (f linearForm) negation() linearForm {
	switch {
	case f.low == f.high:
		f.excluded = !f.excluded
	case f.low == -Limit:
		f.low = f.high + 1
		f.high = Limit
	default:
		f.high = f.low - 1
		f.low = -Limit
	}
	return f
}

// testable is a propagator that can also tell, without a change, that it would fail.
type testable interface {
	Propagator
	Explainer
	// isViolated reports whether the constraint cannot hold. Explain takes that as a failure.
	isViolated(task *Task) bool
}

// implication enforces a constraint while a condition holds, and refutes the condition if it cannot.
type implication struct {
	condition  Literal
	consequent testable
}

// refutingNote tags the change to the condition.
const refutingNote = 1

func (p *implication) Attach(task *Task) {
	task.Watch(p.condition.events(), p.condition.Var)
	p.consequent.Attach(task)
}

func (p *implication) Propagate(ctx context.Context, task *Task) Outcome {
	switch {
	case p.condition.IsFalse():
		return Entailed
	case p.condition.IsTrue():
		return p.consequent.Propagate(ctx, task)
	case p.consequent.isViolated(task):
		task.Note(refutingNote)
		return entailedIf(p.condition.Not().Enforce())
	}
	return Stable
}

func (p *implication) Explain(reason *Reason, change Literal) {
	if reason.Note() == refutingNote {
		p.consequent.Explain(reason, Literal{})
		return
	}
	reason.add(p.condition)
	p.consequent.Explain(reason, change)
}

func (p *implication) bounding(capped term) (inequality, bool) {
	consequent, isLinear := p.consequent.(bounder)
	if !isLinear || !p.condition.IsTrue() {
		return inequality{}, false
	}
	bound, found := consequent.bounding(capped)
	bound.premises = append(bound.premises, p.condition)
	return bound, found
}

// equivalence is the two implications of a Boolean in one propagator, which halves the runs.
type equivalence struct {
	// ifTrue has the condition that the Boolean is 1, and ifFalse that it is 0.
	ifTrue, ifFalse implication
	form            linearForm
}

func newEquivalence(holds Literal, form linearForm) *equivalence {
	negation := form.negation()
	return &equivalence{implication{holds, form.propagator()}, implication{holds.Not(), negation.propagator()}, form}
}

func (p *equivalence) Attach(task *Task) {
	if len(p.form.terms) <= instantTerms {
		task.SetPriority(Instant)
	}
	events := BoundsChanged
	if p.form.isDifference() && p.form.low == p.form.high {
		events = DomainChanged
	}
	task.Watch(Fixed, p.ifTrue.condition.Var)
	for _, t := range p.form.terms {
		task.Watch(events, t.x)
	}
}

func (p *equivalence) Propagate(ctx context.Context, task *Task) Outcome {
	truth := p.ifTrue.condition.Var
	switch {
	case truth.min == 1:
		return p.ifTrue.consequent.Propagate(ctx, task)
	case truth.max == 0:
		return p.ifFalse.consequent.Propagate(ctx, task)
	case p.ifTrue.consequent.isViolated(task):
		task.Note(refutingNote)
		return entailedIf(truth.SetMax(0))
	case p.ifFalse.consequent.isViolated(task):
		task.Note(refutingNote)
		return entailedIf(truth.SetMin(1))
	}
	return Stable
}

func (p *equivalence) Explain(reason *Reason, change Literal) {
	isRefuting := reason.Note() == refutingNote
	if p.ifTrue.condition.IsTrue() == isRefuting {
		p.ifFalse.Explain(reason, change)
	} else {
		p.ifTrue.Explain(reason, change)
	}
}

func (p *equivalence) bounding(capped term) (inequality, bool) {
	if p.ifTrue.condition.IsTrue() {
		return p.ifTrue.bounding(capped)
	}
	return p.ifFalse.bounding(capped)
}
