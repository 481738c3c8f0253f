package lagrange

import "github.com/goegcc/go-egcc/internal/engine/factor"

// scratch is memory that one evaluation lends to the next.
type scratch struct {
	// bestMultipliers are those of an ascent's highest bound.
	bestMultipliers []int
	// tables holds the layers of all columns.
	tables  []int
	targets []target
	moves   []move
	// near has the options of one column, and options those of each in a block.
	near    []option
	options [][]option
	// loads are those of a column that the gap allows.
	loads      []int
	neighbours []neighbours
	// These three grids belong to a block.
	before, after, rest grid
	// ends and sums are the running capacities and reduced costs of a sorted column.
	ends, sums []int
}

// setReducedCosts takes the multipliers off the costs of a column.
func (m *model) setReducedCosts(c *column) {
	multipliers, terms := m.multipliers, m.terms
	for number := range c.groups {
		entries := c.groups[number].entries
		for index := range entries {
			own := &entries[index]
			reduced := own.cost - multipliers[own.row]
			for at := own.terms.first; at < own.terms.end; at++ {
				reduced -= terms[at].coefficient * multipliers[terms[at].row]
			}
			own.reduced = reduced
		}
	}
	c.fixedCharge = 0
	if c.gate != factor.None {
		c.fixedCharge = -m.priceGate(c.gate)
	}
}

// termSteps is about what its terms add to the steps of moving an entry.
func (c *column) termSteps() int {
	if c.hasTerms {
		return 3
	}
	return 0
}

// priceGate returns what the multipliers pay for opening a gate.
func (m *model) priceGate(gate int32) (price int) {
	for _, own := range m.termsIn(m.items[gate].terms) {
		price += own.coefficient * m.multipliers[own.row]
	}
	return price
}

// choose finds a column's best load, and returns false if it has none.
func (r *Relaxation) choose(c *column) bool {
	s := &r.scratch
	c.table = nil
	if len(c.groups) > 1 {
		s.near = r.allOptions(s.near[:0], c)
	} else {
		s.near = r.nearOptions(s.near[:0], c)
	}
	if len(s.near) == 0 {
		return false
	}
	c.choice = s.near[0]
	for _, own := range s.near[1:] {
		if own.cost < c.choice.cost {
			c.choice = own
		}
	}
	return true
}

// option returns the option of a load whose reduced costs sum to this.
func (c *column) option(load, reducedSum int) option {
	if c.base+load > 0 {
		reducedSum += c.fixedCharge
	}
	return option{load, reducedSum}
}

// nearOptions appends the loads that can be best for a column without ties: its
// least, and the nearest on each side of what it would take if it were free. The
// cost is convex in the load, apart from the fixed charge.
func (r *Relaxation) nearOptions(options []option, c *column) []option {
	entries := c.groups[0].entries
	count := splitBySign(entries)
	free, reducedSum := 0, 0
	for index := range entries[:count] {
		free += entries[index].capacity
		reducedSum += entries[index].capacity * entries[index].reduced
	}
	below, above := r.around(c, free)
	if c.fixedCharge < 0 && above == 0 {
		above = c.second
	}
	if c.low == 0 {
		options = append(options, c.option(0, 0))
	}
	switch {
	case below == free && free > 0:
		options = append(options, c.option(free, reducedSum))
	case below < free && below > 0:
		selectFront(entries[:count], below)
		options = append(options, c.option(below, sumFront(entries, below)))
	}
	if above > free && canCarry(entries[count:], above-free) {
		selectFront(entries[count:], above-free)
		options = append(options, c.option(above, reducedSum+sumFront(entries[count:], above-free)))
	}
	return options
}

// around returns a column's allowed loads that are nearest to this one on each
// side, or the nearest twice.
func (r *Relaxation) around(c *column, load int) (below, above int) {
	switch {
	case load >= c.high:
		return c.high, c.high
	case load <= c.low:
		return c.low, c.low
	case load < c.second:
		return c.low, c.second
	case c.oneRun:
		return load, load
	}
	set := &r.graph.Sets[c.value]
	below, _ = set.Previous(load + c.base)
	above, _ = set.Next(load + c.base)
	return below - c.base, above - c.base
}

// nextLoad returns a column's least allowed load above this one, or more than its greatest.
func (r *Relaxation) nextLoad(c *column, load int) int {
	switch {
	case load < c.second:
		return c.second
	case c.oneRun || load >= c.high:
		return load + 1
	}
	next, _ := r.graph.Sets[c.value].Next(load + c.base + 1)
	return next - c.base
}

// runStart returns the least load of the run that a column has chosen.
func (r *Relaxation) runStart(c *column) int {
	load := c.choice.load
	switch {
	case !c.oneRun:
		start, _ := r.graph.Sets[c.value].Run(c.base + load)
		return start - c.base
	case load >= c.second && c.second > c.low+1:
		return c.second
	}
	return c.low
}

// allOptions appends every load that a column can make up.
func (r *Relaxation) allOptions(options []option, c *column) []option {
	if c.table == nil {
		r.tabulate(c, c.high)
	}
	for load := c.low; load <= c.high; load = r.nextLoad(c, load) {
		if c.table[load] < infinite {
			options = append(options, c.option(load, c.table[load]))
		}
	}
	return options
}
