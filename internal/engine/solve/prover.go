package solve

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/branch"
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/flow"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// maxWarmHandicap bounds the first turns that one question may take before it is asked afresh.
const maxWarmHandicap = 1 << 12

// prover settles edges and counts of one piece: it asks for a factor that
// uses one, and then marks all that it can read off that witness.
type prover struct {
	*factor.Graph
	settings Filtering
	meter    *work.Meter
	// warm keeps its flow and its nogoods from one question to the next.
	warm *branch.Solver
	// witness is the latest factor. near holds it within bounds that make every flow of near a factor too.
	witness []int
	near    *flow.Network
	// used and refuted mark the settled edges.
	used, refuted []bool
	// A value's supported counts include shown and lie within possible.
	shown, possible []intset.Set
	// isFlow says that every flow on the hulls is a factor, and hasBeside that a tally lies beside the network.
	isFlow, hasBeside bool
	finished          bool
}

func newProver(piece Piece, settings Filtering, meter *work.Meter) *prover {
	return &prover{
		Graph:     piece.Graph,
		settings:  settings,
		meter:     meter,
		witness:   piece.Flows,
		used:      make([]bool, len(piece.Edges)),
		refuted:   make([]bool, len(piece.Edges)),
		shown:     make([]intset.Set, piece.Values),
		possible:  slices.Clone(piece.Sets[:piece.Values]),
		isFlow:    isFlowProblem(piece.Graph),
		hasBeside: piece.HasBeside(),
	}
}

// run settles the values that leave this remainder, and their edges.
func (p *prover) run(remainder, lanes int) {
	if p.meter.Stopped() {
		return
	}
	p.near = flow.New(p.Graph, p.witness, p.meter)
	p.adopt(p.witness)
	p.markEdges()
	for value := remainder; value < p.Values; value += lanes {
		if !p.proveEdges(int32(value)) {
			return
		}
	}
	for value := remainder; value < p.Values; value += lanes {
		if !p.proveCounts(int32(value)) {
			return
		}
	}
	p.finished = true
}

func (p *prover) adopt(witness []int) {
	p.witness = witness
	p.near.Reset(witness)
	if p.isFlow {
		return
	}
	for view, bound := range p.Surround(witness) {
		p.near.SetBound(factor.View(view), bound)
	}
}

// markEdges marks the edges that carry flow in the witness or in a flow near it.
func (p *prover) markEdges() {
	movable := p.near.Movable()
	for edge := range p.used {
		if p.witness[edge] > 0 || movable != nil && movable[len(p.Sets)+edge] {
			p.used[edge] = true
		}
	}
}

func (p *prover) proveEdges(value int32) bool {
	for _, arc := range p.Arcs(value) {
		if p.used[arc.Edge] {
			continue
		}
		verdict := p.askWarm(branch.AtLeast(arc.View, 1))
		if verdict == work.Undecided {
			verdict = p.askWithEdge(arc.Edge)
		}
		switch verdict {
		case work.Undecided:
			return false
		case work.Infeasible:
			p.refuted[arc.Edge] = true
		case work.Feasible:
			p.markEdges()
		}
	}
	return !p.meter.Stopped()
}

// askWarm puts a question to the warm solver, under a budget so that the
// bound of the cell walk still holds. It adopts the witness, if there is one.
func (p *prover) askWarm(atoms ...branch.Atom) (verdict work.Verdict) {
	if p.settings.Engine == Cells || p.settings.Engine == Paper || p.meter.Stopped() {
		return work.Undecided
	}
	if p.warm == nil {
		p.warm = branch.New(p.Graph, p.witness, p.meter)
	}
	p.warm.Assume(atoms...)
	// With many values, the nogoods are worth more than a fresh start with the walk.
	budget := FirstTurn(p.Graph) * min(walkHandicap(p.Values), maxWarmHandicap)
	p.meter.Within(budget, func() { verdict = p.warm.Solve() })
	if verdict == work.Feasible {
		p.adopt(p.warm.Flows())
	}
	return verdict
}

// askWithEdge checks afresh the graph in which one unit is already on the edge.
func (p *prover) askWithEdge(edge int32) work.Verdict {
	bounds := p.Hulls()
	bounds[p.EdgeView(edge)] = 1
	part, possible := p.Restrict(bounds)
	if !possible {
		return work.Infeasible
	}
	answer := p.settings.check(part.Graph, p.Project(part, bounds, p.witness), p.meter)
	if answer.Verdict == work.Feasible {
		p.adopt(p.Lift(part, bounds, answer.Flows))
	}
	return answer.Verdict
}

// askWithCounts checks afresh the graph in which a value must have one of these counts.
func (p *prover) askWithCounts(value int32, counts intset.Set) work.Verdict {
	sets := slices.Clone(p.Sets)
	copy(sets, p.possible)
	sets[value] = counts
	answer := p.settings.check(p.WithSets(sets), p.witness, p.meter)
	if answer.Verdict == work.Feasible {
		p.adopt(answer.Flows)
	}
	return answer.Verdict
}
