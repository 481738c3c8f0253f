package decompose

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/relax/diagram"
	"github.com/goegcc/go-egcc/internal/relax/master"
)

// maxArcsPerLayer bounds a block's first diagram. A tier of constraints that would pass it stays out.
// A model that does not fall into blocks seldom repays large ones.
const maxArcsPerLayer, maxArcsPerLayerUnlessCohesive = 2000, 100

// compiler turns the constraints of one block after another into a diagram and loose sums.
type compiler struct {
	*graph
	builder      diagram.Builder
	arcsPerLayer int
	// positions has the position of each cell in its block.
	positions []int
	// shared has each list of weights once, since most are alike.
	shared map[string][]int
	// unused has the constraints that no block holds.
	unused []*edge
}

// part is a constraint of a block, between two positions.
type part struct {
	*edge
	first, last int
	sum         *diagram.Sum
}

// tier groups the constraints by how far they reach. Automata come first, as they keep the others' diagrams narrow.
func (p part) tier() int {
	if p.automaton != nil {
		return 0
	}
	return 1 + bits.Len(uint(p.last-p.first))
}

// compile returns a block without its cells' costs and entries. Its diagram may be empty.
func (c *compiler) compile(cells []int32, edges []*edge) master.Block {
	block := master.Block{Domains: make([]diagram.Values, len(cells))}
	for position, cell := range cells {
		c.positions[cell] = position
		block.Domains[position] = c.domain(cell)
	}
	c.builder.MaxArcs = c.arcsPerLayer * len(cells)
	block.Diagram = diagram.Free(block.Domains)
	var parts []part
	for _, e := range edges {
		p := c.newPart(e)
		if p.sum != nil && len(e.cells) > 2 && 2*(p.last-p.first) >= len(cells) {
			c.leaveOut(&block, p)
		} else {
			parts = append(parts, p)
		}
	}
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Or(cmp.Compare(a.tier(), b.tier()), cmp.Compare(a.first, b.first)) })
	for len(parts) > 0 {
		size := 1
		for size < len(parts) && parts[size].tier() == parts[0].tier() && parts[0].automaton == nil {
			size++
		}
		c.addTier(&block, parts[:size])
		parts = parts[size:]
	}
	// A sum of few totals is the cheapest to take into the diagram.
	slices.SortStableFunc(block.Sums, func(a, b *diagram.Sum) int { return cmp.Compare(len(a.Terms), len(b.Terms)) })
	return block
}

func (c *compiler) newPart(e *edge) part {
	p := part{edge: e, first: len(c.cells)}
	for _, cell := range e.cells {
		p.first = min(p.first, c.positions[cell])
		p.last = max(p.last, c.positions[cell])
	}
	if e.linear != nil {
		p.sum = c.sumOf(e.linear)
	}
	return p
}

func (c *compiler) addTier(block *master.Block, parts []part) {
	if tier := c.conjunction(parts, block.Domains); tier != nil {
		if both := c.builder.Intersect(block.Diagram, tier, block.Domains); both != nil {
			block.Diagram = both
			return
		}
	}
	for _, p := range parts {
		c.leaveOut(block, p)
	}
}

// leaveOut makes a constraint a loose sum of its block if it can, and else leaves it to the links.
func (c *compiler) leaveOut(block *master.Block, p part) {
	// A beam search pays for each loose sum at each step.
	const maxLooseSums = 48
	// The least and the most hours are one sum, whose diagram is far smaller than that of either.
	for _, sum := range block.Sums {
		if p.sum != nil && slices.EqualFunc(sum.Terms, p.sum.Terms, diagram.Term.Equal) {
			sum.Allowed = sum.Allowed.Intersect(p.sum.Allowed)
			return
		}
	}
	if p.sum != nil && len(block.Sums) < maxLooseSums {
		block.Sums = append(block.Sums, p.sum)
	} else {
		c.unused = append(c.unused, p.edge)
	}
}

// conjunction returns the diagram of some constraints, or nil. Neighbours are intersected first, which keeps the work near linear.
func (c *compiler) conjunction(parts []part, domains []diagram.Values) *diagram.Diagram {
	if len(parts) == 1 {
		return c.diagramOf(parts[0], domains)
	}
	left := c.conjunction(parts[:len(parts)/2], domains)
	if left == nil {
		return nil
	}
	right := c.conjunction(parts[len(parts)/2:], domains)
	if right == nil {
		return nil
	}
	return c.builder.Intersect(left, right, domains)
}

func (c *compiler) diagramOf(p part, domains []diagram.Values) *diagram.Diagram {
	switch {
	case p.sum != nil:
		return c.builder.Sum(p.sum, domains)
	case p.table != nil:
		positions := make([]int, len(p.cells))
		for i, cell := range p.cells {
			positions[i] = c.positions[cell]
		}
		return c.builder.Table(positions, p.table.tuples, domains)
	}
	automaton, isInOrder := p.automaton.layOut(func(root *variable) int { return c.positions[c.first[root.Index()]] })
	if !isInOrder {
		return nil
	}
	return c.builder.Automaton(automaton, domains)
}

// sumOf restates a row on the positions of its block, with no negative weight.
func (c *compiler) sumOf(l *linear) *diagram.Sum {
	sum := &diagram.Sum{}
	shift := 0
	var weights []int
	for i, w := range l.weights {
		if i == 0 || l.weights[i-1].cell != w.cell {
			weights = append(weights[:0], make([]int, c.cells[w.cell].Size())...)
		}
		weights[w.value] = w.weight
		if i+1 < len(l.weights) && l.weights[i+1].cell == w.cell {
			continue
		}
		least := slices.Min(weights)
		shift += least
		for value := range weights {
			weights[value] -= least
		}
		sum.Terms = append(sum.Terms, diagram.Term{Position: c.positions[w.cell], Weights: c.share(weights)})
	}
	slices.SortFunc(sum.Terms, func(a, b diagram.Term) int { return cmp.Compare(a.Position, b.Position) })
	for run := range runsOf(l.sums(), ints.Span{Low: shift, High: l.reach.High}) {
		sum.Allowed = append(sum.Allowed, ints.Span{Low: run.Low - shift, High: run.High - shift})
	}
	return sum
}

func (c *compiler) share(weights []int) []int {
	key := make([]byte, 0, 4*diagram.MaxValues)
	for _, weight := range weights {
		key = binary.AppendUvarint(key, uint64(weight))
	}
	if _, found := c.shared[string(key)]; !found {
		c.shared[string(key)] = slices.Clone(weights)
	}
	return c.shared[string(key)]
}
