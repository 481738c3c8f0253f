package sat

import (
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// decode turns a model into a result whose assignment has been verified.
func (l layout) decode(model []bool) (egcc.Result, error) {
	// taken has, for each variable, its copies on each value of its sorted domain.
	taken := make([][]int, len(l.instance.Variables))
	owner := make([]*module, len(l.instance.Variables))
	for _, module := range l.modules {
		for index, loads := range module.deal(model) {
			variable := module.members[index].variable
			taken[variable], owner[variable] = loads, module
		}
	}
	result := egcc.Result{Status: egcc.Feasible, Counts: make([]int, len(l.instance.Values))}
	for index, variable := range l.instance.Variables {
		for _, value := range variable.Domain {
			position, _ := slices.BinarySearch(owner[index].values, value)
			if copies := taken[index][position]; copies > 0 {
				result.Assignment = append(result.Assignment, egcc.Placement{Variable: index, Value: value, Copies: copies})
				result.Counts[value] += copies
			}
		}
	}
	var err error
	if result.Cost, err = egcc.Verify(l.instance, result.Assignment); err != nil {
		return egcc.Result{}, fmt.Errorf("the SAT solver's model is not an assignment: %w", err)
	}
	return result, nil
}

// deal returns, for each member, how many of its copies take each value.
func (m *module) deal(model []bool) [][]int {
	dealt := make([][]int, len(m.members))
	for index := range dealt {
		dealt[index] = make([]int, len(m.values))
	}
	start := 0
	for position := range m.values {
		load := m.rows[0][position].value(model)
		for index, member := range m.members {
			if m.shape == scattered {
				for _, row := range m.rows[member.first : member.first+member.copies] {
					dealt[index][position] += row[position].value(model)
				}
				continue
			}
			// The value goes to the slots from start on, wrapping round at the end.
			dealt[index][position] = member.overlap(start, load) + member.overlap(start-m.copies, load)
		}
		if m.shape == interval {
			start = (start + load) % m.copies
		}
	}
	return dealt
}

// overlap counts the member's slots among the length slots from start on.
func (m member) overlap(start, length int) int {
	return max(0, min(m.first+m.copies, start+length)-max(m.first, start))
}
