package matching

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/bitset"
	"github.com/goegcc/go-egcc/internal/engine/heap"
)

// shortestPaths is the state of Dijkstra's algorithm on the columns and the hub. A step
// between columns moves a variable. One to the hub raises a quota, and one from it lowers a quota.
type shortestPaths struct {
	distance []int
	// steps has the last step of the shortest path to each node.
	steps []step
	// queue is keyed by negated distances.
	queue heap.Heap[int]
	// first and next list the free variables of each column, and end in None.
	first, next []int
}

// step leaves a node, which is None at the start of a path. The variable that moves will pay cost.
type step struct{ from, variable, cost int }

func newShortestPaths(variables, nodes int) shortestPaths {
	return shortestPaths{
		distance: make([]int, nodes),
		steps:    make([]step, nodes),
		queue:    heap.New[int](nodes),
		first:    make([]int, nodes),
		next:     make([]int, variables),
	}
}

// excess returns how much more a node has than it should.
func (c *Cheapest) excess(node int) int {
	if node == c.graph.hub() {
		return -c.shortfall
	}
	return c.Load[node] - c.quota[node]
}

// findPath returns the nearest node with too little, from those with too much.
func (c *Cheapest) findPath() (end int, found bool) {
	p := &c.paths
	c.listMembers()
	p.queue.Clear()
	for node := range p.distance {
		p.distance[node] = math.MaxInt
		if c.excess(node) > 0 {
			p.reach(node, 0, step{from: bitset.None})
		}
	}
	for !p.queue.IsEmpty() {
		node := int(p.queue.Pop())
		switch {
		case c.excess(node) < 0:
			return node, true
		case node == c.graph.hub():
			c.leaveHub()
		default:
			c.leaveColumn(node)
		}
	}
	return 0, false
}

func (c *Cheapest) listMembers() {
	p := &c.paths
	for column := range p.first {
		p.first[column] = bitset.None
	}
	for _, variable := range c.graph.FreeVariables() {
		column := c.Column[variable]
		p.next[variable] = p.first[column]
		p.first[column] = variable
	}
}

func (p *shortestPaths) reach(node, distance int, last step) {
	if distance < p.distance[node] {
		p.distance[node] = distance
		p.steps[node] = last
		p.queue.SetKey(int32(node), -distance)
		p.queue.Insert(int32(node))
	}
}

func (c *Cheapest) leaveHub() {
	hub := c.graph.hub()
	for column, quota := range c.quota {
		if quota > c.graph.Low[column] {
			c.paths.reach(column, c.paths.distance[hub]-c.Prices[column], step{from: hub})
		}
	}
}

func (c *Cheapest) leaveColumn(column int) {
	p := &c.paths
	distance := p.distance[column]
	if c.quota[column] < c.graph.High[column] {
		p.reach(c.graph.hub(), distance+c.Prices[column], step{from: column})
	}
	for variable := p.first[column]; variable != bitset.None; variable = p.next[variable] {
		mask := c.graph.Mask(variable)
		for _, edge := range c.edges[variable] {
			if mask.Has(edge.Column) {
				p.reach(edge.Column, distance+c.Surcharge(variable, edge), step{column, variable, edge.Cost})
			}
		}
	}
}

// raisePrices makes the path to a node free of surcharges, and keeps the hub's price at 0.
func (c *Cheapest) raisePrices(end int) {
	distance := c.paths.distance
	radius := distance[end]
	atHub := min(distance[c.graph.hub()], radius)
	for column := range c.Prices {
		c.Prices[column] += min(distance[column], radius) - atHub
	}
}

// follow moves one unit along the path to a node.
func (c *Cheapest) follow(node int) {
	hub := c.graph.hub()
	for last := c.paths.steps[node]; last.from != bitset.None; last = c.paths.steps[node] {
		switch hub {
		case node:
			c.quota[last.from]++
			c.shortfall--
		case last.from:
			c.quota[node]--
			c.shortfall++
		default:
			c.Load[last.from]--
			c.Load[node]++
			c.Column[last.variable] = node
			c.Cost[last.variable] = last.cost
		}
		node = last.from
	}
}
