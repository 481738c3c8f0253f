package forest

// window is the integers from low to high.
type window struct{ low, high int }

func (w window) plus(term window) window { return window{w.low + term.low, w.high + term.high} }

// less undoes plus.
func (w window) less(term window) window { return window{w.low - term.low, w.high - term.high} }

// completing returns the part of a term's window that can add up with the others to a total.
func (w window) completing(others, total window) window {
	return window{max(w.low, total.low-others.high), min(w.high, total.high-others.low)}
}

// allowed narrows a window on the sum of a vertex's flows to the least and greatest that its set allows.
func (f *Forest) allowed(vertex int32, flows window) (narrowed window, possible bool) {
	set := f.Sets[vertex]
	offset := f.Offsets[vertex]
	low, hasLow := set.Next(offset + flows.low)
	high, hasHigh := set.Previous(offset + flows.high)
	return window{low - offset, high - offset}, hasLow && hasHigh && low <= high
}

// boundFlows applies the rules to the hulls of the sets, up the trees and down
// again. That refutes most forests, and narrows the sumsets of the others.
func (s *Solver) boundFlows(forest Forest) (possible bool) {
	s.remaining = append(s.remaining[:0], make([]window, len(forest.Sets))...)
	return s.boundUpwards(&forest) && s.boundDownwards(&forest)
}

// boundUpwards leaves in remaining what the edges to each vertex's children can carry.
func (s *Solver) boundUpwards(forest *Forest) (possible bool) {
	for index := range s.removals {
		step := &s.removals[index]
		edge := window{0, forest.Edges[step.edge].Capacity}
		children := s.remaining[step.leaf]
		load, possible := forest.allowed(step.leaf, children.plus(edge))
		if !possible {
			return false
		}
		step.flow = edge.completing(children, load)
		s.remaining[step.parent] = s.remaining[step.parent].plus(step.flow)
	}
	for _, root := range s.roots {
		if _, possible := forest.allowed(root, s.remaining[root]); !possible {
			return false
		}
	}
	return true
}

// boundDownwards narrows each edge by its parent's set, and adds it to what remains at its leaf.
func (s *Solver) boundDownwards(forest *Forest) (possible bool) {
	for index := len(s.removals) - 1; index >= 0; index-- {
		step := &s.removals[index]
		load, possible := forest.allowed(step.parent, s.remaining[step.parent])
		others := s.remaining[step.parent].less(step.flow)
		step.flow = step.flow.completing(others, load)
		if !possible || step.flow.low > step.flow.high {
			return false
		}
		s.remaining[step.parent] = others.plus(step.flow)
		s.remaining[step.leaf] = s.remaining[step.leaf].plus(step.flow)
	}
	return true
}
