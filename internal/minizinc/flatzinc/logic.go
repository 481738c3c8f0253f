package flatzinc

import (
	"context"

	"github.com/goegcc/go-egcc/propagate"
)

// literal says that a Boolean has a value.
type literal struct {
	x     *propagate.Var
	value int
}

func (l literal) isTrue() bool { return l.x.Min()+l.x.Max() == 2*l.value }

func (l literal) isFalse() bool { return l.x.Min()+l.x.Max() == 2-2*l.value }

func (l literal) set(truth bool) {
	if truth {
		l.x.Fix(l.value)
	} else {
		l.x.Fix(1 - l.value)
	}
}

// anyOf posts holds ⇔ some positive variable is 1 or some negative one is 0.
func (b *builder) anyOf(positive, negative vars, holds literal) {
	if holds.isTrue() {
		b.store.Clause(positive, negative)
		return
	}
	p := &disjunction{holds: holds, literals: make([]literal, 0, len(positive)+len(negative))}
	for value, variables := range []vars{negative, positive} {
		for _, x := range variables {
			p.literals = append(p.literals, literal{x, value})
		}
	}
	b.store.Post(p)
}

// disjunction is holds ⇔ some literal is true.
type disjunction struct {
	holds    literal
	literals []literal
}

func (p *disjunction) Attach(task *propagate.Task) {
	task.SetPriority(propagate.Instant)
	task.Watch(propagate.Fixed, p.holds.x)
	for _, l := range p.literals {
		task.Watch(propagate.Fixed, l.x)
	}
}

func (p *disjunction) Propagate(context.Context, *propagate.Task) propagate.Outcome {
	if p.holds.isFalse() {
		for _, l := range p.literals {
			l.set(false)
		}
		return propagate.Entailed
	}
	free, last := 0, 0
	for i, l := range p.literals {
		if !l.x.IsFixed() {
			free, last = free+1, i
		} else if l.x.Min() == l.value {
			p.holds.set(true)
			return propagate.Entailed
		}
	}
	switch {
	case free == 0:
		p.holds.set(false)
	case free == 1 && p.holds.isTrue():
		p.literals[last].set(true)
	default:
		return propagate.Stable
	}
	return propagate.Entailed
}

// oddParity says that an odd number of Booleans are true.
type oddParity struct{ variables vars }

func (p *oddParity) Attach(task *propagate.Task) { task.Watch(propagate.Fixed, p.variables...) }

func (p *oddParity) Propagate(context.Context, *propagate.Task) propagate.Outcome {
	var free *propagate.Var
	missing := 1
	for _, x := range p.variables {
		switch {
		case x.IsFixed():
			missing ^= x.Min()
		case free != nil:
			return propagate.Stable
		default:
			free = x
		}
	}
	if free != nil {
		free.Fix(missing)
	} else if missing == 1 {
		return propagate.Failed
	}
	return propagate.Entailed
}
