package propagate

import (
	"context"
	"iter"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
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

// Copier is a [Propagator] that can be posted on a copy of its store. search.Explain and
// search.Options.Threads work on such copies, and need this of a propagator that you have written.
type Copier interface {
	// Copy returns the propagator as it was before Attach, on the counterparts of its variables.
	// It must change nothing, as it may be called on several goroutines at once.
	Copy(counterpart func(*Var) *Var) Propagator
}

// Task is a posted propagator's link to its store.
type Task kernel.Task

// Watch wakes the propagator at the given events on any of the variables. Call it in Attach.
func (t *Task) Watch(events Event, variables ...*Var) {
	t.inner().Watch(kernel.Event(events), innerVars(variables)...)
}

// Track is like Watch, and also reports the variables through [Task.Changed].
// They are numbered from 0, and the numbering goes on over several calls.
func (t *Task) Track(events Event, variables ...*Var) {
	t.inner().Track(kernel.Event(events), innerVars(variables)...)
}

// SetPriority sets the propagator's place in the queue. Call it in Attach.
func (t *Task) SetPriority(priority Priority) { t.inner().SetPriority(kernel.Priority(priority)) }

// OfferHints lets a search ask the propagator which value to try for
// variables[position]. Call it in Attach. hint is called only while the store is
// propagated and the propagator is not entailed, and must change no domain.
func (t *Task) OfferHints(variables []*Var, hint func(position int) (value int, found bool)) {
	t.inner().OfferHints(innerVars(variables), hint)
}

// Changed yields, and forgets, the number of each tracked variable that has had
// its event since the last run, in no fixed order. At first that is all of them.
// Changes made by the run itself are included, until it returns Stable.
//
// Backtracking is not a change: it puts the domains, and all that went through
// [Task.Set], back as some earlier run left them.
func (t *Task) Changed() iter.Seq[int] { return t.inner().Changed() }

// Set is [Store.Set]: it stores value in *cell until that is undone.
func (t *Task) Set(cell *int, value int) { t.inner().Set(cell, value) }

// Outcome is what a run of a propagator found. If a change to a domain has
// failed the store, the run has failed whatever it returns.
type Outcome uint8

const (
	// Active is always safe: the propagator runs again if it woke itself.
	Active = Outcome(kernel.Active)
	// Stable promises that running again at once would remove nothing. The promise
	// is ignored if the propagator watches one variable twice.
	Stable = Outcome(kernel.Stable)
	// Entailed says that every remaining assignment satisfies the constraint. The
	// propagator sleeps until this is undone.
	Entailed = Outcome(kernel.Entailed)
	// Failed says that no remaining assignment satisfies the constraint.
	Failed = Outcome(kernel.Failed)
	// Interrupted says that the context ended first. It proves nothing: the
	// propagator stays queued, and its next run sees every tracked variable as changed.
	Interrupted = Outcome(kernel.Interrupted)
)

// Event is a set of changes to a domain. Combine events with |.
type Event uint8

const (
	// MinRaised is the loss of the least value.
	MinRaised = Event(kernel.MinRaised)
	// MaxLowered is the loss of the greatest value.
	MaxLowered = Event(kernel.MaxLowered)
	// Fixed is any change that leaves one value.
	Fixed = Event(kernel.Fixed)

	// BoundsChanged is the loss of the least or the greatest value.
	BoundsChanged = Event(kernel.BoundsChanged)
	// DomainChanged is the loss of any value.
	DomainChanged = Event(kernel.DomainChanged)
)

// Priority orders the queue: a propagator runs only when none of an earlier priority is waiting.
type Priority uint8

const (
	// Instant suits a run of constant time.
	Instant = Priority(kernel.Instant)
	// Cheap suits a pass over the variables. It is the default.
	Cheap = Priority(kernel.Cheap)
	// Costly suits a graph algorithm.
	Costly = Priority(kernel.Costly)
	// Last suits work that should wait until nothing else is left to do.
	Last = Priority(kernel.Last)
)
