package flatzinc

import "github.com/goegcc/go-egcc/propagate"

func (t builtinTable) addCardinality() {
	for suffix, closed := range map[string]bool{"": false, "_closed": true} {
		t.add(3, func(c call) { c.cardinality(c.varsAt(2), closed) }, "fzn_global_cardinality"+suffix)
		t.add(4, func(c call) { c.cardinality(c.boundedCounts(), closed) }, "fzn_global_cardinality_low_up"+suffix)
	}
}

// boundedCounts makes a count variable for each pair of bounds.
func (c call) boundedCounts() vars {
	lows, highs := c.intsAt(2), c.intsAt(3)
	c.need(len(lows) == len(highs), 3, "as long as argument 3")
	counts := make(vars, len(lows))
	for i := range counts {
		counts[i] = c.store.NewVar(lows[i], highs[i])
	}
	return counts
}

func (c call) cardinality(counts vars, closed bool) {
	variables, cover := c.varsAt(0), c.intsAt(1)
	c.need(len(counts) == len(cover), 2, "as long as argument 2")
	for _, count := range counts {
		keepBetween(count, 0, len(variables))
	}
	strength := map[string]propagate.Strength{"domain": propagate.Exact, "bounds": propagate.Flow}[c.strength]
	c.store.Cardinality(propagate.Cardinality{Variables: variables, Values: cover, Counts: counts, Closed: closed, Strength: strength})
}
