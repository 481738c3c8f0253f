package cardinality

import (
	"context"

	"github.com/goegcc/go-egcc/internal/cp/explain"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/matching"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// costFilter ties a cost to a flowFilter, and runs when that is at its
// fixpoint. It bounds the cost by the cheapest matching within the bounds of the
// counts, and by a relaxation if that matching has a load in a hole.
type costFilter struct {
	flow *flowFilter
	cost *kernel.Var
	// edges has each variable's columns as they were posted.
	edges    [][]matching.Edge
	cheapest *matching.Cheapest
	// These are on the trail. least is the cost of the cheapest matching, and most the sum of
	// each variable's dearest cost. No column that is left has more than the greatest reduced cost.
	least, most         int
	dearest             []int
	greatestReducedCost int
	// prices has those of the columns behind each bound on this branch. The last are where the next run starts.
	prices explain.Records[[]int]
	// solves counts the cheapest matchings. current is, reversibly, the number of
	// the last one on this branch, and solvedFree how many variables were free in it.
	solves, current, solvedFree int
	// hasNarrowed says that this run has changed a variable or a count.
	hasNarrowed bool

	relaxation costRelaxation
	plan       costPlan
	// reason is nil until the first one is asked for.
	reason *costReason
}

func newCostFilter(flow *flowFilter, cost *kernel.Var, edges [][]matching.Edge) *costFilter {
	p := &costFilter{flow: flow, cost: cost, edges: edges, dearest: make([]int, len(edges))}
	p.prices.Items = [][]int{make([]int, len(flow.Load))}
	p.prices.Count = 1
	p.relaxation.sets = flow.countSets(make([]int, len(flow.Load)))
	return p
}

func (p *costFilter) Attach(task *kernel.Task) {
	task.SetPriority(kernel.Last)
	task.Track(kernel.DomainChanged, p.flow.variables...)
	task.Watch(kernel.BoundsChanged, p.flow.counts...)
	task.Watch(kernel.BoundsChanged, p.cost)
	task.OfferHints(p.flow.variables, p.hintValue)
	task.OfferHints(p.flow.counts, p.hintLoad)
}

func (p *costFilter) Propagate(ctx context.Context, task *kernel.Task) kernel.Outcome {
	p.hasNarrowed = false
	switch p.update(ctx, task) {
	case work.Undecided:
		return kernel.Interrupted
	case work.Infeasible:
		return kernel.Failed
	}
	if !p.cost.SetMin(p.least) || !p.cost.SetMax(p.most) {
		return kernel.Failed
	}
	if p.flow.Free == 0 {
		return kernel.Entailed
	}
	p.followPlan(task)
	gap := p.cost.Max() - p.least
	if !p.narrowVariables(task, gap) || !p.narrowCounts(gap) {
		return kernel.Failed
	}
	if p.hasNarrowed || p.avoidsHoles() {
		return p.outcome()
	}
	return p.relax(ctx)
}

// outcome ends a run that has not failed. A change to the cost alone needs no further run.
func (p *costFilter) outcome() kernel.Outcome {
	if p.hasNarrowed {
		return kernel.Active
	}
	return kernel.Stable
}

func (p *costFilter) remove(i, column int) bool {
	p.hasNarrowed = true
	return p.flow.removeColumn(p.flow.variables[i], column)
}

func (p *costFilter) narrowCount(count *kernel.Var, low, high int) bool {
	p.hasNarrowed = p.hasNarrowed || low > count.Min() || high < count.Max()
	return count.SetMin(low) && count.SetMax(high)
}

// narrowVariables is reduced-cost fixing (Focacci, Lodi and Milano 1999).
// It removes the columns whose reduced cost is more than the cost may still rise by.
func (p *costFilter) narrowVariables(task *kernel.Task, gap int) bool {
	if gap >= p.greatestReducedCost {
		return true // That saves a fifth of a search on 2,000 variables.
	}
	greatest := 0
	for _, i := range p.flow.FreeVariables() {
		mask := p.flow.Mask(i)
		for _, edge := range p.edges[i] {
			if !mask.Has(edge.Column) {
				continue
			}
			if reducedCost := p.cheapest.Surcharge(i, edge); reducedCost <= gap {
				greatest = max(greatest, reducedCost)
			} else if !p.remove(i, edge.Column) {
				return false
			}
		}
	}
	task.Set(&p.greatestReducedCost, greatest)
	return true
}

// narrowCounts keeps each count as near to the cheapest matching's load as its price requires.
func (p *costFilter) narrowCounts(gap int) bool {
	for column, count := range p.flow.counts {
		load := p.cheapest.Load[column]
		price := p.cheapest.Prices[column]
		if price > 0 && !p.narrowCount(count, count.Min(), load+gap/price) {
			return false
		}
		if price < 0 && !p.narrowCount(count, load-gap/-price, count.Max()) {
			return false
		}
	}
	return true
}

// avoidsHoles reports whether the counts allow the loads of the cheapest matching.
func (p *costFilter) avoidsHoles() bool {
	for column, count := range p.flow.counts {
		if !count.Contains(p.cheapest.Load[column]) {
			return false
		}
	}
	return true
}
