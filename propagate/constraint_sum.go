package propagate

import "context"

// shortSumTerms is the length up to which adding a sum afresh beats keeping it on the trail.
const shortSumTerms = 12

// shrink lets the term rise at most rise above its least value and fall at most
// fall below its greatest. It reports whether it moved a bound further than that,
// because of rounding or a hole.
func (t term) shrink(rise, fall int) (overshot bool) {
	x, scale := t.x, t.coefficient
	if scale < 0 {
		scale, rise, fall = -scale, fall, rise
	}
	low, high := x.min, x.max
	width := (high - low) * scale
	if width > rise {
		x.SetMax(low + divide(rise, scale))
		overshot = (x.max-low)*scale != rise
	}
	if width > fall {
		x.SetMin(high - divide(fall, scale))
		overshot = overshot || (high-x.min)*scale != fall
	}
	return overshot
}

// divide spares the usual divisor, 1, a slow instruction.
func divide(value, divisor int) int {
	if divisor == 1 {
		return value
	}
	return value / divisor
}

// keepWithin narrows terms whose sum spans least..greatest so that it can be within low..high.
func keepWithin(terms []term, least, greatest, low, high int) Outcome {
	rise, fall := high-least, greatest-low
	switch {
	case rise < 0 || fall < 0:
		return Failed
	case low <= least && greatest <= high:
		return Entailed
	}
	outcome, slack := Stable, min(rise, fall)
	for _, t := range terms {
		if abs(t.coefficient)*(t.x.max-t.x.min) > slack && t.shrink(rise, fall) && low > least && greatest > high {
			outcome = Active
		}
	}
	if slack == 0 && outcome == Stable {
		return Entailed
	}
	return outcome
}

// keepDifferent makes the sum differ from constant once at most one term is free.
func keepDifferent(terms []term, constant int) Outcome {
	var free term
	for _, t := range terms {
		switch {
		case t.x.IsFixed():
			constant -= t.coefficient * t.x.min
		case free.x != nil:
			return Stable
		default:
			free = t
		}
	}
	if free.x == nil {
		return entailedIf(constant != 0)
	}
	return entailedIf(constant%free.coefficient != 0 || free.x.Remove(constant/free.coefficient))
}

// entailedIf ends a run that has either settled the constraint or failed.
func entailedIf(holds bool) Outcome {
	if holds {
		return Entailed
	}
	return Failed
}

// events returns the changes to a term that can make the form prune.
func (f linearForm) events(t term) Event {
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
	if len(p.terms) <= 3 {
		task.SetPriority(Instant)
	}
	for _, t := range p.terms {
		task.Watch(p.events(t), t.x)
	}
}

func (p *shortSum) Propagate(context.Context, *Task) Outcome {
	least, greatest := p.bounds()
	return keepWithin(p.terms, least, greatest, p.low, p.high)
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
	slack, wide := min(p.high-least, greatest-p.low), 0
	for wide < len(p.widths) && p.widths[wide] > slack {
		wide++
	}
	outcome := keepWithin(p.terms[:wide], least, greatest, p.low, p.high)
	if outcome == Stable {
		p.update(task)
	}
	return outcome
}

func (p *longSum) update(task *Task) (least, greatest int) {
	least, greatest = p.total.low, p.total.high
	for i := range task.Changed() {
		low, high := p.terms[i].bounds()
		seen := &p.seen[i]
		least, greatest = least+low-seen.low, greatest+high-seen.high
		task.Set(&seen.low, low)
		task.Set(&seen.high, high)
	}
	task.Set(&p.total.low, least)
	task.Set(&p.total.high, greatest)
	return least, greatest
}

// differentSum keeps a sum from one value.
type differentSum struct{ linearForm }

func (p *differentSum) Attach(task *Task) {
	for _, t := range p.terms {
		task.Watch(Fixed, t.x)
	}
}

func (p *differentSum) Propagate(context.Context, *Task) Outcome {
	return keepDifferent(p.terms, p.low)
}
