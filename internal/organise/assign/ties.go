package assign

import (
	"errors"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// A run of the engine that only breaks ties may take tieSteps, a few seconds, plus
// tieEffort times the work that the best cost took. More proves more, and makes people wait.
const (
	tieSteps  = 1_000_000_000
	tieEffort = 4
)

// breakTies settles the moves and the priorities. Where a proof takes too long, it
// goes on among the plans that are shaped like the best one, which is quick.
func (s *solver) breakTies() error {
	s.maxSteps = tieSteps + tieEffort*s.stats.Steps
	levels := 0
	for _, person := range s.problem.People {
		levels = max(levels, person.Priority+1)
	}
	exactUntil := Stage(-1)
	for index, next := range append([]aim{moves}, priorityAims(levels)...) {
		if index == 0 {
			s.enter(Keeping)
		} else {
			s.enter(Favouring)
		}
		err := s.settle(next)
		if errors.Is(err, errUnproved) && exactUntil < 0 && s.ctx.Err() == nil {
			exactUntil = s.stage
			s.model = s.model.shapedLike(s.best)
			err = s.settle(next)
		}
		if err != nil && exactUntil < 0 {
			return err
		}
		if err != nil {
			break
		}
	}
	if exactUntil < 0 {
		return nil
	}
	s.stage = exactUntil
	return errUnproved
}

// shapedLike confines each size to the unbroken run of allowed sizes in which a plan has it.
func (m *model) shapedLike(taken plan) *model {
	sizes := make([]int, len(m.values))
	for _, offers := range taken {
		for _, o := range offers {
			sizes[o.value]++
		}
	}
	shaped := *m
	shaped.values = slices.Clone(m.values)
	for value := range m.options {
		shaped.values[value].Counts = runAround(m.values[value].Counts, sizes[value], len(m.members))
	}
	return &shaped
}

// runAround returns the consecutive members of a set that include count, up to limit.
func runAround(set egcc.CountSet, count, limit int) egcc.CountSet {
	low, high := count, count
	for set.Contains(low - 1) {
		low--
	}
	for high < limit && set.Contains(high+1) {
		high++
	}
	return egcc.Between(low, high)
}
