package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

var leastShare = work.Tune("leastShare", 0.05)

var valueShare = work.Tune("valueShare", 0.03)

// doubt is an amount that a relaxed solution puts between two that a factor could have.
type doubt struct {
	view         factor.View
	below, above int
	// share is how far across it lies, from 0 to 1.
	share float64
}

// sides returns the two ways out of a doubt, the nearer first.
func (d doubt) sides() [2]side {
	width := float64(d.above - d.below)
	up := side{d.view, d.above, (1 - d.share) * width}
	down := side{d.view.Opposite(), -d.below, d.share * width}
	if d.share < 0.5 {
		return [2]side{down, up}
	}
	return [2]side{up, down}
}

// listDoubts returns the doubts of the relaxation that matter most: the values
// that it moves between runs, or else its gates and ties, or else the edges
// under tallies that no flow keeps. The next call overwrites them.
func (s *search) listDoubts() []doubt {
	s.doubts = s.doubts[:0]
	for value := range s.FirstModule() {
		if own, found := s.doubtOfValue(value); found {
			s.addDoubt(own, valueShare)
		}
	}
	if len(s.doubts) == 0 {
		s.addGuesses(func(guess lagrange.Guess) bool { return guess.Kind != lagrange.Edge })
	}
	if len(s.doubts) == 0 && s.hasBeside {
		s.addGuesses(s.isUnderPricedTally)
	}
	return s.doubts
}

func (s *search) addDoubt(own doubt, leastShare float64) {
	if own.share > leastShare && own.share < 1-leastShare && s.box.straddles(own.view, own.below, own.above) {
		s.doubts = append(s.doubts, own)
	}
}

func (s *search) doubtOfValue(value int32) (doubt, bool) {
	mean := s.relaxation.MeanRun(value)
	set := s.Sets[value]
	previous, hasPrevious := set.Previous(int(mean))
	start, below := set.Run(previous)
	above, hasAbove := set.Next(below + 1)
	share := (mean - float64(start)) / float64(above-start)
	return doubt{factor.VertexView(value), below, above, share}, hasPrevious && hasAbove
}

func (s *search) addGuesses(wanted func(lagrange.Guess) bool) {
	for guess := range s.relaxation.Guesses() {
		below := int(guess.Mean)
		if share := guess.Mean - float64(below); share > leastShare && wanted(guess) {
			s.addDoubt(doubt{guess.View, below, below + 1, share}, leastShare)
		}
	}
}

// isUnderPricedTally reports whether an edge is in a tally beside the network that has a multiplier.
func (s *search) isUnderPricedTally(guess lagrange.Guess) bool {
	for _, tally := range s.TalliesOf(guess.View) {
		if s.Parent(tally) == factor.None && s.relaxation.Multipliers[tally] != 0 {
			return true
		}
	}
	return false
}
