package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
)

// A primal estimate is fractional if it lies at least this share of the way across. The
// relaxation is not solved exactly, so less may be noise.
const leastShare = 0.05

// fractional is an amount that a relaxed solution puts between two that a factor could have.
type fractional struct {
	view         factor.View
	below, above int
	// share is how far across it lies, from 0 to 1.
	share float64
}

// margin returns how far across it lies from the nearer side.
func (d fractional) margin() float64 { return min(d.share, 1-d.share) }

// sides returns the two ways out of a fractional amount, the nearer first.
func (d fractional) sides() [2]side {
	width := float64(d.above - d.below)
	up := side{d.view, d.above, (1 - d.share) * width}
	down := side{d.view.Opposite(), -d.below, d.share * width}
	if d.share < 0.5 {
		return [2]side{down, up}
	}
	return [2]side{up, down}
}

// listFractionals returns the fractional amounts of the relaxation that matter most: the values
// that it has between runs, or else its gates, ties and other loads, or else the
// edges under tallies that no flow keeps. The next call overwrites them.
func (s *search) listFractionals() []fractional {
	s.fractionals = s.fractionals[:0]
	for value := range s.FirstModule() {
		s.addFractional(s.fractionalOfValue(value))
	}
	if len(s.fractionals) == 0 {
		s.addPrimals(func(primal lagrange.Primal) bool { return primal.Kind != lagrange.Edge })
	}
	if len(s.fractionals) == 0 && s.hasBeside {
		s.addPrimals(s.isPricedEdge)
	}
	return s.fractionals
}

func (s *search) addFractional(own fractional) {
	if own.margin() > leastShare && s.box.straddles(own.view, own.below, own.above) {
		s.fractionals = append(s.fractionals, own)
	}
}

// fractionalOfValue returns the hole after the run that a value's primal estimate lies in or
// beyond. Where there is none, it has no share and the value's last run as below.
func (s *search) fractionalOfValue(value int32) fractional {
	set := s.Sets[value]
	primal := max(s.relaxation.PrimalRun(value), float64(set.Min()))
	previous, _ := set.Previous(max(int(primal), set.Min()))
	start, end := set.Run(previous)
	own := fractional{view: factor.VertexView(value), below: end}
	if above, found := set.Next(end + 1); found {
		own.above = above
		own.share = (primal - float64(start)) / float64(above-start)
	}
	return own
}

// nearestRun returns an allowed load in the run that the relaxation favours for a value.
func (s *search) nearestRun(value int32) int {
	own := s.fractionalOfValue(value)
	if own.share > 0.5 {
		return own.above
	}
	return own.below
}

func (s *search) addPrimals(wanted func(lagrange.Primal) bool) {
	for primal := range s.relaxation.Primals() {
		below := int(primal.Amount)
		above := below + 1
		if primal.Kind == lagrange.Load {
			set := s.Sets[primal.View.Amount()]
			below, _ = set.Previous(below)
			above, _ = set.Next(below + 1)
			if above <= below+1 {
				continue
			}
		}
		own := fractional{primal.View, below, above, (primal.Amount - float64(below)) / float64(above-below)}
		if own.margin() > leastShare && wanted(primal) {
			s.addFractional(own)
		}
	}
}

// isPricedEdge reports whether a primal estimate is of an edge in a tally beside the network that has a multiplier.
func (s *search) isPricedEdge(primal lagrange.Primal) bool {
	if primal.Kind != lagrange.Edge {
		return false
	}
	for _, tally := range s.TalliesOf(primal.View) {
		if s.Parent(tally) == factor.None && s.relaxation.Multipliers[tally] != 0 {
			return true
		}
	}
	return false
}
