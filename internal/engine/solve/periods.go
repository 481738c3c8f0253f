package solve

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/flow"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// maxPeriod bounds the step of showPeriods. Each residue of it is a progression
// of its own, and sets with more of them interleaved are slow to subtract.
const maxPeriod = 64

// commonPeriod returns a step by which the loads of the values and the tallies can all move along their progressions.
func commonPeriod(graph *factor.Graph) int {
	period := 1
	for vertex := range graph.Vertices() {
		if vertex >= graph.FirstModule() && vertex < graph.FirstTally() {
			continue
		}
		set := graph.Sets[vertex]
		for span := range set.Within(set.Min(), set.Max()) {
			if span.Gaps() > fewCounts {
				period = intset.WidenPeriod(period, span.Step, maxPeriod)
			}
		}
	}
	return period
}

// showPeriods marks the counts that a value can have when the flows of near move by
// multiples of the period. Unlike a trade, that suits tallies and any number of partners.
// Without it, progressions under rules are settled count by count.
func (p *prover) showPeriods(value int32) (finished bool) {
	if p.period == 0 {
		p.period = commonPeriod(p.Graph)
	}
	if p.period == 1 {
		return true
	}
	bounds := p.SurroundInSteps(p.near.Flows(), p.period)
	// The amounts of moves are changes, in periods.
	moves := flow.New(p.Graph, make([]int, len(p.Edges)), p.meter)
	for index, bound := range bounds {
		view := factor.View(index)
		periodsToFall := (p.near.Amount(view) - bound) / p.period
		moves.SetBound(view, -periodsToFall)
	}
	view := factor.VertexView(value)
	rise, rose := moves.Stretch(view)
	fall, fell := moves.Stretch(view.Opposite())
	if !rose || !fell {
		return false
	}
	load := p.near.Load(value)
	counts := intset.NewSpan(load-fall*p.period, load+rise*p.period, p.period)
	p.show(value, intset.New([]intset.Span{counts}))
	return true
}
