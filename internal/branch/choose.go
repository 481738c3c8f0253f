package branch

import (
	"github.com/goegcc/go-egcc/internal/factor"
)

const activityDecay = 0.99

// choices decides where to branch: on the vertices that took part in recent conflicts.
type choices struct {
	// candidates holds every vertex whose load is in a hole, and others.
	candidates heap
	hasHoles   []bool
	increment  float64
	// credited is the number of the last conflict that raised each vertex's activity, from 1.
	credited []int
	// following is the second half of a decision that confines a load to one run.
	following []Atom
	buffer    [1]Atom
	// bridges are thin edges that hold the graph together, to be decided first if useBridges is set.
	bridges    []int32
	useBridges bool
}

func (s *Solver) initChoices() {
	c := &s.choices
	c.candidates, c.hasHoles, c.increment = newHeap(len(s.Sets)), make([]bool, len(s.Sets)), 1
	c.credited = make([]int, len(s.Sets))
	for vertex, set := range s.Sets {
		c.hasHoles[vertex] = !set.IsInterval()
		c.offer(int32(vertex))
	}
	s.network.OnMove = c.offer
}

func (c *choices) offer(vertex int32) {
	if c.hasHoles[vertex] {
		c.candidates.insert(vertex)
	}
}

// credit raises the activity of the vertex that a view of a conflict belongs to.
func (s *Solver) credit(view factor.View) {
	c, vertex := &s.choices, int32(view/2)
	if !s.isVertex(view) {
		vertex = s.Edges[int(vertex)-len(s.Sets)].Value
	}
	if c.credited[vertex] != s.conflicts+1 {
		c.credited[vertex] = s.conflicts + 1
		c.candidates.raise(vertex, c.increment)
	}
}

func (c *choices) decay() {
	const limit = 1e100
	if c.increment /= activityDecay; c.increment > limit {
		c.candidates.scale(1 / limit)
		c.increment /= limit
	}
}

// rechoose changes the strategy at a restart.
func (s *Solver) rechoose() {
	if s.restarts == 1 {
		s.choices.bridges = findBridges(s.Graph, s.meter)
	}
	s.choices.useBridges = s.restarts%4 != 0
}

// choose returns the next decision, or false if the flow is a factor.
func (s *Solver) choose() (Atom, bool) {
	c := &s.choices
	if following := c.following; len(following) > 0 {
		if c.following = nil; !s.holds(following[0]) && !s.holds(following[0].negation()) {
			return following[0], true
		}
	}
	if c.useBridges {
		s.meter.Spend(len(c.bridges))
		for _, edge := range c.bridges {
			if view := s.EdgeView(edge); !s.bounds.Fixed(view) {
				s.totals.hurry()
				amount := s.network.Amount(view)
				return s.confine(view, amount, amount, amount), true
			}
		}
	}
	for len(c.candidates.order) > 0 {
		vertex := c.candidates.pop()
		s.meter.Spend(20)
		view, load := factor.VertexView(vertex), s.network.Load(vertex)
		if s.bounds.Fixed(view) {
			continue
		}
		target := s.target(vertex, load)
		low, high := s.Sets[vertex].Run(target)
		settled := s.holds(Atom{view, low}) && s.holds(Atom{view.Opposite(), -high})
		if !settled && (c.candidates.activity[vertex] > 0 || target != load) {
			c.offer(vertex)
			return s.confine(view, low, high, load), true
		}
	}
	return Atom{}, false
}

// target returns the allowed load that a vertex should try first: the nearest,
// except that one in recent conflicts is opened, since that propagates more than closing it.
func (s *Solver) target(vertex int32, load int) int {
	below, _ := s.Sets[vertex].Previous(load)
	if below == 0 && s.choices.candidates.activity[vertex] > 0 {
		return s.Snap(factor.VertexView(vertex), 1)
	}
	if above, _ := s.Sets[vertex].Next(load); above-load <= load-below {
		return above
	}
	return below
}

// confine returns the first of the decisions that keep a view from low to
// high, beginning with the one that moves it from its current amount.
func (s *Solver) confine(view factor.View, low, high, amount int) Atom {
	first, second := Atom{view, low}, Atom{view.Opposite(), -high}
	if amount > high || s.holds(first) {
		first, second = second, first
	}
	s.choices.buffer[0] = second
	s.choices.following = s.choices.buffer[:]
	return first
}
