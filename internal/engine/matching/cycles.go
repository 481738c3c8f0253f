package matching

import "math/bits"

// cycles is the state of Gabow's path-based search for strong components, on masks.
type cycles struct {
	// members has a mask for each component, and of gives each node's component.
	members []uint
	of      []int32
	// open has the visited nodes that have no component yet. below has, for each
	// entry of roots, the open nodes that came before it.
	unvisited, open, below []uint
	path, roots            []int32
}

func newCycles(nodes, words int) cycles {
	return cycles{
		members: make([]uint, nodes*words), of: make([]int32, nodes), unvisited: make([]uint, words), open: make([]uint, words),
		below: make([]uint, nodes*words), path: make([]int32, 0, nodes), roots: make([]int32, 0, nodes),
	}
}

// Reachable returns, after FindCycles, the columns that a variable in this column can have in some matching within the bounds.
func (m *Matching) Reachable(column int32) []uint {
	return m.cycles.members[int(m.cycles.of[column])*m.Words:][:m.Words]
}

// IsPinned reports, after FindCycles, that a column has the same load in every matching within the bounds.
func (m *Matching) IsPinned(column int) bool { return m.cycles.of[column] != m.cycles.of[len(m.Load)] }

// HasDeadEnd reports, after FindCycles, that some variable has a column that it cannot reach.
func (m *Matching) HasDeadEnd() bool {
	for column := range m.Load {
		for index, reachable := range m.Reachable(int32(column)) {
			if m.exits[column*m.Words+index]&^reachable != 0 {
				return true
			}
		}
	}
	return false
}

// FindCycles finds the strong components of a matching that is within its
// bounds (Régin 1996). The hub takes from columns with room and gives to those with spare.
func (m *Matching) FindCycles() {
	m.findExits()
	hub, words, c := len(m.Load), m.Words, &m.cycles
	hubBit, fromHub := uint(1)<<(hub&63), m.exits[hub*words:]
	clear(fromHub)
	for column, load := range m.Load {
		if load < m.High[column] {
			m.exits[column*words+hub>>6] |= hubBit
		}
		if load > m.Low[column] {
			fromHub[column>>6] |= 1 << (column & 63)
		}
	}
	for index := range c.unvisited {
		c.unvisited[index] = ^uint(0)
	}
	c.unvisited[words-1] = hubBit<<1 - 1
	for root := firstCommon(c.unvisited, c.unvisited); root >= 0; root = firstCommon(c.unvisited, c.unvisited) {
		m.explore(root)
	}
	for column := range m.Load {
		m.exits[column*words+hub>>6] &^= hubBit
	}
	m.Steps += 10 * len(m.exits)
}

func firstCommon(a, b []uint) int32 {
	for index, word := range a {
		if common := word & b[index]; common != 0 {
			return int32(index<<6 + bits.TrailingZeros(common))
		}
	}
	return -1
}

func (m *Matching) explore(next int32) {
	c, words := &m.cycles, m.Words
	for next >= 0 || len(c.path) > 0 {
		if next >= 0 {
			for index, open := range c.open {
				c.below[len(c.roots)*words+index] = open
			}
			c.path, c.roots = append(c.path, next), append(c.roots, next)
			c.unvisited[next>>6] &^= 1 << (next & 63)
			c.open[next>>6] |= 1 << (next & 63)
		}
		node := c.path[len(c.path)-1]
		exits := m.exits[int(node)*words:][:words]
		if next = firstCommon(exits, c.unvisited); next >= 0 {
			continue
		}
		top := len(c.roots) - 1
		for firstCommon(exits, c.below[top*words:]) >= 0 {
			top--
		}
		if c.path, c.roots = c.path[:len(c.path)-1], c.roots[:top+1]; c.roots[top] == node {
			c.roots = c.roots[:top]
			c.close(node, c.below[top*words:][:words])
		}
	}
}

// close makes a component, numbered by its root, of the open nodes that are not below it.
func (c *cycles) close(root int32, below []uint) {
	for index, earlier := range below {
		members := c.open[index] &^ earlier
		c.members[int(root)*len(below)+index], c.open[index] = members, earlier
		for ; members != 0; members &= members - 1 {
			c.of[index<<6+bits.TrailingZeros(members)] = root
		}
	}
}
