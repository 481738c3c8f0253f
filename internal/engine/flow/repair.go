package flow

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// search is the working state of Dinic's algorithm on alternating paths.
//
// A path carries views of vertices. It leaves a view whose amount must rise by
// raising the same view of an edge. That raises the far end too, which either
// has room for it or passes it on by raising its opposite view.
type search struct {
	sources, reached, path []factor.View
	// depth is 0 for a vertex that has not been reached.
	depth, cursor []int32
}

// Repair moves the flow back within the bounds, or proves that no flow lies
// within them; then Cut says why. It can be called again after any verdict.
func (n *Network) Repair() work.Verdict {
	n.clampEdges()
	verdict := work.Feasible
	for direction := factor.View(0); direction < 2 && verdict == work.Feasible; direction++ {
		n.search.sources = n.search.sources[:0]
		for _, view := range n.broken {
			if n.slack[view] < 0 && n.direction(view) == direction {
				n.search.sources = append(n.search.sources, view)
			}
		}
		verdict = n.drain()
	}
	n.broken = slices.DeleteFunc(n.broken, func(view factor.View) bool {
		n.listed[view] = n.slack[view] < 0
		return !n.listed[view]
	})
	return verdict
}

// direction is equal for views that can share one search: a value that is too
// full and a module that is too empty both push flow the same way.
func (n *Network) direction(view factor.View) factor.View {
	if int(view/2) < n.Values {
		return view & 1
	}
	return view&1 ^ 1
}

func (n *Network) clampEdges() {
	firstEdge := n.EdgeView(0)
	for _, view := range n.broken {
		if amount := -n.slack[view]; amount > 0 && view >= firstEdge {
			edge := &n.Edges[(view-firstEdge)/2]
			n.raise(view, amount)
			for _, end := range [2]int32{edge.Module, edge.Value} {
				endView := factor.VertexView(end) + view&1
				n.raiseVertex(endView, amount)
				n.noteIfBroken(endView.Opposite())
			}
		}
	}
	n.meter.Spend(2 * len(n.broken))
}

func (n *Network) drain() work.Verdict {
	s := &n.search
	for effort := 0; len(s.sources) > 0; effort = min(2*effort+64, 4*n.Size()) {
		found := n.layer(effort)
		for _, source := range s.sources {
			if !found || n.meter.Stopped() {
				break
			}
			n.augment(source)
		}
		n.forget()
		switch {
		case n.meter.Stopped():
			return work.Undecided
		case !found:
			return work.Infeasible
		}
		s.sources = slices.DeleteFunc(s.sources, func(view factor.View) bool { return n.slack[view] >= 0 })
	}
	return work.Feasible
}

// layer searches breadth first until it has seen room for all that the sources
// need, so that a small repair stays local. Room can be out of reach, so it
// also goes on for at least the given effort. It reports whether it saw any.
func (n *Network) layer(effort int) bool {
	s := &n.search
	need := 0
	s.reached = append(s.reached[:0], s.sources...)
	for _, source := range s.sources {
		need -= n.slack[source]
		s.depth[source/2], s.cursor[source/2] = 1, 0
	}
	found, edgeSlack := false, n.slack[n.EdgeView(0):]
	for head := 0; head < len(s.reached) && (need > 0 || effort > 0); head++ {
		view := s.reached[head]
		against, depth, arcs := view&1^1, s.depth[view/2]+1, n.Arcs(int32(view/2))
		steps := 2
		for _, arc := range arcs {
			if steps++; s.depth[arc.To] != 0 || edgeSlack[factor.View(2*arc.Edge)+against] <= 0 {
				continue
			}
			next := factor.VertexView(arc.To) + against
			s.depth[arc.To], s.cursor[arc.To] = depth, 0
			s.reached = append(s.reached, next)
			if room := n.slack[next]; room > 0 {
				found, need = true, max(0, need-room)
				if need == 0 && steps > effort {
					break
				}
			}
		}
		if effort -= steps; !n.meter.Spend(steps) {
			break
		}
	}
	return found
}

func (n *Network) forget() {
	for _, view := range n.search.reached {
		n.search.depth[view/2] = 0
	}
}

// augment sends what a source needs along the layers, until they are blocked.
func (n *Network) augment(source factor.View) {
	s := &n.search
	s.path = append(s.path[:0], source)
	steps, edgeSlack := 0, n.slack[n.EdgeView(0):]
	for len(s.path) > 0 && n.slack[source] < 0 {
		view := s.path[len(s.path)-1]
		if n.slack[view] > 0 {
			steps += 2 * len(s.path)
			n.push()
			s.path = s.path[:1]
			continue
		}
		against, depth, arcs := view&1^1, s.depth[view/2]+1, n.Arcs(int32(view/2))
		at := int(s.cursor[view/2])
		for at < len(arcs) && (s.depth[arcs[at].To] != depth || edgeSlack[factor.View(2*arcs[at].Edge)+against] <= 0) {
			at++
		}
		steps += 2 + at - int(s.cursor[view/2])
		if s.cursor[view/2] = int32(at); at < len(arcs) {
			s.path = append(s.path, factor.VertexView(arcs[at].To)+against)
		} else {
			s.depth[view/2] = -1
			s.path = s.path[:len(s.path)-1]
		}
	}
	n.meter.Spend(steps)
}

func (n *Network) push() {
	path := n.search.path
	source, sink := path[0], path[len(path)-1]
	amount := min(-n.slack[source], n.slack[sink])
	for _, view := range path[:len(path)-1] {
		amount = min(amount, n.slack[n.leaving(view).Opposite()])
	}
	for _, view := range path[:len(path)-1] {
		n.raise(n.leaving(view), amount)
	}
	n.raiseVertex(source, amount)
	n.raiseVertex(sink.Opposite(), amount)
}

// leaving returns the view of the edge by which the current path leaves a vertex.
func (n *Network) leaving(view factor.View) factor.View {
	vertex := int32(view / 2)
	return n.EdgeView(n.Arcs(vertex)[n.search.cursor[vertex]].Edge) + view&1
}

// Cut explains the last Repair, which must have been Infeasible. It appends
// views that sum to 0 in every flow, though their bounds sum to excess > 0.
func (n *Network) Cut(views []factor.View) (cut []factor.View, excess int) {
	s := &n.search
	if len(s.sources) > 1 {
		s.sources = s.sources[:1] // What one source reaches is a smaller proof.
		n.layer(0)
	}
	if n.meter.Stopped() {
		n.forget()
		return nil, 0
	}
	for _, view := range s.reached {
		s.depth[view/2] = 1
	}
	for _, view := range s.reached {
		views = append(views, view)
		excess -= n.slack[view]
		for _, arc := range n.Arcs(int32(view / 2)) {
			if s.depth[arc.To] == 0 {
				views = append(views, n.EdgeView(arc.Edge)+(view&1^1))
			}
		}
	}
	n.forget()
	n.meter.Spend(2 * len(views))
	return views, excess
}
