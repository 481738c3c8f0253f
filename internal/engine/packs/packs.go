// Package packs rewrites a factor graph so that the copies of a variable that
// take all of their domain or none of it become one integer.
//
// Such copies form a pack, and only the number of them that take all matters.
// As bundles they are the binary digits of that number, on which bounds say
// little. Here a pack is a single edge to a spare value, and each value that it
// reaches becomes a tally: of those edges, and of the value's other load.
package packs

import (
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// Form is a graph with its packs rewritten. It has a factor exactly if the original has one.
type Form struct {
	*factor.Graph
	original *factor.Graph
	// Its first edges are those of the packs, and plainEdges gives the original's numbers of the others.
	packs      []pack
	plainEdges []int32
}

// New returns nil if a graph has tallies, or no pack of several modules. None of its sets may be empty.
func New(graph *factor.Graph) *Form {
	if len(graph.Tallies) > 0 {
		return nil
	}
	packs := findPacks(graph)
	if !slices.ContainsFunc(packs, func(p pack) bool { return len(p.members) > 1 }) {
		return nil
	}
	form := &Form{original: graph, packs: packs}
	form.build()
	return form
}

func (f *Form) build() {
	g := f.original
	spare := g.FirstModule()
	sets := append(slices.Clone(g.Sets[:spare]), intset.Interval(0, math.MaxInt))
	var edges []factor.Edge
	byValue := make([]factor.Tally, g.Values)
	isPacked := make([]bool, len(g.Sets))
	for _, p := range f.packs {
		for _, value := range p.values {
			byValue[value].Edges = append(byValue[value].Edges, int32(len(edges)))
		}
		for _, m := range p.members {
			isPacked[m.module] = true
		}
		edges = append(edges, factor.Edge{Module: int32(len(sets)), Value: spare, Capacity: p.copies})
		sets = append(sets, intset.New([]intset.Span{intset.NewSpan(0, p.copies, p.unit)}))
	}
	for module := g.FirstModule(); module < g.FirstTally(); module++ {
		if isPacked[module] {
			continue
		}
		for _, arc := range g.Arcs(module) {
			edges = append(edges, factor.Edge{Module: int32(len(sets)), Value: arc.To, Capacity: g.Edges[arc.Edge].Capacity})
			f.plainEdges = append(f.plainEdges, arc.Edge)
			if byValue[arc.To].Vertices == nil {
				byValue[arc.To].Vertices = []int32{arc.To}
			}
		}
		sets = append(sets, g.Sets[module])
	}
	var tallies []factor.Tally
	for value, tally := range byValue {
		if len(tally.Edges) > 0 {
			tallies = append(tallies, tally)
			sets = append(sets, g.Sets[value])
			sets[value] = intset.Interval(0, g.Sets[value].Max())
		}
	}
	f.Graph = factor.NewWithTallies(g.Values+1, sets, edges, tallies)
}

// IsMostlyPacks reports whether the packs have more than half of the original's capacity.
func (f *Form) IsMostlyPacks() bool {
	lead := 0
	for _, p := range f.packs {
		lead += p.copies * len(p.values)
	}
	for _, edge := range f.plainEdges {
		lead -= f.original.Edges[edge].Capacity
	}
	return lead > 0
}

// Unpack turns a factor of the form into one of the original.
func (f *Form) Unpack(flows []int) []int {
	g := f.original
	unpacked := make([]int, len(g.Edges))
	for index, edge := range f.plainEdges {
		unpacked[edge] = flows[len(f.packs)+index]
	}
	for index, p := range f.packs {
		// A member has at most one unit more than all before it, so going backwards nothing is left.
		left := flows[index]
		for _, m := range slices.Backward(p.members) {
			if m.copies > left {
				continue
			}
			left -= m.copies
			for _, arc := range g.Arcs(m.module) {
				unpacked[arc.Edge] = g.Edges[arc.Edge].Capacity
			}
		}
	}
	return unpacked
}
