package lagrange

import (
	"cmp"
	"slices"
)

// maxBlockSteps is how many steps a block's table may take for each of its edges.
// It is generous, because a row in its place would not see the holes.
const maxBlockSteps = 64

// findBlocks makes blocks of the totals over whole values with holes, the
// smallest first, and returns the values in an order that keeps each block together.
func (b *builder) findBlocks() (blocks []block, order []int32) {
	var tallies []int32
	for tally := b.FirstTally(); tally < b.Vertices(); tally++ {
		if b.isWorthABlock(tally) {
			tallies = append(tallies, tally)
		}
	}
	slices.SortStableFunc(tallies, func(x, y int32) int { return cmp.Compare(len(b.Arcs(x)), len(b.Arcs(y))) })
	placed := make([]bool, b.Values)
	for _, tally := range tallies {
		values := b.Tally(tally).Vertices
		if slices.ContainsFunc(values, func(value int32) bool { return placed[value] }) {
			continue
		}
		b.absorbed[tally] = true
		first := int32(len(order))
		for _, value := range values {
			placed[value] = true
			order = append(order, value)
		}
		blocks = append(blocks, block{tally: tally, first: first, end: int32(len(order))})
	}
	for value := range b.FirstModule() {
		if !placed[value] {
			order = append(order, value)
		}
	}
	return blocks, order
}

func (b *builder) isWorthABlock(vertex int32) bool {
	tally := b.Tally(vertex)
	if len(tally.Edges) > 0 || tally.Indicator || tally.Implied {
		return false
	}
	edges, options, hasHoles := 0, 0, false
	for _, value := range tally.Vertices {
		set := b.Sets[value]
		if value >= b.FirstModule() || set.Max() > maxTableLoad {
			return false
		}
		edges += len(b.Arcs(value))
		hasHoles = hasHoles || !set.IsInterval()
		for span := range set.Within(set.Min(), set.Max()) {
			options += span.Gaps() + 1
		}
	}
	return hasHoles && options*(b.Sets[vertex].Max()+1) <= maxBlockSteps*edges
}

func (r *Relaxation) allowsTotal(k *block, total int) bool {
	return k.low <= total && total <= k.high && r.graph.Sets[k.tally].Contains(k.base+total)
}

// solveBlock changes the choices of a block's columns, each the best by itself,
// to the best that its tally allows. It returns false if there are none.
func (r *Relaxation) solveBlock(k *block) bool {
	columns := r.current.columns[k.first:k.end]
	total := 0
	for index := range columns {
		total += columns[index].choice.load
	}
	if r.allowsTotal(k, total) {
		return true
	}
	before := r.tabulateBlock(k)
	least := infinite
	for sum, cost := range before.row(len(columns)) {
		if cost < least && r.allowsTotal(k, sum) {
			least = cost
			total = sum
		}
	}
	if least == infinite {
		return false
	}
	for index := len(columns) - 1; index >= 0; index-- {
		for _, own := range r.scratch.options[index] {
			rest := total - own.load
			if rest >= 0 && before.row(index)[rest]+own.cost == before.row(index + 1)[total] {
				columns[index].choice = own
				total = rest
				break
			}
		}
	}
	return true
}

// tabulateBlock lists the options of a block's columns. It returns, for each
// number of the first of them, their least cost for each total.
func (r *Relaxation) tabulateBlock(k *block) *grid {
	s := &r.scratch
	columns := r.current.columns[k.first:k.end]
	for len(s.options) < len(columns) {
		s.options = append(s.options, nil)
	}
	s.before.reset(len(columns)+1, k.high+1)
	s.before.row(0)[0] = 0
	steps := len(s.before.cells)
	for index := range columns {
		s.options[index] = r.allOptions(s.options[index][:0], &columns[index])
		next := s.before.row(index + 1)
		for total, cost := range s.before.row(index) {
			if cost == infinite {
				continue
			}
			for _, own := range s.options[index] {
				if sum := total + own.load; sum < len(next) {
					next[sum] = min(next[sum], cost+own.cost)
				}
			}
			steps += len(s.options[index])
		}
	}
	r.meter.Spend(steps)
	return &s.before
}

// priceRest returns what the other columns of a block cost at least, beside each load of each column.
func (r *Relaxation) priceRest(k *block) *grid {
	s := &r.scratch
	size := int(k.end - k.first)
	before := r.tabulateBlock(k)
	// after has the least cost of the columns from each on, given the total before it.
	after := &s.after
	after.reset(size+1, k.high+1)
	for total := range k.high + 1 {
		if r.allowsTotal(k, total) {
			after.row(size)[total] = 0
		}
	}
	s.rest.reset(size, k.high+1)
	for index := size - 1; index >= 0; index-- {
		later := after.row(index + 1)
		for total, cost := range before.row(index) {
			for _, own := range s.options[index] {
				sum := total + own.load
				if cost == infinite || sum > k.high || later[sum] == infinite {
					continue
				}
				after.row(index)[total] = min(after.row(index)[total], own.cost+later[sum])
				s.rest.row(index)[own.load] = min(s.rest.row(index)[own.load], cost+later[sum])
			}
		}
	}
	r.meter.Spend(3 * len(after.cells))
	return &s.rest
}
