package peer

import (
	"maps"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

func (m *modeller) addRule(index int) error {
	rule := m.instance.Rules[index]
	edges := m.edgesOf(index)
	var sums [][]int
	switch rule.Kind {
	case egcc.Total:
		sums = [][]int{columnsOf(edges)}
	case egcc.EachValue:
		members := rule.Values.Indexes(len(m.instance.Values))
		sums = eachOf(splitBy(edges, valueOf), len(members))
	case egcc.EachVariable:
		members := rule.Variables.Indexes(len(m.instance.Variables))
		sums = eachOf(splitBy(edges, groupOf), len(members))
	case egcc.Open:
		sums = [][]int{m.openColumns(splitBy(edges, valueOf), rule.Variables.IsAll())}
	}
	for _, columns := range sums {
		if _, err := m.confine(columns, rule.Counts); err != nil {
			return err
		}
	}
	return nil
}

// edgesOf returns the edges that a rule counts.
func (m *modeller) edgesOf(index int) []edge {
	rule := m.instance.Rules[index]
	values := rule.Values.Indexes(len(m.instance.Values))
	var edges []edge
	if rule.Variables.IsAll() {
		for _, value := range values {
			edges = append(edges, m.edgesOn[value]...)
		}
		return edges
	}
	slices.Sort(values)
	for _, edge := range m.listedBy[index] {
		if _, inScope := slices.BinarySearch(values, edge.value); inScope {
			edges = append(edges, edge)
		}
	}
	return edges
}

func valueOf(e edge) int { return e.value }

func groupOf(e edge) int { return e.group }

// splitBy returns the edges of each key, in the order of the keys.
func splitBy(edges []edge, keyOf func(edge) int) [][]edge {
	byKey := map[int][]edge{}
	for _, edge := range edges {
		byKey[keyOf(edge)] = append(byKey[keyOf(edge)], edge)
	}
	var parts [][]edge
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		parts = append(parts, byKey[key])
	}
	return parts
}

// eachOf returns the columns of each part. One empty sum stands for all members of the scope that have no edge.
func eachOf(parts [][]edge, members int) [][]int {
	var sums [][]int
	for _, part := range parts {
		sums = append(sums, columnsOf(part))
	}
	if len(parts) < members {
		sums = append(sums, nil)
	}
	return sums
}

// openColumns returns a Boolean for the edges of each value, which is 1 if any is taken.
// If these are all of the value's edges, it shares the flag of the value's own count set.
func (m *modeller) openColumns(byValue [][]edge, whole bool) []int {
	columns := make([]int, len(byValue))
	for index, edges := range byValue {
		value := edges[0].value
		if !whole {
			columns[index] = m.addOpenFlag(columnsOf(edges)).column
			continue
		}
		if m.openness[value] == nil {
			m.openness[value] = m.addOpenFlag(columnsOf(edges))
		}
		m.openness[value] = m.affirm(m.openness[value])
		columns[index] = m.openness[value].column
	}
	return columns
}

func (m *modeller) addOpenFlag(edges []int) *flag {
	open := &flag{column: m.addColumn(1)}
	m.require(0, sumOf(edges...).plus(-1, open.column), m.reach(edges))
	for _, edge := range edges {
		m.link(edge, open)
	}
	return open
}

// affirm returns an equal flag that is not negated.
func (m *modeller) affirm(f *flag) *flag {
	if !f.negated {
		return f
	}
	opposite := &flag{column: m.addColumn(1)}
	m.require(1, sumOf(f.column, opposite.column), 1)
	return opposite
}
