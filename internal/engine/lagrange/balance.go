package lagrange

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// What the modules of a component send, its values receive. If the vertices on
// one side are closed or else large, that total limits how many are open, and the
// limit is a whole number. No single row or column sees that, so it is a row of its own.

// totalWeight, over the edges of a typical value, is the weight of a row on all edges. With more, a sweep would overshoot.
const totalWeight = 2

// side is one side of a component: its load is a constant, and those of some vertices.
type side struct {
	constant int
	// gated are closed or large, and others are the rest.
	gated, others []int32
}

// balance limits the open vertices of one side.
type balance struct {
	own, opposite *side
	// smallest has the gated vertices by their least positive load, and largest by their greatest.
	smallest, largest []size
	// byLoad says that its row sums the component's edges, and not the gates.
	byLoad bool
}

type size struct {
	vertex int32
	load   int
}

// addBalances adds a row for each side that has gated vertices. That of the
// modules bounds the load that so many can send. A price on their gates would
// say the same, but only once every module's multiplier had followed it. Bundles need this.
func (b *builder) addBalances() {
	for _, sides := range b.findSides() {
		modules, values := &sides[0], &sides[1]
		if len(modules.gated) > 1 {
			index := b.addBalance(&balance{own: modules, opposite: values, byLoad: true})
			edges := 0
			for _, value := range slices.Concat(values.gated, values.others) {
				for _, arc := range b.Arcs(value) {
					b.addTerm(b.itemOf[arc.Edge], index, b.unit(arc.Edge))
					edges += b.Edges[arc.Edge].Capacity
				}
			}
			b.model.rows[index].weight = totalWeight * float64(len(values.gated)+len(values.others)) / float64(edges+1)
		}
		if len(values.gated) > 1 {
			index := b.addBalance(&balance{own: values, opposite: modules})
			for _, value := range values.gated {
				b.addTerm(b.gate(value), index, 1)
			}
			b.model.rows[index].weight = b.weighGates(values.gated)
		}
	}
}

// findSides returns the modules' and the values' side of each component. A part of a module
// whose load is fixed, such as one place in a time slot, does not hold a component together.
func (b *builder) findSides() (components [][2]side) {
	isFixedPart := func(node int32) bool {
		return b.Upward(node) == factor.Minus && b.Sets[node].Min() == b.Sets[node].Max()
	}
	groups := factor.NewGroups(len(b.Sets))
	for edge := range int32(len(b.Edges)) {
		groups.Join(b.Ends(b.EdgeView(edge)))
	}
	for node := range b.Vertices() {
		if parent := b.Parent(node); parent != factor.None && parent != b.Hub() && !isFixedPart(node) {
			groups.Join(node, parent)
		}
	}
	numbers := map[int32]int{}
	for value := range b.FirstModule() {
		root := groups.Find(value)
		if _, known := numbers[root]; !known {
			numbers[root] = len(components)
			components = append(components, [2]side{})
		}
		least, opens := b.Sets[value].Next(1)
		components[numbers[root]][1].add(value, opens && least > 1 && b.Sets[value].Min() == 0)
	}
	for node := b.FirstModule(); node < b.Vertices(); node++ {
		parent := b.Parent(node)
		if parent == factor.None || b.Upward(node) == factor.Plus {
			continue
		}
		if number, known := numbers[groups.Find(node)]; known && isFixedPart(node) {
			components[number][0].constant += b.Sets[node].Min()
		} else if known && parent == b.Hub() {
			components[number][0].add(node, b.gateOf[node] != factor.None)
		}
		if parent == b.Hub() || !isFixedPart(node) {
			continue
		}
		if number, known := numbers[groups.Find(parent)]; known {
			components[number][0].constant -= b.Sets[node].Min()
		}
	}
	return components
}

func (k *side) add(vertex int32, gated bool) {
	if gated {
		k.gated = append(k.gated, vertex)
	} else {
		k.others = append(k.others, vertex)
	}
}

func (b *builder) addBalance(count *balance) (index int32) {
	for _, vertex := range count.own.gated {
		least, _ := b.Sets[vertex].Next(1)
		count.smallest = append(count.smallest, size{vertex, least})
		count.largest = append(count.largest, size{vertex, b.Sets[vertex].Max()})
	}
	slices.SortStableFunc(count.smallest, func(x, y size) int { return cmp.Compare(x.load, y.load) })
	slices.SortStableFunc(count.largest, func(x, y size) int { return cmp.Compare(y.load, x.load) })
	return b.addOtherRow(row{balance: count})
}

// total returns the least and greatest load of a side, and the part of the
// greatest that comes from gated vertices that may still be closed.
func (k *side) total(bounds factor.Bounds) (low, high, undecided int) {
	low, high = k.constant, k.constant
	for _, vertices := range [2][]int32{k.others, k.gated} {
		undecided = 0
		for _, vertex := range vertices {
			least, most := bounds.Range(factor.VertexView(vertex))
			low += least
			high += most
			if least == 0 {
				undecided += most
			}
		}
	}
	return low, high, undecided
}

// limits returns the range of a balance's row.
func (c *balance) limits(bounds factor.Bounds) (low, high int) {
	least, greatest, _ := c.opposite.total(bounds)
	low, high, undecided := c.own.total(bounds)
	high -= undecided
	// These count undecided vertices: how many must open, and how many can.
	fewest, _ := takeUndecided(c.largest, bounds, func(_, sum, _ int) bool { return high+sum < least })
	most, _ := takeUndecided(c.smallest, bounds, func(_, sum, next int) bool { return low+sum+next <= greatest })
	if c.byLoad {
		_, smallest := takeUndecided(c.smallest, bounds, func(count, _, _ int) bool { return count < fewest })
		_, largest := takeUndecided(c.largest, bounds, func(count, _, _ int) bool { return count < most })
		return low + smallest, high + largest
	}
	open := 0
	for _, vertex := range c.own.gated {
		open += min(bounds[factor.VertexView(vertex)], 1)
	}
	return open + fewest, open + most
}

// takeUndecided counts and sums the first sizes of vertices that may be closed or open, for as long as it wants more.
func takeUndecided(sizes []size, bounds factor.Bounds, wants func(count, sum, next int) bool) (count, sum int) {
	for _, own := range sizes {
		if low, high := bounds.Range(factor.VertexView(own.vertex)); low > 0 || high == 0 {
			continue
		}
		if !wants(count, sum, own.load) {
			break
		}
		count++
		sum += own.load
	}
	return count, sum
}
