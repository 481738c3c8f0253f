package solve

import (
	"github.com/goegcc/go-egcc/internal/engine/branch"
	"github.com/goegcc/go-egcc/internal/engine/cells"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// leastWalkPasses is the shortest turn that the cell walk is given, in passes over the graph. One cell takes several.
const leastWalkPasses = 10

// race is the engines' progress on one piece.
type race struct {
	Piece
	engine Engine
	branch *branch.Solver
	cells  *cells.Solver
	// exhausted says that the cell walk has ended without a verdict.
	exhausted bool
}

// walkHandicap is how many steps branching gets for each of the cell walk's.
// With many values the walk is hardly ever the one that answers, and a share
// that depends on their number alone keeps its bound.
func walkHandicap(values int) int { return 1 + values*values/32 }

func (r *race) turn(steps int, meter *work.Meter) Answer {
	if r.engine != Cells {
		if answer := r.branchTurn(steps, meter); answer.Verdict != work.Undecided {
			return answer
		}
	}
	if r.engine == Auto {
		steps /= walkHandicap(r.Values)
	}
	if r.engine == Branch || len(r.Tallies) > 0 || r.exhausted || steps < leastWalkPasses*r.Size() || meter.Stopped() {
		return Answer{}
	}
	return r.walkTurn(steps, meter)
}

func (r *race) branchTurn(steps int, meter *work.Meter) Answer {
	if r.branch == nil {
		r.branch = branch.New(r.Graph, r.Flows, meter)
	}
	answer := Answer{Engine: Branch}
	meter.Within(steps, func() { answer.Verdict = r.branch.Solve() })
	if answer.Verdict == work.Feasible {
		answer.Flows = r.branch.Flows()
	}
	return answer
}

func (r *race) walkTurn(steps int, meter *work.Meter) Answer {
	if r.cells == nil {
		r.cells = cells.New(r.Graph, r.Flows, meter)
	}
	answer := Answer{Engine: Cells}
	meter.Within(steps, func() {
		answer.Verdict = r.cells.Solve()
		r.exhausted = !meter.Stopped()
	})
	if answer.Verdict == work.Feasible {
		answer.Flows = r.cells.Flows()
	}
	return answer
}
