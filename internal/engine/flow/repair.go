package flow

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// firstEffort is how many steps the second round of a repair searches beyond
	// the first room that it sees. Each later round doubles it. With 1, large reviewers take a fifth more steps.
	firstEffort = 64
	// shortList is the room that lists start with. On a small graph, growing them would cost as much as the repairs.
	shortList = 16
)

// search is the working state of Dinic's algorithm (1970). Its paths lead from nodes
// whose outlets are too high or too low to nodes whose outlets have room.
type search struct {
	// direction is Plus while paths carry flow away from the sources, and Minus while they fetch it.
	direction              factor.Sign
	sources, reached, path []int32
	// depth is 0 for a node that has not been reached, and cursor is the next link to try.
	depth, cursor []int32
	// deepest is the last layer, whose links lead nowhere.
	deepest int32
	cut     []factor.View
}

func newSearch(nodes int) search {
	return search{
		sources: make([]int32, 0, shortList),
		reached: make([]int32, 0, shortList),
		path:    make([]int32, 0, shortList),
		depth:   make([]int32, nodes),
		cursor:  make([]int32, nodes),
	}
}

// Repair moves the flow back within the bounds, or proves that no flow lies
// within them; then Cut says why. It can be called again after any verdict.
func (n *Network) Repair() work.Verdict {
	n.clampLinks()
	verdict := n.drain(factor.Minus)
	if verdict == work.Feasible {
		verdict = n.drain(factor.Plus)
	}
	n.broken = slices.DeleteFunc(n.broken, func(view factor.View) bool {
		n.listed[view] = n.slack[view] < 0
		return !n.listed[view]
	})
	return verdict
}

// nodeOf returns the node whose outlet a view is, or None if it is a link.
func (n *Network) nodeOf(view factor.View) int32 {
	switch {
	case n.isLeak(view):
		return view.Amount() - int32(n.Size())
	case n.IsVertex(view) && n.Parent(view.Amount()) == n.Hub():
		return view.Amount()
	}
	return factor.None
}

// clampLinks moves each link within its bounds, and leaves the difference to the outlets at its ends.
func (n *Network) clampLinks() {
	for _, view := range n.broken {
		amount := -n.slack[view]
		if amount <= 0 || n.nodeOf(view) != factor.None {
			continue
		}
		n.raise(view, amount)
		from, to := n.Ends(view.Plain())
		for _, outlet := range [2]factor.View{n.outlets[from].Opposite(), n.outlets[to]} {
			raised := outlet.Times(view.Sign())
			n.raise(raised, amount)
			n.noteIfBroken(raised.Opposite())
		}
	}
	n.meter.Spend(2 * len(n.broken))
}

// room returns the view whose slack is what a node can take up in the current
// direction. At a source it is negative.
func (n *Network) room(node int32) factor.View {
	return n.outlets[node].Times(n.search.direction).Opposite()
}

// drain mends the outlets that need paths in one direction.
func (n *Network) drain(direction factor.Sign) work.Verdict {
	s := &n.search
	s.direction = direction
	s.sources = s.sources[:0]
	for _, view := range n.broken {
		if n.slack[view] < 0 && n.room(n.nodeOf(view)) == view {
			s.sources = append(s.sources, n.nodeOf(view))
		}
	}
	for effort := 0; len(s.sources) > 0; effort = min(2*effort+firstEffort, 4*n.Size()) {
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
		s.sources = slices.DeleteFunc(s.sources, func(node int32) bool { return n.slack[n.room(node)] >= 0 })
	}
	return work.Feasible
}

// falling returns the sign of the views of a node's links that fall when a path leaves by them.
func (n *Network) falling(node int32) factor.Sign { return n.room(node).Sign().Opposite() }

// layer searches breadth first until it has seen room for all that the sources
// need, so that a small repair stays local. Room can be out of reach, so it
// also goes on for at least the given effort. It reports whether it saw any.
func (n *Network) layer(effort int) (found bool) {
	s := &n.search
	need := 0
	s.reached = append(s.reached[:0], s.sources...)
	for _, source := range s.sources {
		need -= n.slack[n.room(source)]
		s.depth[source] = 1
		s.cursor[source] = 0
	}
	for head := 0; head < len(s.reached) && (need > 0 || effort > 0); head++ {
		node := s.reached[head]
		falling := n.falling(node)
		depth := s.depth[node] + 1
		steps := 2
		for _, link := range n.Links(node) {
			steps++
			if s.depth[link.To] != 0 || n.slack[link.View.Times(falling)] <= 0 {
				continue
			}
			s.depth[link.To] = depth
			s.cursor[link.To] = 0
			s.reached = append(s.reached, link.To)
			if room := n.slack[n.room(link.To)]; room > 0 {
				found = true
				need = max(0, need-room)
				if need == 0 && steps > effort {
					break
				}
			}
		}
		effort -= steps
		if !n.meter.Spend(steps) {
			break
		}
	}
	s.deepest = s.depth[s.reached[len(s.reached)-1]]
	return found
}

func (n *Network) forget() {
	for _, node := range n.search.reached {
		n.search.depth[node] = 0
	}
}

// augment sends what a source needs along the layers, until they are blocked.
func (n *Network) augment(source int32) {
	s := &n.search
	s.path = append(s.path[:0], source)
	steps := 0
	for len(s.path) > 0 && n.slack[n.room(source)] < 0 {
		node := s.path[len(s.path)-1]
		if n.slack[n.room(node)] > 0 {
			steps += 2 * len(s.path)
			n.push()
			s.path = s.path[:1]
			continue
		}
		links := n.Links(node)
		falling := n.falling(node)
		depth := s.depth[node] + 1
		if depth > s.deepest {
			links = nil
		}
		at := int(s.cursor[node])
		for at < len(links) && (s.depth[links[at].To] != depth || n.slack[links[at].View.Times(falling)] <= 0) {
			at++
		}
		steps += 2 + at - int(s.cursor[node])
		s.cursor[node] = int32(at)
		if at < len(links) {
			s.path = append(s.path, links[at].To)
		} else {
			s.depth[node] = -1
			s.path = s.path[:len(s.path)-1]
		}
	}
	n.meter.Spend(steps)
}

// push sends as much as the current path can carry.
func (n *Network) push() {
	path := n.search.path
	source := n.room(path[0])
	sink := n.room(path[len(path)-1])
	through := path[:len(path)-1]
	amount := min(-n.slack[source], n.slack[sink])
	for _, node := range through {
		amount = min(amount, n.slack[n.leaving(node)])
	}
	for _, node := range through {
		n.raise(n.leaving(node).Opposite(), amount)
	}
	n.raise(source, amount)
	n.raise(sink.Opposite(), amount)
}

// leaving returns the view that falls on the link by which the current path leaves a node.
func (n *Network) leaving(node int32) factor.View {
	return n.Links(node)[n.search.cursor[node]].View.Times(n.falling(node))
}
