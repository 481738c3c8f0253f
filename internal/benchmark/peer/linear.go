package peer

import (
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// largest is the greatest number in a model. Gecode's integers end there, and MIP tolerances soon after.
const largest = 2_000_000_000

// linearModel is an integer linear program. It is also the input of cpsat.cjs.
type linearModel struct {
	Columns []column `json:"columns"`
	Rows    []row    `json:"rows"`
	// impossible says that a count set or a take has no member in reach.
	impossible bool
	// isNetwork says that the edges are whole at a vertex solution once the other columns are. Rules spoil that.
	isNetwork bool
}

// run is a range of consecutive integers, both ends included.
type run struct {
	Low  int `json:"low"`
	High int `json:"high"`
}

// runsOf returns the runs of a set's members up to top.
func runsOf(set egcc.CountSet, top int) []run {
	var runs []run
	for member, found := set.Next(0); found && member <= top; member, found = set.Next(member + 1) {
		if last := len(runs) - 1; last >= 0 && runs[last].High == member-1 {
			runs[last].High = member
		} else {
			runs = append(runs, run{Low: member, High: member})
		}
	}
	return runs
}

type column struct {
	// Domain is in increasing order.
	Domain []run `json:"domain"`
	Cost   int   `json:"cost"`
	// isEdge marks the number of a group's copies on a value.
	isEdge bool
}

func (c column) high() int { return c.Domain[len(c.Domain)-1].High }

// row confines a weighted sum of distinct columns.
type row struct {
	Columns []int `json:"columns"`
	Weights []int `json:"weights"`
	Low     int   `json:"low"`
	High    int   `json:"high"`
}

// sumOf adds up columns. One that is listed several times gets that weight.
func sumOf(columns ...int) row {
	sum := row{Columns: []int{}, Weights: []int{}}
	positions := map[int]int{}
	for _, column := range columns {
		if position, listed := positions[column]; listed {
			sum.Weights[position]++
			continue
		}
		positions[column] = len(sum.Columns)
		sum = sum.plus(1, column)
	}
	return sum
}

// plus adds a column that is not in the row yet. Like append, it may reuse the row's memory.
func (r row) plus(weight, column int) row {
	if weight != 0 {
		r.Columns = append(r.Columns, column)
		r.Weights = append(r.Weights, weight)
	}
	return r
}

func (r row) within(low, high int) row {
	r.Low = low
	r.High = high
	return r
}

func (m *linearModel) require(low int, sum row, high int) {
	m.Rows = append(m.Rows, sum.within(low, high))
}

// addColumn adds an integer from 0 to high.
func (m *linearModel) addColumn(high int) int {
	m.Columns = append(m.Columns, column{Domain: []run{{High: high}}})
	return len(m.Columns) - 1
}

// reach returns the most that some columns can add up to.
func (m *linearModel) reach(columns []int) int {
	total := 0
	for _, column := range columns {
		total += m.Columns[column].high()
	}
	return total
}

// hasEmptyBreach reports whether a row without columns is broken.
func (m *linearModel) hasEmptyBreach() bool {
	return slices.ContainsFunc(m.Rows, func(r row) bool { return len(r.Columns) == 0 && (r.Low > 0 || r.High < 0) })
}
