// Package factor holds the problem that every engine solves: the general factor
// problem on a bipartite graph with edge capacities (section 2.1 of the paper).
//
// A factor gives each edge a flow from 0 to its capacity, such that the load of
// each vertex, the sum of its flows, lies in the vertex's set. An instance's
// rules add tallies: further vertices whose loads sum any edges or other loads.
package factor

import "github.com/goegcc/go-egcc/internal/engine/intset"

// Edge joins a module to a value. Both are vertex numbers.
type Edge struct {
	Module, Value int32
	Capacity      int
	// Cost is paid for each unit of flow. Only optimisation reads it.
	Cost int
}

// Arc is one term of a vertex's load.
type Arc struct {
	// View is the term, and Edge its edge, or None if it is the load of the vertex To.
	View View
	Edge int32
	// To is the far end of the edge. Seen from a tally, that is its module.
	To int32
}

// None stands where there is no vertex or edge.
const None int32 = -1

// Graph is immutable. Its vertices are first the values, then the modules, and last the tallies.
type Graph struct {
	Values int
	// Sets has each vertex's allowed loads, cut to what its terms can carry.
	Sets    []intset.Set
	Edges   []Edge
	Tallies []Tally

	arcs lists[Arc]
	// talliesOf lists, by amount, the tallies in which it is a term.
	talliesOf lists[int32]
	network   network
}

// New takes ownership of sets and edges.
func New(values int, sets []intset.Set, edges []Edge) *Graph {
	return NewWithTallies(values, sets, edges, nil)
}

// NewWithTallies is New for a graph whose last sets are those of the tallies.
func NewWithTallies(values int, sets []intset.Set, edges []Edge, tallies []Tally) *Graph {
	g := &Graph{Values: values, Sets: sets, Edges: edges, Tallies: tallies}
	capacities := g.listArcs()
	g.sumTallies(capacities, func(edge int32) int { return edges[edge].Capacity })
	for vertex, capacity := range capacities {
		sets[vertex] = sets[vertex].Clip(0, capacity)
	}
	g.network.links = g.arcs
	if len(tallies) > 0 {
		g.listTallies()
		g.nestTallies(capacities)
	}
	return g
}

// listArcs also returns the capacities of the values and the modules.
func (g *Graph) listArcs() (capacities []int) {
	sizes := make([]int32, len(g.Sets))
	capacities = make([]int, len(g.Sets))
	for _, edge := range g.Edges {
		sizes[edge.Module]++
		sizes[edge.Value]++
		capacities[edge.Module] += edge.Capacity
		capacities[edge.Value] += edge.Capacity
	}
	for index, tally := range g.Tallies {
		sizes[g.FirstTally()+int32(index)] = int32(len(tally.Vertices) + len(tally.Edges))
	}
	g.arcs = newLists[Arc](sizes)
	for index, edge := range g.Edges {
		view := g.EdgeView(int32(index))
		g.arcs.add(edge.Module, Arc{view, int32(index), edge.Value})
		g.arcs.add(edge.Value, Arc{view, int32(index), edge.Module})
	}
	for index, tally := range g.Tallies {
		vertex := g.FirstTally() + int32(index)
		for _, term := range tally.Vertices {
			g.arcs.add(vertex, Arc{VertexView(term), None, term})
		}
		for _, edge := range tally.Edges {
			g.arcs.add(vertex, Arc{g.EdgeView(edge), edge, g.Edges[edge].Module})
		}
	}
	return capacities
}

// Arcs returns the terms of a vertex's load. Those of a value or a module are its edges, in the order of Edges.
func (g *Graph) Arcs(vertex int32) []Arc { return g.arcs.of(vertex) }

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int32 { return int32(len(g.Sets)) }

// FirstModule returns the vertex after the last value.
func (g *Graph) FirstModule() int32 { return int32(g.Values) }

// FirstTally returns the vertex after the last module.
func (g *Graph) FirstTally() int32 { return int32(len(g.Sets) - len(g.Tallies)) }

// Size is the number of amounts: vertices and edges. It is also about the cost of a pass over the graph.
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

// WithSets returns the same graph with other sets, which must lie within what the terms can carry.
func (g *Graph) WithSets(sets []intset.Set) *Graph {
	changed := *g
	changed.Sets = sets
	return &changed
}

// Capacity returns the greatest load that a vertex's terms can carry.
func (g *Graph) Capacity(vertex int32) int {
	if g.IsIndicator(vertex) {
		return min(1, g.Capacity(g.Arcs(vertex)[0].To))
	}
	total := 0
	for _, arc := range g.Arcs(vertex) {
		if arc.Edge == None {
			total += g.Capacity(arc.To)
		} else {
			total += g.Edges[arc.Edge].Capacity
		}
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
	g.sumTallies(loads, func(edge int32) int { return flows[edge] })
	return loads
}

// sumTallies fills in the loads of the tallies, given the other loads and the flow of every edge.
func (g *Graph) sumTallies(loads []int, flow func(edge int32) int) {
	for index, tally := range g.Tallies {
		load := 0
		for _, term := range tally.Vertices {
			load += loads[term]
		}
		for _, edge := range tally.Edges {
			load += flow(edge)
		}
		loads[int(g.FirstTally())+index] = tally.Load(load)
	}
}

// IsFactor reports whether every load lies in its set.
func (g *Graph) IsFactor(flows []int) bool {
	for vertex, load := range g.Loads(flows) {
		if !g.Sets[vertex].Contains(load) {
			return false
		}
	}
	return true
}

// Cost returns the cost of the flows.
func (g *Graph) Cost(flows []int) int {
	cost := 0
	for index, edge := range g.Edges {
		cost += edge.Cost * flows[index]
	}
	return cost
}
