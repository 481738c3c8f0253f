package solve

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/branch"
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/packs"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// maxWarmHandicap bounds the first turns that one question may take before it is asked
// afresh, and turnsBeforeRival those where a rival would then help with the tallies. That saves an eighth on supervised and school.
const maxWarmHandicap, turnsBeforeRival = 1 << 12, 3

// suitsWarmSolver reports whether questions should go to one solver that branches on the graph as it is.
func suitsWarmSolver(graph *factor.Graph, engine Engine) bool {
	if engine == Cells || engine == Paper {
		return false
	}
	form := packs.New(graph)
	return form == nil || !form.IsMostlyPacks()
}

func (p *prover) warmSolver() *branch.Solver {
	if p.warm == nil {
		p.warm = branch.New(p.Graph, p.witness, p.meter)
	}
	return p.warm
}

// solveWarm gives the warm solver some steps, and adopts its witness if it finds one.
func (p *prover) solveWarm(steps int) (verdict work.Verdict) {
	p.meter.Within(steps, func() { verdict = p.warm.Solve() })
	if verdict == work.Feasible {
		p.adopt(p.warm.Flows())
	}
	return verdict
}

// askWarm puts a question to the warm solver, under a budget so that the bound of the cell walk still holds.
func (p *prover) askWarm(atoms ...branch.Atom) work.Verdict {
	if !p.useWarm || p.meter.Stopped() {
		return work.Undecided
	}
	p.warmSolver().Assume(atoms...)
	// With many values, the nogoods are worth more than a fresh start with the walk.
	turns := min(walkHandicap(p.Values), maxWarmHandicap)
	if len(p.Tallies) > 0 && p.settings.Rival != nil {
		turns = min(turns, turnsBeforeRival)
	}
	if p.suitsMatching {
		turns = 1
	}
	return p.solveWarm(turns * FirstTurn(p.Graph))
}

// askWithEdge checks afresh the graph in which one unit is already on the edge.
func (p *prover) askWithEdge(edge int32) work.Verdict {
	graph := p.WithSets(p.possibleSets())
	bounds := graph.Hulls()
	bounds[p.EdgeView(edge)] = 1
	part, possible := graph.Restrict(bounds)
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
	if p.suitsMatching {
		return p.askByMatching(value, counts)
	}
	return p.askAfresh(value, counts)
}

func (p *prover) askAfresh(value int32, counts intset.Set) work.Verdict {
	sets := p.possibleSets()
	sets[value] = counts
	answer := p.settings.check(p.WithSets(sets), p.witness, p.meter)
	if answer.Verdict == work.Feasible {
		p.adopt(answer.Flows)
	}
	return answer.Verdict
}

// possibleSets returns a copy of the graph's sets without the counts that are refuted, unless that could widen gaps of one.
func (p *prover) possibleSets() []intset.Set {
	if p.suitsMatching {
		return slices.Clone(p.Sets)
	}
	return slices.Concat(p.possible, p.Sets[p.Values:])
}
