package flatzinc

import (
	"context"

	"github.com/goegcc/go-egcc/propagate"
)

// keepWithin removes from x the values outside the spans.
func keepWithin(x *propagate.Var, spans []span) {
	outside := -propagate.Limit
	for _, s := range spans {
		x.RemoveRange(outside, s.low-1)
		outside = s.high + 1
	}
	x.RemoveRange(outside, propagate.Limit)
}

// test posts holds ⇔ x is in the set.
func (b *builder) test(x *propagate.Var, set []span, holds literal) {
	if len(set) != 1 || set[0].low != set[0].high {
		b.store.Post(&membership{x, set, holds})
		return
	}
	if b.channelOf[x] == nil {
		b.channelOf[x] = &channel{x: x}
		b.channels = append(b.channels, b.channelOf[x])
	}
	c := b.channelOf[x]
	c.tests = append(c.tests, valueTest{set[0].low, holds})
	c.open++
}

type valueTest struct {
	value int
	holds literal
}

// channel has all the tests of one variable against single values. MiniZinc makes
// one for nearly every value, and one pass is much cheaper than a propagator for each.
type channel struct {
	x *propagate.Var
	// tests has first those that are still open.
	tests []valueTest
	open  int
}

func (p *channel) Attach(task *propagate.Task) {
	task.SetPriority(propagate.Instant)
	task.Watch(propagate.DomainChanged, p.x)
	for _, test := range p.tests {
		task.Watch(propagate.Fixed, test.holds.x)
	}
}

func (p *channel) Propagate(_ context.Context, task *propagate.Task) propagate.Outcome {
	x, open := p.x, p.tests[:p.open]
	size := x.Size()
	for i := len(open) - 1; i >= 0; i-- {
		switch test := open[i]; {
		case test.holds.isTrue():
			x.Fix(test.value)
		case test.holds.x.IsFixed():
			x.Remove(test.value)
		case !x.Contains(test.value):
			test.holds.set(false)
		case x.IsFixed():
			test.holds.set(true)
		default:
			continue
		}
		last := len(open) - 1
		open[i], open[last] = open[last], open[i]
		open = open[:last]
	}
	if len(open) == 0 {
		return propagate.Entailed
	}
	task.Set(&p.open, len(open))
	if x.Size() < size {
		return propagate.Active
	}
	return propagate.Stable
}

// membership is holds ⇔ x is in the set.
type membership struct {
	x     *propagate.Var
	set   []span
	holds literal
}

func (p *membership) Attach(task *propagate.Task) {
	task.SetPriority(propagate.Instant)
	task.Watch(propagate.DomainChanged, p.x, p.holds.x)
}

func (p *membership) Propagate(context.Context, *propagate.Task) propagate.Outcome {
	switch {
	case p.holds.isTrue():
		keepWithin(p.x, p.set)
	case p.holds.isFalse():
		for _, s := range p.set {
			p.x.RemoveRange(s.low, s.high)
		}
	default:
		inside, outside := p.sides()
		if inside && outside {
			return propagate.Stable
		}
		p.holds.set(inside)
	}
	return propagate.Entailed
}

// sides reports whether x has a value inside the set, and whether it has one outside.
func (p *membership) sides() (inside, outside bool) {
	member, found := p.x.Min(), true
	for _, s := range p.set {
		if member < s.low {
			outside = true
			member, found = p.x.Next(s.low)
		}
		if found && member <= s.high {
			inside = true
			member, found = p.x.Next(s.high + 1)
		}
		if !found || (inside && outside) {
			return inside, outside
		}
	}
	return inside, true
}
