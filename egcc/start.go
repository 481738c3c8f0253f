package egcc

import "fmt"

// flowsOf is the inverse of expand, as far as the placements fit the instance.
// Under a take with holes it only approximates them, since it fills the bundles in turn.
func (c *contraction) flowsOf(assignment []Placement) []int {
	flows := make([]int, len(c.graph.Edges))
	for _, placement := range assignment {
		m := c.modules[c.moduleOf[placement.Variable]]
		left := max(placement.Copies, 0)
		for vertex := m.vertex; vertex < m.vertex+m.vertices; vertex++ {
			for _, arc := range c.graph.Arcs(vertex) {
				if int(arc.To) == placement.Value {
					placed := min(left, c.graph.Edges[arc.Edge].Capacity-flows[arc.Edge])
					flows[arc.Edge] += placed
					left -= placed
				}
			}
		}
	}
	return flows
}

// checkIndexes refuses a placement whose variable or value the instance does not have.
func checkIndexes(instance Instance, assignment []Placement) error {
	for index, placement := range assignment {
		if placement.Variable < 0 || placement.Variable >= len(instance.Variables) ||
			placement.Value < 0 || placement.Value >= len(instance.Values) {
			return fmt.Errorf("placement %d: there is no variable %d or no value %d", index, placement.Variable, placement.Value)
		}
	}
	return nil
}
