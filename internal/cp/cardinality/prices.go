package cardinality

import (
	"math"

	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/matching"
)

// Any prices bound the cost from below: each variable pays at least its least cost
// less price, and each column's price times its load is least at one of its bounds.
// A reason has the losses that hold this bound above the greatest cost allowed.

// costReason is the working memory of a reason.
type costReason struct {
	*pastState
	cost  *kernel.Var
	edges [][]matching.Edge
	// sign is 1 for a bound from below, and -1 for one from above, which has no prices.
	sign             int
	prices, noPrices []int
	// least has each variable's least sign × cost less price.
	least []int
}

// Explain proves that the constraint had no solution of an allowed cost without the
// change: by prices, or as if it had no cost.
func (p *costFilter) Explain(reason *kernel.Reason, change kernel.Literal) {
	past := p.flow.recall(reason, change)
	if p.reason == nil {
		p.reason = &costReason{
			pastState: past,
			cost:      p.cost,
			edges:     p.edges,
			noPrices:  make([]int, len(past.Load)),
			least:     make([]int, len(p.edges)),
		}
	}
	r := p.reason
	if r.refuteByPrices(1, *p.prices.Of(reason)) || r.refuteByPrices(-1, r.noPrices) || r.refuteSoon() {
		past.addNeeded()
	} else {
		past.addEverything()
		reason.AddDomain(p.cost)
	}
}

// refuteByPrices reports whether sign × the cost must pass what was allowed, and if so records what that needs.
func (r *costReason) refuteByPrices(sign int, prices []int) bool {
	r.sign = sign
	r.prices = prices
	if !r.isSummable() {
		return false
	}
	bound := r.sumVariables() + r.sumCounts()
	allowed := r.Bounds(r.cost)
	switch {
	case sign > 0 && bound > allowed.High:
		r.Exclude(r.cost, ints.Span{Low: bound, High: kernel.Limit})
	case sign < 0 && -bound < allowed.Low:
		r.Exclude(r.cost, ints.Span{Low: -kernel.Limit, High: -bound})
	default:
		return false
	}
	r.needCheaperColumns()
	r.needPricedCounts()
	return true
}

// isSummable reports whether the prices, each times the number of variables, add up to no more than the costs may.
func (r *costReason) isSummable() bool {
	room := maxTotalCost / (len(r.edges) + 1)
	for _, price := range r.prices {
		room -= ints.Abs(price)
		if room < 0 {
			return false
		}
	}
	return true
}

// sumVariables returns the variables' share of the bound.
func (r *costReason) sumVariables() (sum int) {
	for i, edges := range r.edges {
		mask := r.Mask(i)
		least := math.MaxInt
		for _, edge := range edges {
			if mask.Has(edge.Column) {
				least = min(least, r.net(edge))
			}
		}
		r.least[i] = least
		sum += least
	}
	return sum
}

func (r *costReason) net(edge matching.Edge) int { return r.sign*edge.Cost - r.prices[edge.Column] }

// sumCounts returns the columns' share of the bound.
func (r *costReason) sumCounts() (sum int) {
	for column, price := range r.prices {
		sum += min(price*r.Low[column], price*r.High[column])
	}
	return sum
}

// needCheaperColumns records the lost columns that would have lowered the bound.
func (r *costReason) needCheaperColumns() {
	for i, edges := range r.edges {
		lost := r.lost.Row(i)
		if lost.IsEmpty() {
			continue
		}
		for _, edge := range edges {
			if lost.Has(edge.Column) && r.net(edge) < r.least[i] {
				r.needed.Row(i).Add(edge.Column)
			}
		}
	}
}

// needPricedCounts records the bound of each count at which its price is paid.
func (r *costReason) needPricedCounts() {
	for column, price := range r.prices {
		if price > 0 {
			r.needLow(column)
		} else if price < 0 {
			r.needHigh(column)
		}
	}
}
