package cardinality

import (
	"context"

	"github.com/goegcc/go-egcc/internal/engine/matching"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// The budget of Auto, in the steps of the matching. Checking is finding one
// witness, and filtering is finding one for every value.
const (
	// firstCredit makes a lone constraint on about ten variables exact at the root.
	firstCredit = 6_000
	// Checking earns one step for each checkRate steps of the flow, and filtering one for each filterRate. Lower rates
	// prune more, and slow the models that holes do not trouble. With checks at a quarter of the rate, searches take a third more nodes.
	checkRate, filterRate = 2, 8
	// Hints get a few milliseconds and some more for each word of the masks, which is
	// enough to solve most lone constraints without backtracking.
	firstHintCredit, hintCreditPerWord = 2_000_000, 1_000
)

// Estimates of work, in steps.
const (
	// A run of the flow takes runSteps, and more for each word of a free variable's mask and of a column's.
	runSteps, variableSteps, columnSteps = 30, 2, 20
	// A dive is given as long as diveRunsPerColumn runs for each column. More keeps slow dives from the engines, and
	// fewer starts the engines for what a dive would settle: at a quarter, Exact takes 1.4 times as long.
	diveRunsPerColumn = 16
	// maxPatience bounds a dive, which does not look at the context.
	maxPatience = 8 * pollSteps
	// engineOverhead is what building a graph costs for each of its vertices and edges.
	engineOverhead = 200
	// graphItemsPerColumn is about the fewest vertices and edges that a column brings to a graph.
	graphItemsPerColumn = 4
)

// autoBudget keeps the work on the holes in proportion to that of the flow.
type autoBudget struct {
	check, filter credit
	// accounted is the matching's Steps when the credits were last updated.
	accounted int
}

// credit is the steps that one kind of work may spend. It starts only once there are more than needed.
type credit struct{ steps, needed int }

// newAutoBudget gives a smaller first credit to each further propagator of a store, so that they add up to little.
func newAutoBudget(propagators int) *autoBudget {
	first := credit{steps: firstCredit / propagators}
	return &autoBudget{check: first, filter: first}
}

// pay charges an attempt. After one that ran out, the next waits for twice as much. One that finished shortens the wait.
// Without that back-off, attempts are too short to get anywhere, and options that are closed or nearly full take twice as long.
func (c *credit) pay(steps int, verdict work.Verdict) {
	c.steps -= steps
	c.needed -= c.needed / 4
	if verdict == work.Undecided {
		c.needed = 2 * max(steps, c.needed)
	}
}

// runCost is about what one run of the flow takes.
func runCost(m *matching.Matching) int {
	return runSteps + (variableSteps*m.Free+columnSteps*len(m.Load))*m.Words
}

// patience is how long a dive on the matching may take before the engines, which cost more to start, take over.
func patience(m *matching.Matching) int {
	return min(diveRunsPerColumn*len(m.Load)*runCost(m), maxPatience)
}

// engineCost is about the least that a call of the engines takes.
func (p *flowFilter) engineCost() int {
	return engineOverhead * (p.Free + graphItemsPerColumn*len(p.Load))
}

func (p *exactFilter) runWithinBudget(ctx context.Context) work.Verdict {
	budget := p.budget
	earned := p.Steps - budget.accounted
	budget.check.steps += earned / checkRate
	budget.filter.steps += earned / filterRate

	verdict := p.checkWithin(ctx, &budget.check)
	if verdict == work.Feasible && budget.filter.steps > budget.filter.needed {
		start := p.Steps
		verdict = p.filter(ctx, budget.filter.steps)
		budget.filter.pay(p.Steps-start, verdict)
	}
	budget.accounted = p.Steps
	return verdict
}

func (p *exactFilter) checkWithin(ctx context.Context, credit *credit) work.Verdict {
	if p.isWitness() {
		return work.Feasible
	}
	if credit.steps <= credit.needed {
		return work.Undecided
	}
	start := p.Steps
	verdict := p.findWitness(ctx, credit.steps)
	credit.pay(p.Steps-start, verdict)
	if verdict == work.Infeasible {
		// The flow alone would have gone on for about a node for each free variable, at the least.
		// Without this refund, depth-first search fails 25 times as often on a constraint with few others.
		credit.steps += p.Free * runCost(p.Matching)
	}
	return verdict
}

// settleForHint spends a credit of its own on a witness, because a search that
// follows it needs no other. Each attempt halves that credit.
func (p *exactFilter) settleForHint() {
	if p.hintCredit <= 0 || p.refuted == 1 || p.isWitness() {
		return
	}
	start := p.Steps
	p.Touch()
	if p.findWitness(p.context, p.hintCredit) == work.Infeasible {
		p.task.Set(&p.refuted, 1)
	}
	spent := p.Steps - start
	p.hintCredit = (p.hintCredit - spent - patience(p.Matching)) / 2
	if p.budget != nil {
		p.budget.accounted += spent
	}
}
