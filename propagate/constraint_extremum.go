package propagate

import (
	"context"
	"errors"
	"slices"
)

// Maximum requires that result be the greatest of the variables, of which there
// must be at least one. It is bounds consistent.
func (s *Store) Maximum(variables []*Var, result *Var) {
	s.postExtremum("Maximum", &extremum{slices.Clone(variables), result, 1})
}

// Minimum requires that result be the least of the variables, of which there
// must be at least one. It is bounds consistent.
func (s *Store) Minimum(variables []*Var, result *Var) {
	s.postExtremum("Minimum", &extremum{slices.Clone(variables), result, -1})
}

func (s *Store) postExtremum(method string, p *extremum) {
	if len(p.variables) == 0 {
		s.reject(method, errors.New("there are no variables"))
	} else if s.owns(method, p.variables...) && s.owns(method, p.result) {
		s.Post(p)
	}
}

// extremum says that sign × result is the greatest of sign × each variable.
type extremum struct {
	variables []*Var
	result    *Var
	sign      int
}

func (p *extremum) Attach(task *Task) {
	if len(p.variables) <= 2 {
		task.SetPriority(Instant)
	}
	task.Watch(BoundsChanged, p.variables...)
	task.Watch(BoundsChanged, p.result)
}

func (p *extremum) Propagate(context.Context, *Task) Outcome {
	floor, ceiling := -Limit, -Limit
	for _, x := range p.variables {
		least, greatest := term{p.sign, x}.bounds()
		floor, ceiling = max(floor, least), max(ceiling, greatest)
	}
	if !p.confine(p.result, floor, ceiling) {
		return Failed
	}
	low, high := term{p.sign, p.result}.bounds()
	if low == floor && high == ceiling {
		if low == high {
			return Entailed
		}
		return Stable
	}
	p.pushDown(low, high)
	return Active
}

// pushDown caps every variable at high, and lifts to low the only one that can reach it.
func (p *extremum) pushDown(low, high int) {
	var candidate *Var
	candidates := 0
	for _, x := range p.variables {
		p.confine(x, -Limit, high)
		if _, greatest := (term{p.sign, x}).bounds(); greatest >= low {
			candidate = x
			candidates++
		}
	}
	if candidates == 1 {
		p.confine(candidate, low, high)
	}
}

// confine keeps sign × x within low..high.
func (p *extremum) confine(x *Var, low, high int) bool {
	if p.sign < 0 {
		low, high = -high, -low
	}
	return x.SetMin(low) && x.SetMax(high)
}
