package constraint

import (
	"context"

	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// shortSumTerms is the length up to which adding a sum afresh beats keeping it on the trail.
const shortSumTerms = 12

// keepWithin narrows some terms of the sum, which spans least..greatest, so that it can be within its range.
func (f *linearForm) keepWithin(terms []kernel.Term, least, greatest int) kernel.Outcome {
	rise := f.high - least
	fall := greatest - f.low
	switch {
	case rise < 0 || fall < 0:
		return kernel.Failed
	case f.low <= least && greatest <= f.high:
		return kernel.Entailed
	}
	slack := min(rise, fall)
	overshot := false
	for _, t := range terms {
		if t.Width() > slack {
			overshot = t.Shrink(rise, fall) || overshot
		}
	}
	bothSidesBind := least < f.low && f.high < greatest
	switch {
	case overshot && bothSidesBind:
		return kernel.Active
	case slack == 0:
		return kernel.Entailed
	}
	return kernel.Stable
}

// entailedIf ends a run that has either settled the constraint or failed.
func entailedIf(holds bool) kernel.Outcome {
	if holds {
		return kernel.Entailed
	}
	return kernel.Failed
}

// events returns the changes to a term that can make the form prune.
func (f *linearForm) events(t kernel.Term) kernel.Event {
	switch {
	case f.low > -kernel.Limit && f.high < kernel.Limit:
		return kernel.BoundsChanged
	case (f.high < kernel.Limit) == (t.Coefficient > 0):
		return kernel.MinRaised
	}
	return kernel.MaxLowered
}

// shortSum keeps a sum within a range, and adds it afresh in each run.
type shortSum struct{ linearForm }

func (p *shortSum) Attach(task *kernel.Task) {
	for _, t := range p.terms {
		task.Watch(p.events(t), t.Var)
	}
}

func (p *shortSum) Propagate(context.Context, *kernel.Task) kernel.Outcome {
	least, greatest := p.bounds()
	return p.keepWithin(p.terms, least, greatest)
}

func (p *shortSum) isViolated(*kernel.Task) bool {
	least, greatest := p.bounds()
	return least > p.high || greatest < p.low
}

// longSum keeps a sum within a range at a cost of the terms that changed or may be pruned.
type longSum struct {
	linearForm
	// seen has each term's bounds as counted in total. A bound that is not watched may be out of date.
	seen  []ints.Span
	total ints.Span
	// widths has the width of each term when posted, in decreasing order.
	widths []int
}

func newLongSum(form linearForm) *longSum {
	p := &longSum{linearForm: form, seen: make([]ints.Span, len(form.terms)), widths: make([]int, len(form.terms))}
	for i, t := range form.terms {
		p.widths[i] = t.Width()
	}
	return p
}

func (p *longSum) Attach(task *kernel.Task) {
	for _, t := range p.terms {
		task.Track(p.events(t), t.Var)
	}
}

func (p *longSum) Propagate(_ context.Context, task *kernel.Task) kernel.Outcome {
	least, greatest := p.update(task)
	slack := min(p.high-least, greatest-p.low)
	wide := 0
	for wide < len(p.widths) && p.widths[wide] > slack {
		wide++
	}
	outcome := p.keepWithin(p.terms[:wide], least, greatest)
	if outcome == kernel.Stable {
		p.update(task)
	}
	return outcome
}

func (p *longSum) isViolated(task *kernel.Task) bool {
	least, greatest := p.update(task)
	return least > p.high || greatest < p.low
}

// update brings the total up to date, and returns it.
func (p *longSum) update(task *kernel.Task) (least, greatest int) {
	least, greatest = p.total.Low, p.total.High
	for i := range task.Changed() {
		low, high := p.terms[i].Bounds()
		seen := &p.seen[i]
		least += low - seen.Low
		greatest += high - seen.High
		task.Set(&seen.Low, low)
		task.Set(&seen.High, high)
	}
	task.Set(&p.total.Low, least)
	task.Set(&p.total.High, greatest)
	return least, greatest
}

// differentSum keeps a sum from one value.
type differentSum struct {
	terms    []kernel.Term
	constant int
}

func (p *differentSum) Attach(task *kernel.Task) {
	for _, t := range p.terms {
		task.Watch(kernel.Fixed, t.Var)
	}
}

// remainder returns the constant less the fixed terms, and the only free term, if
// any. It returns false if there are more.
func (p *differentSum) remainder() (rest int, free kernel.Term, isKnown bool) {
	rest = p.constant
	for _, t := range p.terms {
		switch {
		case t.Var.IsFixed():
			rest -= t.Coefficient * t.Var.Min()
		case free.Var != nil:
			return 0, kernel.Term{}, false
		default:
			free = t
		}
	}
	return rest, free, true
}

func (p *differentSum) Propagate(context.Context, *kernel.Task) kernel.Outcome {
	rest, free, isKnown := p.remainder()
	switch {
	case !isKnown:
		return kernel.Stable
	case free.Var == nil:
		return entailedIf(rest != 0)
	}
	return entailedIf(rest%free.Coefficient != 0 || free.Var.Remove(rest/free.Coefficient))
}

func (p *differentSum) isViolated(*kernel.Task) bool {
	rest, free, isKnown := p.remainder()
	return isKnown && free.Var == nil && rest == 0
}

func (p *differentSum) Explain(reason *kernel.Reason, change kernel.Literal) {
	for _, t := range p.terms {
		if t.Var != change.Var {
			reason.Add(t.Var.Equals(reason.Min(t.Var)))
		}
	}
}
