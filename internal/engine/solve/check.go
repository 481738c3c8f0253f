// Package solve decides and filters factor graphs. It prepares a graph, hands
// its parts to the engines, and puts their answers together.
package solve

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/branch"
	"github.com/goegcc/go-egcc/internal/engine/cells"
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/paper"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Engine mirrors egcc.Engine.
type Engine int

// The engines.
const (
	Auto Engine = iota
	Branch
	Cells
	Paper
)

// firstTurn is the budget of a part's first turn, besides an allowance for its size.
const firstTurn = 100_000

// Answer is a verdict, with a factor if it is Feasible.
type Answer struct {
	Verdict work.Verdict
	Flows   []int
	// Engine is the one that decided the last part.
	Engine Engine
}

// Check decides a graph. The hint is nil, or flows to start from.
func Check(graph *factor.Graph, hint []int, engine Engine, meter *work.Meter) Answer {
	if engine == Paper {
		flows, verdict := paper.Solve(graph, meter)
		return Answer{verdict, flows, Paper}
	}
	answer := Answer{Engine: max(engine, Branch)}
	network, verdict := Relax(graph, hint, meter)
	if verdict == work.Feasible && !inHole(network) {
		return Answer{work.Feasible, network.Flows(), answer.Engine}
	}
	if verdict == work.Feasible {
		verdict = tighten(network, meter)
	}
	var pieces []Piece
	if verdict == work.Feasible {
		pieces, _, verdict = split(network, meter)
	}
	if answer.Verdict = verdict; verdict == work.Feasible {
		answer.Flows = network.Flows()
		decidePieces(pieces, engine, &answer, meter)
	}
	return answer
}

// decidePieces gives the pieces turns of doubling length, so that a hard one
// cannot hide that another is infeasible.
func decidePieces(pieces []Piece, engine Engine, answer *Answer, meter *work.Meter) {
	var races []*race
	for _, p := range pieces {
		if !p.isFactor() {
			races = append(races, &race{Piece: p, engine: engine})
		}
	}
	for scale := 1; len(races) > 0; scale = min(2*scale, 1<<20) {
		for i, r := range races {
			turn := r.turn(scale*(firstTurn+100*r.Size()), meter)
			switch {
			case turn.Verdict == work.Infeasible:
				*answer = turn
				return
			case turn.Verdict == work.Feasible:
				for edge, whole := range r.WholeEdge {
					answer.Flows[whole] = turn.Flows[edge]
				}
				answer.Engine, races[i] = turn.Engine, nil
			case meter.Stopped() || r.engine == Cells && r.exhausted:
				*answer = Answer{Engine: engine}
				return
			}
		}
		races = slices.DeleteFunc(races, func(r *race) bool { return r == nil })
	}
}

func (p Piece) isFactor() bool {
	for vertex, load := range p.Loads(p.Flows) {
		if !p.Sets[vertex].Contains(load) {
			return false
		}
	}
	return true
}

// race is the engines' progress on one piece.
type race struct {
	Piece
	engine Engine
	branch *branch.Solver
	cells  *cells.Solver
	// exhausted says that the cell walk has ended without a verdict.
	exhausted bool
}

func (r *race) turn(steps int, meter *work.Meter) Answer {
	var verdict work.Verdict
	if r.engine != Cells {
		if r.branch == nil {
			r.branch = branch.New(r.Graph, r.Flows, meter)
		}
		if meter.Within(steps, func() { verdict = r.branch.Solve() }); verdict != work.Undecided {
			return Answer{verdict, r.branch.Flows(), Branch}
		}
	}
	if r.engine == Auto {
		// The walk's share may depend on the number of values without losing the
		// bound, and with many values it is hardly ever the one that answers.
		steps /= 1 + r.Values*r.Values/32
	}
	if r.engine == Branch || r.exhausted || steps < 10*r.Size() || meter.Stopped() {
		return Answer{}
	}
	if r.cells == nil {
		r.cells = cells.New(r.Graph, r.Flows, meter)
	}
	meter.Within(steps, func() {
		verdict = r.cells.Solve()
		r.exhausted = !meter.Stopped()
	})
	if verdict == work.Feasible {
		return Answer{verdict, r.cells.Flows(), Cells}
	}
	return Answer{Verdict: verdict, Engine: Cells}
}
