package lagrange

import (
	"cmp"
	"slices"
	"sort"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// penalty is what the bound grows by if an edge carries more than its lower
// bound, and if it carries less than its upper bound.
type penalty struct{ used, spared int }

// Fix calls raise with new bounds that hold in every factor that costs at most
// the cutoff. It follows an Improve whose result was at most that cutoff. The
// new bounds may cross, and then there is no such factor.
func (r *Relaxation) Fix(bounds factor.Bounds, cutoff int, raise func(view factor.View, bound int)) {
	if cutoff > r.total/r.scale+r.limit/r.scale {
		return // Nothing could be fixed, and the gap might overflow.
	}
	s, gap := &r.scratch, cutoff*r.scale-r.total
	if s.penalties == nil {
		s.penalties = make([]penalty, len(r.graph.Edges))
	}
	for i := range r.columns {
		r.priceColumn(&r.columns[i], gap, raise)
	}
	for _, own := range r.rows {
		arcs, othersSpared := r.graph.Arcs(own.module), 0
		// If a module has one unit to place, an edge that is used spares all the others.
		for _, arc := range arcs {
			if own.high == 1 && !bounds.Fixed(r.graph.EdgeView(arc.Edge)) {
				othersSpared += s.penalties[arc.Edge].spared
			}
		}
		for _, arc := range arcs {
			view, p := r.graph.EdgeView(arc.Edge), s.penalties[arc.Edge]
			low, high := bounds.Range(view)
			if low < high && p.used+max(0, othersSpared-p.spared) > gap {
				raise(view.Opposite(), -low)
			}
			if low < high && p.spared > gap {
				raise(view, high)
			}
		}
	}
	r.meter.Spend(30*len(r.items) + r.graph.Size())
}

// priceColumn narrows a value's load, and works out the penalties of its edges, up to gap + 1.
func (r *Relaxation) priceColumn(c *column, gap int, raise func(factor.View, int)) {
	s := &r.scratch
	slices.SortFunc(c.items, func(a, b item) int { return cmp.Compare(a.key, b.key) })
	s.ends, s.sums = append(s.ends[:0], 0), append(s.sums[:0], 0)
	free := 0
	for i, it := range c.items {
		s.ends, s.sums = append(s.ends, s.ends[i]+it.capacity), append(s.sums, s.sums[i]+it.capacity*it.key)
		free += it.capacity & (it.key >> 63)
	}
	// extra is what the cheapest units of this number cost above the column's choice.
	extra := func(load int) int {
		i, exact := slices.BinarySearch(s.ends, load)
		if exact {
			return s.sums[i] - c.cost
		}
		return s.sums[i] - (s.ends[i]-load)*c.items[i-1].key - c.cost
	}
	view := factor.VertexView(c.value)
	low := c.low + sort.Search(c.load-c.low, func(i int) bool { return extra(c.low+i) <= gap })
	high := c.high - sort.Search(c.high-c.load, func(i int) bool { return extra(c.high-i) <= gap })
	raise(view, r.graph.Snap(view, c.base+low))
	raise(view.Opposite(), r.graph.Snap(view.Opposite(), -c.base-high))

	// Forcing one unit in or out keeps the cost convex, and moves its minimum by at most one.
	var near [3][2]int
	for i := range near {
		near[i][0], near[i][1] = r.around(c, free+i-1)
	}
	for i, it := range c.items {
		p, side := penalty{gap + 1, gap + 1}, 1+it.key>>63
		for _, load := range near[1+side] {
			if load > s.ends[i] {
				p.used = min(p.used, extra(load))
			} else if load > 0 {
				p.used = min(p.used, extra(load-1)+it.key)
			}
		}
		for _, load := range near[side] {
			if load < s.ends[i+1] {
				p.spared = min(p.spared, extra(load))
			} else if load < s.ends[len(c.items)] {
				p.spared = min(p.spared, extra(load+1)-it.key)
			}
		}
		s.penalties[it.edge] = p
	}
}
