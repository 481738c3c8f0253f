package cardinality

import (
	"cmp"
	"math"
	"slices"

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
	// least has each variable's least sign × cost less price, and gains the losses that raise the bound.
	least []int
	gains []gain
}

// gain is what the losses of a variable, or of a column's count, add to the bound.
type gain struct {
	amount, index int
	isCount       bool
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
	r.gains = r.gains[:0]
	bound := r.sumVariables() + r.sumCounts()
	allowed := r.Bounds(r.cost)
	if sign > 0 && bound > allowed.High {
		slack := r.needGains(bound - allowed.High - 1)
		r.Exclude(r.cost, ints.Span{Low: allowed.High + 1 + slack, High: kernel.Limit})
		return true
	}
	if sign < 0 && -bound < allowed.Low {
		slack := r.needGains(allowed.Low + bound - 1)
		r.Exclude(r.cost, ints.Span{Low: -kernel.Limit, High: allowed.Low - 1 - slack})
		return true
	}
	return false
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

// sumVariables returns the variables' share of the bound, and lists their gains.
func (r *costReason) sumVariables() (sum int) {
	for i, edges := range r.edges {
		mask := r.Mask(i)
		lost := r.lost.Row(i)
		least := math.MaxInt
		leastLost := math.MaxInt
		for _, edge := range edges {
			if mask.Has(edge.Column) {
				least = min(least, r.net(edge))
			} else if lost.Has(edge.Column) {
				leastLost = min(leastLost, r.net(edge))
			}
		}
		if leastLost < least {
			r.gains = append(r.gains, gain{amount: least - leastLost, index: i})
		}
		r.least[i] = least
		sum += least
	}
	return sum
}

func (r *costReason) net(edge matching.Edge) int { return r.sign*edge.Cost - r.prices[edge.Column] }

// sumCounts returns the columns' share of the bound, and lists the gains of their counts.
func (r *costReason) sumCounts() (sum int) {
	for column, price := range r.prices {
		share := min(price*r.Low[column], price*r.High[column])
		sum += share
		if price == 0 || column == r.flow.other() {
			continue
		}
		root := kernel.RootDomain(r.flow.counts[column])
		if atRoot := min(price*root.Min, price*root.Max); atRoot < share {
			r.gains = append(r.gains, gain{amount: share - atRoot, index: column, isCount: true})
		}
	}
	return sum
}

// needGains records the losses that raise the bound, but leaves out as many as the slack pays for. It returns what is left of that.
func (r *costReason) needGains(slack int) int {
	if slack > 0 {
		slices.SortFunc(r.gains, func(a, b gain) int { return cmp.Compare(a.amount, b.amount) })
	}
	for _, g := range r.gains {
		switch {
		case g.amount <= slack:
			slack -= g.amount
		case !g.isCount:
			r.needCheaperColumns(g.index)
		case r.prices[g.index] > 0:
			r.needLow(g.index)
		default:
			r.needHigh(g.index)
		}
	}
	return slack
}

// needCheaperColumns records the lost columns of a variable that would have lowered the bound.
func (r *costReason) needCheaperColumns(i int) {
	for _, edge := range r.edges[i] {
		if r.lost.Has(i, edge.Column) && r.net(edge) < r.least[i] {
			r.needed.Row(i).Add(edge.Column)
		}
	}
}
