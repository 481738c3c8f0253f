package mincost

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/heap"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// search is the working state of the primal-dual method (Ford and Fulkerson).
type search struct {
	distance []int
	// rank is a node's position in settled plus one, or 0 if it is unreached or leads nowhere.
	rank, cursor  []int32
	settled, path []int32
	// waiting has the nodes that lie beyond the current distance, keyed by their negated distances.
	waiting heap.Heap[int]
}

func newSearch(nodes int) search {
	return search{
		distance: make([]int, nodes),
		rank:     make([]int32, nodes),
		cursor:   make([]int32, nodes),
		waiting:  heap.New[int](nodes),
	}
}

// balance moves excess to deficits along shortest paths. A search from many
// nodes to a single one finds only one path, so it searches from each side in turn.
func (n *Network) balance() work.Verdict {
	for n.meter.Spend(2 * len(n.excess)) {
		sources, need := n.seed()
		if sources == 0 {
			return work.Feasible
		}
		found := n.settle(need)
		if n.meter.Stopped() {
			break
		}
		if !found {
			return work.Infeasible
		}
		for _, source := range n.search.settled[:sources] {
			n.augment(source)
			if n.meter.Stopped() {
				break
			}
		}
		n.tame()
		n.turn()
	}
	return work.Undecided
}

// turn reverses the direction of the search.
func (n *Network) turn() {
	n.direction = n.direction.Opposite()
	for node := range n.excess {
		n.excess[node] = -n.excess[node]
		n.potentials[node] = -n.potentials[node]
	}
}

// seed starts a search from every node with excess, and returns their number and total.
func (n *Network) seed() (sources, need int) {
	s := &n.search
	s.settled = s.settled[:0]
	s.waiting.Clear()
	clear(s.rank)
	for node, excess := range n.excess {
		s.distance[node] = math.MaxInt
		if excess > 0 {
			s.distance[node] = 0
			s.settled = append(s.settled, int32(node))
			need += min(excess, math.MaxInt-need)
		}
	}
	return len(s.settled), need
}

// settle runs Dijkstra's algorithm until the deficits that it has reached cover
// the need, and moves the potentials so that the paths to them cost nothing.
// It reports whether it reached any.
func (n *Network) settle(need int) (found bool) {
	s := &n.search
	radius, head := 0, 0
	for ; need > 0 && (head < len(s.settled) || s.settleNearest()); head++ {
		node := s.settled[head]
		radius = s.distance[node]
		s.rank[node] = int32(head + 1)
		s.cursor[node] = n.start[node]
		if n.excess[node] < 0 {
			found = true
			need += n.excess[node]
		}
		if !n.scan(node) {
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

// scan shortens the distances beyond a settled node, and reports whether the meter lets the search go on.
func (n *Network) scan(node int32) bool {
	s := &n.search
	links := n.links[n.start[node]:n.start[node+1]]
	radius := s.distance[node]
	base := radius + n.potentials[node]
	for _, next := range links {
		distance := base + n.direction.Apply(next.cost) - n.potentials[next.to]
		if n.room[next.view.Times(n.direction)] == 0 || distance >= s.distance[next.to] {
			continue
		}
		s.distance[next.to] = distance
		if distance == radius {
			s.settled = append(s.settled, next.to) // Most nodes bypass the heap in this way.
		} else {
			s.waiting.SetKey(next.to, -distance)
			s.waiting.Insert(next.to)
		}
	}
	return n.meter.Spend(6 + len(links))
}

// settleNearest moves the nearest waiting node to settled, if there is one.
func (s *search) settleNearest() bool {
	for !s.waiting.IsEmpty() {
		node := s.waiting.Pop()
		if s.rank[node] == 0 {
			s.settled = append(s.settled, node)
			return true
		}
	}
	return false
}

// augment sends a source's excess along free arcs that follow the order of settling.
func (n *Network) augment(source int32) {
	s := &n.search
	steps := 0
	s.path = append(s.path[:0], source)
	for len(s.path) > 0 && n.excess[source] > 0 && s.rank[source] > 0 {
		node := s.path[len(s.path)-1]
		if n.excess[node] < 0 {
			steps += 2 * len(s.path)
			n.send()
			continue
		}
		at := n.nextFreeLink(node)
		steps += 2 + int(at-s.cursor[node])
		s.cursor[node] = at
		if at < n.start[node+1] {
			s.path = append(s.path, n.links[at].to)
		} else {
			s.rank[node] = 0
			s.path = s.path[:len(s.path)-1]
		}
	}
	n.meter.Spend(steps)
}

// nextFreeLink returns the position of a node's next link that leads onwards at no cost, or the end of its links.
func (n *Network) nextFreeLink(node int32) int32 {
	s := &n.search
	end := n.start[node+1]
	for at := s.cursor[node]; at < end; at++ {
		next := &n.links[at]
		if s.rank[next.to] > s.rank[node] &&
			n.room[next.view.Times(n.direction)] > 0 &&
			n.direction.Apply(next.cost)+n.potentials[node] == n.potentials[next.to] {
			return at
		}
	}
	return end
}

// send moves as much as the current path can carry, and goes back to its source.
func (n *Network) send() {
	s := &n.search
	source := s.path[0]
	sink := s.path[len(s.path)-1]
	through := s.path[:len(s.path)-1]
	amount := min(n.excess[source], -n.excess[sink])
	for _, node := range through {
		amount = min(amount, n.room[n.links[s.cursor[node]].view.Times(n.direction)])
	}
	for _, node := range through {
		view := n.links[s.cursor[node]].view.Times(n.direction)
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
	if !drifted {
		return
	}
	clear(n.potentials)
	for changed := true; changed && n.meter.Spend(len(n.links)); {
		changed = n.lowerPotentials()
	}
}

// lowerPotentials is one round of the Bellman-Ford algorithm.
func (n *Network) lowerPotentials() (changed bool) {
	for node, potential := range n.potentials {
		for _, next := range n.links[n.start[node]:n.start[node+1]] {
			reached := potential + n.direction.Apply(next.cost)
			if n.room[next.view.Times(n.direction)] > 0 && reached < n.potentials[next.to] {
				n.potentials[next.to] = reached
				changed = true
			}
		}
	}
	return changed
}
