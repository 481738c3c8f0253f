package matching

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/bitset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const trials = 2000

// randomMatching has a few variables on a few columns. Half of the time, those straddle two words.
func randomMatching(random *rand.Rand) (*Matching, [][]Edge) {
	const used = 4
	first := 62 * random.IntN(2)
	m := New(1+random.IntN(6), first+used)
	for column := first; column < first+used; column++ {
		m.Low[column] = random.IntN(3) / 2
		m.High[column] = m.Low[column] + random.IntN(3)
	}
	edges := make([][]Edge, len(m.Column))
	for variable := range edges {
		for _, offset := range random.Perm(used)[:1+random.IntN(3)] {
			m.Mask(variable).Add(first + offset)
			edges[variable] = append(edges[variable], Edge{Column: first + offset, Cost: random.IntN(9) - 3})
		}
		m.Rematch(variable)
	}
	return m, edges
}

// census is what brute force finds among the matchings within the bounds.
type census struct {
	leastCost int
	// supported has each variable's columns.
	supported bitset.Table
}

func takeCensus(m *Matching, edges [][]Edge) census {
	c := census{leastCost: math.MaxInt, supported: bitset.NewTable(len(edges), len(m.Load)+1)}
	var extend func(chosen []Edge)
	extend = func(chosen []Edge) {
		if len(chosen) == len(edges) {
			c.count(m, chosen)
			return
		}
		for _, edge := range edges[len(chosen)] {
			extend(append(chosen, edge))
		}
	}
	extend(nil)
	return c
}

func (c *census) count(m *Matching, chosen []Edge) {
	loads := make([]int, len(m.Load))
	cost := 0
	for _, edge := range chosen {
		loads[edge.Column]++
		cost += edge.Cost
	}
	if !isWithinBounds(m, loads) {
		return
	}
	c.leastCost = min(c.leastCost, cost)
	for variable, edge := range chosen {
		c.supported.Row(variable).Add(edge.Column)
	}
}

func (c *census) verdict() work.Verdict {
	if c.leastCost == math.MaxInt {
		return work.Infeasible
	}
	return work.Feasible
}

func isWithinBounds(m *Matching, loads []int) bool {
	for column, load := range loads {
		if load < m.Low[column] || load > m.High[column] {
			return false
		}
	}
	return true
}

func TestCyclesShowTheSupportedColumns(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range trials {
		m, edges := randomMatching(random)
		want := takeCensus(m, edges)
		require.Equal(t, want.verdict(), m.Repair(math.MaxInt))
		if want.verdict() == work.Infeasible {
			continue
		}
		require.True(t, isWithinBounds(m, m.Load))
		m.FindCycles()
		hasDeadEnd := false
		for variable, own := range m.Column {
			for column := range m.Mask(variable).All() {
				require.Equal(t, want.supported.Has(variable, column), m.Reachable(own).Has(column))
				hasDeadEnd = hasDeadEnd || !want.supported.Has(variable, column)
			}
		}
		require.Equal(t, hasDeadEnd, m.HasDeadEnd())
	}
}

func TestNoVariableCanLeaveACut(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for range trials {
		m, _ := randomMatching(random)
		column := m.Column[0]
		downstream := m.NewMask()
		notUpstream := m.NewMask()
		m.Downstream(column, downstream)
		m.NotUpstream(column, notUpstream)
		require.True(t, downstream.Has(column))
		require.False(t, notUpstream.Has(column))
		for variable, own := range m.Column {
			for _, inside := range []bitset.Set{downstream, notUpstream} {
				require.True(t, !inside.Has(own) || m.Mask(variable).IsWithin(inside))
			}
		}
	}
}

func TestCheapestFindsTheLeastCostFromAnyPrices(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	for range trials {
		m, edges := randomMatching(random)
		want := takeCensus(m, edges)
		cheapest := NewCheapest(m, edges)
		for column := range cheapest.Prices {
			cheapest.Prices[column] = random.IntN(7) - 3
		}
		require.Equal(t, want.verdict(), cheapest.Solve(t.Context()))
		if want.verdict() == work.Infeasible {
			continue
		}
		require.True(t, isWithinBounds(m, cheapest.Load))
		cost := 0
		for variable, own := range edges {
			cost += cheapest.Cost[variable]
			for _, edge := range own {
				require.GreaterOrEqual(t, cheapest.Surcharge(variable, edge), 0)
			}
		}
		require.Equal(t, want.leastCost, cost)
	}
}
