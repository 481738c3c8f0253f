package branch

import "github.com/goegcc/go-egcc/internal/engine/factor"

const (
	activityDecay = 0.98
	// urgencySteps is what one decision may spend on comparing candidates.
	urgencySteps = 256
)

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
	// bridges are thin edges that hold the graph together, and bundles the
	// modules with holes. Most restarts decide the one or the other first.
	bridges, bundles       []int32
	useBridges, useBundles bool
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
		s.choices.bridges, s.choices.bundles = findBridges(s.Graph, s.meter), s.findBundles()
	}
	s.choices.useBridges, s.choices.useBundles = s.restarts%4 != 0, s.restarts%2 == 1
}

// findBundles lists the modules of several copies that have holes. Until they
// are decided, the flow lets their copies take what no single copy may.
// Going backwards keeps those of one variable together, the large before the small.
func (s *Solver) findBundles() (bundles []int32) {
	for module := s.Vertices() - 1; int(module) >= s.Values; module-- {
		if s.choices.hasHoles[module] && s.Edges[s.Arcs(module)[0].Edge].Capacity > 1 {
			bundles = append(bundles, module)
		}
	}
	return bundles
}

// choose returns the next decision, or false if the flow is a factor.
func (s *Solver) choose() (Atom, bool) {
	c := &s.choices
	if following := c.following; len(following) > 0 {
		if c.following = nil; !s.holds(following[0]) && !s.holds(following[0].negation()) {
			return following[0], true
		}
	}
	for i := 0; c.useBundles && i < len(c.bundles) && s.meter.Spend(2); i++ {
		if decision, found := s.branchOn(c.bundles[i], true); found {
			return decision, true
		}
	}
	for i := 0; c.useBridges && i < len(c.bridges) && s.meter.Spend(1); i++ {
		if view := s.EdgeView(c.bridges[i]); !s.bounds.Fixed(view) {
			s.totals.hurry()
			amount := s.network.Amount(view)
			return s.confine(view, amount, amount, amount), true
		}
	}
	for len(c.candidates.order) > 0 {
		vertex := c.candidates.order[0]
		s.meter.Spend(20)
		if decision, found := s.branchOn(vertex, c.candidates.activity[vertex] > 0); found {
			if rival := s.mostUrgent(); rival != vertex {
				if better, found := s.branchOn(rival, true); found {
					return better, true
				}
			}
			return decision, true
		}
		c.candidates.pop()
	}
	return Atom{}, false
}

// mostUrgent weighs the activity of the leading candidates by how few
// alternatives their neighbours have left, so as to fail first.
func (s *Solver) mostUrgent() int32 {
	candidates := &s.choices.candidates
	best, bestScore, steps := candidates.order[0], 0.0, 0
	for _, vertex := range candidates.order {
		if steps > urgencySteps || candidates.activity[vertex] == 0 {
			break
		}
		if steps++; s.bounds.Fixed(factor.VertexView(vertex)) {
			continue
		}
		urgency := 0.0
		for _, arc := range s.Arcs(vertex) {
			alternatives := float64(1 - s.rows.sums[factor.VertexView(arc.To)+1])
			if steps++; alternatives > 1 {
				urgency += 1 / (alternatives * alternatives)
			}
		}
		if score := urgency * candidates.activity[vertex]; score > bestScore {
			best, bestScore = vertex, score
		}
	}
	s.meter.Spend(steps)
	return best
}

// branchOn begins to confine a vertex to one run if its load is in a hole, or
// if it is eager and the vertex still has a choice of runs.
func (s *Solver) branchOn(vertex int32, eager bool) (Atom, bool) {
	view, load := factor.VertexView(vertex), s.network.Load(vertex)
	if s.bounds.Fixed(view) {
		return Atom{}, false
	}
	target := s.target(vertex, load)
	low, high := s.Sets[vertex].Run(target)
	if s.holds(Atom{view, low}) && s.holds(Atom{view.Opposite(), -high}) || target == load && !eager {
		return Atom{}, false
	}
	return s.confine(view, low, high, load), true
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
