package cells

// unreached is the position of a value that is not in the tree, and noLink the link above its root.
const unreached, noLink = -1, -1

// tree is a cell's links, rooted at value 0. Each subtree is a stretch of order.
type tree struct {
	order, position []int32
	linksAt         [][]int32
}

func (t *tree) size() int32 { return int32(len(t.order)) }

// findFacets lists the facets of a settled cell. It returns false if the links
// do not form a spanning tree, which means that the weights are degenerate.
func (w *Walk) findFacets(c *cell) bool {
	t := &c.tree
	for value := range t.position {
		t.position[value] = unreached
		t.linksAt[value] = t.linksAt[value][:0]
	}
	for index, link := range c.links {
		for _, arc := range w.graph.Arcs(link.module) {
			if c.isTied(link, arc) {
				t.linksAt[arc.To] = append(t.linksAt[arc.To], int32(index))
			}
		}
	}
	t.order = t.order[:0]
	c.facets = c.facets[:0]
	w.meter.Spend(20 * len(t.position))
	_, acyclic := w.descend(c, 0, noLink)
	return acyclic && len(t.order) == len(t.position)
}

// descend visits the subtree of a value and returns its load without the edge above it.
func (w *Walk) descend(c *cell, value, above int32) (load int, acyclic bool) {
	t := &c.tree
	if t.position[value] != unreached {
		return 0, false
	}
	t.position[value] = t.size()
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
	link := c.links[index]
	first := c.tree.size()
	load = link.amount
	upperCapacity := 0
	for _, arc := range w.graph.Arcs(link.module) {
		if !c.isTied(link, arc) {
			continue
		}
		if arc.To == value {
			upperCapacity = w.capacity(arc)
			continue
		}
		start := c.tree.size()
		childLoad, acyclic := w.descend(c, arc.To, index)
		if !acyclic {
			return 0, false
		}
		load += childLoad
		w.addFacets(c, link, w.capacity(arc), facet{first: start, last: c.tree.size(), level: childLoad})
	}
	// A link of two edges is a segment, and its lower edge has given both its ends.
	if link.edges > 2 {
		w.addFacets(c, link, upperCapacity, facet{first: first, last: c.tree.size(), outside: true, level: w.total - load})
	}
	return load, true
}

// addFacets adds the sides where an edge of a link carries its most and its
// least. The values of side lie beyond that edge, with side.level as their load
// without it. A side counts only if it leaves the link's other edges some freedom.
func (w *Walk) addFacets(c *cell, link tie, capacity int, side facet) {
	elsewhere := link.capacity - capacity
	most := min(link.amount, capacity)
	least := max(0, link.amount-elsewhere)
	if link.edges == 2 || link.amount > capacity {
		c.facets = append(c.facets, facet{side.first, side.last, side.outside, side.level + most})
	}
	if link.edges == 2 || link.amount < elsewhere {
		c.facets = append(c.facets, facet{side.first, side.last, !side.outside, w.total - side.level - least})
	}
}
