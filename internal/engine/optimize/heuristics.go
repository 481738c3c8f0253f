package optimize

import (
	"cmp"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/solve"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// repairSteps, and some for each edge, is the budget of one repair.
const repairSteps = 50_000

// repair asks the feasibility engine for a factor in the box near the cheapest
// flow. That finds good factors, and it also refutes a box by residues, which no bound can.
func (s *search) repair() work.Verdict {
	hint := s.hulls.Flows()
	graph, possible := s.Restrict(s.box.Bounds)
	if !possible {
		return work.Infeasible
	}
	flows := make([]int, len(graph.Edges))
	for edge, whole := range graph.WholeEdge {
		low, high := s.box.Range(s.EdgeView(whole))
		flows[edge] = min(max(hint[whole], low), high) - low
	}
	if !s.meter.Spend(5 * s.Size()) {
		return work.Undecided
	}
	var answer solve.Answer
	s.meter.Within(repairSteps+500*graph.Size(), func() { answer = solve.Check(graph.Graph, flows, solve.Branch, s.meter) })
	if answer.Verdict == work.Feasible {
		flows = make([]int, len(s.Edges))
		for edge := range flows {
			flows[edge] = s.box.Bounds[s.EdgeView(int32(edge))]
		}
		for edge, whole := range graph.WholeEdge {
			flows[whole] += answer.Flows[edge]
		}
		s.offer(flows)
		s.polish(s.Loads(flows))
	}
	return answer.Verdict
}

// polish offers the cheapest factor whose loads lie in the same runs as these allowed ones.
func (s *search) polish(loads []int) {
	bounds := s.Hulls()
	for vertex, load := range loads {
		low, high := s.Sets[vertex].Run(load)
		bounds[2*vertex], bounds[2*vertex+1] = low, -high
	}
	if s.polisher.Solve(bounds) == work.Feasible {
		s.offer(s.polisher.Flows())
	}
}

// followRelaxation confines the values that the relaxation is surest of to
// their runs, and repairs the cheapest flow that is left.
func (s *search) followRelaxation() {
	defer s.box.undo(len(s.box.trail))
	var sure []int32
	for value := range int32(s.Values) {
		sure = append(sure, value)
	}
	slices.SortStableFunc(sure, func(a, b int32) int {
		return cmp.Compare(s.relaxation.Spread(a).Variance, s.relaxation.Spread(b).Variance)
	})
	for _, value := range sure[:len(sure)*3/4] {
		view, mean := factor.VertexView(value), s.relaxation.Spread(value).Mean
		if load, found := s.Sets[value].Previous(int(mean + 1.5)); found && math.Abs(float64(load)-mean) < 1.5 {
			low, high := s.Sets[value].Run(load)
			s.narrow(view, low)
			s.narrow(view.Opposite(), -high)
		}
	}
	if !s.box.empty && s.hulls.Solve(s.box.Bounds) == work.Feasible {
		s.repair()
	}
}
