package flatzinc

import (
	"context"
	"math/bits"

	"github.com/goegcc/go-egcc/propagate"
)

func postInverse(c call) {
	p := &inverse{sides: [2]vars{c.varsAt(0), c.varsAt(2)}, firsts: [2]int{c.intAt(1), c.intAt(3)}}
	if len(p.sides[0]) != len(p.sides[1]) {
		c.store.Clause(nil, nil)
		return
	}
	for side, variables := range p.sides {
		for _, x := range variables {
			keepBetween(x, p.firsts[1-side], p.firsts[1-side]+len(variables)-1)
		}
	}
	count := len(p.sides[0])
	p.words = (count + bits.UintSize - 1) / bits.UintSize
	p.cut = make([]int, 2*count*p.words)
	c.store.Post(p)
	if c.strength == "domain" {
		c.store.AllDifferent(p.sides[0])
	}
}

// inverse says that two arrays, whose indexes start at firsts, are inverse permutations.
type inverse struct {
	sides  [2]vars
	firsts [2]int
	// cut has some words for each variable, with a bit for each value whose loss the other side knows of.
	cut   []int
	words int
}

func (p *inverse) Attach(task *propagate.Task) {
	task.Track(propagate.DomainChanged, p.sides[0]...)
	task.Track(propagate.DomainChanged, p.sides[1]...)
}

func (p *inverse) Propagate(ctx context.Context, task *propagate.Task) propagate.Outcome {
	for position := range task.Changed() {
		if !p.passOn(task, position) {
			return propagate.Failed
		}
		if p.words > 1 && ctx.Err() != nil {
			return propagate.Interrupted
		}
	}
	return propagate.Stable
}

// passOn tells the other side what has happened to one variable.
func (p *inverse) passOn(task *propagate.Task, position int) bool {
	count := len(p.sides[0])
	side, i := 0, position
	if position >= count {
		side, i = 1, position-count
	}
	x, index, others, first := p.sides[side][i], i+p.firsts[side], p.sides[1-side], p.firsts[1-side]
	if x.IsFixed() && !others[x.Min()-first].Fix(index) {
		return false
	}
	for word := range p.words {
		cell := &p.cut[position*p.words+word]
		cut := *cell
		for open := ^cut; open != 0; open &= open - 1 {
			j := word*bits.UintSize + bits.TrailingZeros(uint(open))
			if j >= count {
				break
			}
			if !x.Contains(j + first) {
				others[j].Remove(index)
				cut |= open & -open
			}
		}
		task.Set(cell, cut)
	}
	return true
}
