package propagate

import "context"

// pair relates x to y + offset.
type pair struct {
	x, y   *Var
	offset int
}

func (p *pair) keepEqual() Outcome {
	switch {
	case p.x.IsFixed():
		return entailedIf(p.y.Fix(p.x.min - p.offset))
	case p.y.IsFixed():
		return entailedIf(p.x.Fix(p.y.min + p.offset))
	case !p.x.keepShifted(p.y, p.offset) || !p.y.keepShifted(p.x, -p.offset):
		return Failed
	}
	return Stable
}

func (p *pair) keepDifferent() Outcome {
	switch {
	case p.x.IsFixed():
		return entailedIf(p.y.Remove(p.x.min - p.offset))
	case p.y.IsFixed():
		return entailedIf(p.x.Remove(p.y.min + p.offset))
	}
	return Stable
}

func (p *pair) keepOrdered() Outcome {
	p.x.SetMax(p.y.max + p.offset)
	p.y.SetMin(p.x.min - p.offset)
	if p.x.max <= p.y.min+p.offset {
		return Entailed
	}
	return Stable
}

// meets reports whether x can equal y + offset.
func (p *pair) meets() bool {
	if p.x.narrow && p.y.narrow {
		return uint(p.x.word)&shiftDown(uint(p.y.word), p.x.base-p.offset-p.y.base) != 0
	}
	low, high := max(p.x.min, p.y.min+p.offset), min(p.x.max, p.y.max+p.offset)
	for low <= high {
		if p.x.window(low)&p.y.window(low-p.offset) != 0 {
			return true
		}
		if low += wordBits; low <= high {
			low = max(p.x.next(low), p.y.next(low-p.offset)+p.offset)
		}
	}
	return false
}

// equalPair is x = y + offset.
type equalPair struct{ pair }

func (p *equalPair) Attach(task *Task) {
	task.SetPriority(Instant)
	task.Watch(DomainChanged, p.x, p.y)
}

func (p *equalPair) Propagate(context.Context, *Task) Outcome { return p.keepEqual() }

// differentPair is x ≠ y + offset.
type differentPair struct{ pair }

func (p *differentPair) Attach(task *Task) {
	task.SetPriority(Instant)
	task.Watch(Fixed, p.x, p.y)
}

func (p *differentPair) Propagate(context.Context, *Task) Outcome { return p.keepDifferent() }

// orderedPair is x ≤ y + offset.
type orderedPair struct{ pair }

func (p *orderedPair) Attach(task *Task) {
	task.SetPriority(Instant)
	task.Watch(MinRaised, p.x)
	task.Watch(MaxLowered, p.y)
}

func (p *orderedPair) Propagate(context.Context, *Task) Outcome { return p.keepOrdered() }
