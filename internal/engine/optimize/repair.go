package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/mincost"
	"github.com/goegcc/go-egcc/internal/engine/solve"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// One repair may take repairSteps, and some for each amount. Most need a small part of that.
const repairSteps, repairStepsPerAmount = 50_000, 500

// repair asks the feasibility engine for a factor in the box near the cheapest
// flow. That finds good factors, and it also refutes a box by residues, which no bound can.
func (s *search) repair() work.Verdict {
	part, possible := s.Restrict(s.box.Bounds)
	if !possible {
		return work.Infeasible
	}
	if !s.meter.Spend(5 * s.Size()) {
		return work.Undecided
	}
	hint := s.Project(part, s.box.Bounds, s.hulls.Flows())
	var answer solve.Answer
	s.meter.Within(repairSteps+repairStepsPerAmount*part.Size(), func() {
		answer = solve.Check(part.Graph, hint, solve.Branch, s.meter)
	})
	if answer.Verdict == work.Feasible {
		flows := s.Lift(part, s.box.Bounds, answer.Flows)
		s.offer(flows)
		s.polish(flows)
	}
	return answer.Verdict
}

// polish offers the cheapest factor around one. Crews take four times the steps without it.
func (s *search) polish(flows []int) {
	if s.isOver() {
		return
	}
	if s.polisher == nil {
		s.polisher = mincost.New(s.Graph, s.meter)
	}
	s.polisher.StartFrom(s.hulls)
	if s.polisher.Solve(s.Surround(flows)) == work.Feasible {
		s.offer(s.polisher.Flows())
	}
}
