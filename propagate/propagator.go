package propagate

import (
	"context"
	"errors"
	"iter"
	"slices"
)

// Propagator enforces a constraint by removing values that are in none of its solutions.
type Propagator interface {
	// Attach is called once, by [Store.Post]. It watches variables and sets the priority.
	Attach(task *Task)
	// Propagate runs once after posting, and again after any watched event. With all
	// its variables fixed it must fail unless they satisfy the constraint. Only a
	// run that can take long needs to look at ctx.
	Propagate(ctx context.Context, task *Task) Outcome
}

// Outcome is what a run of a propagator found. If a change to a domain has
// failed the store, the run has failed whatever it returns.
type Outcome uint8

const (
	// Active is always safe: the propagator runs again if it woke itself.
	Active Outcome = iota
	// Stable promises that running again at once would remove nothing. The promise
	// is ignored if the propagator watches one variable twice.
	Stable
	// Entailed says that every remaining assignment satisfies the constraint. The
	// propagator sleeps until this is undone.
	Entailed
	// Failed says that no remaining assignment satisfies the constraint.
	Failed
	// Interrupted says that the context ended first. It proves nothing: the
	// propagator stays queued, and its next run sees every tracked variable as changed.
	Interrupted
)

// Event is a set of changes to a domain. Combine events with |.
type Event uint8

const (
	// MinRaised is the loss of the least value.
	MinRaised Event = 1 << iota
	// MaxLowered is the loss of the greatest value.
	MaxLowered
	// Fixed is any change that leaves one value.
	Fixed
	innerRemoved

	// BoundsChanged is the loss of the least or the greatest value.
	BoundsChanged = MinRaised | MaxLowered
	// DomainChanged is the loss of any value.
	DomainChanged = BoundsChanged | innerRemoved
)

// Priority orders the queue: a propagator runs only when none of an earlier priority is waiting.
type Priority uint8

const (
	// Instant suits a run of constant time.
	Instant Priority = iota
	// Cheap suits a pass over the variables. It is the default.
	Cheap
	// Costly suits a graph algorithm.
	Costly
	// Last suits work that should wait until nothing else is left to do.
	Last
)

// Task is a posted propagator's link to its store.
type Task struct {
	// state is zero if the task is idle. It is on the trail only for entailment.
	state      int
	next       *Task
	priority   Priority
	aliased    bool
	changed    []int32
	isChanged  []bool
	propagator Propagator
	store      *Store
	variables  []*Var
	hinted     []*Var
}

const (
	woken = 1 << iota
	running
	entailed
)

// watch is a task's interest in a variable. tag is negative unless it is tracked.
type watch struct {
	task   *Task
	tag    int32
	events Event
}

// Post adds a propagator. It first runs in the next [Store.Propagate].
func (s *Store) Post(propagator Propagator) {
	if propagator == nil {
		s.reject("Post", errors.New("the propagator is nil"))
		return
	}
	task := &Task{propagator: propagator, store: s, priority: Cheap}
	s.tasks = append(s.tasks, task)
	propagator.Attach(task)
	task.restart()
}

// SetPriority sets the propagator's place in the queue. Call it in Attach.
func (t *Task) SetPriority(priority Priority) { t.priority = min(priority, Last) }

// Watch wakes the propagator at the given events on any of the variables. Call it in Attach.
func (t *Task) Watch(events Event, variables ...*Var) {
	if t.store.owns("Watch", variables...) {
		for _, x := range variables {
			t.subscribe(x, events, -1)
		}
	}
}

// Track is like Watch, and also reports the variables through [Task.Changed].
// They are numbered from 0, and the numbering goes on over several calls.
func (t *Task) Track(events Event, variables ...*Var) {
	if t.store.owns("Track", variables...) {
		for _, x := range variables {
			t.subscribe(x, events, int32(len(t.isChanged)))
			t.isChanged = append(t.isChanged, false)
		}
	}
}

func (t *Task) subscribe(x *Var, events Event, tag int32) {
	if x.IsFixed() {
		return
	}
	if count := len(x.watches); count > 0 && x.watches[count-1].task == t {
		t.aliased = true
	}
	x.watches = append(x.watches, watch{task: t, tag: tag, events: events})
	x.weight++
	t.variables = append(t.variables, x)
}

// Changed yields, and forgets, the number of each tracked variable that has had
// its event since the last run, in no fixed order. At first that is all of them.
// Changes made by the run itself are included, until it returns Stable.
//
// Backtracking is not a change: it puts the domains, and all that went through
// [Task.Set], back as some earlier run left them.
func (t *Task) Changed() iter.Seq[int] {
	return func(yield func(int) bool) {
		for len(t.changed) > 0 {
			tag := t.changed[len(t.changed)-1]
			t.changed = t.changed[:len(t.changed)-1]
			t.isChanged[tag] = false
			if !yield(int(tag)) {
				return
			}
		}
	}
}

// Set is [Store.Set]: it stores value in *cell until that is undone.
func (t *Task) Set(cell *int, value int) { t.store.Set(cell, value) }

func (t *Task) markChanged(tag int32) {
	if !t.isChanged[tag] {
		t.isChanged[tag] = true
		t.changed = append(t.changed, tag)
	}
}

func (t *Task) forgetChanges() {
	for _, tag := range t.changed {
		t.isChanged[tag] = false
	}
	t.changed = t.changed[:0]
}

// restart queues the task with every tracked variable marked as changed.
func (t *Task) restart() {
	for tag := len(t.isChanged) - 1; tag >= 0; tag-- {
		t.markChanged(int32(tag))
	}
	t.state = woken
	t.store.queue.push(t)
}

// detach undoes Attach for the newest task of a store.
func (t *Task) detach() {
	for _, x := range t.variables {
		x.watches = x.watches[:len(x.watches)-1]
		x.weight--
	}
	for _, x := range slices.Backward(t.hinted) {
		x.hints = x.hints.older
	}
}
