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
	if hasRepeat(variables) {
		s.fail()
		return
	}
	s.Post(&distinctValues{variables: slices.Clone(variables), free: len(variables)})
	if len(variables) > 2 {
		s.Post(newHallSets(variables))
	}
}

func hasRepeat(variables []*Var) bool {
	sorted := slices.Clone(variables)
	slices.SortFunc(sorted, func(a, b *Var) int { return cmp.Compare(a.index, b.index) })
	return len(slices.Compact(sorted)) < len(variables)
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
	for {
		i := slices.IndexFunc(free, (*Var).IsFixed)
		if i < 0 {
			break
		}
		if len(free) > pollInterval && ctx.Err() != nil {
			return Interrupted
		}
		fixed := free[i]
		last := len(free) - 1
		free[i], free[last] = free[last], free[i]
		free = free[:last]
		task.Because(fixed.Equals(fixed.min))
		for _, other := range free {
			if !other.Remove(fixed.min) {
				return Failed
			}
		}
	}
	task.Set(&p.free, len(free))
	if len(free) < 2 {
		return Entailed
	}
	return Stable
}
