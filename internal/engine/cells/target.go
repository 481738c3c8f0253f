package cells

import "slices"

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
		load = total - load
		tilt = -tilt
	}
	if load != side.level {
		return load > side.level
	}
	if tilt != 0 {
		return tilt > 0
	}
	return side.outside
}

// lean tilts the target by a unit from each of the givers to each of the takers.
func (t target) lean(givers, takers []int32) {
	for _, value := range givers {
		t.tilt[value] -= len(takers)
	}
	for _, value := range takers {
		t.tilt[value] += len(givers)
	}
}

// interior returns a target inside the cell: a corner, tilted away from every limit that it touches.
func (w *Walk) interior(c *cell) target {
	point := target{loads: slices.Clone(c.offsets), tilt: make([]int, len(c.offsets))}
	for _, link := range c.links {
		var full, partial, empty []int32
		left := link.amount
		for _, arc := range w.graph.Arcs(link.module) {
			if !c.isTied(link, arc) {
				continue
			}
			amount := min(left, w.capacity(arc))
			switch amount {
			case 0:
				empty = append(empty, arc.To)
			case w.capacity(arc):
				full = append(full, arc.To)
			default:
				partial = append(partial, arc.To)
			}
			point.loads[arc.To] += amount
			left -= amount
		}
		point.lean(full, partial)
		point.lean(full, empty)
		point.lean(partial, empty)
	}
	return point
}
