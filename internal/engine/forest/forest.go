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
	stubs     []stubs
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
		offset := forest.Offsets[vertex]
		load := s.remaining[vertex]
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
	remaining := s.remaining[step.parent].less(step.flow)
	s.remaining[step.parent] = remaining
	negatedFlows := s.sets[step.leaf].SubtractFrom(0)
	after, finished := intset.Sum(step.before, negatedFlows, remaining.low, remaining.high, meter)
	s.sets[step.parent] = after
	switch {
	case !finished:
		return work.Undecided
	case after.IsEmpty():
		return work.Infeasible
	}
	return work.Feasible
}

// witness undoes the removals, giving each edge a flow that both its ends allow.
func (s *Solver) witness(forest Forest) []int {
	flows := make([]int, len(forest.Edges))
	loads := make([]int, len(forest.Sets))
	for _, step := range slices.Backward(s.removals) {
		parentAllows := step.before.Shift(-loads[step.parent])
		flow := parentAllows.Intersect(s.sets[step.leaf]).Min()
		flows[step.edge] = flow
		loads[step.leaf] += flow
		loads[step.parent] += flow
	}
	return flows
}

// stubs is the edges that a vertex still has. With one left, the sum of their numbers is that edge.
type stubs struct {
	count, sum int
	removed    bool
}

// orderRemovals peels the leaves, and leaves a root of each tree.
func (s *Solver) orderRemovals(forest Forest) {
	s.stubs = append(s.stubs[:0], make([]stubs, len(forest.Sets))...)
	for index, edge := range forest.Edges {
		for _, end := range [2]int32{edge.Module, edge.Value} {
			s.stubs[end].count++
			s.stubs[end].sum += index
		}
	}
	s.removals = s.removals[:0]
	for start := range int32(len(forest.Sets)) {
		for leaf := start; s.stubs[leaf].count == 1; {
			leaf = s.peel(forest, leaf)
		}
	}
	s.roots = s.roots[:0]
	for vertex, own := range s.stubs {
		if !own.removed {
			s.roots = append(s.roots, int32(vertex))
		}
	}
}

func (s *Solver) peel(forest Forest, leaf int32) (parent int32) {
	edge := s.stubs[leaf].sum
	parent = forest.Edges[edge].Module
	if parent == leaf {
		parent = forest.Edges[edge].Value
	}
	s.removals = append(s.removals, removal{leaf: leaf, parent: parent, edge: int32(edge)})
	s.stubs[leaf] = stubs{removed: true}
	s.stubs[parent].count--
	s.stubs[parent].sum -= edge
	return parent
}
