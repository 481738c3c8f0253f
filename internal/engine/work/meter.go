// Package work counts the steps that the engines take and tells them when to stop.
// Budgets are in steps, not time, so that the same input gives the same output.
package work

import (
	"context"
	"math"
)

const (
	// pollInterval, about 0.1 ms of steps, trades the cost of asking the context against the delay in stopping.
	pollInterval = 1 << 15
	// progressInterval is about 30 ms of steps.
	progressInterval = 10_000_000
)

// Verdict is the outcome of a search that may be cut short.
type Verdict int

// The verdicts.
const (
	Undecided Verdict = iota
	Feasible
	Infeasible
)

// Meter belongs to one call on one goroutine.
type Meter struct {
	Steps, Nodes, Forests int
	// OnProgress, if set, is called now and then.
	OnProgress func()

	context                       context.Context
	limit, nextPoll, nextProgress int
	cancelled                     bool
	// Below safeUntil steps, no poll is due and no budget is spent.
	safeUntil int
}

// NewMeter returns a meter that stops when ctx ends or, if maxSteps is positive, after that many steps.
func NewMeter(ctx context.Context, maxSteps int) *Meter {
	if maxSteps <= 0 {
		maxSteps = math.MaxInt
	}
	return &Meter{context: ctx, limit: maxSteps, nextProgress: progressInterval}
}

// Spend records steps and reports whether the work may go on.
func (m *Meter) Spend(steps int) bool {
	m.Steps += steps
	return m.Steps < m.safeUntil || m.review()
}

// review is the rare half of Spend, which is thus small enough to be inlined.
func (m *Meter) review() bool {
	if m.Steps >= m.nextPoll {
		m.poll()
	}
	if m.Stopped() {
		m.safeUntil = 0
		return false
	}
	m.safeUntil = min(m.nextPoll, m.limit)
	return true
}

func (m *Meter) poll() {
	m.nextPoll = m.Steps + pollInterval
	m.cancelled = m.context.Err() != nil
	if m.OnProgress != nil && m.Steps >= m.nextProgress {
		m.nextProgress = m.Steps + progressInterval
		m.OnProgress()
	}
}

// Stopped reports whether the context has ended or the current budget is spent.
func (m *Meter) Stopped() bool { return m.cancelled || m.Steps > m.limit }

// Within runs task with the budget lowered to at most this many more steps.
func (m *Meter) Within(steps int, task func()) {
	outer := m.limit
	if steps < outer-m.Steps {
		m.limit = m.Steps + steps
		m.safeUntil = min(m.safeUntil, m.limit)
	}
	task()
	m.limit = outer
}
