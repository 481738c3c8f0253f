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
	answer := Check(graph, hint, engine, meter)
	if answer.Verdict == work.Infeasible {
		return Support{Verdict: work.Infeasible, Answer: answer}
	}
	support := Support{Edges: slices.Repeat([]bool{true}, len(graph.Edges)), Counts: slices.Clone(graph.Sets[:graph.Values]), Answer: answer}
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
	for _, p := range pieces {
		prover := newProver(p, engine, meter)
		if meter.Stopped() || !prover.proveEdges() || !prover.proveCounts() {
			support.Verdict = work.Undecided
		}
		for edge, whole := range p.WholeEdge {
			support.Edges[whole] = !prover.refuted[edge]
		}
		for value, whole := range p.WholeVertex[:p.Values] {
			support.Counts[whole] = prover.possible[value].Shift(baseLoads[whole])
		}
	}
	return support
}
