package solve

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/branch"
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/flow"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// prover settles every edge and count of one piece: it asks for a factor that
// uses one, and then marks all that it can read off that witness.
type prover struct {
	*factor.Graph
	engine Engine
	meter  *work.Meter
	// warm keeps its flow and its nogoods from one question to the next.
	warm *branch.Solver
	// witness is the latest factor. near holds it with each load confined to its
	// run of allowed loads, so that every flow of near is a factor too.
	witness []int
	near    *flow.Network
	// used and refuted mark the settled edges.
	used, refuted []bool
	// A value's supported counts include shown and lie within possible.
	shown, possible []intset.Set
	hasHoles        bool
}

func newProver(p Piece, engine Engine, meter *work.Meter) *prover {
	r := &prover{
		Graph: p.Graph, engine: engine, meter: meter,
		used: make([]bool, len(p.Edges)), refuted: make([]bool, len(p.Edges)),
		shown: make([]intset.Set, p.Values), possible: slices.Clone(p.Sets[:p.Values]),
		hasHoles: slices.ContainsFunc(p.Sets, func(set intset.Set) bool { return !set.IsInterval() }),
	}
	if !meter.Stopped() {
		r.near = flow.New(p.Graph, p.Flows, meter)
		r.adopt(p.Flows)
	}
	return r
}

func (r *prover) adopt(witness []int) {
	r.witness = witness
	r.near.Reset(witness)
	for vertex := range r.Vertices() {
		if r.hasHoles && !r.Sets[vertex].IsInterval() {
			r.confine(vertex)
		}
	}
}

// confine bounds a vertex of near to the run around its load.
func (r *prover) confine(vertex int32) {
	low, high := r.Sets[vertex].Run(r.near.Load(vertex))
	r.near.SetRange(factor.VertexView(vertex), low, high)
}

// markEdges marks the edges that carry flow in the witness or in a flow near it.
func (r *prover) markEdges() {
	movable := r.near.Movable()
	for edge := range r.used {
		r.used[edge] = r.used[edge] || r.witness[edge] > 0 || movable != nil && movable[len(r.Sets)+edge]
	}
}

func (r *prover) proveEdges() bool {
	r.markEdges()
	for edge := range int32(len(r.Edges)) {
		if r.used[edge] {
			continue
		}
		verdict := r.askWarm(branch.Atom{View: r.EdgeView(edge), Bound: 1})
		if verdict == work.Undecided {
			verdict = r.askWithEdge(edge)
		}
		switch verdict {
		case work.Undecided:
			return false
		case work.Infeasible:
			r.refuted[edge] = true
		case work.Feasible:
			r.markEdges()
		}
	}
	return !r.meter.Stopped()
}

// askWarm puts a question to the warm solver, under a budget so that the
// bound of the cell walk still holds. It adopts the witness, if there is one.
func (r *prover) askWarm(atoms ...branch.Atom) (verdict work.Verdict) {
	if r.engine == Cells || r.engine == Paper || r.meter.Stopped() {
		return work.Undecided
	}
	if r.warm == nil {
		r.warm = branch.New(r.Graph, r.witness, r.meter)
	}
	r.warm.Assume(atoms...)
	// With many values, the nogoods are worth more than a fresh start with the walk.
	budget := (firstTurn + 100*r.Size()) * min(1+r.Values*r.Values/32, 1<<12)
	if r.meter.Within(budget, func() { verdict = r.warm.Solve() }); verdict == work.Feasible {
		r.adopt(r.warm.Flows())
	}
	return verdict
}

// askWithEdge checks afresh the graph in which one unit is already on the edge.
func (r *prover) askWithEdge(edge int32) work.Verdict {
	sets, edges := slices.Clone(r.Sets), slices.Clone(r.Edges)
	edges[edge].Capacity--
	for _, end := range [2]int32{edges[edge].Module, edges[edge].Value} {
		sets[end] = sets[end].Shift(-1)
	}
	answer := Check(factor.New(r.Values, sets, edges), r.witness, r.engine, r.meter)
	if answer.Verdict == work.Feasible {
		answer.Flows[edge]++
		r.adopt(answer.Flows)
	}
	return answer.Verdict
}

// askWithCounts checks afresh the graph in which a value must have one of these counts.
func (r *prover) askWithCounts(value int32, counts intset.Set) work.Verdict {
	sets := slices.Clone(r.Sets)
	copy(sets, r.possible)
	sets[value] = counts
	answer := Check(r.WithSets(sets), r.witness, r.engine, r.meter)
	if answer.Verdict == work.Feasible {
		r.adopt(answer.Flows)
	}
	return answer.Verdict
}
