package sat

import (
	"iter"

	"github.com/goegcc/go-egcc/internal/engine/strong"
)

// usableEdges yields the module and position of edges that carry a copy in the
// model, or could after a swap that keeps every count. One model thereby
// supports most edges, where the solver would show a few at a time.
func (l layout) usableEdges(model []bool) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		component := l.residualGraph(model).Components()
		rowNode := len(l.instance.Values)
		for index, module := range l.modules {
			for _, row := range module.rows {
				for position, value := range module.values {
					usable := row[position].value(model) > 0 || component[rowNode] == component[value]
					if usable && !yield(index, position) {
						return
					}
				}
				rowNode++
			}
		}
	}
}

// residualGraph has a node for each value, then one for each row. A row leads
// to the values that it can take more of, and a value to the rows that take it.
func (l layout) residualGraph(model []bool) *strong.Graph {
	successors := make([][]int, len(l.instance.Values))
	for _, module := range l.modules {
		for _, row := range module.rows {
			rowNode := len(successors)
			successors = append(successors, nil)
			if !module.canSwap() {
				continue
			}
			for position, value := range module.values {
				load := row[position].value(model)
				if load < module.copiesPerRow() {
					successors[rowNode] = append(successors[rowNode], value)
				}
				if load > 0 {
					successors[value] = append(successors[value], rowNode)
				}
			}
		}
	}
	return newGraph(successors)
}

// canSwap reports whether a row may trade one value for another. The rules over all
// variables see only the counts, which a swap keeps, unless they count variables one by one.
func (m *module) canSwap() bool { return m.shape != allOrNone && len(m.rules) == 0 && !m.singledOut }

func newGraph(successors [][]int) *strong.Graph {
	graph := &strong.Graph{}
	for _, heads := range successors {
		for _, head := range heads {
			graph.AddArc(int32(head))
		}
		graph.EndNode()
	}
	return graph
}
