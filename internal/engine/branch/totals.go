package branch

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// maxPatience is how many times its own cost the search may work between two checks of the totals.
const maxPatience = 32

// totals checks that in each component of the edges that are not fixed, the
// values' loads can add up to what the modules send. No flow sees that.
// It runs at every node while it finds conflicts, and ever more rarely while it does not.
type totals struct {
	// due is the step at which it next runs.
	due, patience int
	// allowance is the extra steps that the next check may give a sumset, and granted those of the last such.
	allowance, granted int
	strides            []int
	seen               []bool
	// members is the current component, and terms the views of those that are not fixed.
	members []int32
	terms   []factor.View
	sums    reach
}

func (t *totals) hurry() { t.due = 0 }

// review lets the next check, at the root, cost as much as all the work so far, each time that has doubled.
func (t *totals) review(steps int) {
	if steps > 2*t.granted {
		t.due, t.allowance, t.granted = 0, steps, steps
	}
}

func (s *Solver) checkTotals() bool {
	t := &s.totals
	if s.meter.Steps < t.due {
		return true
	}
	start := s.meter.Steps
	defer func() { t.allowance = 0 }()
	if t.strides == nil {
		t.strides, t.seen = make([]int, len(s.Sets)), make([]bool, len(s.Sets))
		for vertex, set := range s.Sets {
			t.strides[vertex] = set.Stride()
			s.meter.Spend(4 * set.Size())
		}
	}
	clear(t.seen)
	for vertex := range s.Vertices() {
		if t.seen[vertex] || s.bounds.Fixed(factor.VertexView(vertex)) || !s.choices.hasHoles[vertex] {
			continue
		}
		if s.gather(vertex); !s.checkComponent() {
			t.patience, t.due = t.patience/2, 0
			return false
		}
	}
	s.meter.Spend(len(t.seen))
	t.due = s.meter.Steps + t.patience*min(s.meter.Steps-start, maxSumsetSteps+4*s.Size())/4
	t.patience = min(t.patience+1+t.patience/4, 4*maxPatience)
	return true
}

// gather lists the component of a vertex.
func (s *Solver) gather(start int32) {
	t := &s.totals
	t.members, t.terms, t.seen[start] = append(t.members[:0], start), t.terms[:0], true
	for head := 0; head < len(t.members); head++ {
		vertex := t.members[head]
		if view := factor.VertexView(vertex); !s.bounds.Fixed(view) {
			if int(vertex) >= s.Values {
				view = view.Opposite()
			}
			t.terms = append(t.terms, view)
		}
		arcs := s.Arcs(vertex)
		for _, arc := range arcs {
			if !t.seen[arc.To] && !s.bounds.Fixed(s.EdgeView(arc.Edge)) {
				t.members, t.seen[arc.To] = append(t.members, arc.To), true
			}
		}
		s.meter.Spend(4 + len(arcs))
	}
}

// checkComponent needs a sound flow, from which it reads the total of the terms.
func (s *Solver) checkComponent() bool {
	t := &s.totals
	stride, above, below := 0, 0, 0
	for _, view := range t.terms {
		stride = intset.GCD(t.strides[view/2], stride)
		above += s.network.Amount(view) - s.bounds[view]
		below += s.network.Amount(view.Opposite()) - s.bounds[view.Opposite()]
	}
	if above%stride != 0 {
		s.explainTotal(stride)
		return false
	}
	if below < above {
		for i := range t.terms {
			t.terms[i] = t.terms[i].Opposite()
		}
	}
	if !s.canSum(min(above, below)/stride, stride) {
		s.explainTotal(0)
		return false
	}
	return true
}

// explainTotal blames the edges that cut the component off, and the bounds of
// its vertices. If the failure is modulo some stride, the vertices whose whole
// sets agree modulo that stride are not to blame.
func (s *Solver) explainTotal(modulus int) {
	t := &s.totals
	s.conflict = s.conflict[:0]
	blame := func(view factor.View) {
		s.conflict = append(s.conflict, Atom{view, s.bounds[view]}, Atom{view.Opposite(), s.bounds[view.Opposite()]})
	}
	clear(t.seen)
	for _, vertex := range t.members {
		t.seen[vertex] = true
	}
	for _, vertex := range t.members {
		if modulus == 0 || t.strides[vertex]%modulus != 0 {
			blame(factor.VertexView(vertex))
		}
		for _, arc := range s.Arcs(vertex) {
			if !t.seen[arc.To] {
				blame(s.EdgeView(arc.Edge))
			}
		}
	}
	s.meter.Spend(len(s.conflict))
}
