package flatzinc

import (
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

func (t builtinTable) addGlobals() {
	t.addCardinality()
	t.add(1, func(c call) { c.store.AllDifferent(c.varsAt(0)) }, "fzn_all_different_int", "all_different_int")
	t.add(4, postSlidingSum, "fzn_sliding_sum")
	t.add(2, postTable, "egcc_table_int", "egcc_table_bool")
	t.add(4, postRegular, "egcc_regular")
	t.add(4, postInverse, "egcc_inverse")
}

func postSlidingSum(c call) {
	low, high, window, variables := c.intAt(0), c.intAt(1), c.intAt(2), c.varsAt(3)
	c.need(window >= 0, 2, "0 or more")
	ones := slices.Repeat([]int{1}, len(variables))
	if window > 0 && (sum{coefficients: ones, variables: variables}).fits() {
		c.store.SlidingSum(variables, window, low, high)
		return
	}
	// The kernel takes neither empty windows nor unbounded variables.
	for start := 0; start+window <= len(variables); start++ {
		c.linear(sum{ones[:window], variables[start : start+window], propagate.GreaterEqual, low}, nil)
		c.linear(sum{ones[:window], variables[start : start+window], propagate.LessEqual, high}, nil)
	}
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
