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
	truth.SetMin(0)
	truth.SetMax(1)
	holds := literal{truth, 1}
	if form.excluded {
		holds, form.excluded = holds.negation(), false
	}
	if form.low != form.high && form.high == Limit {
		holds, form.low, form.high = holds.negation(), -Limit, form.low-1
	}
	s.postReified(holds, form)
}

// postReified takes an equation or an upper bound.
func (s *Store) postReified(holds literal, form linearForm) {
	terms := form.terms
	switch {
	case len(terms) == 0:
		holds.set(form.low <= 0 && 0 <= form.high)
	case holds.isTrue():
		s.postLinear(form)
	case holds.isFalse():
		s.postLinear(form.negation())
	case len(terms) == 1 && form.low == form.high:
		s.Post(&reifiedValue{holds, terms[0].x, form.low})
	case len(terms) == 1:
		s.Post(&reifiedBound{holds, terms[0].x, form.high})
	case form.isDifference() && form.low == form.high:
		s.Post(&reifiedPair{holds, pair{terms[0].x, terms[1].x, form.low}})
	case form.isDifference():
		s.Post(&reifiedOrder{holds, pair{terms[0].x, terms[1].x, form.high}})
	default:
		s.Post(&reifiedSum{holds, form})
	}
}

// negation is the opposite of an equation or an upper bound.
func (f linearForm) negation() linearForm {
	if f.low == f.high {
		f.excluded = true
	} else {
		f.low, f.high = f.high+1, Limit
	}
	return f
}

// reifiedValue is holds ⇔ x = value.
type reifiedValue struct {
	holds literal
	x     *Var
	value int
}

func (p *reifiedValue) Attach(task *Task) {
	task.SetPriority(Instant)
	task.Watch(DomainChanged, p.holds.x, p.x)
}

func (p *reifiedValue) Propagate(context.Context, *Task) Outcome {
	switch {
	case p.holds.isTrue():
		return entailedIf(p.x.Fix(p.value))
	case p.holds.isFalse():
		return entailedIf(p.x.Remove(p.value))
	case p.x.IsFixed() || !p.x.Contains(p.value):
		return entailedIf(p.holds.set(p.x.Contains(p.value)))
	}
	return Stable
}

// reifiedBound is holds ⇔ x ≤ bound.
type reifiedBound struct {
	holds literal
	x     *Var
	bound int
}

func (p *reifiedBound) Attach(task *Task) {
	task.SetPriority(Instant)
	task.Watch(BoundsChanged, p.holds.x, p.x)
}

func (p *reifiedBound) Propagate(context.Context, *Task) Outcome {
	switch {
	case p.holds.isTrue():
		return entailedIf(p.x.SetMax(p.bound))
	case p.holds.isFalse():
		return entailedIf(p.x.SetMin(p.bound + 1))
	case p.x.max <= p.bound || p.x.min > p.bound:
		return entailedIf(p.holds.set(p.x.max <= p.bound))
	}
	return Stable
}

// reifiedPair is holds ⇔ x = y + offset.
type reifiedPair struct {
	holds literal
	pair
}

func (p *reifiedPair) Attach(task *Task) {
	task.SetPriority(Instant)
	task.Watch(DomainChanged, p.holds.x, p.x, p.y)
}

func (p *reifiedPair) Propagate(context.Context, *Task) Outcome {
	switch {
	case p.holds.isTrue():
		return p.keepEqual()
	case p.holds.isFalse():
		return p.keepDifferent()
	case p.x.IsFixed() && p.y.IsFixed():
		return entailedIf(p.holds.set(p.x.min == p.y.min+p.offset))
	case !p.meets():
		return entailedIf(p.holds.set(false))
	}
	return Stable
}

// reifiedOrder is holds ⇔ x ≤ y + offset.
type reifiedOrder struct {
	holds literal
	pair
}

func (p *reifiedOrder) Attach(task *Task) {
	task.SetPriority(Instant)
	task.Watch(BoundsChanged, p.holds.x, p.x, p.y)
}

func (p *reifiedOrder) Propagate(context.Context, *Task) Outcome {
	switch {
	case p.holds.isTrue():
		return p.keepOrdered()
	case p.holds.isFalse():
		reversed := pair{p.y, p.x, -p.offset - 1}
		return reversed.keepOrdered()
	case p.x.max <= p.y.min+p.offset:
		return entailedIf(p.holds.set(true))
	case p.x.min > p.y.max+p.offset:
		return entailedIf(p.holds.set(false))
	}
	return Stable
}

// reifiedSum is holds ⇔ an equation or an upper bound.
type reifiedSum struct {
	holds literal
	linearForm
}

func (p *reifiedSum) Attach(task *Task) {
	if len(p.terms) <= 3 {
		task.SetPriority(Instant)
	}
	task.Watch(Fixed, p.holds.x)
	for _, t := range p.terms {
		task.Watch(BoundsChanged, t.x)
	}
}

func (p *reifiedSum) Propagate(context.Context, *Task) Outcome {
	least, greatest := p.bounds()
	switch {
	case greatest < p.low || least > p.high:
		return entailedIf(p.holds.set(false))
	case p.low <= least && greatest <= p.high:
		return entailedIf(p.holds.set(true))
	case !p.holds.x.IsFixed():
		return Stable
	case p.holds.isTrue():
		return keepWithin(p.terms, least, greatest, p.low, p.high)
	case p.low == p.high:
		return keepDifferent(p.terms, p.low)
	}
	return keepWithin(p.terms, least, greatest, p.high+1, Limit)
}
