package propagate

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/matching"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// cardinalityCost ties a cost to a cardinalityFlow, and runs when that is at its
// fixpoint. It bounds the cost by the cheapest matching within the bounds of the
// counts, and by a relaxation if that matching has a load in a hole.
type cardinalityCost struct {
	flow *cardinalityFlow
	cost *Var
	// edges has each variable's columns as they were posted.
	edges    [][]matching.Edge
	cheapest *matching.Cheapest
	// paid is the cost of the variables from position paidFrom of the flow's Movable on. Both are on the trail.
	paid, paidFrom int
	// duals has the proof of each bound on this branch. The last is where the next run starts.
	duals records[duals]
	// solves counts the cheapest matchings. current is, reversibly, the number of the one for these domains.
	solves, current int
	// hasNarrowed says that this run has changed a variable or a count.
	hasNarrowed bool

	relaxation costRelaxation
	plan       costPlan
	// reason is nil until the first one is asked for.
	reason *costReason
}

// duals proves a bound on the cost.
type duals struct {
	// prices has one for each column, and multipliers one for each variable if the bound is the relaxation's.
	prices      []int
	multipliers []float64
}

func newCardinalityCost(flow *cardinalityFlow, cost *Var, edges [][]matching.Edge) *cardinalityCost {
	p := &cardinalityCost{flow: flow, cost: cost, edges: edges, paidFrom: len(edges)}
	p.duals.items = []duals{{prices: make([]int, len(flow.Load))}}
	p.duals.count = 1
	p.relaxation.sets = flow.countSets(make([]int, len(flow.Load)))
	return p
}

func (p *cardinalityCost) Attach(task *Task) {
	task.SetPriority(Last)
	task.Watch(DomainChanged, p.flow.variables...)
	task.Watch(BoundsChanged, p.flow.counts...)
	task.Watch(BoundsChanged, p.cost)
	task.OfferHints(p.flow.variables, p.hintValue)
	task.OfferHints(p.flow.counts, p.hintLoad)
}

func (p *cardinalityCost) Propagate(ctx context.Context, task *Task) Outcome {
	p.hasNarrowed = false
	p.payForFixed(task)
	switch p.solve(ctx) {
	case work.Undecided:
		return Interrupted
	case work.Infeasible:
		return Failed
	}
	task.Set(&p.current, p.solves)
	p.notePrices(task)
	least, most := p.costRange()
	if !p.cost.SetMin(least) || !p.cost.SetMax(most) {
		return Failed
	}
	if p.flow.Free == 0 {
		return Entailed
	}
	p.followPlan(task)
	gap := p.cost.max - least
	if !p.narrowVariables(gap) || !p.narrowCounts(gap) {
		return Failed
	}
	if p.hasNarrowed || p.avoidsHoles() {
		return p.outcome()
	}
	return p.relax(ctx, task, least)
}

// outcome ends a run that has not failed. A change to the cost alone needs no further run.
func (p *cardinalityCost) outcome() Outcome {
	if p.hasNarrowed {
		return Active
	}
	return Stable
}

func (p *cardinalityCost) remove(i, column int) bool {
	p.hasNarrowed = true
	return p.flow.removeColumn(p.flow.variables[i], column)
}

func (p *cardinalityCost) narrowCount(count *Var, low, high int) bool {
	p.hasNarrowed = p.hasNarrowed || low > count.min || high < count.max
	return count.SetMin(low) && count.SetMax(high)
}

func (p *cardinalityCost) payForFixed(task *Task) {
	paid := p.paid
	for _, i := range p.flow.Movable[p.flow.Free:p.paidFrom] {
		paid += p.costIn(i, p.flow.Column[i])
	}
	task.Set(&p.paid, paid)
	task.Set(&p.paidFrom, p.flow.Free)
}

// costIn returns the cost of a variable in one of its columns.
func (p *cardinalityCost) costIn(i, column int) int {
	position, _ := slices.BinarySearchFunc(p.edges[i], column, func(edge matching.Edge, column int) int {
		return edge.Column - column
	})
	return p.edges[i][position].Cost
}

