package solve

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// leastLaneSize is the amounts of a piece for each lane that filters it. On a
// smaller one, the witnesses that the lanes do not share cost more than they save.
const leastLaneSize = 500

// Support says what the factors of a graph use. It is exact if the verdict is
// Feasible, may hold too much if it is Undecided, and is empty if it is Infeasible.
type Support struct {
	Verdict work.Verdict
	// Edges marks the edges that carry flow in some factor.
	Edges []bool
	// Counts has the loads of each value.
	Counts []intset.Set
	// Answer is the first check of the graph.
	Answer Answer
}

// Filter finds the support of a graph. The hint is as for Check.
func Filter(graph *factor.Graph, hint []int, engine Engine, meter *work.Meter) Support {
	return Filtering{Engine: engine}.Run(graph, hint, meter)
}

// Filtering is the ways in which Filter can be adjusted.
type Filtering struct {
	Engine Engine
	// Threads is the most goroutines to use, or 0 for one.
	Threads int
	// Rival, if set, makes a rival for each graph that is checked afresh. It may return nil.
	Rival func(*factor.Graph, *work.Meter) Rival
}

func (f Filtering) check(graph *factor.Graph, hint []int, meter *work.Meter) Answer {
	var rival Rival
	if f.Rival != nil {
		rival = f.Rival(graph, meter)
	}
	return CheckAgainst(rival, graph, hint, f.Engine, meter)
}

// Run finds the support of a graph.
func (f Filtering) Run(graph *factor.Graph, hint []int, meter *work.Meter) Support {
	answer := f.check(graph, hint, meter)
	if answer.Verdict == work.Infeasible {
		return Support{Verdict: work.Infeasible, Answer: answer}
	}
	support := Support{
		Edges:  slices.Repeat([]bool{true}, len(graph.Edges)),
		Counts: slices.Clone(graph.Sets[:graph.Values]),
		Answer: answer,
	}
	if answer.Verdict == work.Undecided {
		return support
	}
	pieces, baseLoads, finished := Pieces(graph, answer.Flows, meter)
	if !finished {
		return support
	}
	for edge, amount := range answer.Flows {
		support.Edges[edge] = amount > 0
	}
	for value := range support.Counts {
		support.Counts[value] = intset.Interval(baseLoads[value], baseLoads[value])
	}
	support.Verdict = work.Feasible
	for _, piece := range pieces {
		provers := f.prove(piece, meter)
		if slices.ContainsFunc(provers, func(p *prover) bool { return !p.finished }) {
			support.Verdict = work.Undecided
		}
		for edge, whole := range piece.WholeEdge {
			owner := provers[int(piece.Edges[edge].Value)%len(provers)]
			support.Edges[whole] = !owner.refuted[edge]
		}
		for value, whole := range piece.WholeVertex[:piece.Values] {
			owner := provers[value%len(provers)]
			support.Counts[whole] = owner.possible[value].Shift(baseLoads[whole])
		}
	}
	return support
}

// prove deals a piece's values round some provers, each of which settles its own and their edges.
func (f Filtering) prove(piece Piece, meter *work.Meter) []*prover {
	lanes := 1
	if !isFlowProblem(piece.Graph) {
		lanes = max(1, min(f.Threads, piece.Values, piece.Size()/leastLaneSize))
	}
	provers := make([]*prover, lanes)
	meter.Share(lanes, func(lane int, meter *work.Meter) {
		provers[lane] = newProver(piece, f, meter)
		provers[lane].run(lane, lanes)
	})
	return provers
}

// isFlowProblem reports whether every flow on the hulls is a factor.
func isFlowProblem(graph *factor.Graph) bool {
	hasHoles := slices.ContainsFunc(graph.Sets, func(set intset.Set) bool { return !set.IsInterval() })
	return !hasHoles && !graph.HasBeside()
}
