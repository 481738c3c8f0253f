package search

import "errors"

// An enumeration stops learning once it has found manySolutions, if it has failed fewer than
// sparseFailures times for each. Nogoods then cost more than the failures that they save:
// listing the solutions of ten queens takes over ten times as long with them.
const (
	manySolutions  = 16
	sparseFailures = 64
)

// findFirst looks for one solution, in phases that alternate with the relaxation.
func (j *job) findFirst() error {
	t := newTree(j)
	t.begin()
	schedule := newSchedule(t, nil)
	relaxer := newRelaxer(t)
	for !j.result.Complete && !j.result.Solution.exists() {
		ending, _, err := t.walkWithRestarts(schedule, phaseFailures)
		if err != nil {
			return err
		}
		if ending == solved {
			j.accept(j.readSolution())
		}
		if ending != paused {
			j.result.Complete = t.open == 0
			return nil
		}
		if relaxer.isDue() {
			t.end()
			if err := relaxer.run(); err != nil {
				return err
			}
			t.begin()
		}
	}
	return nil
}

// walkWithRestarts takes turns until one has an answer or they have failed so many times, and returns that turn's brancher too.
func (t *tree) walkWithRestarts(schedule *schedule, failures int) (ending, Brancher, error) {
	for start := t.Stats.Failures; t.Stats.Failures-start < failures && !t.isDueToPause(); {
		turn := schedule.next()
		ending, err := t.walk(turn.brancher, turn.failures)
		if ending != paused || err != nil {
			return ending, turn.brancher, err
		}
		schedule.restart()
	}
	return paused, nil, nil
}

// findAll yields each solution. After the first it never restarts, and it backtracks
// in order over the decisions of each solution, so it repeats none and stores none.
func (j *job) findAll(yield func(Solution) bool) error {
	t := newTree(j)
	t.begin()
	mattering := Branch(j.candidates(j.options.Variables), nearDomWdeg, HintedValue)
	ending, brancher, err := t.walkWithRestarts(newSchedule(t, mattering), unlimited)
	for ending == solved && err == nil {
		j.accept(j.readSolution())
		if !yield(j.result.Solution) {
			j.result.Complete = t.open == 0
			return nil
		}
		if possible, _ := j.Store.Propagate(j.ctx); !possible {
			return errors.New("search: the loop over the solutions changed the store")
		}
		if !t.backtrack(true) {
			break
		}
		if t.learner != nil && j.solutionsAreDense() {
			brancher = t.stopLearning()
		}
		ending, err = t.walk(brancher, unlimited)
	}
	j.result.Complete = err == nil
	return err
}

func (j *job) solutionsAreDense() bool {
	return j.Stats.Solutions >= manySolutions && j.Stats.Failures < sparseFailures*j.Stats.Solutions
}

// stopLearning goes down the same path again in a plain tree, and returns the brancher to go on with.
func (t *tree) stopLearning() Brancher {
	path := t.path
	t.end()
	t.learner = nil
	t.path = nil
	t.begin()
	brancher := Sequence(t.options.Brancher, t.byDomWdeg())
	for _, step := range path {
		if step.isOpen {
			// A level is opened on a propagated store, and an error comes back at the next node.
			_, _ = t.Store.Propagate(t.ctx)
			t.descend(step.literal)
		} else {
			t.refute(step.literal)
		}
	}
	return brancher
}