// solve finds the cheapest matching, from the last prices of this branch.
func (p *cardinalityCost) solve(ctx context.Context) work.Verdict {
	flow := p.flow
	if p.cheapest == nil {
		p.cheapest = matching.NewCheapest(flow.Matching, p.edges)
	}
	flow.readBounds()
	// The last column has no count for a reason to name, so it gets no price from bounds that change.
	flow.Low[flow.other()] = 0
	flow.High[flow.other()] = flow.mostOthers
	copy(p.cheapest.Prices, p.duals.last().prices)
	p.solves++
	return p.cheapest.Solve(ctx)
}

// notePrices makes the prices of the cheapest matching the note of the changes that follow.
func (p *cardinalityCost) notePrices(task *Task) {
	if slices.Equal(p.cheapest.Prices, p.duals.last().prices) {
		task.Note(p.duals.count - 1)
	} else {
		p.pushDuals(task)
	}
}

func (p *cardinalityCost) pushDuals(task *Task) *duals {
	record := p.duals.push(task)
	record.prices = append(record.prices[:0], p.cheapest.Prices...)
	record.multipliers = record.multipliers[:0]
	return record
}

// costRange returns the cost of the cheapest matching, and that with every variable at its dearest.
func (p *cardinalityCost) costRange() (least, most int) {
	least = p.paid
	most = p.paid
	for _, i := range p.flow.FreeVariables() {
		mask := p.flow.Mask(i)
		dearest := p.cheapest.Cost[i]
		for _, edge := range p.edges[i] {
			if edge.Cost > dearest && mask.Has(edge.Column) {
				dearest = edge.Cost
			}
		}
		least += p.cheapest.Cost[i]
		most += dearest
	}
	return least, most
}

// narrowVariables removes the columns whose surcharge is more than the cost may still rise by.
func (p *cardinalityCost) narrowVariables(gap int) bool {
	flow := p.flow
	for _, i := range flow.FreeVariables() {
		mask := flow.Mask(i)
		for _, edge := range p.edges[i] {
			isTooDear := mask.Has(edge.Column) && p.cheapest.Surcharge(i, edge) > gap
			if isTooDear && !p.remove(i, edge.Column) {
				return false
			}
		}
	}
	return true
}

// narrowCounts keeps each count as near to the cheapest matching's load as its price requires.
func (p *cardinalityCost) narrowCounts(gap int) bool {
	for column, count := range p.flow.counts {
		load := p.cheapest.Load[column]
		price := p.cheapest.Prices[column]
		if price > 0 && !p.narrowCount(count, count.min, load+gap/price) {
			return false
		}
		if price < 0 && !p.narrowCount(count, load-gap/-price, count.max) {
			return false
		}
	}
	return true
}

// avoidsHoles reports whether the counts allow the loads of the cheapest matching.
func (p *cardinalityCost) avoidsHoles() bool {
	for column, count := range p.flow.counts {
		if !count.Contains(p.cheapest.Load[column]) {
			return false
		}
	}
	return true
}

func (p *cardinalityCost) hintValue(i int) (int, bool) {
	if p.plan.isFollowed == 1 && p.flow.Has(i, p.plan.columns[i]) {
		return p.flow.valueIn(p.flow.variables[i], p.plan.columns[i])
	}
	p.refresh()
	return p.flow.valueIn(p.flow.variables[i], p.cheapest.Column[i])
}

func (p *cardinalityCost) hintLoad(column int) (int, bool) {
	if p.plan.isFollowed == 1 && p.flow.counts[column].Contains(p.plan.loads[column]) {
		return p.plan.loads[column], true
	}
	p.refresh()
	if p.relaxation.bounder != nil && !p.avoidsHoles() {
		return p.relaxation.bounder.SuggestLoad(int32(column)), true
	}
	return p.cheapest.Load[column], true
}

// refresh finds the cheapest matching again if backtracking has undone it. Its prices are known, so that is quick.
func (p *cardinalityCost) refresh() {
	if p.current != p.solves {
		p.solve(context.Background())
		p.cost.store.Set(&p.current, p.solves)
	}
}
