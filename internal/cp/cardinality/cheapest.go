package cardinality

import (
	"context"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/matching"
	"github.com/goegcc/go-egcc/internal/engine/mincost"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// manyVariables is the number from which the first prices come from the engines' flow.
// That costs more to start, but moves many variables at a time, which halves the time of the root with 6,000 of them.
const manyVariables = 1000

// update brings the least and the greatest cost up to date. It finds a cheapest
// matching only if the last one has been undone or has lost a part, which saves a tenth, and a third with 2,000 variables.
func (p *costFilter) update(ctx context.Context, task *kernel.Task) work.Verdict {
	isIntact := p.cheapest != nil && p.current == p.solves && p.loadsAreWithinBounds()
	most := p.most
	for i := range task.Changed() {
		wasFree := p.flow.position[i] < p.solvedFree
		if isIntact && wasFree {
			isIntact = p.flow.Has(i, p.cheapest.Column[i])
		}
		dearest := p.dearestCost(i)
		most += dearest - p.dearest[i]
		task.Set(&p.dearest[i], dearest)
	}
	task.Set(&p.most, most)
	if isIntact {
		task.Note(p.prices.Count - 1)
		return work.Feasible
	}
	if p.cheapest == nil && !p.startCheapest(ctx) {
		return work.Undecided
	}
	if verdict := p.solve(ctx); verdict != work.Feasible {
		return verdict
	}
	p.notePrices(task)
	return work.Feasible
}

func (p *costFilter) loadsAreWithinBounds() bool {
	for column, count := range p.flow.counts {
		if load := p.cheapest.Load[column]; load < count.Min() || load > count.Max() {
			return false
		}
	}
	return true
}

func (p *costFilter) dearestCost(i int) int {
	dearest := -maxTotalCost
	for _, edge := range p.edges[i] {
		if p.flow.Has(i, edge.Column) {
			dearest = max(dearest, edge.Cost)
		}
	}
	return dearest
}

// startCheapest makes the search for a cheapest matching, unless the context ends first.
func (p *costFilter) startCheapest(ctx context.Context) (finished bool) {
	cheapest := matching.NewCheapest(p.flow.Matching, p.edges)
	if p.flow.Free >= manyVariables {
		graph, bounds := p.relaxedDomains()
		network := mincost.New(graph, work.NewMeter(ctx, 0))
		if network.Solve(bounds) == work.Undecided {
			return false
		}
		p.adoptFlow(cheapest, graph, network)
	}
	p.cheapest = cheapest
	return true
}

// adoptFlow starts a search from the engines' answer. Any prices are a valid start, on any branch, as long as they cannot overflow.
func (p *costFilter) adoptFlow(cheapest *matching.Cheapest, graph *factor.Graph, network *mincost.Network) {
	for index, edge := range graph.Edges {
		if network.Flows()[index] > 0 {
			cheapest.Column[int(edge.Module)-graph.Values] = int(edge.Value)
		}
	}
	prices := p.prices.Items[0]
	limit := maxTotalCost / len(prices) / (len(p.edges) + 1)
	for column := range prices {
		price := network.ReducedCost(factor.VertexView(int32(column)))
		prices[column] = min(max(price, -limit), limit)
	}
}

// solve finds the cheapest matching, from the last prices of this branch, and its cost.
func (p *costFilter) solve(ctx context.Context) work.Verdict {
	flow := p.flow
	flow.readBounds()
	// The last column has no count for a reason to name, so it gets no price from bounds that change.
	flow.Low[flow.other()] = 0
	flow.High[flow.other()] = flow.mostOthers
	copy(p.cheapest.Prices, *p.prices.Last())
	p.solves++
	if verdict := p.cheapest.Solve(ctx); verdict != work.Feasible {
		return verdict
	}
	// A fixed variable's dearest cost is its cost, so the free ones make the whole difference.
	least := p.most
	for _, i := range flow.FreeVariables() {
		least -= p.dearest[i] - p.cheapest.Cost[i]
	}
	store := flow.store
	store.Set(&p.least, least)
	store.Set(&p.current, p.solves)
	store.Set(&p.solvedFree, flow.Free)
	store.Set(&p.greatestReducedCost, math.MaxInt)
	return work.Feasible
}

// notePrices makes the prices of the cheapest matching the note of the changes that follow.
func (p *costFilter) notePrices(task *kernel.Task) {
	if slices.Equal(p.cheapest.Prices, *p.prices.Last()) {
		task.Note(p.prices.Count - 1)
		return
	}
	record := p.prices.Push(task)
	*record = append((*record)[:0], p.cheapest.Prices...)
}
