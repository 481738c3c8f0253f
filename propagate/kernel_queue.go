package propagate

import (
	"context"
	"errors"
	"math/bits"
)

// pollInterval is how many quick runs may pass between looks at the context.
const pollInterval = 64

var errInterrupted = errors.New("propagate: a propagator returned Interrupted although its context had not ended")

// queue holds the woken tasks, first in, first out within each priority.
type queue struct {
	// occupied has a bit for each priority with a task.
	occupied   uint
	head, tail [Last + 1]*Task
}

func (q *queue) push(task *Task) {
	priority := task.priority & Last
	if q.occupied&(1<<priority) == 0 {
		q.occupied |= 1 << priority
		q.head[priority] = task
	} else {
		q.tail[priority].next = task
	}
	q.tail[priority] = task
}

func (q *queue) pop() *Task {
	priority := Priority(bits.TrailingZeros(q.occupied)) & Last
	task := q.head[priority]
	if task == q.tail[priority] {
		q.occupied &^= 1 << priority
	}
	q.head[priority] = task.next
	return task
}

func (q *queue) clear() {
	for q.occupied != 0 {
		task := q.pop()
		task.state = 0
		task.forgetChanges()
	}
}

func (q *queue) list() []*Task {
	if q.occupied == 0 {
		return nil
	}
	var tasks []*Task
	for rest := *q; rest.occupied != 0; {
		tasks = append(tasks, rest.pop())
	}
	return tasks
}

// notify wakes the tasks that watch for any of the events.
func (x *Var) notify(events Event) {
	if x.wanted&events != 0 {
		x.wake(events)
	}
}

func (x *Var) wake(events Event) {
	for _, watch := range x.watches {
		if watch.events&events == 0 {
			continue
		}
		task := watch.task
		state := task.state
		if state == entailed {
			continue
		}
		task.state = state | woken
		if state == 0 {
			x.store.queue.push(task)
		}
		if watch.tag >= 0 {
			task.changes.add(watch.tag)
		}
	}
}

// Propagate runs propagators until none has more to remove. It returns false
// only if it has proved that there is no solution; the store then stays failed
// until [Store.Pop]. The error is that of [Store.Err] or of the context. After the
// latter the domains still hold every solution, and another call carries on.
func (s *Store) Propagate(ctx context.Context) (possible bool, err error) {
	if s.err != nil {
		return true, s.err
	}
	for !s.failed && s.queue.occupied != 0 {
		onlyCostly := s.queue.occupied&(1<<Costly-1) == 0
		if (onlyCostly || s.runs%pollInterval == 0) && ctx.Err() != nil {
			return true, ctx.Err()
		}
		s.runs++
		task := s.queue.pop()
		task.state = running
		outcome := task.propagator.Propagate(ctx, task)
		switch {
		case outcome == Failed || s.failed:
			s.blame(task)
		case outcome == Entailed:
			task.forgetChanges()
			task.state = 0
			s.Set(&task.state, entailed)
		case outcome == Interrupted:
			task.restart()
			return true, interruption(ctx)
		case task.state == running || (outcome == Stable && !task.aliased):
			task.forgetChanges()
			task.state = 0
		default:
			task.state = woken
			s.queue.push(task)
		}
	}
	return !s.failed, nil
}

// blame fails the store, and makes the task's variables weigh more in dom/wdeg.
func (s *Store) blame(task *Task) {
	s.failed = true
	task.state = 0
	task.forgetChanges()
	for _, x := range s.watched[task.firstWatch:task.endWatch] {
		x.weight++
	}
}

func interruption(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return errInterrupted
}
