package peer

import (
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// largest is the greatest number in a model. Gecode's integers end there, and MIP tolerances soon after.
const largest = 2_000_000_000

// linearModel is an integer linear program with equal variables grouped. It is
// also the input of solve.cjs.
type linearModel struct {
	Columns []column `json:"columns"`
	Rows    []row    `json:"rows"`
	// Impossible says that a count set or a take has no member in reach.
	Impossible bool `json:"-"`
}

type column struct {
	// Domain holds the ends of ranges, in increasing order.
	Domain []int `json:"domain"`
	Cost   int   `json:"cost"`
	// Flow marks an edge. Edges are whole at a vertex solution once the other columns are.
	Flow bool `json:"flow"`
}

func (c column) high() int { return c.Domain[len(c.Domain)-1] }

// row confines a weighted sum of columns.
type row struct {
	Columns []int `json:"columns"`
	Weights []int `json:"weights"`
	Low     int   `json:"low"`
	High    int   `json:"high"`
}

func sumOf(columns []int) row {
	return row{Columns: append([]int{}, columns...), Weights: slices.Repeat([]int{1}, len(columns))}
}

func (r row) plus(weight, column int) row {
	if weight != 0 {
		r.Columns, r.Weights = append(r.Columns, column), append(r.Weights, weight)
	}
	return r
}

func (m *linearModel) require(low int, r row, high int) {
	r.Low, r.High = low, high
	m.Rows = append(m.Rows, r)
}

func (m *linearModel) addColumn(domain ...int) int {
	m.Columns = append(m.Columns, column{Domain: domain})
	return len(m.Columns) - 1
}

// newLinearModel spends a Boolean on each part of a count set that has at most
// mostSelectors parts. Other sets become a column with holes.
func newLinearModel(instance egcc.Instance, mostSelectors int) (*linearModel, error) {
	groups := groupEqual(instance.Variables)
	if err := checkMagnitude(groups); err != nil {
		return nil, err
	}
	model := &linearModel{Columns: []column{}, Rows: []row{}}
	edges := make([][]int, len(instance.Values))
	for _, group := range groups {
		model.addGroup(group, edges)
	}
	for index, value := range instance.Values {
		if err := model.addValue(value.Counts, edges[index], mostSelectors); err != nil {
			return nil, err
		}
	}
	return model, nil
}

// groupEqual merges the variables that differ only in name and in the order of their domains.
func groupEqual(variables []egcc.Variable) []egcc.Variable {
	var groups []egcc.Variable
	byKey := map[string]int{}
	for _, variable := range variables {
		group := egcc.Variable{Domain: slices.Sorted(slices.Values(variable.Domain)), Costs: make([]int, len(variable.Domain)), Take: variable.Takes()}
		for position, cost := range variable.Costs {
			sorted, _ := slices.BinarySearch(group.Domain, variable.Domain[position])
			group.Costs[sorted] = cost
		}
		key := fmt.Sprint(group.Domain, group.Costs, group.Take)
		if _, known := byKey[key]; !known {
			byKey[key], groups = len(groups), append(groups, group)
		}
		groups[byKey[key]].Copies += variable.NumCopies()
	}
	return groups
}

func checkMagnitude(groups []egcc.Variable) error {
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

// runs returns the ends of the runs of consecutive members, up to top.
func runs(set egcc.CountSet, top int) (ends []int) {
	for member, found := set.Next(0); found && member <= top; member, found = set.Next(member + 1) {
		if len(ends) > 0 && ends[len(ends)-1] == member-1 {
			ends[len(ends)-1] = member
		} else {
			ends = append(ends, member, member)
		}
	}
	return ends
}

// addGroup adds a group's edges. If its take has holes, the copies are split
// among the runs of the take, and each share has edges of its own.
func (m *linearModel) addGroup(group egcc.Variable, edges [][]int) {
	ends := runs(group.Take, len(group.Domain))
	newEdges := func() (own []int) {
		for position, value := range group.Domain {
			edge := m.addColumn(0, group.Copies)
			m.Columns[edge].Cost, m.Columns[edge].Flow = group.Costs[position], true
			own, edges[value] = append(own, edge), append(edges[value], edge)
		}
		return own
	}
	if len(ends) == 2 {
		m.require(group.Copies*ends[0], sumOf(newEdges()), group.Copies*ends[1])
		return
	}
	m.Impossible = m.Impossible || len(ends) == 0
	var shares []int
	for run := range slices.Chunk(ends, 2) {
		share := m.addColumn(0, group.Copies)
		switch shares = append(shares, share); {
		case run[0] == len(group.Domain):
			for position, value := range group.Domain {
				edges[value] = append(edges[value], share)
				m.Columns[share].Cost += group.Costs[position]
			}
		case run[1] > 0:
			own, room := newEdges(), group.Copies*len(group.Domain)
			for _, edge := range own {
				m.require(0, sumOf([]int{share}).plus(-1, edge), group.Copies)
			}
			m.require(0, sumOf(own).plus(-run[0], share), room)
			m.require(-room, sumOf(own).plus(-run[1], share), 0)
		}
	}
	m.require(group.Copies, sumOf(shares), group.Copies)
}
