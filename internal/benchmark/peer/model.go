package peer

import (
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// group is variables that differ only in name and in the order of their domains, and that the rules treat alike.
type group struct {
	// Variable has the sorted domain, and the copies of all members.
	egcc.Variable
	// rules has the rules that list the members.
	rules []int
}

// edge is a column that counts some copies of a group on a value.
type edge struct{ group, value, column int }

func columnsOf(edges []edge) []int {
	columns := make([]int, len(edges))
	for index, edge := range edges {
		columns[index] = edge.column
	}
	return columns
}

// formulation is a way of writing count sets.
type formulation struct {
	// mostSelectors is the most parts of a count set that get a Boolean each. A set with more becomes a column with holes.
	mostSelectors int
	// isDirect writes a set of several parts as it stands, with no stride divided out, and a single copy's take like any other set.
	isDirect bool
}

// modeller turns an instance into a linearModel.
type modeller struct {
	*linearModel
	formulation
	instance egcc.Instance
	// edgesOn has the edges of each value, and listedBy those of the variables that each rule lists.
	edgesOn, listedBy [][]edge
	// openness has, for each value, the flag that says whether anything takes it, once there is one.
	openness []*flag
}

func newLinearModel(instance egcc.Instance, way formulation) (*linearModel, error) {
	groups := groupEqual(instance)
	if err := checkMagnitude(groups); err != nil {
		return nil, err
	}
	m := &modeller{
		linearModel: &linearModel{Columns: []column{}, Rows: []row{}, isNetwork: len(instance.Rules) == 0},
		instance:    instance,
		formulation: way,
		edgesOn:     make([][]edge, len(instance.Values)),
		listedBy:    make([][]edge, len(instance.Rules)),
		openness:    make([]*flag, len(instance.Values)),
	}
	for index, group := range groups {
		if err := m.addGroup(index, group); err != nil {
			return nil, err
		}
	}
	for index, value := range instance.Values {
		open, err := m.confine(columnsOf(m.edgesOn[index]), value.Counts)
		if err != nil {
			return nil, err
		}
		m.openness[index] = open
	}
	for index := range instance.Rules {
		if err := m.addRule(index); err != nil {
			return nil, err
		}
	}
	m.impossible = m.impossible || m.hasEmptyBreach()
	return m.linearModel, nil
}

func groupEqual(instance egcc.Instance) []group {
	rulesOf := make([][]int, len(instance.Variables))
	standsAlone := make([]bool, len(instance.Variables))
	for index, rule := range instance.Rules {
		if rule.Variables.IsAll() && rule.Kind != egcc.EachVariable {
			continue
		}
		for _, variable := range rule.Variables.Indexes(len(instance.Variables)) {
			standsAlone[variable] = standsAlone[variable] || rule.Kind == egcc.EachVariable
			if !rule.Variables.IsAll() {
				rulesOf[variable] = append(rulesOf[variable], index)
			}
		}
	}
	var groups []group
	byKey := map[string]int{}
	for index, variable := range instance.Variables {
		sorted := sortDomain(variable)
		key := fmt.Sprint(sorted.Domain, sorted.Costs, sorted.Take, rulesOf[index])
		if _, known := byKey[key]; !known || standsAlone[index] {
			byKey[key] = len(groups)
			groups = append(groups, group{Variable: sorted, rules: rulesOf[index]})
		}
		groups[byKey[key]].Copies += variable.NumCopies()
	}
	return groups
}

// sortDomain returns a variable with its domain in order, every default applied, and no copies.
func sortDomain(variable egcc.Variable) egcc.Variable {
	domain := slices.Sorted(slices.Values(variable.Domain))
	costs := make([]int, len(domain))
	for position, cost := range variable.Costs {
		sorted, _ := slices.BinarySearch(domain, variable.Domain[position])
		costs[sorted] = cost
	}
	return egcc.Variable{Domain: domain, Costs: costs, Take: variable.Takes()}
}

func checkMagnitude(groups []group) error {
	total := 0
	for _, group := range groups {
		total += group.Copies
		for _, cost := range group.Costs {
			total += group.Copies * max(1, cost, -cost)
		}
		if total > largest {
			return fmt.Errorf("%w: its totals pass %d", ErrUnsupported, largest)
		}
	}
	return nil
}

// addGroup adds a group's edges. If its take has holes, the copies are split
// among the runs of the take, and each share has edges of its own.
func (m *modeller) addGroup(index int, g group) error {
	if m.isDirect && g.Copies == 1 {
		_, err := m.confine(m.addEdges(index, g), g.Take)
		return err
	}
	runs := runsOf(g.Take, len(g.Domain))
	if len(runs) == 1 {
		m.require(g.Copies*runs[0].Low, sumOf(m.addEdges(index, g)...), g.Copies*runs[0].High)
		return nil
	}
	var shares []int
	for _, sizes := range runs {
		shares = append(shares, m.addShare(index, g, sizes))
	}
	m.require(g.Copies, sumOf(shares...), g.Copies)
	return nil
}

// addShare returns a column for the copies whose number of values is within sizes.
func (m *modeller) addShare(index int, g group, sizes run) int {
	share := m.addColumn(g.Copies)
	switch {
	case sizes.Low == len(g.Domain):
		// These copies take everything, so the share is each of their edges.
		for position := range g.Domain {
			m.attach(index, g, position, share)
		}
	case sizes.High > 0:
		edges := m.addEdges(index, g)
		for _, edge := range edges {
			m.require(0, sumOf(share).plus(-1, edge), g.Copies)
		}
		m.requireSizes(edges, share, sizes)
	}
	return share
}

// requireSizes makes the edges add up to between the least and the greatest size, for each copy in the share.
func (m *modeller) requireSizes(edges []int, share int, sizes run) {
	if sizes.Low == sizes.High {
		m.require(0, sumOf(edges...).plus(-sizes.Low, share), 0)
		return
	}
	room := m.reach(edges)
	m.require(0, sumOf(edges...).plus(-sizes.Low, share), room)
	m.require(-room, sumOf(edges...).plus(-sizes.High, share), 0)
}

// addEdges returns a new column for each value of a group's domain.
func (m *modeller) addEdges(index int, g group) []int {
	columns := make([]int, len(g.Domain))
	for position := range g.Domain {
		columns[position] = m.addColumn(g.Copies)
		m.Columns[columns[position]].isEdge = true
		m.attach(index, g, position, columns[position])
	}
	return columns
}

// attach makes a column count, and pay, for the value at a position of a group's domain.
func (m *modeller) attach(index int, g group, position, column int) {
	attached := edge{group: index, value: g.Domain[position], column: column}
	m.Columns[column].Cost += g.Costs[position]
	m.edgesOn[attached.value] = append(m.edgesOn[attached.value], attached)
	for _, rule := range g.rules {
		m.listedBy[rule] = append(m.listedBy[rule], attached)
	}
}
