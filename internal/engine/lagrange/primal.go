package lagrange

import (
	"iter"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

const (
	// A column's old primal estimates are dropped if their load lies this far outside its bounds.
	loadTolerance = 0.2
	// leastCurvature stands in for the rows of an entry that has none left.
	leastCurvature = 0.1
)

// PrimalRun returns, after Improve, the mean of the least load of the run that a
// value is in. If it lies in a hole, the value is worth branching on.
func (r *Relaxation) PrimalRun(value int32) float64 { return r.primalRuns[value] }

// Primal is the primal estimate of one open amount.
type Primal struct {
	Kind Kind
	// View is an edge, one edge of a tie, or the vertex of a gate or a load.
	View factor.View
	// Amount is the flow or the load, or the share of the tie that is taken or of the gate that is open.
	Amount float64
}

// Primals describes every open edge, tie, gate and load with holes after Improve.
func (r *Relaxation) Primals() iter.Seq[Primal] {
	return func(yield func(Primal) bool) {
		for index := range r.current.items {
			own := &r.current.items[index]
			if !yield(Primal{own.kind, own.view, r.primals[own.id]}) {
				return
			}
		}
		for index := firstRow; index < len(r.current.rows); index++ {
			own := &r.current.rows[index]
			if own.vertex == factor.None || own.gate != factor.None || r.graph.Sets[own.vertex].IsInterval() {
				continue
			}
			if !yield(Primal{Load, factor.VertexView(own.vertex), float64(own.offset+own.low) - r.current.duals[index].belowLow}) {
				return
			}
		}
	}
}

// startPrimals begins with the primal estimates of the last Improve where they still fit the
// bounds, and with the latest choices elsewhere. The rows then fall short by just
// what a branching has changed.
func (a *ascent) startPrimals() {
	a.meter.Spend(4*len(a.items) + 2*len(a.terms) + 2*len(a.rows))
	for index := range a.items {
		own := &a.items[index]
		own.primal = max(a.primals[own.id]-float64(own.floor), 0)
		own.curvature = 0
		for _, term := range a.termsIn(own.terms) {
			coefficient := float64(term.coefficient)
			own.curvature += float64(coefficient * coefficient * a.duals[term.row].weight)
		}
	}
	for _, index := range a.gated {
		own := &a.rows[index]
		gate := &a.items[own.gate]
		if !a.hasPrimals && a.openingCost(index) < 0 {
			gate.primal = 1
		}
		a.duals[index].widen(own, gate.primal-1)
	}
	for index := range a.columns {
		a.startColumn(&a.columns[index])
	}
	for index := range a.entries {
		own := &a.entries[index]
		a.items[own.item].primal = own.primal
		a.duals[own.row].add(own.primal)
	}
	for index := range a.items {
		own := &a.items[index]
		for _, term := range a.termsIn(own.terms) {
			a.duals[term.row].add(float64(float64(term.coefficient) * own.primal))
		}
	}
}

func (a *ascent) startColumn(c *column) {
	load := 0.0
	for _, group := range c.groups {
		for index := range group.entries {
			own := &group.entries[index]
			curvature := max(a.items[own.item].curvature+a.duals[own.row].weight, leastCurvature/float64(own.capacity))
			own.curvature = float32(curvature)
			own.inverseCurvature = float32(1 / curvature)
			own.primal = min(a.items[own.item].primal, float64(own.capacity))
			load += float64(own.primal * float64(group.weight))
		}
	}
	c.primalRun = min(max(a.primalRuns[c.value]-float64(c.base), float64(c.low)), float64(c.high))
	if c.oneRun {
		c.primalRun = min(c.primalRun, float64(c.second))
	}
	if !a.hasPrimals || load < float64(c.low)-loadTolerance || load > float64(c.high)+loadTolerance {
		a.scratch.moves = c.listMoves(a.scratch.moves[:0])
		for _, own := range a.scratch.moves {
			own.entry.primal += own.distance
		}
		c.primalRun = float64(a.runStart(c))
	}
	if c.gate == factor.None {
		return
	}
	switch gate := &a.items[c.gate]; {
	case c.base > 0 || c.low > 0:
		gate.primal = 1
	case c.isConvex() && c.canClose() && !c.inBlock:
		gate.primal = c.share()
	case !a.hasPrimals:
		gate.primal = float64(min(c.choice.load, 1))
	}
}

// keepPrimals stores the primal estimates for Primals and for the next Improve.
func (a *ascent) keepPrimals() {
	for index := range a.entries {
		a.items[a.entries[index].item].primal = a.entries[index].primal
	}
	for index := range a.items {
		own := &a.items[index]
		a.primals[own.id] = float64(own.floor) + own.primal
	}
	for index := range a.columns {
		c := &a.columns[index]
		a.primalRuns[c.value] = float64(c.base) + c.primalRun
	}
	a.hasPrimals = true
}
