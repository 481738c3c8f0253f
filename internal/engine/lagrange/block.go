package lagrange

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// A block's table may take this many steps for each of its edges. It pays far
// more where it counts loads with holes, which no row would see.
const blockStepsWithHoles, blockStepsWithout = 64, 4

// findBlocks makes blocks of the tallies over whole values, the smallest first,
// and returns the values in an order that keeps each block together.
func (b *builder) findBlocks() (order []int32) {
	var tallies []int32
	for tally := b.FirstTally(); tally < b.Vertices(); tally++ {
		if own := b.Tally(tally); len(own.Edges) == 0 && len(own.Vertices) > 0 && !own.Indicator && !own.Implied {
			tallies = append(tallies, tally)
		}
	}
	slices.SortStableFunc(tallies, func(x, y int32) int { return cmp.Compare(len(b.Arcs(x)), len(b.Arcs(y))) })
	placed := make([]bool, b.Values)
	for _, tally := range tallies {
		values, countsOpen := b.valuesUnder(tally)
		taken := func(value int32) bool { return value >= b.FirstModule() || placed[value] }
		if slices.ContainsFunc(values, taken) || !b.isAffordable(tally, values, countsOpen) {
			continue
		}
		b.absorbed[tally] = true
		first := int32(len(order))
		for _, value := range values {
			placed[value] = true
			order = append(order, value)
		}
		b.model.blocks = append(b.model.blocks, block{tally: tally, first: first, end: int32(len(order)), countsOpen: countsOpen})
	}
	for value := range b.FirstModule() {
		if !placed[value] {
			order = append(order, value)
		}
	}
	return order
}

// valuesUnder returns a tally's vertices, or those below them if they are indicators.
func (b *builder) valuesUnder(tally int32) (values []int32, countsOpen bool) {
	for _, vertex := range b.Tally(tally).Vertices {
		if b.IsIndicator(vertex) {
			countsOpen = true
			vertex = b.Arcs(vertex)[0].To
		}
		values = append(values, vertex)
	}
	return values, countsOpen
}

func (b *builder) isAffordable(tally int32, values []int32, countsOpen bool) bool {
	edges, options := 0, 0
	stepsPerEdge := blockStepsWithout
	for _, value := range values {
		set := b.Sets[value]
		edges += len(b.Arcs(value))
		if countsOpen {
			options += 2
			continue
		}
		if set.Max() > maxTableLoad {
			return false
		}
		for span := range set.Within(set.Min(), set.Max()) {
			options += span.Gaps() + 1
		}
		if !set.IsInterval() {
			stepsPerEdge = blockStepsWithHoles
		}
	}
	return options*(b.Sets[tally].Max()+1) <= stepsPerEdge*edges
}

// measure returns what a load of a column adds to the block's tally.
func (k *block) measure(c *column, load int) int {
	switch {
	case !k.countsOpen:
		return load
	case c.base > 0:
		return 0
	}
	return min(load, 1)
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
		total += k.measure(&columns[index], columns[index].choice.load)
	}
	if r.allowsTotal(k, total) {
		return true
	}
	r.listBlockOptions(k)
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
		c := &columns[index]
		for _, own := range r.scratch.options[index] {
			rest := total - k.measure(c, own.load)
			if rest >= 0 && before.row(index)[rest]+own.cost == before.row(index + 1)[total] {
				c.choice = own
				total = rest
				break
			}
		}
	}
	return true
}

func (r *Relaxation) listBlockOptions(k *block) {
	s := &r.scratch
	columns := r.current.columns[k.first:k.end]
	for len(s.options) < len(columns) {
		s.options = append(s.options, nil)
	}
	for index := range columns {
		c := &columns[index]
		if k.countsOpen && c.table == nil {
			s.options[index] = r.nearOptions(s.options[index][:0], c, true)
		} else {
			s.options[index] = r.allOptions(s.options[index][:0], c)
		}
	}
}

// grid is a table with rows of one width.
type grid struct {
	cells []int
	width int
}

func (g *grid) reset(rows, width int) {
	g.cells = slices.Grow(g.cells[:0], rows*width)[:rows*width]
	g.width = width
	for index := range g.cells {
		g.cells[index] = infinite
	}
}

func (g *grid) row(index int) []int { return g.cells[index*g.width:][:g.width] }

// tabulateBlock returns, for each number of a block's first columns, their least cost for each total.
func (r *Relaxation) tabulateBlock(k *block) *grid {
	columns := r.current.columns[k.first:k.end]
	before := &r.scratch.before
	before.reset(len(columns)+1, k.high+1)
	before.row(0)[0] = 0
	steps := len(before.cells)
	for index := range columns {
		options := r.scratch.options[index]
		next := before.row(index + 1)
		for total, cost := range before.row(index) {
			if cost == infinite {
				continue
			}
			for _, own := range options {
				if sum := total + k.measure(&columns[index], own.load); sum < len(next) {
					next[sum] = min(next[sum], cost+own.cost)
				}
			}
			steps += len(options)
		}
	}
	r.meter.Spend(steps)
	return before
}

// priceRest returns what the other columns of a block cost at least, beside
// each total that each column adds to it.
func (r *Relaxation) priceRest(k *block) *grid {
	s := &r.scratch
	columns := r.current.columns[k.first:k.end]
	r.listBlockOptions(k)
	before := r.tabulateBlock(k)
	// after has the least cost of the columns from each on, given the total before it.
	after := &s.after
	after.reset(len(columns)+1, k.high+1)
	for total := range k.high + 1 {
		if r.allowsTotal(k, total) {
			after.row(len(columns))[total] = 0
		}
	}
	s.rest.reset(len(columns), k.high+1)
	for index := len(columns) - 1; index >= 0; index-- {
		later := after.row(index + 1)
		for total, cost := range before.row(index) {
			if cost == infinite {
				continue
			}
			for _, own := range s.options[index] {
				added := k.measure(&columns[index], own.load)
				if total+added > k.high || later[total+added] == infinite {
					continue
				}
				after.row(index)[total] = min(after.row(index)[total], own.cost+later[total+added])
				s.rest.row(index)[added] = min(s.rest.row(index)[added], cost+later[total+added])
			}
		}
	}
	r.meter.Spend(3 * len(after.cells))
	return &s.rest
}

// cutBlock narrows a block whose columns have been cut, and reports whether its tally can still be met.
func (r *Relaxation) cutBlock(k *block, bounds factor.Bounds) bool {
	k.base = k.closedBase
	most := 0
	for index := k.first; index < k.end; index++ {
		c := &r.current.columns[index]
		if k.countsOpen {
			k.base += min(c.base, 1)
		} else {
			k.base += c.base
		}
		most += k.measure(c, c.high)
	}
	low, high := bounds.Range(factor.VertexView(k.tally))
	k.low = max(low-k.base, 0)
	k.high = min(high-k.base, most)
	least, found := r.graph.Sets[k.tally].Next(k.base + k.low)
	return found && least <= k.base+k.high
}
