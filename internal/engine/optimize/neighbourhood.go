package optimize

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

var rinsRest, rinsBudget, rinsAgree = work.Tune("rinsRest", 2), work.Tune("rinsBudget", 3000), work.Tune("rinsAgree", 0.1)

// neighbourhoods is the state of the search around the best factor.
type neighbourhoods struct {
	off bool
	// due is the step from which the next may be searched, and misses counts those since one helped.
	due, misses, turn int
}

var mode = int(work.Tune("mode", 2))

func (s *search) tryHeuristics() {
	n := &s.neighbourhoods
	if n.off || s.meter.Steps < n.due {
		return
	}
	start, cost := s.meter.Steps, s.cost
	n.turn++
	if mode == 0 || mode == 2 && n.turn%2 == 1 {
		s.searchNeighbourhood()
	} else {
		s.dive(s.firstAllowance())
	}
	n.misses++
	if s.cost < cost {
		n.misses = 0
	}
	n.due = s.meter.Steps + int(rinsRest*float64(n.misses)*float64(s.meter.Steps-start))
}

// searchNeighbourhood looks for a better factor among those that keep what the
// best one and the latest relaxed solution agree on (Danna, Rothberg and Le Pape).
func (s *search) searchNeighbourhood() {
	start, cost := s.meter.Steps, s.cost
	bounds := s.agreement()
	part, possible := s.Restrict(bounds)
	s.meter.Spend(10 * s.Size())
	if possible {
		flows := s.Project(part, bounds, s.best)
		depth++
		s.meter.Within(int(rinsBudget)*part.Size(), func() { minimize(part.Graph, flows, s.meter, func(int, int) {}, true) })
		depth--
		flows = s.Lift(part, bounds, flows)
		s.offer(flows)
		if s.cost < cost {
			s.polish(flows)
		}
	}
	trace("rins size %d of %d: %d -> %d in %d", part.Size(), s.Size(), cost, s.cost, s.meter.Steps-start)
}

// agreement returns bounds around the best factor that fix what the relaxation agrees with.
func (s *search) agreement() factor.Bounds {
	means := make([]float64, len(s.Edges))
	for edge := range means {
		low, high := s.box.Range(s.EdgeView(int32(edge)))
		means[edge] = float64(low)
		if low < high {
			means[edge] = math.NaN()
		}
	}
	for guess := range s.relaxation.Guesses() {
		switch guess.Kind {
		case lagrange.Edge:
			means[s.EdgeOf(guess.View)] = guess.Mean
		case lagrange.Tie:
			means[s.EdgeOf(guess.View)] = guess.Mean * float64(s.Edges[s.EdgeOf(guess.View)].Capacity)
		}
	}
	box := newBox(s.Graph, s.meter)
	for edge, mean := range means {
		amount := s.best[edge]
		view := s.EdgeView(int32(edge))
		if math.IsNaN(mean) {
			continue
		}
		if amount > 0 && mean > float64(amount)-rinsAgree && rinsOnes > 0 {
			box.narrow(view, amount)
		}
		if amount == 0 && mean < rinsZero {
			box.narrow(view.Opposite(), 0)
		}
	}
	for value, load := range s.Loads(s.best)[:s.Values] {
		low, high := s.Sets[value].Run(load)
		own, found := s.doubtOfValue(int32(value))
		nearest := s.nearestRun(int32(value))
		if low <= nearest && nearest <= high && (!found || min(own.share, 1-own.share) < rinsAgree) {
			box.confine(int32(value), load)
		}
	}
	box.propagate()
	return box.Bounds
}

var rinsZero, rinsOnes = work.Tune("rinsZero", -1), work.Tune("rinsOnes", 1)
