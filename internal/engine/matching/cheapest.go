package matching

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/work"
)

// pollPaths is how many shortest paths may pass between looks at the context.
const pollPaths = 32

// Edge is a column that a variable may take, at a cost.
type Edge struct{ Column, Cost int }

// Cheapest finds a cheapest matching within the masks and bounds of a Matching, by
// successive shortest paths among the columns. It reads only the free variables.
// Package mincost could stand in for it, but goes over the whole graph in each call: searches
// with costs then take 1.3 times as long, and twice as long without learning.
//
// Its proof is a price for each column. Every variable is where its cost less the
// price is least, a column with a positive price is at its lower bound, and one with
// a negative price at its upper bound. No price moves by more than the least cost
// rises, so prices that follow one branch of a search stay within the sum of the absolute costs.
type Cheapest struct {
	// Column is where each free variable is, and Cost what it pays there.
	Column, Cost []int
	Load         []int
	// Prices may be set to anything before Solve, which is quick if they are nearly right.
	Prices []int

	graph *Matching
	// edges has at least the columns of each variable's mask.
	edges [][]Edge
	// quota is the load that each column is meant to have. Their sum falls short of the variables by shortfall.
	quota     []int
	shortfall int
	paths     shortestPaths
}

// NewCheapest returns a search without prices. Among equally cheap matchings, it starts from the graph's.
func NewCheapest(graph *Matching, edges [][]Edge) *Cheapest {
	columns := len(graph.Load)
	return &Cheapest{
		Column: slices.Clone(graph.Column),
		Cost:   make([]int, len(edges)),
		Load:   make([]int, columns),
		Prices: make([]int, columns),
		graph:  graph,
		edges:  edges,
		quota:  make([]int, columns),
		paths:  newShortestPaths(len(edges), columns+1),
	}
}

// Solve is Undecided only if the context ends.
func (c *Cheapest) Solve(ctx context.Context) work.Verdict {
	c.placeVariables()
	c.setQuotas()
	for paths := 1; !slices.Equal(c.Load, c.quota); paths++ {
		if paths%pollPaths == 0 && ctx.Err() != nil {
			return work.Undecided
		}
		end, found := c.findPath()
		if !found {
			return work.Infeasible
		}
		c.raisePrices(end)
		c.follow(end)
	}
	return work.Feasible
}

// Surcharge returns, after Solve, the least that the cost rises by if a free variable takes an edge.
func (c *Cheapest) Surcharge(variable int, edge Edge) int {
	return (edge.Cost - c.Prices[edge.Column]) - (c.Cost[variable] - c.Prices[c.Column[variable]])
}

// placeVariables puts each free variable where the prices want it, and keeps it where it was in a tie.
func (c *Cheapest) placeVariables() {
	g := c.graph
	copy(c.Load, g.Load)
	for _, variable := range g.FreeVariables() {
		mask := g.Mask(variable)
		previous := c.Column[variable]
		best := Edge{Column: -1}
		least := 0
		for _, edge := range c.edges[variable] {
			if !mask.Has(edge.Column) {
				continue
			}
			net := edge.Cost - c.Prices[edge.Column]
			if best.Column < 0 || net < least || net == least && edge.Column == previous {
				best = edge
				least = net
			}
		}
		c.Column[variable] = best.Column
		c.Cost[variable] = best.Cost
		c.Load[g.Column[variable]]--
		c.Load[best.Column]++
	}
}

func (c *Cheapest) setQuotas() {
	g := c.graph
	c.shortfall = len(c.Column)
	for column, price := range c.Prices {
		switch {
		case price > 0:
			c.quota[column] = g.Low[column]
		case price < 0:
			c.quota[column] = g.High[column]
		default:
			c.quota[column] = min(max(c.Load[column], g.Low[column]), g.High[column])
		}
		c.shortfall -= c.quota[column]
	}
}
