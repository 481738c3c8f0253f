package egcc

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// edgesOf returns the edges that a rule counts. Its variables or its values are listed.
func (t *tallier) edgesOf(index int) (edges []int32) {
	rule := &t.instance.Rules[index]
	mark := index + 1
	for _, value := range rule.Values.indexes {
		t.valueMarks[value] = mark
	}
	for _, vertex := range t.verticesOf(rule, mark) {
		arcs := t.bare.Arcs(vertex)
		t.meter.Spend(4 * len(arcs))
		for _, arc := range arcs {
			if rule.Values.IsAll() || t.valueMarks[t.bare.Edges[arc.Edge].Value] == mark {
				edges = append(edges, arc.Edge)
			}
		}
	}
	return edges
}

// verticesOf returns the vertices of a rule's variables, or those of its values if it has all variables.
func (t *tallier) verticesOf(rule *Rule, mark int) (vertices []int32) {
	if rule.Variables.IsAll() {
		for _, value := range rule.Values.indexes {
			vertices = append(vertices, int32(value))
		}
		return vertices
	}
	for _, variable := range rule.Variables.indexes {
		number := t.moduleOf[variable]
		if t.moduleMarks[number] == mark {
			continue
		}
		t.moduleMarks[number] = mark
		for offset := range t.modules[number].vertices {
			vertices = append(vertices, t.modules[number].vertex+offset)
		}
	}
	return vertices
}

// partition groups edges by one of their ends.
func (t *tallier) partition(edges []int32, end func(factor.Edge) int32) (parts []part) {
	endOf := func(edge int32) int32 { return end(t.bare.Edges[edge]) }
	slices.SortStableFunc(edges, func(a, b int32) int { return int(endOf(a) - endOf(b)) })
	for start := 0; start < len(edges); {
		vertex := endOf(edges[start])
		stop := start + 1
		for stop < len(edges) && endOf(edges[stop]) == vertex {
			stop++
		}
		parts = append(parts, part{vertex: vertex, edges: edges[start:stop]})
		start = stop
	}
	return parts
}
