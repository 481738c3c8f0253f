package flatzinc

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

func (t builtinTable) addGlobals() {
	t.addCardinality()
	t.add(1, func(c call) { c.store.AllDifferent(c.varsAt(0)) }, "fzn_all_different_int", "all_different_int")
	t.add(4, func(c call) { c.store.SlidingSum(c.varsAt(3), c.intAt(2), c.intAt(0), c.intAt(1)) }, "fzn_sliding_sum")
	t.add(2, postTable, "egcc_table_int", "egcc_table_bool")
	t.add(4, postRegular, "egcc_regular")
	t.add(4, postInverse, "egcc_inverse")
}

func postTable(c call) {
	variables, cells := c.varsAt(0), c.intsAt(1)
	c.need(len(variables) > 0, 0, "an array that is not empty")
	c.need(len(cells)%len(variables) == 0, 1, "a whole number of rows")
	c.store.Table(variables, slices.Collect(slices.Chunk(cells, len(variables))))
}

func postRegular(c call) {
	cells, accepting := c.intsAt(1), c.setAt(3)
	c.need(len(cells)%3 == 0, 1, "a list of triples")
	automaton := propagate.Automaton{Start: c.intAt(2)}
	noteState := func(state int) {
		i, _ := slices.BinarySearchFunc(accepting, state, func(s span, state int) int { return s.high - state })
		if i < len(accepting) && accepting[i].low <= state {
			automaton.Accepting = append(automaton.Accepting, state)
		}
	}
	noteState(automaton.Start)
	for triple := range slices.Chunk(cells, 3) {
		automaton.Transitions = append(automaton.Transitions, propagate.Transition{From: triple[0], Value: triple[1], To: triple[2]})
		noteState(triple[2])
	}
	c.store.Regular(c.varsAt(0), automaton)
}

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
	c.store.Post(p)
	if c.strength == "domain" {
		c.store.AllDifferent(p.sides[0])
	}
}

// inverse says that two arrays, whose indexes start at firsts, are inverse permutations.
type inverse struct {
	sides  [2]vars
	firsts [2]int
}

func (p *inverse) Attach(task *propagate.Task) {
	task.Track(propagate.DomainChanged, p.sides[0]...)
	task.Track(propagate.DomainChanged, p.sides[1]...)
}

func (p *inverse) Propagate(ctx context.Context, task *propagate.Task) propagate.Outcome {
	for i := range task.Changed() {
		side := 0
		if count := len(p.sides[0]); i >= count {
			side, i = 1, i-count
		}
		x, index, others, first := p.sides[side][i], i+p.firsts[side], p.sides[1-side], p.firsts[1-side]
		if x.IsFixed() && !others[x.Min()-first].Fix(index) {
			return propagate.Failed
		}
		for j, other := range others {
			if other.Contains(index) && !x.Contains(j+first) && !other.Remove(index) {
				return propagate.Failed
			}
		}
		if len(others) > 1000 && ctx.Err() != nil {
			return propagate.Interrupted
		}
	}
	return propagate.Stable
}
