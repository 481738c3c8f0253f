package propagate

import (
	"context"
	"math"

	"github.com/goegcc/go-egcc/internal/work"
)

// The budget of Auto, in steps. Checking is finding one witness, and filtering is finding one for every value.
const (
	firstCheckCredit, firstFilterCredit = 2_000_000, 6_000
	// For each of these many steps of the flow, Auto earns one.
	checkRate, filterRate = 2, 8
)

// cardinalityExact adds the holes of the counts to a cardinalityFlow, and runs
// when that is at its fixpoint. The flow's matching is its witness: while the
// loads stay out of the holes, the constraint is known to hold without any search.
type cardinalityExact struct {
	*cardinalityFlow
	// limited is set for Auto. A credit is the steps that it may spend. After an
	// attempt runs out, the next waits until there is twice as much.
	limited      bool
	check, prove credit
	// accounted is the matching's Steps when the credits were last updated.
	accounted int
	// limit is the step at which the current attempt gives up.
	limit int

	// supported and shown mark the columns of each variable and the loads of each column that have a witness.
	supported []uint
	shown     [][]bool
	saved     []int
}

type credit struct{ steps, needed int }

func (c *credit) pay(steps int, finished bool) {
	if c.steps, c.needed = c.steps-steps, c.needed*3/4; !finished {
		c.needed = 2 * steps
	}
}

func newCardinalityExact(flow *cardinalityFlow, limited bool) *cardinalityExact {
	p := &cardinalityExact{
		cardinalityFlow: flow, limited: limited, supported: make([]uint, len(flow.Masks)), shown: make([][]bool, len(flow.counts)),
		check: credit{steps: firstCheckCredit + 1000*len(flow.Masks)}, prove: credit{steps: firstFilterCredit},
	}
	flow.settle = func() {
		if p.firstHole() >= 0 {
			p.Touch()
			p.searchWitness(p.Steps + p.patience())
			p.accounted = p.Steps
		}
	}
	return p
}

func (p *cardinalityExact) Attach(task *Task) {
	task.SetPriority(Last)
	task.Watch(DomainChanged, p.variables...)
	task.Watch(DomainChanged, p.counts...)
}

// runCost is about what one run of the flow takes.
func (p *cardinalityExact) runCost() int { return 30 + (2*p.Free+20*len(p.Load))*p.Words }

// patience is how long the search on the matching may take before the engines, which cost more to start, take over.
func (p *cardinalityExact) patience() int { return (20 + 2*len(p.Load)) * p.runCost() }

func (p *cardinalityExact) Propagate(ctx context.Context, _ *Task) Outcome {
	if p.Free == 0 {
		return Entailed
	}
	p.Touch() // Backtracking may have changed the masks since the flow last ran.
	var verdict work.Verdict
	if p.limited {
		verdict = p.withinBudget(ctx)
	} else if verdict = p.findWitness(ctx, math.MaxInt/2); verdict == work.Feasible {
		verdict = p.filter(ctx, math.MaxInt/2)
	}
	switch {
	case verdict == work.Infeasible:
		return Failed
	case verdict == work.Undecided && ctx.Err() != nil:
		return Interrupted
	}
	return Stable
}

func (p *cardinalityExact) withinBudget(ctx context.Context) work.Verdict {
	first, earned := p.accounted == 0, p.Steps-p.accounted
	p.check.steps += earned / checkRate
	p.prove.steps += earned / filterRate
	verdict := work.Feasible
	if start := p.Steps; p.firstHole() >= 0 {
		if verdict = work.Undecided; p.check.steps > p.check.needed {
			verdict = p.findWitness(ctx, p.check.steps+p.patience())
			p.check.pay(p.Steps-start, verdict != work.Undecided)
		}
		if verdict == work.Infeasible {
			// The flow alone would have gone on for about a node for each free variable, at the least.
			p.check.steps += p.Free * p.runCost()
		}
	}
	if first {
		p.check.steps = min(p.check.steps, 10*p.patience()) // The large first credit is for the root alone.
	}
	if start := p.Steps; verdict == work.Feasible && p.prove.steps > max(p.prove.needed, p.patience()/2) {
		verdict = p.filter(ctx, p.prove.steps)
		p.prove.pay(p.Steps-start, verdict != work.Undecided)
	}
	p.accounted = p.Steps
	return verdict
}

// findWitness moves the matching out of the holes, within about this many steps.
func (p *cardinalityExact) findWitness(ctx context.Context, steps int) work.Verdict {
	end := p.Steps + steps
	if verdict := p.searchWitness(p.Steps + p.patience()); verdict != work.Undecided || p.Steps >= end {
		return verdict
	}
	return p.checkByEngine(ctx, end-p.Steps)
}

// filter removes what has no witness, within about this many steps. It starts from a witness, and leaves one if it finishes.
func (p *cardinalityExact) filter(ctx context.Context, steps int) work.Verdict {
	end := p.Steps + steps
	if verdict := p.filterBySearch(min(end, p.Steps+min(20*p.patience(), pollSteps))); verdict != work.Undecided || p.Steps >= end {
		return verdict
	}
	return p.filterByEngine(ctx, end-p.Steps)
}
