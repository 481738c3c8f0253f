package search

import (
	"github.com/goegcc/go-egcc/internal/engine/work"
	"github.com/goegcc/go-egcc/propagate"
)

const (
	// freeRestartFailures is the unit of restarts of a free search. A shorter one makes
	// more use of what was learnt, and spends more on going down again.
	freeRestartFailures = 32
	// repairFailures is how long the search keeps to suggested values or to a plan of hints.
	repairFailures = 100
	// One turn in so many goes to a finder: more while there is no solution, as only a prover closes a search.
	// With 2 for both, proofs take an eighth more failures.
	finderPeriodBefore, finderPeriodAfter = 2, 16
)

// turn is a stretch of search between restarts.
type turn struct {
	brancher Brancher
	failures int
	// isTrial says that the turn follows given values, and so is over at its first solution.
	isTrial bool
}

// rotation is some branchers that take turns, whose lengths follow the Luby sequence (Luby, Sinclair and Zuckerman 1993).
type rotation struct {
	branchers []Brancher
	turns     int
}

// next returns a turn. It is endless if the unit of failures is not positive.
func (r *rotation) next(unit int) turn {
	brancher := r.branchers[r.turns%len(r.branchers)]
	length := work.Luby(r.turns/len(r.branchers) + 1)
	r.turns++
	if unit <= 0 || unit > unlimited/length {
		return turn{brancher: brancher, failures: unlimited}
	}
	return turn{brancher: brancher, failures: unit * length}
}

// schedule says how a complete search branches, and when it restarts.
type schedule struct {
	tree *tree
	// finders follow knowledge of the model: the given order, and hints. provers
	// follow the failures. A search that is not free has one finder and no prover.
	finders, provers rotation
	// byHints is the default brancher.
	byHints Brancher
	// trials wait to go before the next turn.
	trials []turn
	unit   int
}

// newSchedule plans the turns of a tree that has begun. If first is not nil, it goes before each default brancher.
func newSchedule(t *tree, first Brancher) *schedule {
	s := &schedule{tree: t, unit: t.options.RestartFailures}
	if t.learner == nil {
		s.byHints = t.byDomWdeg()
	} else {
		s.byHints = Sequence(first, t.byVariables(hints.or(valuesIn(&t.result.Solution)).or(t.learner.Phase)))
	}
	s.finders.branchers = []Brancher{Sequence(t.options.Brancher, s.byHints)}
	if t.isFree() {
		s.addFreeTurns(first)
	}
	s.suggest(t.options.Start)
	return s
}

func (s *schedule) addFreeTurns(first Brancher) {
	t := s.tree
	if s.unit <= 0 {
		s.unit = freeRestartFailures
	}
	t.literalOrder = newLiteralOrder(t.job)
	// Phase saving, and in an optimisation also solution-guided search (Demirović, Chu and Stuckey 2018).
	// Car sequencing fails 2.7 times as often without the first, and job shops 1.3 times without the second.
	saved := guide(t.learner.Phase).or(hints)
	s.provers.branchers = []Brancher{Sequence(first, t.byLiterals(saved))}
	if t.optimizes() {
		s.provers.branchers = append(s.provers.branchers, Sequence(first, t.byLiterals(valuesIn(&t.result.Solution).or(saved))))
	}
	if t.options.Brancher != nil {
		// A given order can be a poor one: car sequencing takes three times as long without these turns.
		s.finders.branchers = append(s.finders.branchers, s.byHints)
	}
}

// suggest has the next turn try some values first.
func (s *schedule) suggest(values map[*propagate.Var]int) {
	if len(values) > 0 {
		s.addTrial(Sequence(follow(values), s.finders.branchers[0]))
	}
}

func (s *schedule) addTrial(brancher Brancher) {
	s.trials = append(s.trials, turn{brancher: brancher, failures: repairFailures, isTrial: true})
}

func (s *schedule) next() turn {
	s.tree.isOnTrial = len(s.trials) > 0
	if len(s.trials) > 0 {
		trial := s.trials[0]
		s.trials = s.trials[1:]
		return trial
	}
	period := finderPeriodBefore
	if s.tree.result.Solution.exists() {
		period = finderPeriodAfter
	}
	if len(s.provers.branchers) == 0 || (s.finders.turns+s.provers.turns)%period == 0 {
		return s.finders.next(s.unit)
	}
	return s.provers.next(s.unit)
}

// restart ends a turn.
func (s *schedule) restart() {
	t := s.tree
	t.restart()
	t.Stats.Restarts++
	if t.literalOrder != nil && t.literalOrder.isFull() {
		t.literalOrder = newLiteralOrder(t.job)
	}
}
