package solve

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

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
	// Threads is the most goroutines to use, or 0 for one. Nothing but the time taken depends on it.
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
		found, finished := f.prove(piece, meter)
		if !finished {
			support.Verdict = work.Undecided
		}
		for edge, whole := range piece.WholeEdge {
			support.Edges[whole] = found.edges[edge] != refuted
		}
		for value, whole := range piece.WholeVertex[:piece.Values] {
			support.Counts[whole] = found.possible[value].Shift(baseLoads[whole])
		}
	}
	return support
}

// IsFlowProblem reports whether every flow on the hulls is a factor.
func IsFlowProblem(graph *factor.Graph) bool {
	hasHoles := slices.ContainsFunc(graph.Sets, func(set intset.Set) bool { return !set.IsInterval() })
	return !hasHoles && !graph.HasBeside()
}
