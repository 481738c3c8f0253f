package search

import (
	"github.com/goegcc/go-egcc/internal/engine/work"
	"github.com/goegcc/go-egcc/propagate"
)

const (
	// freeRestartFailures is the unit of restarts of a free search. A shorter one makes
	// more use of what was learnt, and spends more on going down again.
	freeRestartFailures = 100
	// repairFailures is how long the search keeps to suggested values or to a plan of hints.
	repairFailures = 100
)

// turn is a stretch of search between restarts.
type turn struct {
	brancher Brancher
	failures int
	// isTrial says that the turn follows given values, and so is over at its first solution.
	isTrial bool
}

// schedule says how a complete search branches, and when it restarts.
type schedule struct {
	tree *tree
	// regular has the branchers that take turns, and turns counts those taken.
	regular []Brancher
	turns   int
	// fallback is the default brancher, led by hints.
	fallback Brancher
	// trials wait to go before the next regular turn.
	trials []turn
}

// newSchedule plans the turns of a tree that has begun. If first is not nil, it goes before each default brancher.
func newSchedule(t *tree, first Brancher) *schedule {
	s := &schedule{tree: t}
	given := t.options.Brancher
	if t.learner == nil {
		s.fallback = t.byDomWdeg()
		s.regular = []Brancher{Sequence(given, s.fallback)}
	} else {
		s.fallback = Sequence(first, t.byActivity(t.hintFirst))
		s.regular = []Brancher{Sequence(given, s.fallback)}
		if t.options.isFree() {
			s.regular = append(s.regular, Sequence(first, t.byActivity(t.savedFirst)))
		}
	}
	s.suggest(t.options.Start)
	return s
}

// suggest has the next turn try some values first.
func (s *schedule) suggest(values map[*propagate.Var]int) {
	if len(values) > 0 {
		s.addTrial(Sequence(follow(values), s.regular[0]))
	}
}

func (s *schedule) addTrial(brancher Brancher) {
	s.trials = append(s.trials, turn{brancher: brancher, failures: repairFailures, isTrial: true})
}

func (s *schedule) next() turn {
	if len(s.trials) > 0 {
		trial := s.trials[0]
		s.trials = s.trials[1:]
		return trial
	}
	round := s.turns / len(s.regular)
	brancher := s.regular[s.turns%len(s.regular)]
	s.turns++
	unit := s.tree.options.RestartFailures
	if unit <= 0 && s.tree.options.isFree() {
		unit = int(freeRestartFailures)
	}
	length := work.Luby(round + 1)
	if unit <= 0 || unit > unlimited/length {
		return turn{brancher: brancher, failures: unlimited}
	}
	return turn{brancher: brancher, failures: unit * length}
}

// restart ends a turn.
func (s *schedule) restart() {
	s.tree.restart()
	s.tree.Stats.Restarts++
}
