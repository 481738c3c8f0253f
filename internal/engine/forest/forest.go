// Package forest finds a general factor of an edge-weighted forest by the
// paper's Reduction Rules 2 and 3 (Proposition 1).
package forest

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Forest is a graph without cycles. Edges outside it are accounted for by Offsets.
type Forest struct {
	// A vertex's flows plus its offset must lie in its set.
	Sets    []intset.Set
	Offsets []int
	Edges   []factor.Edge
}

type window struct{ low, high int }

// removal is one application of Rule 3: leaf goes, with its edge to parent.
type removal struct {
	leaf, parent, edge int32
	// flow bounds the edge; before is the parent's set until this removal.
	flow   window
	before intset.Set
}

// Solver holds buffers that are reused from one forest to the next.
type Solver struct {
	removals []removal
	roots    []int32
	// remaining bounds the flow on the edges that each vertex still has.
	remaining []window
	sets      []intset.Set
	degree    []int32
	edgeXor   []int32
}

// Solve returns the flow on each edge if the forest has a factor. It is
// Undecided if the meter stops it or a set grows too scattered to hold.
func (s *Solver) Solve(forest Forest, meter *work.Meter) ([]int, work.Verdict) {
	meter.Forests++
	if !meter.Spend(8 * len(forest.Sets)) {
		return nil, work.Undecided
	}
	s.orderRemovals(forest)
	if !s.boundFlows(forest) {
		return nil, work.Infeasible
	}
	s.sets = s.sets[:0]
	for vertex, set := range forest.Sets {
		offset, load := forest.Offsets[vertex], s.remaining[vertex]
		s.sets = append(s.sets, set.Clip(load.low+offset, load.high+offset).Shift(-offset))
		meter.Spend(10 + s.sets[vertex].Size())
	}
	for i := range s.removals {
		if verdict := s.rule3(&s.removals[i], meter); verdict != work.Feasible {
			return nil, verdict
		}
	}
	for _, root := range s.roots {
		if !rule2(s.sets[root]) {
			return nil, work.Infeasible
		}
	}
	return s.witness(forest), work.Feasible
}

// rule2 is Reduction Rule 2: a vertex without edges must allow the load 0.
func rule2(set intset.Set) bool { return set.Contains(0) }

// rule3 is Reduction Rule 3: the parent of a leaf is left with each of its
// loads, less each load of the leaf that their edge can carry.
func (s *Solver) rule3(step *removal, meter *work.Meter) work.Verdict {
	s.sets[step.leaf] = s.sets[step.leaf].Clip(step.flow.low, step.flow.high)
	step.before = s.sets[step.parent]
	remaining := &s.remaining[step.parent]
	remaining.low -= step.flow.low
	remaining.high -= step.flow.high
	after, ok := intset.Sum(step.before, s.sets[step.leaf].SubtractFrom(0), remaining.low, remaining.high, meter)
	switch s.sets[step.parent] = after; {
	case !ok:
		return work.Undecided
	case after.IsEmpty():
		return work.Infeasible
	}
	return work.Feasible
}

// witness undoes the removals, giving each edge a flow that both its ends allow.
func (s *Solver) witness(forest Forest) []int {
	flows, loads := make([]int, len(forest.Edges)), make([]int, len(forest.Sets))
	for _, step := range slices.Backward(s.removals) {
		flow := step.before.Shift(-loads[step.parent]).Intersect(s.sets[step.leaf]).Min()
		flows[step.edge] = flow
		loads[step.leaf] += flow
		loads[step.parent] += flow
	}
	return flows
}

// orderRemovals peels leaves. The XOR of a leaf's edge numbers is its one edge.
func (s *Solver) orderRemovals(forest Forest) {
	size := len(forest.Sets)
	s.degree, s.edgeXor = append(s.degree[:0], make([]int32, size)...), append(s.edgeXor[:0], make([]int32, size)...)
	s.removals, s.roots = s.removals[:0], s.roots[:0]
	for index, edge := range forest.Edges {
		for _, end := range [2]int32{edge.Module, edge.Value} {
			s.degree[end]++
			s.edgeXor[end] ^= int32(index)
		}
	}
	for start := range int32(size) {
		for leaf := start; s.degree[leaf] == 1; {
			edge := s.edgeXor[leaf]
			parent := forest.Edges[edge].Module ^ forest.Edges[edge].Value ^ leaf
			s.removals = append(s.removals, removal{leaf: leaf, parent: parent, edge: edge})
			s.degree[leaf] = -1
			s.degree[parent]--
			s.edgeXor[parent] ^= edge
			leaf = parent
		}
	}
	for vertex, degree := range s.degree {
		if degree == 0 {
			s.roots = append(s.roots, int32(vertex))
		}
	}
}

// boundFlows applies the rules to the hulls of the sets, up the trees and down
// again. That refutes most forests, and narrows the sumsets of the others.
func (s *Solver) boundFlows(forest Forest) bool {
	// Until a vertex's own edge is added on the way down, remaining covers its children's.
	s.remaining = append(s.remaining[:0], make([]window, len(forest.Sets))...)
	hull := func(vertex int32, flow window) (window, bool) {
		set, offset, children := forest.Sets[vertex], forest.Offsets[vertex], s.remaining[vertex]
		low, hasLow := set.Next(offset + children.low + flow.low)
		high, hasHigh := set.Previous(offset + children.high + flow.high)
		return window{low - offset, high - offset}, hasLow && hasHigh && low <= high
	}
	for i := range s.removals {
		step := &s.removals[i]
		capacity, children := forest.Edges[step.edge].Capacity, s.remaining[step.leaf]
		load, ok := hull(step.leaf, window{0, capacity})
		if !ok {
			return false
		}
		step.flow = window{max(0, load.low-children.high), min(capacity, load.high-children.low)}
		s.remaining[step.parent].low += step.flow.low
		s.remaining[step.parent].high += step.flow.high
	}
	for _, root := range s.roots {
		if _, ok := hull(root, window{}); !ok {
			return false
		}
	}
	for i := len(s.removals) - 1; i >= 0; i-- {
		step := &s.removals[i]
		load, ok := hull(step.parent, window{})
		others := &s.remaining[step.parent]
		others.low, others.high = others.low-step.flow.low, others.high-step.flow.high
		step.flow = window{max(step.flow.low, load.low-others.high), min(step.flow.high, load.high-others.low)}
		if !ok || step.flow.low > step.flow.high {
			return false
		}
		for _, end := range [2]int32{step.parent, step.leaf} {
			s.remaining[end].low += step.flow.low
			s.remaining[end].high += step.flow.high
		}
	}
	return true
}
