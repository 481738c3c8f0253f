package propagate

import "context"

// Clause requires that some variable in positive be 1 or some variable in
// negative be 0. It confines them all to 0..1, and is domain consistent.
func (s *Store) Clause(positive, negative []*Var) {
	if !s.owns("Clause", positive...) || !s.owns("Clause", negative...) {
		return
	}
	literals, satisfied := make([]literal, 0, len(positive)+len(negative)), false
	for value, variables := range [][]*Var{negative, positive} {
		for _, x := range variables {
			x.SetMin(0)
			x.SetMax(1)
			if l := (literal{x, value}); !x.IsFixed() {
				literals = append(literals, l)
			} else if l.isTrue() {
				satisfied = true
			}
		}
	}
	switch {
	case satisfied:
	case len(literals) == 0:
		s.fail()
	case len(literals) == 1:
		literals[0].set(true)
	default:
		s.Post(&clause{literals})
	}
}

// literal says that a Boolean has a value.
type literal struct {
	x     *Var
	value int
}

func (l literal) isTrue() bool { return l.x.min+l.x.max == 2*l.value }

func (l literal) isFalse() bool { return l.x.min+l.x.max == 2-2*l.value }

func (l literal) negation() literal { return literal{l.x, 1 - l.value} }

func (l literal) set(truth bool) bool {
	if truth {
		return l.x.Fix(l.value)
	}
	return l.x.Fix(1 - l.value)
}

// clause keeps two literals that are not false at its front, so most runs look at no others.
type clause struct{ literals []literal }

func (p *clause) Attach(task *Task) {
	task.SetPriority(Instant)
	for _, l := range p.literals {
		if l.value == 1 {
			task.Watch(MaxLowered, l.x)
		} else {
			task.Watch(MinRaised, l.x)
		}
	}
}

func (p *clause) Propagate(context.Context, *Task) Outcome {
	literals, free := p.literals, 0
	for i, l := range literals {
		if l.isFalse() {
			continue
		}
		if l.x.IsFixed() {
			return Entailed
		}
		literals[i], literals[free] = literals[free], l
		if free++; free == 2 {
			return Stable
		}
	}
	return entailedIf(free == 1 && literals[0].set(true))
}
