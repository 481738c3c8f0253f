package propagate

import (
	"context"
	"math/bits"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/solve"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// engineOverhead is what building a graph costs, in steps for each of its vertices and edges.
const engineOverhead = 200

// countSets returns the allowed loads of each column, less those of the variables that are not free.
func (p *cardinalityFlow) countSets(taken []int) []intset.Set {
	sets := make([]intset.Set, 0, len(p.Load)+len(p.variables))
	for column, count := range p.counts {
		var spans []intset.Span
		for low, high := range count.Ranges() {
			spans = append(spans, intset.NewSpan(low-taken[column], high-taken[column], 1))
		}
		sets = append(sets, intset.New(spans))
	}
	return append(sets, intset.Interval(0, len(p.variables)))
}

// contraction is the modules as a graph for the engines, with the matching as its flows.
type contraction struct {
	*factor.Graph
	flows []int
	// members has the variables of each module.
	members [][]int32
}

func (p *cardinalityExact) contract() contraction {
	p.modules.Update()
	members := make([][]int32, p.modules.Count)
	for _, i := range p.Movable[:p.Free] {
		members[p.modules.Of[i]] = append(members[p.modules.Of[i]], i)
	}
	m := contraction{members: slices.DeleteFunc(members, func(module []int32) bool { return module == nil })}
	var edges []factor.Edge
	sets, loads := p.countSets(p.forced), make([]int, len(p.Load))
	for _, module := range m.members {
		size := len(module)
		for _, i := range module {
			loads[p.Column[i]]++
		}
		for index, word := range p.Mask(module[0]) {
			for rest := uint(word); rest != 0; rest &= rest - 1 {
				column := index*wordBits + bits.TrailingZeros(rest)
				edges = append(edges, factor.Edge{Module: int32(len(sets)), Value: int32(column), Capacity: size})
				m.flows, loads[column] = append(m.flows, loads[column]), 0
			}
		}
		sets = append(sets, intset.Interval(size, size))
	}
	m.Graph = factor.New(len(p.Load), sets, edges)
	p.Steps += engineOverhead * m.Size()
	return m
}

// adopt makes the matching a factor of the modules.
func (p *cardinalityExact) adopt(m contraction, flows []int) {
	for module, members := range m.members {
		for _, arc := range m.Arcs(int32(m.Values + module)) {
			for _, i := range members[:flows[arc.Edge]] {
				p.Move(i, arc.To)
			}
			members = members[flows[arc.Edge]:]
		}
	}
}

func (p *cardinalityExact) checkByEngine(ctx context.Context, steps int) work.Verdict {
	m, meter := p.contract(), work.NewMeter(ctx, steps)
	answer := solve.Check(m.Graph, m.flows, solve.Auto, meter)
	if p.Steps += 2 * meter.Steps; answer.Verdict == work.Feasible {
		p.adopt(m, answer.Flows)
	}
	return answer.Verdict
}

// filterByEngine removes what the engines refute, even if they do not finish.
func (p *cardinalityExact) filterByEngine(ctx context.Context, steps int) work.Verdict {
	m, meter := p.contract(), work.NewMeter(ctx, steps)
	support := solve.Filter(m.Graph, m.flows, solve.Auto, meter)
	if p.Steps += 2 * meter.Steps; support.Answer.Verdict != work.Feasible {
		return support.Verdict
	}
	p.adopt(m, support.Answer.Flows)
	for index, edge := range m.Edges {
		for _, i := range m.members[int(edge.Module)-m.Values] {
			if !support.Edges[index] && !p.removeColumn(i, edge.Value) {
				return work.Infeasible
			}
		}
	}
	for column, count := range p.counts {
		for load := range count.Values() {
			if !support.Counts[column].Contains(load-p.forced[column]) && !count.Remove(load) {
				return work.Infeasible
			}
		}
	}
	return support.Verdict
}

func (p *cardinalityFlow) removeColumn(i, column int32) bool {
	return p.remove(i, int(column)/wordBits*wordBits, 1<<(column%wordBits))
}
