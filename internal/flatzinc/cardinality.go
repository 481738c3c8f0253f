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
	for i, value := range cover {
		terms, ones := vars{counts[i]}, []int{-1}
		keepBetween(counts[i], 0, len(variables))
		for _, x := range variables {
			truth := c.store.NewVar(0, 1)
			c.test(x, []span{{value, value}}, literal{truth, 1})
			terms, ones = append(terms, truth), append(ones, 1)
		}
		c.store.Linear(ones, terms, propagate.Equal, 0)
	}
	for i := 0; closed && i < len(variables); i++ {
		c.store.Linear([]int{1, -1}, vars{variables[i], c.store.NewVarOf(cover...)}, propagate.Equal, 0)
	}
}
