package factor

import (
	"cmp"
	"slices"
)

// The two forests, as indexes into an edge's ends.
const (
	moduleSide = iota
	valueSide
)

// nester builds the forests of a network. Each node stands for the set of edges below it.
type nester struct {
	*Graph
	// sizes counts the edges below each node.
	sizes []int
	// visits has what the current attempt, which is numbered, knows of each node.
	visits  []visit
	attempt int
	// tops and loose are the nodes and edges that would become the tally's children.
	tops, loose []int32
}

type visit struct {
	attempt int
	// top is the node's highest ancestor that is no larger than the tally.
	top int32
	// covered counts, at a top, the tally's edges below it.
	covered int
}

// nestTallies puts as many tallies into the network as nest. Where two cross,
// the one whose hull rules out more gets the place.
func (g *Graph) nestTallies(capacities []int) {
	g.network.parents = slices.Repeat([]int32{None}, len(g.Sets))
	g.network.onValueSide = make([]bool, len(g.Sets))
	g.network.ends = make([][2]int32, len(g.Edges))
	n := nester{Graph: g, sizes: make([]int, len(g.Sets)), visits: make([]visit, len(g.Sets))}
	for vertex := range g.FirstTally() {
		g.network.parents[vertex] = g.Hub()
		n.sizes[vertex] = len(g.Arcs(vertex))
	}
	for index, edge := range g.Edges {
		g.network.ends[index] = [2]int32{edge.Module, edge.Value}
	}
	for _, tally := range n.candidates(capacities) {
		if n.insert(tally, valueSide) {
			g.network.onValueSide[tally] = true
		} else if len(g.Tally(tally).Vertices) == 0 {
			n.insert(tally, moduleSide)
		}
	}
	g.listLinks()
}

// candidates returns the tallies that count placements, the most restrictive first.
func (n *nester) candidates(capacities []int) []int32 {
	var tallies []int32
	for tally := n.FirstTally(); tally < n.Vertices(); tally++ {
		if n.Sets[tally].IsEmpty() || !n.IsSumOfFlows(tally) || n.IsTie(tally) {
			continue
		}
		n.sizes[tally] = len(n.Tally(tally).Edges)
		for _, value := range n.Tally(tally).Vertices {
			n.sizes[tally] += n.sizes[value]
		}
		if n.sizes[tally] > 0 {
			tallies = append(tallies, tally)
		}
	}
	looseness := func(tally int32) float64 {
		set := n.Sets[tally]
		return float64(set.Max()-set.Min()) / float64(capacities[tally]+1)
	}
	slices.SortStableFunc(tallies, func(a, b int32) int { return cmp.Compare(looseness(a), looseness(b)) })
	return tallies
}

// insert makes a tally a node of one forest, unless it crosses a node there.
// It nests if its edges are exactly those of some children of one parent.
func (n *nester) insert(tally int32, side int) bool {
	n.attempt++
	n.tops = n.tops[:0]
	n.loose = n.loose[:0]
	for _, value := range n.Tally(tally).Vertices {
		n.cover(value, n.sizes[value], n.sizes[tally])
	}
	for _, edge := range n.Tally(tally).Edges {
		if end := n.network.ends[edge][side]; n.sizes[end] > n.sizes[tally] {
			n.loose = append(n.loose, edge)
		} else {
			n.cover(end, 1, n.sizes[tally])
		}
	}
	parent, nests := n.commonParent(side)
	if !nests {
		return false
	}
	n.network.parents[tally] = parent
	for _, top := range n.tops {
		n.network.parents[top] = tally
	}
	for _, edge := range n.loose {
		n.network.ends[edge][side] = tally
	}
	return true
}

// cover credits some edges below a node to its highest ancestor of at most limit edges.
func (n *nester) cover(node int32, edges, limit int) {
	top := n.climb(node, limit)
	n.visits[top].covered += edges
}

func (n *nester) climb(node int32, limit int) int32 {
	if n.visits[node].attempt == n.attempt {
		return n.visits[node].top
	}
	top := node
	if parent := n.network.parents[node]; parent != n.Hub() && n.sizes[parent] <= limit {
		top = n.climb(parent, limit)
	} else {
		n.tops = append(n.tops, node)
	}
	n.visits[node] = visit{attempt: n.attempt, top: top}
	return top
}

// commonParent reports whether the tops are covered whole, and share a parent with the loose edges.
func (n *nester) commonParent(side int) (parent int32, found bool) {
	if len(n.tops) > 0 {
		parent = n.network.parents[n.tops[0]]
	} else {
		parent = n.network.ends[n.loose[0]][side]
	}
	for _, top := range n.tops {
		if n.visits[top].covered != n.sizes[top] || n.network.parents[top] != parent {
			return None, false
		}
	}
	for _, edge := range n.loose {
		if n.network.ends[edge][side] != parent {
			return None, false
		}
	}
	return parent, true
}
