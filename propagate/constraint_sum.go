package propagate

import "context"

const (
	// shortSumTerms is the length up to which adding a sum afresh beats keeping it on the trail.
	shortSumTerms = 12
	// instantTerms is the length up to which a run counts as constant time.
	instantTerms = 3
)

// keepWithin narrows some terms of the sum, which spans least..greatest, so that it can be within its range.
func (f *linearForm) keepWithin(terms []term, least, greatest int) Outcome {
	rise := f.high - least
	fall := greatest - f.low
	switch {
	case rise < 0 || fall < 0:
		return Failed
	case f.low <= least && greatest <= f.high:
		return Entailed
	}
	slack := min(rise, fall)
	overshot := false
	for _, t := range terms {
		if t.width() > slack {
			overshot = t.shrink(rise, fall) || overshot
		}
	}
	bothSidesBind := least < f.low && f.high < greatest
	switch {
	case overshot && bothSidesBind:
		return Active
	case slack == 0:
		return Entailed
	}
	return Stable
}

// entailedIf ends a run that has either settled the constraint or failed.
func entailedIf(holds bool) Outcome {
	if holds {
		return Entailed
	}
	return Failed
}

// events returns the changes to a term that can make the form prune.
func (f *linearForm) events(t term) Event {
	switch {
	case f.low > -Limit && f.high < Limit:
		return BoundsChanged
	case (f.high < Limit) == (t.coefficient > 0):
		return MinRaised
	}
	return MaxLowered
}

// shortSum keeps a sum within a range, and adds it afresh in each run.
type shortSum struct{ linearForm }

func (p *shortSum) Attach(task *Task) {
	if len(p.terms) <= instantTerms {
		task.SetPriority(Instant)
	}
	for _, t := range p.terms {
		task.Watch(p.events(t), t.x)
	}
}

func (p *shortSum) Propagate(context.Context, *Task) Outcome {
	least, greatest := p.bounds()
	return p.keepWithin(p.terms, least, greatest)
}

func (p *shortSum) isViolated(*Task) bool {
	least, greatest := p.bounds()
	return least > p.high || greatest < p.low
}

// longSum keeps a sum within a range at a cost of the terms that changed or may be pruned.
type longSum struct {
	linearForm
	// seen has each term's bounds as counted in total. A bound that is not watched may be out of date.
	seen  []span
	total span
	// widths has the width of each term when posted, in decreasing order.
	widths []int
}

func newLongSum(form linearForm) *longSum {
	p := &longSum{linearForm: form, seen: make([]span, len(form.terms)), widths: make([]int, len(form.terms))}
	for i, t := range form.terms {
		p.widths[i] = t.width()
	}
	return p
}

func (p *longSum) Attach(task *Task) {
	for _, t := range p.terms {
		task.Track(p.events(t), t.x)
	}
}

func (p *longSum) Propagate(_ context.Context, task *Task) Outcome {
	least, greatest := p.update(task)
	slack := min(p.high-least, greatest-p.low)
	wide := 0
	for wide < len(p.widths) && p.widths[wide] > slack {
		wide++
	}
	outcome := p.keepWithin(p.terms[:wide], least, greatest)
	if outcome == Stable {
		p.update(task)
	}
	return outcome
}

func (p *longSum) isViolated(task *Task) bool {
	least, greatest := p.update(task)
	return least > p.high || greatest < p.low
}

// update brings the total up to date, and returns it.
func (p *longSum) update(task *Task) (least, greatest int) {
	least, greatest = p.total.low, p.total.high
	for i := range task.Changed() {
		low, high := p.terms[i].bounds()
		seen := &p.seen[i]
		least += low - seen.low
		greatest += high - seen.high
		task.Set(&seen.low, low)
		task.Set(&seen.high, high)
	}
	task.Set(&p.total.low, least)
	task.Set(&p.total.high, greatest)
	return least, greatest
}

// differentSum keeps a sum from one value.
type differentSum struct {
	terms    []term
	constant int
}

func (p *differentSum) Attach(task *Task) {
	for _, t := range p.terms {
		task.Watch(Fixed, t.x)
	}
}

// remainder returns the constant less the fixed terms, and the only free term, if
// any. It returns false if there are more.
func (p *differentSum) remainder() (rest int, free term, isKnown bool) {
	rest = p.constant
	for _, t := range p.terms {
		switch {
		case t.x.IsFixed():
			rest -= t.coefficient * t.x.min
		case free.x != nil:
			return 0, term{}, false
		default:
			free = t
		}
	}
	return rest, free, true
}

func (p *differentSum) Propagate(context.Context, *Task) Outcome {
	rest, free, isKnown := p.remainder()
	switch {
	case !isKnown:
		return Stable
	case free.x == nil:
		return entailedIf(rest != 0)
	}
	return entailedIf(rest%free.coefficient != 0 || free.x.Remove(rest/free.coefficient))
}

func (p *differentSum) isViolated(*Task) bool {
	rest, free, isKnown := p.remainder()
	return isKnown && free.x == nil && rest == 0
}

func (p *differentSum) Explain(reason *Reason, change Literal) {
	for _, t := range p.terms {
		if t.x != change.Var {
			reason.add(t.x.Equals(reason.Min(t.x)))
		}
	}
}
