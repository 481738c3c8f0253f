package branch

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/heap"
)

const (
	// activityDecay weighs each conflict against the next. Lower values follow the search more closely, and forget sooner.
	activityDecay = 0.98
	// maxIncrement is where all activities are scaled down, well before they overflow.
	maxIncrement = 1e100
	// urgencySteps is what one decision may spend on comparing candidates.
	urgencySteps = 256
)

// choices decides where to branch: on the vertices that took part in recent conflicts.
// That is VSIDS (Moskewicz, Madigan, Zhao, Zhang and Malik, 2001). The flow stands in for phase saving.
type choices struct {
	// candidates holds every vertex whose load is not allowed, and others, by activity.
	candidates heap.Heap[float64]
	// canBreak marks the vertices whose loads a flow does not keep allowed.
	hasHoles, canBreak []bool
	increment          float64
	// bumped is the number of the last conflict that raised each vertex's activity, from 1.
	bumped []int
	// following is the second half of a decision that confines a load to one run.
	following    Atom
	hasFollowing bool
	// bridges are thin edges that hold the graph together. From the first restart on, they are decided first.
	bridges []int32
}

func (s *Solver) initChoices() {
	c := &s.choices
	c.candidates = heap.New[float64](len(s.Sets))
	c.hasHoles = make([]bool, len(s.Sets))
	c.canBreak = make([]bool, len(s.Sets))
	c.bumped = make([]int, len(s.Sets))
	c.increment = 1
	for vertex := range s.Vertices() {
		c.hasHoles[vertex] = !s.Sets[vertex].IsInterval()
		c.canBreak[vertex] = c.hasHoles[vertex] || s.Parent(vertex) == factor.None && !s.IsIndicator(vertex)
		c.offer(vertex)
	}
	s.network.OnMove = c.offer
}

func (c *choices) offer(vertex int32) {
	if c.canBreak[vertex] {
		c.candidates.Insert(vertex)
	}
}

// bump raises the activity of the vertex that a view of a conflict belongs to.
func (s *Solver) bump(view factor.View) {
	c := &s.choices
	vertex := view.Amount()
	if !s.IsVertex(view) {
		vertex = s.Edges[s.EdgeOf(view)].Value
	}
	if c.bumped[vertex] != s.conflicts+1 {
		c.bumped[vertex] = s.conflicts + 1
		c.candidates.SetKey(vertex, c.candidates.Key(vertex)+c.increment)
	}
}

func (c *choices) isActive(vertex int32) bool { return c.candidates.Key(vertex) > 0 }

func (c *choices) decay() {
	c.increment /= activityDecay
	if c.increment > maxIncrement {
		c.candidates.Scale(1 / maxIncrement)
		c.increment /= maxIncrement
	}
}

// choose returns the next decision, or false if the flow is a factor.
func (s *Solver) choose() (Atom, bool) {
	c := &s.choices
	if c.hasFollowing {
		c.hasFollowing = false
		if !s.holds(c.following) && !s.holds(c.following.negation()) {
			return c.following, true
		}
	}
	for i := 0; i < len(c.bridges) && s.meter.Spend(1); i++ {
		if view := s.EdgeView(c.bridges[i]); !s.bounds.Fixed(view) {
			return s.pin(view), true
		}
	}
	if view, found := s.narrowLoad(); found {
		return s.pin(view), true
	}
	return s.chooseByActivity()
}

// pin begins to fix a view near its current amount, which lets the totals and the residues see more.
func (s *Solver) pin(view factor.View) Atom {
	s.totals.hurry()
	low, high := s.bounds.Range(view)
	amount := min(max(s.network.Amount(view), low), high)
	return s.confine(view, amount, amount, amount)
}

func (s *Solver) chooseByActivity() (Atom, bool) {
	c := &s.choices
	for ; !c.candidates.IsEmpty(); c.candidates.Pop() {
		vertex := c.candidates.Top()
		s.meter.Spend(20)
		decision, found := s.branchOn(vertex, c.isActive(vertex))
		if !found {
			continue
		}
		if rival := s.mostUrgent(); rival != vertex {
			if better, found := s.branchOn(rival, true); found {
				return better, true
			}
		}
		return decision, true
	}
	return Atom{}, false
}

// mostUrgent weighs the activity of the leading candidates by how few
// alternatives their neighbours have left, so as to fail first. That saves a quarter of the steps on exact cover.
func (s *Solver) mostUrgent() int32 {
	candidates := &s.choices.candidates
	best := candidates.Top()
	bestScore := 0.0
	steps := 0
	for _, vertex := range candidates.Members() {
		if steps > urgencySteps || !s.choices.isActive(vertex) {
			break
		}
		steps++
		if s.bounds.Fixed(factor.VertexView(vertex)) {
			continue
		}
		steps += len(s.Arcs(vertex))
		if score := s.urgency(vertex) * candidates.Key(vertex); score > bestScore {
			best = vertex
			bestScore = score
		}
	}
	s.meter.Spend(steps)
	return best
}

func (s *Solver) urgency(vertex int32) float64 {
	urgency := 0.0
	for _, arc := range s.Arcs(vertex) {
		spareUnits := s.rows.Room(factor.VertexView(arc.To).Opposite())
		if alternatives := float64(1 + spareUnits); alternatives > 1 {
			urgency += 1 / (alternatives * alternatives)
		}
	}
	return urgency
}
