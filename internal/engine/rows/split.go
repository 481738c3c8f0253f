package rows

import "github.com/goegcc/go-egcc/internal/engine/factor"

// Amounts is a flow, read by view.
type Amounts interface {
	Amount(view factor.View) int
}

// Split returns a bound to try, where a flow puts a tally's view above its upper
// bound and no row is pending. The bound halves the range of a term, so that
// the number of splits does not grow with the size of the numbers.
func (r *Rows) Split(tally factor.View, flow Amounts) (view factor.View, bound int) {
	term := r.termToLower(tally, flow)
	low, high := r.bounds.Range(term)
	if low == high {
		// Only an indicator can be fixed away from its load, and then the tally below it is out of bounds too.
		below := r.graph.Arcs(term.Amount())[0].View
		return r.Split(below.Times(tally.Sign()), flow)
	}
	excess := flow.Amount(tally) - r.bounds.High(tally)
	middle := low + (high-low)/2
	if flow.Amount(term)-excess > middle {
		return term, middle + 1
	}
	return term.Opposite(), -middle
}

// termToLower returns a term of a tally's view that is above its lower bound.
// The row holds, so there is one. It prefers to drop the dearest edge or to take
// the cheapest, and to close the emptiest value or open the fullest.
func (r *Rows) termToLower(tally factor.View, flow Amounts) factor.View {
	g := r.graph
	best, bestGain, found := tally, 0, false
	arcs := g.Arcs(tally.Amount())
	for _, arc := range arcs {
		term := arc.View.Times(tally.Sign())
		if flow.Amount(term) <= r.bounds[term] {
			continue
		}
		gain := 0
		if arc.Edge != factor.None {
			gain = tally.Sign().Apply(g.Edges[arc.Edge].Cost)
		} else if g.IsIndicator(arc.To) {
			gain = -flow.Amount(g.Arcs(arc.To)[0].View.Times(tally.Sign()))
		}
		if !found || gain > bestGain {
			best, bestGain, found = term, gain, true
		}
	}
	r.meter.Spend(len(arcs))
	return best
}
