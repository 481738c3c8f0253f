package constraint

import (
	"context"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// Lexicographic requires that one list come before another as words do in a dictionary or,
// unless strict, equal it. It is domain consistent if no variable is in two places.
func Lexicographic(s *kernel.Store, earlier, later []*kernel.Var, strict bool) {
	p := &lexicographic{strict: len(earlier) > len(later) || (len(earlier) == len(later) && strict)}
	for i := range min(len(earlier), len(later)) {
		if earlier[i] != later[i] {
			p.pairs = append(p.pairs, pair{x: earlier[i], y: later[i]})
		}
	}
	if len(p.pairs) > 0 {
		s.Post(p)
	} else if p.strict {
		s.Fail()
	}
}

// lexicographic orders the first pair that can differ, and strictly if the rest cannot be in order
// (Frisch, Hnich, Kiziltan, Miguel and Walsh 2002).
type lexicographic struct {
	pairs []pair
	// strict says that some pair must differ.
	strict bool
	// tied counts the pairs in front that are fixed and equal.
	tied int
}

func (p *lexicographic) Attach(task *kernel.Task) {
	for _, each := range p.pairs {
		task.Watch(kernel.MinRaised, each.x)
		task.Watch(kernel.MaxLowered, each.y)
	}
}

func (p *lexicographic) Propagate(ctx context.Context, task *kernel.Task) kernel.Outcome {
	for ; p.tied < len(p.pairs); task.Set(&p.tied, p.tied+1) {
		order := p.orderAt(p.tied)
		// The note has the position, and in its last bit whether the order is strict.
		task.Note(2*p.tied - order.offset)
		order.Propagate(ctx, task)
		switch {
		case order.x.Max() < order.y.Min():
			return kernel.Entailed
		case order.x.Min() != order.y.Max() || order.offset != 0:
			return kernel.Stable
		}
	}
	return kernel.Entailed
}

// orderAt returns what a pair must satisfy if those before it are tied.
func (p *lexicographic) orderAt(position int) orderedPair {
	order := orderedPair(p.pairs[position])
	if position+1 < len(p.pairs) && order.x.Min() >= order.y.Max() {
		return order // The pair can only be tied, so the next one is left to find any fault.
	}
	isStrict := p.strict
	for _, next := range p.pairs[position+1:] {
		if next.x.Min() != next.y.Max() {
			isStrict = next.x.Min() > next.y.Max()
			break
		}
	}
	if isStrict {
		order.offset = -1
	}
	return order
}

// premises passes on why the pairs before a position could not be in order by themselves, nor if isStrict those after it.
func (p *lexicographic) premises(position int, isStrict bool, least, greatest func(*kernel.Var) int, add func(...kernel.Literal)) {
	for i, each := range p.pairs {
		if i == position && !isStrict {
			return
		}
		if i == position {
			continue
		}
		value := least(each.x)
		if i > position && greatest(each.y) < value {
			add(each.x.AtLeast(value), each.y.AtMost(value-1))
			return
		}
		add(each.x.AtLeast(value), each.y.AtMost(value))
	}
}

func (p *lexicographic) Explain(reason *kernel.Reason, change kernel.Literal) {
	position, gap := reason.Note()/2, reason.Note()%2
	p.premises(position, gap == 1, reason.Min, reason.Max, reason.Add)
	order := orderedPair{p.pairs[position].x, p.pairs[position].y, -gap}
	order.Explain(reason, change)
}

func (p *lexicographic) Bounding(capped kernel.Term) (kernel.Inequality, bool) {
	if p.tied == len(p.pairs) {
		return kernel.Inequality{}, false
	}
	order := p.orderAt(p.tied)
	bound, found := order.Bounding(capped)
	add := func(literals ...kernel.Literal) { bound.Premises = append(bound.Premises, literals...) }
	p.premises(p.tied, order.offset != 0, (*kernel.Var).Min, (*kernel.Var).Max, add)
	return bound, found
}
