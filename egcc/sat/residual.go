package sat

import "iter"

// usableEdges yields the module and position of edges that carry a copy in the
// model, or could after a swap that keeps every count. One model thereby
// supports most edges, where the solver would show a few at a time.
func (l layout) usableEdges(model []bool) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		component := strongComponents(l.residualGraph(model))
		vertex := len(l.instance.Values)
		for index, module := range l.modules {
			for _, row := range module.rows {
				for position, value := range module.values {
					if (row[position].value(model) > 0 || component[vertex] == component[value]) && !yield(index, position) {
						return
					}
				}
				vertex++
			}
		}
	}
}

// residualGraph has a vertex for each value, then one for each row. A row leads
// to the values that it can take more of, and a value to the rows that take it.
func (l layout) residualGraph(model []bool) [][]int {
	successors := make([][]int, len(l.instance.Values))
	for _, module := range l.modules {
		for _, row := range module.rows {
			vertex := len(successors)
			successors = append(successors, nil)
			if module.shape == allOrNone {
				continue // Its edges cannot move apart.
			}
			for position, value := range module.values {
				load := row[position].value(model)
				if load < module.copies/module.numRows() {
					successors[vertex] = append(successors[vertex], value)
				}
				if load > 0 {
					successors[value] = append(successors[value], vertex)
				}
			}
		}
	}
	return successors
}

// strongComponents labels the vertices by Tarjan's algorithm.
func strongComponents(successors [][]int) []int {
	// A label is 0 before a visit, and above every visiting order once it is final.
	labels := make([]int, len(successors))
	var open []int
	var visit func(vertex int)
	visit = func(vertex int) {
		open = append(open, vertex)
		order := len(open)
		labels[vertex] = order
		for _, next := range successors[vertex] {
			if labels[next] == 0 {
				visit(next)
			}
			labels[vertex] = min(labels[vertex], labels[next])
		}
		if labels[vertex] == order {
			for _, inside := range open[order-1:] {
				labels[inside] = len(labels) + 1 + vertex
			}
			open = open[:order-1]
		}
	}
	for vertex := range successors {
		if labels[vertex] == 0 {
			visit(vertex)
		}
	}
	return labels
}
