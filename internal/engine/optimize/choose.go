package optimize

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// side is one branch of a choice. distance is how far it moves the relaxed amount.
type side struct {
	view     factor.View
	bound    int
	distance float64
}

// choice splits the range of an amount in two, the more promising side first.
type choice struct {
	sides [2]side
	score float64
}

// gains sums what branching on one side has raised the bound by, for each unit of distance.
type gains struct {
	total float64
	count int
}

func (g *gains) add(gain float64) {
	g.total += gain
	g.count++
}

// history has the pseudo-costs of the views that have been branched on, and of all together.
type history struct {
	byView  map[factor.View]gains
	overall gains
}

func (h *history) record(taken side, gain float64) {
	gain = max(gain, 0) / max(taken.distance, 0.1)
	own := h.byView[taken.view]
	own.add(gain)
	h.byView[taken.view] = own
	h.overall.add(gain)
}

func (h *history) predict(taken side) float64 {
	own := h.byView[taken.view]
	prior := (h.overall.total + 1e-6) / float64(h.overall.count+1)
	return taken.distance * (own.total + prior) / float64(own.count+1)
}

var leastShare, leastVariance = work.Tune("leastShare", 0.05), work.Tune("leastVariance", 0.01)

// chooseByRelaxation prefers a value that the relaxation moves between runs,
// then a gate or a tie that it is unsure of, and then, where no flow keeps the tallies, an edge.
func (s *search) chooseByRelaxation() (choice, bool) {
	best := choice{score: -1}
	for value := range s.FirstModule() {
		spread := s.relaxation.Spread(value)
		if spread.Variance < leastVariance {
			continue
		}
		previous, found := s.Sets[value].Previous(int(spread.Mean))
		if !found {
			continue
		}
		view := factor.VertexView(value)
		start, below := s.Sets[value].Run(previous)
		if above, found := s.Sets[value].Next(below + 1); found && s.box.straddles(view, below, above) {
			share := (spread.Mean - float64(start)) / float64(above-start)
			if share > leastShare && share < 1-leastShare {
				s.consider(&best, view, below, above, share)
			}
		}
	}
	if best.score >= 0 {
		return best, true
	}
	edge := choice{score: -1}
	for guess := range s.relaxation.Guesses() {
		if guess.Kind == lagrange.Edge && !s.hasBeside {
			continue
		}
		below := int(guess.Mean)
		share := guess.Mean - float64(below)
		if share < leastShare || share > 1-leastShare || !s.box.straddles(guess.View, below, below+1) {
			continue
		}
		if guess.Kind != lagrange.Edge {
			s.consider(&best, guess.View, 0, 1, share)
		} else if s.isUnderBeside(guess.View) {
			s.consider(&edge, guess.View, below, below+1, share)
		}
	}
	if best.score < 0 {
		best = edge
	}
	return best, best.score >= 0
}

func (s *search) isUnderBeside(view factor.View) bool {
	for _, tally := range s.TalliesOf(view) {
		if s.Parent(tally) == factor.None && s.relaxation.Multipliers[tally] != 0 {
			return true
		}
	}
	return false
}

// chooseByFlow splits at a hole that the cheapest flow has a load in, or else a
// term of a tally that it breaks. There is one of the two.
func (s *search) chooseByFlow() choice {
	best := choice{score: -1}
	broken := factor.View(-1)
	for vertex := range s.Vertices() {
		view := factor.VertexView(vertex)
		load := s.hulls.Amount(view)
		low, high := s.box.Range(view)
		switch {
		case s.IsIndicator(vertex):
		case load > high:
			broken = view
		case load < low:
			broken = view.Opposite()
		case !s.isAllowed(s.hulls, vertex):
			below, _ := s.Sets[vertex].Previous(load)
			above, _ := s.Sets[vertex].Next(load)
			s.consider(&best, view, below, above, float64(load-below)/float64(above-below))
		}
	}
	if best.score < 0 {
		view, bound := s.box.rows.Split(broken, s.hulls)
		best.sides = [2]side{{view, bound, 1}, {view.Opposite(), 1 - bound, 1}}
	}
	return best
}

// consider scores the gap between two amounts, given the share of the way across that the relaxed one lies.
func (s *search) consider(best *choice, view factor.View, below, above int, share float64) {
	width := float64(above - below)
	up := side{view, above, (1 - share) * width}
	down := side{view.Opposite(), -below, share * width}
	score := math.Sqrt(s.history.predict(up) * s.history.predict(down))
	switch {
	case score <= best.score:
	case share < 0.5:
		*best = choice{[2]side{down, up}, score}
	default:
		*best = choice{[2]side{up, down}, score}
	}
}
