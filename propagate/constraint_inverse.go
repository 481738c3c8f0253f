package propagate

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
)

// Inverse requires that forward[i] = j exactly when backward[j] = i, counting from
// 0: each list is a permutation, and the inverse of the other.
//
// Each side mirrors the domains of the other, which also keeps the values of a side
// apart. Adding [Store.AllDifferent] on one side makes it domain consistent.
func (s *Store) Inverse(forward, backward []*Var) {
	if !s.owns("Inverse", forward...) || !s.owns("Inverse", backward...) {
		return
	}
	if len(forward) != len(backward) {
		s.reject("Inverse", fmt.Errorf("the lists have %d and %d variables", len(forward), len(backward)))
		return
	}
	p := &inverse{variables: slices.Concat(forward, backward), count: len(forward)}
	for _, x := range p.variables {
		if !x.SetMin(0) || !x.SetMax(p.count-1) {
			return
		}
	}
	p.words = (p.count + wordBits - 1) / wordBits
	p.mirrored = make([]int, len(p.variables)*p.words)
	s.Post(p)
}

type inverse struct {
	// variables has the count of one side, and then those of the other.
	variables []*Var
	count     int
	// mirrored has some words for each variable, with a bit for each value whose loss the other side knows of.
	mirrored []int
	words    int
}

// across returns a variable's index within its side, and the other side.
func (p *inverse) across(position int) (index int, others []*Var) {
	if position < p.count {
		return position, p.variables[p.count:]
	}
	return position - p.count, p.variables[:p.count]
}

func (p *inverse) Attach(task *Task) { task.Track(DomainChanged, p.variables...) }

func (p *inverse) Propagate(ctx context.Context, task *Task) Outcome {
	for position := range task.Changed() {
		if !p.mirror(task, position) {
			return Failed
		}
		if p.words > 1 && ctx.Err() != nil {
			return Interrupted
		}
	}
	return Stable
}

// mirror tells the other side what has happened to one variable.
func (p *inverse) mirror(task *Task, position int) bool {
	x := p.variables[position]
	index, others := p.across(position)
	if x.IsFixed() && !others[x.min].Equals(index).IsTrue() {
		task.Because(x.Equals(x.min))
		if !others[x.min].Fix(index) {
			return false
		}
	}
	for word := range p.words {
		first := word * wordBits
		known := &p.mirrored[position*p.words+word]
		lost := ^x.window(first) & lowBits(min(p.count-first, wordBits))
		for news := lost &^ uint(*known); news != 0; news &= news - 1 {
			value := first + bits.TrailingZeros(news)
			if !others[value].Contains(index) {
				continue
			}
			task.Because(x.Differs(value))
			if !others[value].Remove(index) {
				return false
			}
		}
		task.Set(known, int(lost))
	}
	return true
}
