package matching

import "github.com/goegcc/go-egcc/internal/engine/bitset"

// cycleSteps is what the search for components costs for each word of the exits.
const cycleSteps = 10

// cycles is the state of Gabow's path-based search for strong components. It works
// on masks, so a node costs a few words however many arcs it has.
type cycles struct {
	// root names each node's component, and members has the nodes of each.
	root    []int
	members bitset.Table
	// linked has the columns that lead somewhere, and open the visited nodes that have no component yet.
	linked, unvisited, open bitset.Set
	path                    []int
	// candidates are the nodes of the path that may still be roots. For each, below
	// has the open nodes that came before it.
	candidates []int
	below      bitset.Table
	hasDeadEnd bool
}

func newCycles(nodes int) cycles {
	return cycles{
		root:       make([]int, nodes),
		members:    bitset.NewTable(nodes, nodes),
		linked:     bitset.New(nodes),
		unvisited:  bitset.New(nodes),
		open:       bitset.New(nodes),
		path:       make([]int, 0, nodes),
		candidates: make([]int, 0, nodes),
		below:      bitset.NewTable(nodes, nodes),
	}
}

// hub is the node that takes from the columns with room, and gives to those with variables to spare.
func (m *Matching) hub() int { return len(m.Load) }

// Reachable returns, after FindCycles, the columns that a free variable in this column can have in some matching within the bounds.
func (m *Matching) Reachable(column int) bitset.Set {
	return m.cycles.members.Row(m.cycles.root[column])
}

// IsPinned reports, after FindCycles, that a column has the same load in every matching within the bounds.
func (m *Matching) IsPinned(column int) bool {
	return m.cycles.root[column] != m.cycles.root[m.hub()]
}

// HasDeadEnd reports, after FindCycles, that some variable has a column that it cannot reach.
func (m *Matching) HasDeadEnd() bool { return m.cycles.hasDeadEnd }

// FindCycles finds the strong components of a matching that is within its bounds (Régin 1996).
func (m *Matching) FindCycles() {
	m.updateExits()
	m.linkHub()
	c := &m.cycles
	for start := c.unvisited.First(); start != bitset.None; start = c.unvisited.First() {
		c.explore(start, &m.exits)
	}
	c.hasDeadEnd = false
	for column := range c.linked.All() {
		exits := m.exits.Row(column)
		exits.Remove(m.hub())
		c.hasDeadEnd = c.hasDeadEnd || !exits.IsWithin(m.Reachable(column))
	}
	m.Steps += cycleSteps * len(m.exits.Bits)
}

// linkHub adds the arcs of the hub, and leaves unvisited only the nodes that lead
// somewhere. Deep in a search most columns do not, and each is a component at once.
func (m *Matching) linkHub() {
	c := &m.cycles
	hub := m.hub()
	fromHub := m.exits.Row(hub)
	clear(fromHub)
	clear(c.linked)
	for column, load := range m.Load {
		exits := m.exits.Row(column)
		if load < m.High[column] {
			exits.Add(hub)
		}
		if load > m.Low[column] {
			fromHub.Add(column)
		}
		if exits.IsEmpty() {
			c.root[column] = column
		} else {
			c.linked.Add(column)
		}
	}
	c.unvisited.AddAll(c.linked)
	c.unvisited.Add(hub)
}

// explore gives a component to every unvisited node that start leads to.
func (c *cycles) explore(start int, graph *bitset.Table) {
	c.enter(start)
	for len(c.path) > 0 {
		node := c.path[len(c.path)-1]
		exits := graph.Row(node)
		if next := exits.FirstCommon(c.unvisited); next != bitset.None {
			c.enter(next)
			continue
		}
		c.path = c.path[:len(c.path)-1]
		// A candidate is no root if an arc leads back to a node before it.
		top := len(c.candidates) - 1
		for exits.FirstCommon(c.below.Row(top)) != bitset.None {
			top--
		}
		c.candidates = c.candidates[:top+1]
		if c.candidates[top] == node {
			c.candidates = c.candidates[:top]
			c.close(node, c.below.Row(top))
		}
	}
}

func (c *cycles) enter(node int) {
	copy(c.below.Row(len(c.candidates)), c.open)
	c.path = append(c.path, node)
	c.candidates = append(c.candidates, node)
	c.unvisited.Remove(node)
	c.open.Add(node)
}

// close makes a component of the open nodes that are not below its root.
func (c *cycles) close(root int, below bitset.Set) {
	members := c.members.Row(root)
	for index, earlier := range below {
		members[index] = c.open[index] &^ earlier
		c.open[index] = earlier
		for member := range bitset.InWord(index, members[index]) {
			c.root[member] = root
		}
	}
}
