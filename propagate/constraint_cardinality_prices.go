package propagate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/bitset"
	"github.com/goegcc/go-egcc/internal/engine/matching"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Any prices bound the cost from below: each variable pays at least its least cost
// less price, and each column's price times its load is least at one of its bounds.
// A reason has the losses that hold this bound above the greatest cost allowed.

// costReason is the working memory of a reason.
type costReason struct {
	*cardinalityPast
	cost     *Var
	edges    [][]matching.Edge
	cheapest *matching.Cheapest
	// gains has the variables and the counts whose losses raise the bound.
	gains []gain
	// least has each variable's least net cost.
	least []int
	// columns and trial serve a proof by multipliers.
	trial   []int
	columns []relaxedColumn
}

// gain is what the losses of a variable, or of a column's count, add to the bound.
type gain struct {
	amount, index int
	isCount       bool
}

// Explain proves that the constraint had no solution of an allowed cost without the
// change: by prices, by a cut, or by the multipliers of the relaxation.
func (p *cardinalityCost) Explain(reason *Reason, change Literal) {
	past := p.flow.recall(reason, change)
	if p.reason == nil {
		p.reason = &costReason{
			cardinalityPast: past,
			cost:            p.cost,
			edges:           p.edges,
			cheapest:        matching.NewCheapest(past.Matching, p.edges),
			least:           make([]int, len(p.edges)),
		}
	}
	r := p.reason
	duals := p.duals.of(reason)
	copy(r.cheapest.Column, p.cheapest.Column)
	if r.refuteAsTooDear(duals.prices) || r.refuteAsTooCheap() || r.refuteByMultipliers(duals.multipliers) {
		past.addNeeded()
	} else {
		past.addEverything()
		reason.AddDomain(p.cost)
	}
}

// refuteAsTooDear finds the best prices from those of the change, since the further
// the bound passes the cost, the more losses the reason can leave out.
func (r *costReason) refuteAsTooDear(prices []int) bool {
	copy(r.cheapest.Prices, prices)
	if r.cheapest.Solve(context.Background()) == work.Infeasible {
		return r.refuteByCut(unlimitedSteps) == work.Infeasible
	}
	bound := 0
	for _, cost := range r.cheapest.Cost {
		bound += cost
	}
	slack := bound - r.bounds(r.cost).high - 1
	if slack < 0 {
		return false
	}
	slack = r.needGains(1, r.cheapest.Prices, slack)
	r.exclude(r.cost, span{r.bounds(r.cost).high + 1 + slack, Limit})
	return true
}

// refuteAsTooCheap is the same for the negated costs, without prices.
func (r *costReason) refuteAsTooCheap() bool {
	prices := r.cheapest.Prices
	clear(prices)
	bound := 0
	for i := range r.edges {
		bound += r.leastNet(i, -1, prices, r.Mask(i))
	}
	slack := bound + r.bounds(r.cost).low - 1
	if slack < 0 {
		return false
	}
	slack = r.needGains(-1, prices, slack)
	r.exclude(r.cost, span{-Limit, r.bounds(r.cost).low - 1 - slack})
	return true
}

// leastNet returns the least of sign × cost less price among some columns of a variable, or math.MaxInt.
func (r *costReason) leastNet(i, sign int, prices []int, columns bitset.Set) int {
	least := math.MaxInt
	for _, edge := range r.edges[i] {
		if columns.Has(edge.Column) {
			least = min(least, sign*edge.Cost-prices[edge.Column])
		}
	}
	return least
}

// needGains records the losses that raise the bound, but leaves out as many as the slack pays for. It returns what is left of that.
func (r *costReason) needGains(sign int, prices []int, slack int) int {
	r.listGains(sign, prices)
	slices.SortFunc(r.gains, func(a, b gain) int { return cmp.Compare(a.amount, b.amount) })
	for _, g := range r.gains {
		switch {
		case g.amount <= slack:
			slack -= g.amount
		case !g.isCount:
			r.needCheaperColumns(g.index, sign, prices)
		case prices[g.index] > 0:
			r.needLow(g.index)
		default:
			r.needHigh(g.index)
		}
	}
	return slack
}

func (r *costReason) listGains(sign int, prices []int) {
	r.gains = r.gains[:0]
	for i := range r.edges {
		r.least[i] = r.leastNet(i, sign, prices, r.Mask(i))
		if lost := r.leastNet(i, sign, prices, r.lost.Row(i)); lost < r.least[i] {
			r.gains = append(r.gains, gain{amount: r.least[i] - lost, index: i})
		}
	}
	for column, count := range r.flow.counts {
		root := count.original()
		moved := r.Low[column] - root.min
		if prices[column] < 0 {
			moved = root.max - r.High[column]
		}
		if price := abs(prices[column]); price > 0 && moved > 0 {
			r.gains = append(r.gains, gain{amount: cappedProduct(price, moved), index: column, isCount: true})
		}
	}
}

// cappedProduct multiplies two positive numbers, and returns math.MaxInt if that overflows.
func cappedProduct(a, b int) int {
	if a > math.MaxInt/b {
		return math.MaxInt
	}
	return a * b
}

// needCheaperColumns records the lost columns of a variable that would have lowered the bound.
func (r *costReason) needCheaperColumns(i, sign int, prices []int) {
	for _, edge := range r.edges[i] {
		if r.lost.Has(i, edge.Column) && sign*edge.Cost-prices[edge.Column] < r.least[i] {
			r.needed.Row(i).Add(edge.Column)
		}
	}
}
