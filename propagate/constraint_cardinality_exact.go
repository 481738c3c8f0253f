package propagate

import (
	"context"
	"math"

	"github.com/goegcc/go-egcc/internal/engine/matching"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// The budget of Auto, in steps. Checking is finding one witness, and filtering is finding one for every value.
const (
	firstCredit, firstHintCredit = 6_000, 2_000_000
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
	hintCredit   int
	// refuted is set, reversibly, when looking for a hint has shown that there is no witness.
	refuted int
	// task and context are those of the latest run, since a hint comes with neither.
	task    *Task
	context context.Context
	// strides divides the differences between each column's allowed loads.
	strides []int
	// accounted is the matching's Steps when the credits were last updated.
	accounted int
	// limit is the step at which the current dive gives up, and end the step at which filtering does.
	limit, end int
	// branches counts the holes that the current dive has met.
	branches int

	// Variables of one module are interchangeable, so one witness or refutation serves them all.
	modules *matching.Modules
	// decided marks the columns of each module that have either, and shown the loads of each column that have a witness.
	decided []uint
	shown   [][]bool
	saved   []int
	// home is the witness that filtering started from.
	home []int32
	// pool has the loads of the witnesses that the latest filtering used, one after another.
	pool []int
}

type credit struct{ steps, needed int }

func (c *credit) pay(steps int, finished bool) {
	if c.steps, c.needed = c.steps-steps, c.needed*3/4; !finished {
		c.needed = max(2*steps, 2*c.needed)
	}
}

// newCardinalityExact gives a smaller first credit to each further propagator of a store, so that they add up to little.
func newCardinalityExact(flow *cardinalityFlow, limited bool, tasks int) *cardinalityExact {
	p := &cardinalityExact{
		cardinalityFlow: flow, limited: limited, modules: matching.NewModules(flow.Matching),
		decided: make([]uint, 2*len(flow.Masks)), shown: make([][]bool, len(flow.counts)),
		check: credit{steps: firstCredit / tasks}, prove: credit{steps: firstCredit / tasks}, hintCredit: firstHintCredit + 1000*len(flow.Masks),
	}
	for _, set := range flow.countSets(make([]int, len(flow.Load))) {
		p.strides = append(p.strides, set.Stride())
	}
	flow.settle = p.settleForHint
	return p
}

// settleForHint spends a credit of its own on a witness, because a search that follows it needs no other.
func (p *cardinalityExact) settleForHint() {
	if start := p.Steps; p.hintCredit > 0 && p.refuted == 0 && p.firstHole() >= 0 {
		p.Touch()
		if p.findWitness(p.context, p.hintCredit) == work.Infeasible {
			p.task.Set(&p.refuted, 1)
		}
		p.hintCredit, p.accounted = (p.hintCredit-(p.Steps-start))/2-p.patience(), p.accounted+p.Steps-start
	}
}

func (p *cardinalityExact) Attach(task *Task) {
	task.SetPriority(Last)
	task.Watch(DomainChanged, p.variables...)
	task.Watch(DomainChanged, p.counts...)
}

// runCost is about what one run of the flow takes.
func (p *cardinalityExact) runCost() int { return 30 + (2*p.Free+20*len(p.Load))*p.Words }

// patience is how long the search on the matching may take before the engines, which cost more to start, take over.
// That search does not look at the context, hence the cap.
func (p *cardinalityExact) patience() int {
	return min((20+2*len(p.Load))*p.runCost(), 4*pollSteps)
}

// engineCost is about the least that a call of the engines takes.
func (p *cardinalityExact) engineCost() int { return engineOverhead * (p.Free + 4*len(p.Load)) }

func (p *cardinalityExact) Propagate(ctx context.Context, task *Task) Outcome {
	if p.task, p.context = task, ctx; p.refuted == 1 {
		return Failed
	}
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
	earned := p.Steps - p.accounted
	p.check.steps += earned / checkRate
	p.prove.steps += earned / filterRate
	verdict := work.Feasible
	if start := p.Steps; p.firstHole() >= 0 {
		if verdict = work.Undecided; p.check.steps > p.check.needed {
			verdict = p.findWitness(ctx, p.check.steps+p.patience()/4)
			p.check.pay(p.Steps-start, verdict != work.Undecided)
		}
		if verdict == work.Infeasible {
			// The flow alone would have gone on for about a node for each free variable, at the least.
			p.check.steps += p.Free * p.runCost()
		}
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
	if verdict := p.searchWitness(min(end, p.Steps+2*p.patience())); verdict != work.Undecided || end-p.Steps < p.engineCost() {
		return verdict
	}
	return p.checkByEngine(ctx, end-p.Steps)
}

// filter removes what has no witness, within about this many steps. It starts from a witness and leaves one.
func (p *cardinalityExact) filter(ctx context.Context, steps int) work.Verdict {
	p.end, p.home = p.Steps+steps, append(p.home[:0], p.Column...)
	verdict := p.filterBySearch()
	for _, i := range p.Movable[:p.Free] {
		p.Move(i, p.home[i])
	}
	if verdict != work.Undecided || p.end-p.Steps < p.engineCost() || ctx.Err() != nil {
		return verdict
	}
	return p.filterByEngine(ctx, p.end-p.Steps)
}
