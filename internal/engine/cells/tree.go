package cells

import "slices"

// tree is a cell's links, rooted at value 0. Each subtree is a stretch of order.
type tree struct {
	order, position []int32
	linksAt         [][]int32
}

// findFacets lists the facets of a settled cell. It returns false if the links
// do not form a spanning tree, which means that the weights are degenerate.
func (w *Walk) findFacets(c *cell) bool {
	t := &c.tree
	for value := range t.position {
		t.position[value], t.linksAt[value] = -1, t.linksAt[value][:0]
	}
	for index, link := range c.links {
		for _, arc := range w.graph.Arcs(link.module) {
			if c.keys[arc.Edge] == link.key {
				t.linksAt[arc.To] = append(t.linksAt[arc.To], int32(index))
			}
		}
	}
	t.order, c.facets = t.order[:0], c.facets[:0]
	w.meter.Spend(20 * len(t.position))
	_, acyclic := w.descend(c, 0, -1)
	return acyclic && len(t.order) == len(t.position)
}

// descend visits the subtree of a value and returns its load without the edge above it.
func (w *Walk) descend(c *cell, value, above int32) (load int, acyclic bool) {
	t := &c.tree
	if t.position[value] >= 0 {
		return 0, false
	}
	t.position[value] = int32(len(t.order))
	t.order = append(t.order, value)
	load = c.offsets[value]
	for _, index := range t.linksAt[value] {
		if index == above {
			continue
		}
		below, acyclic := w.descendLink(c, value, index)
		if !acyclic {
			return 0, false
		}
		load += below
	}
	return load, true
}

// descendLink visits what hangs from a value by one link, adds the link's
// facets, and returns the link's amount plus the loads below it.
func (w *Walk) descendLink(c *cell, value, index int32) (load int, acyclic bool) {
	link, first := c.links[index], int32(len(c.tree.order))
	load, upperCapacity := link.amount, 0
	for _, arc := range w.graph.Arcs(link.module) {
		if c.keys[arc.Edge] != link.key {
			continue
		}
		capacity, start := w.graph.Edges[arc.Edge].Capacity, int32(len(c.tree.order))
		if arc.To == value {
			upperCapacity = capacity
			continue
		}
		childLoad, acyclic := w.descend(c, arc.To, index)
		if !acyclic {
			return 0, false
		}
		load += childLoad
		w.addFacets(c, link, capacity, facet{start, int32(len(c.tree.order)), false, childLoad})
	}
	// A link of two edges is a segment, and its lower edge has given both its ends.
	if link.edges > 2 {
		w.addFacets(c, link, upperCapacity, facet{first, int32(len(c.tree.order)), true, w.total - load})
	}
	return load, true
}

// addFacets adds the sides where an edge of a link carries its most and its
// least. The values of side lie beyond that edge, with side.level as their load
// without it. A side counts only if it leaves the link's other edges some freedom.
func (w *Walk) addFacets(c *cell, link tie, capacity int, side facet) {
	most, least := min(link.amount, capacity), max(0, link.amount-(link.capacity-capacity))
	if link.edges == 2 || link.amount > capacity {
		c.facets = append(c.facets, facet{side.first, side.last, side.outside, side.level + most})
	}
	if link.edges == 2 || link.amount < link.capacity-capacity {
		c.facets = append(c.facets, facet{side.first, side.last, !side.outside, w.total - side.level - least})
	}
}

// choose marks the values whose prices rise across a facet.
func (c *cell) choose(side facet, chosen []bool) {
	for value, position := range c.tree.position {
		chosen[value] = (side.first <= position && position < side.last) != side.outside
	}
}

// target is a point of count space inside the root cell: loads, moved by an
// infinitesimal along tilt, and then by a smaller one towards value 0. No facet passes through it.
type target struct {
	loads, tilt []int
}

// beyond reports whether the target lies on the far side of a facet.
func (t target) beyond(c *cell, side facet, total int) bool {
	load, tilt := 0, 0
	for _, value := range c.tree.order[side.first:side.last] {
		load += t.loads[value]
		tilt += t.tilt[value]
	}
	if side.outside {
		load, tilt = total-load, -tilt
	}
	if load != side.level {
		return load > side.level
	}
	if tilt != 0 {
		return tilt > 0
	}
	return side.outside
}

// interior returns a target inside the cell: a corner, tilted away from every limit that it touches.
func (w *Walk) interior(c *cell) target {
	point := target{slices.Clone(c.offsets), make([]int, len(c.offsets))}
	for _, link := range c.links {
		var full, partial, empty []int32
		left := link.amount
		for _, arc := range w.graph.Arcs(link.module) {
			if c.keys[arc.Edge] != link.key {
				continue
			}
			capacity := w.graph.Edges[arc.Edge].Capacity
			switch {
			case left == 0:
				empty = append(empty, arc.To)
			case left < capacity:
				partial = append(partial, arc.To)
			default:
				full = append(full, arc.To)
			}
			point.loads[arc.To] += min(left, capacity)
			left -= min(left, capacity)
		}
		for _, givers := range [][2][]int32{{full, partial}, {full, empty}, {partial, empty}} {
			for _, value := range givers[0] {
				point.tilt[value] -= len(givers[1])
			}
			for _, value := range givers[1] {
				point.tilt[value] += len(givers[0])
			}
		}
	}
	return point
}
