package sat

import (
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// decode turns a model into a result whose assignment has been verified.
func (l layout) decode(model []bool) (egcc.Result, error) {
	assignment := l.assignment(model)
	cost, err := egcc.Verify(l.instance, assignment)
	if err != nil {
		return egcc.Result{}, fmt.Errorf("the SAT solver's model is not an assignment: %w", err)
	}
	counts := make([]int, len(l.instance.Values))
	for _, placement := range assignment {
		counts[placement.Value] += placement.Copies
	}
	return egcc.Result{Status: egcc.Feasible, Assignment: assignment, Counts: counts, Cost: cost}, nil
}

func (l layout) assignment(model []bool) []egcc.Placement {
	// taken has, for each variable, its copies on each value of its sorted domain.
	taken := make([][]int, len(l.instance.Variables))
	owner := make([]*module, len(l.instance.Variables))
	for _, module := range l.modules {
		for index, loads := range module.deal(model) {
			variable := module.members[index].variable
			taken[variable] = loads
			owner[variable] = module
		}
	}
	var assignment []egcc.Placement
	for index, variable := range l.instance.Variables {
		for _, value := range variable.Domain {
			if copies := taken[index][owner[index].position(value)]; copies > 0 {
				assignment = append(assignment, egcc.Placement{Variable: index, Value: value, Copies: copies})
			}
		}
	}
	return assignment
}

// position returns where a value stands in the module's domain.
func (m *module) position(value int) int {
	position, _ := slices.BinarySearch(m.values, value)
	return position
}

// deal returns, for each member, how many of its copies take each value.
func (m *module) deal(model []bool) [][]int {
	dealt := make([][]int, len(m.members))
	for index := range dealt {
		dealt[index] = make([]int, len(m.values))
	}
	if m.shape == rowPerCopy {
		m.addUpRows(model, dealt)
	} else {
		m.dealInTurn(model, dealt)
	}
	return dealt
}

func (m *module) addUpRows(model []bool, dealt [][]int) {
	for index, member := range m.members {
		for _, row := range m.rows[member.first : member.first+member.copies] {
			for position, edge := range row {
				dealt[index][position] += edge.value(model)
			}
		}
	}
}

// dealInTurn gives each value to a run of slots, which wraps round at the end. In
// a pooled module the runs follow one another, and otherwise they coincide.
func (m *module) dealInTurn(model []bool, dealt [][]int) {
	start := 0
	for position, edge := range m.rows[0] {
		load := edge.value(model)
		for index, member := range m.members {
			dealt[index][position] = member.overlap(start, load) + member.overlap(start-m.copies, load)
		}
		if m.shape == pooled {
			start = (start + load) % m.copies
		}
	}
}

// overlap counts the member's slots among the length slots from start on.
func (m member) overlap(start, length int) int {
	return max(0, min(m.first+m.copies, start+length)-max(m.first, start))
}
