package optimize

import (
	"maps"
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// firstGain stands in for experience, so that distances alone decide the first choices.
const firstGain = 1e-6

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

// pseudoCosts has the mean gains of the views that have been branched on, and of all together,
// for pseudo-cost branching (see Achterberg, Koch and Martin, "Branching rules revisited", 2005).
type pseudoCosts struct {
	byView  map[factor.View]gains
	overall gains
	// news has what the other lanes have not heard yet.
	news []observation
}

type observation struct {
	view factor.View
	gain float64
}

func (p *pseudoCosts) clone() pseudoCosts {
	return pseudoCosts{byView: maps.Clone(p.byView), overall: p.overall}
}

func (p *pseudoCosts) learnFrom(other *pseudoCosts) {
	for _, seen := range other.news {
		p.add(seen)
	}
}

func (p *pseudoCosts) add(seen observation) {
	own := p.byView[seen.view]
	own.add(seen.gain)
	p.byView[seen.view] = own
	p.overall.add(seen.gain)
}

func (p *pseudoCosts) record(taken side, gain float64) {
	// Near the end of a huge hole, the distance is rounded to 0.
	seen := observation{taken.view, max(gain, 0) / max(taken.distance, leastShare)}
	p.add(seen)
	p.news = append(p.news, seen)
}

func (p *pseudoCosts) predict(taken side) float64 {
	own := p.byView[taken.view]
	prior := (p.overall.total + firstGain) / float64(p.overall.count+1)
	return taken.distance * (own.total + prior) / float64(own.count+1)
}

// chooseByRelaxation splits the fractional amount whose two sides are expected to raise the bound most.
func (s *search) chooseByRelaxation() (choice, bool) {
	best := choice{score: -1}
	for _, own := range s.listFractionals() {
		s.consider(&best, own)
	}
	return best, best.score >= 0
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
		case s.inHole(vertex):
			below, _ := s.Sets[vertex].Previous(load)
			above, _ := s.Sets[vertex].Next(load)
			s.consider(&best, fractional{view, below, above, float64(load-below) / float64(above-below)})
		}
	}
	if best.score < 0 {
		view, bound := s.box.rows.Split(broken, s.hulls)
		best.sides = [2]side{{view, bound, 1}, {view.Opposite(), 1 - bound, 1}}
	}
	return best
}

// consider keeps the split of a fractional amount if it scores best so far.
func (s *search) consider(best *choice, own fractional) {
	sides := own.sides()
	score := math.Sqrt(s.pseudoCosts.predict(sides[0]) * s.pseudoCosts.predict(sides[1]))
	if score > best.score {
		*best = choice{sides, score}
	}
}
