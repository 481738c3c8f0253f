package mincost

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/work"
)

type label struct {
	distance int
	node     int32
}

// search is the working state of the primal-dual method.
type search struct {
	distance []int
	// rank is a node's position in settled plus one, or 0 if it is unreached or leads nowhere.
	rank, cursor  []int32
	settled, path []int32
	heap          []label
}

func newSearch(nodes int) search {
	return search{distance: make([]int, nodes), rank: make([]int32, nodes), cursor: make([]int32, nodes)}
}

// balance moves excess to deficits along shortest paths. A search from many
// nodes to a single one finds only one path, so it searches from each side in turn.
func (n *Network) balance() work.Verdict {
	for ; n.meter.Spend(2 * len(n.excess)); n.turn() {
		sources, need := n.seed()
		if sources == 0 {
			return work.Feasible
		}
		if !n.settle(need) {
			if n.meter.Stopped() {
				break
			}
			return work.Infeasible
		}
		for _, source := range n.search.settled[:sources] {
			if n.augment(source); n.meter.Stopped() {
				break
			}
		}
		n.tame()
	}
	return work.Undecided
}

func (n *Network) turn() {
	n.backward ^= 1
	for node := range n.excess {
		n.excess[node], n.potentials[node] = -n.excess[node], -n.potentials[node]
	}
}

func (n *Network) seed() (sources, need int) {
	s := &n.search
	s.settled, s.heap = s.settled[:0], s.heap[:0]
	for node, excess := range n.excess {
		if s.distance[node], s.rank[node] = math.MaxInt, 0; excess > 0 {
			s.distance[node], s.settled = 0, append(s.settled, int32(node))
			need += min(excess, math.MaxInt-need)
		}
	}
	return len(s.settled), need
}

// settle runs Dijkstra's algorithm until the deficits that it has reached cover
// the need, and moves the potentials so that the paths to them cost nothing.
// Nodes at the current distance bypass the heap. It reports whether it reached any.
func (n *Network) settle(need int) bool {
	s, sign := &n.search, 1-2*int(n.backward)
	found, radius, head := false, 0, 0
	for ; need > 0 && (head < len(s.settled) || s.settleNearest()); head++ {
		node := s.settled[head]
		radius, s.rank[node], s.cursor[node] = s.distance[node], int32(head+1), n.start[node]
		if n.excess[node] < 0 {
			found, need = true, need+n.excess[node]
		}
		links, base := n.links[n.start[node]:n.start[node+1]], radius+n.potentials[node]
		for _, l := range links {
			distance := base + sign*l.cost - n.potentials[l.to]
			if n.room[l.view^n.backward] == 0 || distance >= s.distance[l.to] {
				continue
			}
			if s.distance[l.to] = distance; distance == radius {
				s.settled = append(s.settled, l.to)
			} else {
				s.push(label{distance, l.to})
			}
		}
		if !n.meter.Spend(6 + len(links)) {
			return false
		}
	}
	if found {
		for _, node := range s.settled[:head] {
			n.potentials[node] += s.distance[node] - radius
		}
	}
	return found
}

func (s *search) push(item label) {
	at := len(s.heap)
	s.heap = append(s.heap, item)
	for ; at > 0 && s.heap[(at-1)/2].distance > item.distance; at = (at - 1) / 2 {
		s.heap[at] = s.heap[(at-1)/2]
	}
	s.heap[at] = item
}

// settleNearest moves the nearest node from the heap to settled, if there is one.
func (s *search) settleNearest() bool {
	for len(s.heap) > 0 {
		size := len(s.heap) - 1
		top, last, at := s.heap[0], s.heap[size], 0
		for child := 1; child < size; child = 2*at + 1 {
			if child+1 < size && s.heap[child+1].distance < s.heap[child].distance {
				child++
			}
			if s.heap[child].distance >= last.distance {
				break
			}
			s.heap[at], at = s.heap[child], child
		}
		s.heap[at], s.heap = last, s.heap[:size]
		if top.distance == s.distance[top.node] {
			s.settled = append(s.settled, top.node)
			return true
		}
	}
	return false
}

// augment sends a source's excess along free arcs that follow the order of settling.
func (n *Network) augment(source int32) {
	s, sign, steps := &n.search, 1-2*int(n.backward), 0
	s.path = append(s.path[:0], source)
	for len(s.path) > 0 && n.excess[source] > 0 && s.rank[source] > 0 {
		node := s.path[len(s.path)-1]
		if n.excess[node] < 0 {
			steps += 2 * len(s.path)
			n.send()
			continue
		}
		at, end := s.cursor[node], n.start[node+1]
		for ; at < end; at++ {
			l := &n.links[at]
			if s.rank[l.to] > s.rank[node] && n.room[l.view^n.backward] > 0 && sign*l.cost+n.potentials[node] == n.potentials[l.to] {
				break
			}
		}
		steps += 2 + int(at-s.cursor[node])
		if s.cursor[node] = at; at < end {
			s.path = append(s.path, n.links[at].to)
		} else {
			s.rank[node], s.path = 0, s.path[:len(s.path)-1]
		}
	}
	n.meter.Spend(steps)
}

func (n *Network) send() {
	s := &n.search
	source, sink, through := s.path[0], s.path[len(s.path)-1], s.path[:len(s.path)-1]
	amount := min(n.excess[source], -n.excess[sink])
	for _, node := range through {
		amount = min(amount, n.room[n.links[s.cursor[node]].view^n.backward])
	}
	for _, node := range through {
		view := n.links[s.cursor[node]].view ^ n.backward
		n.room[view] -= amount
		n.room[view.Opposite()] += amount
	}
	n.excess[source] -= amount
	n.excess[sink] += amount
	s.path = s.path[:1]
}

// tame replaces potentials that have drifted near overflow by true distances, which cannot.
func (n *Network) tame() {
	drifted := false
	for _, node := range n.search.settled {
		drifted = drifted || max(n.potentials[node], -n.potentials[node]) > maxPotential
	}
	if drifted {
		clear(n.potentials)
	}
	for sign := 1 - 2*int(n.backward); drifted && n.meter.Spend(len(n.links)); {
		drifted = false
		for node, potential := range n.potentials {
			for _, l := range n.links[n.start[node]:n.start[node+1]] {
				if n.room[l.view^n.backward] > 0 && potential+sign*l.cost < n.potentials[l.to] {
					n.potentials[l.to], drifted = potential+sign*l.cost, true
				}
			}
		}
	}
}
