// Package factor holds the problem that every engine solves: the general factor
// problem on a bipartite graph with edge capacities (section 2.1 of the paper).
//
// A factor gives each edge a flow from 0 to its capacity, such that the load of
// each vertex, the sum of its flows, lies in the vertex's set.
package factor

import "github.com/goegcc/go-egcc/internal/engine/intset"

// Edge joins a module to a value. Both are vertex numbers.
type Edge struct {
	Module, Value int32
	Capacity      int
	// Cost is paid for each unit of flow. Only optimisation reads it.
	Cost int
}

// Arc is an edge as seen from one of its ends.
type Arc struct {
	Edge, To int32
}

// Graph is immutable. Its first Values vertices are values and the rest are modules.
type Graph struct {
	Values int
	// Sets has each vertex's allowed loads, cut to what its edges can carry.
	Sets  []intset.Set
	Edges []Edge

	start []int32
	arcs  []Arc
}

// New takes ownership of sets and edges.
func New(values int, sets []intset.Set, edges []Edge) *Graph {
	g := &Graph{Values: values, Sets: sets, Edges: edges, start: make([]int32, len(sets)+2), arcs: make([]Arc, 2*len(edges))}
	capacity := make([]int, len(sets))
	for _, edge := range edges {
		g.start[edge.Module+2]++
		g.start[edge.Value+2]++
		capacity[edge.Module] += edge.Capacity
		capacity[edge.Value] += edge.Capacity
	}
	for vertex := range sets {
		g.start[vertex+2] += g.start[vertex+1]
		sets[vertex] = sets[vertex].Clip(0, capacity[vertex])
	}
	for index, edge := range edges {
		g.arcs[g.start[edge.Module+1]] = Arc{int32(index), edge.Value}
		g.arcs[g.start[edge.Value+1]] = Arc{int32(index), edge.Module}
		g.start[edge.Module+1]++
		g.start[edge.Value+1]++
	}
	return g
}

// Arcs returns the edges at a vertex, in the order of Edges.
func (g *Graph) Arcs(vertex int32) []Arc { return g.arcs[g.start[vertex]:g.start[vertex+1]] }

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int32 { return int32(len(g.Sets)) }

// Size is the number of vertices and edges, the cost of a pass over the graph.
func (g *Graph) Size() int { return len(g.Sets) + len(g.Edges) }

// EmptySet returns a vertex that has no allowed load, if there is one.
func (g *Graph) EmptySet() (vertex int32, found bool) {
	for vertex, set := range g.Sets {
		if set.IsEmpty() {
			return int32(vertex), true
		}
	}
	return 0, false
}

// WithSets returns the same graph with other sets, which must lie within what the edges can carry.
func (g *Graph) WithSets(sets []intset.Set) *Graph {
	changed := *g
	changed.Sets = sets
	return &changed
}

// Capacity returns the greatest load that a vertex's edges can carry.
func (g *Graph) Capacity(vertex int32) int {
	total := 0
	for _, arc := range g.Arcs(vertex) {
		total += g.Edges[arc.Edge].Capacity
	}
	return total
}

// Loads returns the load of every vertex under the flows.
func (g *Graph) Loads(flows []int) []int {
	loads := make([]int, len(g.Sets))
	for index, edge := range g.Edges {
		loads[edge.Module] += flows[index]
		loads[edge.Value] += flows[index]
	}
	return loads
}

// Cost returns the cost of the flows.
func (g *Graph) Cost(flows []int) int {
	cost := 0
	for index, edge := range g.Edges {
		cost += edge.Cost * flows[index]
	}
	return cost
}
