package propagate

import (
	"cmp"
	"context"
	"slices"
)

// AllDifferent requires that no two of the variables be equal. It is domain consistent.
func (s *Store) AllDifferent(variables []*Var) {
	if !s.owns("AllDifferent", variables...) || len(variables) < 2 {
		return
	}
	byIndex := slices.SortedFunc(slices.Values(variables), func(a, b *Var) int { return cmp.Compare(a.index, b.index) })
	if len(slices.Compact(byIndex)) < len(variables) {
		s.fail()
		return
	}
	values := &distinctValues{variables: slices.Clone(variables), free: len(variables)}
	s.Post(values)
	if len(variables) > 2 {
		s.Post(newHallSets(variables))
	}
}

// distinctValues removes the value of each fixed variable from the others.
type distinctValues struct {
	// variables has first the free ones, whose values have not been removed from the rest.
	variables []*Var
	free      int
}

func (p *distinctValues) Attach(task *Task) { task.Watch(Fixed, p.variables...) }

func (p *distinctValues) Propagate(ctx context.Context, task *Task) Outcome {
	free := p.variables[:p.free]
	for i := 0; i < len(free); i++ {
		x, last := free[i], len(free)-1
		if !x.IsFixed() {
			continue
		}
		if last > pollInterval && ctx.Err() != nil {
			return Interrupted
		}
		free[i], free[last] = free[last], x
		free = free[:last]
		for _, other := range free {
			if !other.Remove(x.min) {
				return Failed
			}
		}
		i = -1
	}
	task.Set(&p.free, len(free))
	if len(free) < 2 {
		return Entailed
	}
	return Stable
}
