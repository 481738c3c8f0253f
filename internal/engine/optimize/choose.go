package optimize

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// side is one branch of a choice. distance is how far it moves the relaxed load.
type side struct {
	view     factor.View
	bound    int
	distance float64
}

// choice splits a vertex's loads at a hole, the more promising side first.
type choice struct {
	sides [2]side
	score float64
}

// gains sums what branching on one side has raised the bound by, for each unit of distance.
type gains struct {
	total float64
	count int
}

// history has the pseudo-costs of each view of a vertex, and last those of all together.
type history []gains

func (h history) record(taken side, gain float64) {
	for _, g := range [2]*gains{&h[taken.view], &h[len(h)-1]} {
		g.total += max(gain, 0) / max(taken.distance, 0.1)
		g.count++
	}
}

func (h history) predict(taken side) float64 {
	overall, own := h[len(h)-1], h[taken.view]
	prior := (overall.total + 1e-6) / float64(overall.count+1)
	return taken.distance * (own.total + prior) / float64(own.count+1)
}

// choose prefers a value that the relaxation moves between runs. Failing that,
// it takes a vertex whose flow lies in a hole, of which there is one. The box
// may have narrowed since that flow, and then one side is empty.
func (s *search) choose(relaxed bool) [2]side {
	best := choice{score: -1}
	for value := int32(0); int(value) < s.Values && relaxed; value++ {
		spread := s.relaxation.Spread(value)
		previous, found := s.Sets[value].Previous(int(spread.Mean))
		if !found || spread.Variance < 0.01 {
			continue
		}
		start, below := s.Sets[value].Run(previous)
		if above, found := s.Sets[value].Next(below + 1); found && s.box.straddles(value, below, above) {
			share := (spread.Mean - float64(start)) / float64(above-start)
			s.consider(&best, value, below, above, share)
		}
	}
	if best.score >= 0 {
		return best.sides
	}
	for vertex := range s.Vertices() {
		if load := s.hulls.Amount(factor.VertexView(vertex)); s.inHole(vertex) {
			below, _ := s.Sets[vertex].Previous(load)
			above, _ := s.Sets[vertex].Next(load)
			s.consider(&best, vertex, below, above, float64(load-below)/float64(above-below))
		}
	}
	return best.sides
}

// consider scores the hole between two loads, given the share of the way across that the relaxed load lies.
func (s *search) consider(best *choice, vertex int32, below, above int, share float64) {
	view, width := factor.VertexView(vertex), float64(above-below)
	up, down := side{view, above, (1 - share) * width}, side{view.Opposite(), -below, share * width}
	score := math.Sqrt(s.history.predict(up) * s.history.predict(down))
	if score > best.score {
		if *best = (choice{[2]side{up, down}, score}); share < 0.5 {
			best.sides = [2]side{down, up}
		}
	}
}
