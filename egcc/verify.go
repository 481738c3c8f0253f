package egcc

import (
	"fmt"
	"slices"
)

// Verify returns the cost of an assignment, or an error that names what it
// violates. The placements may come in any order. Verify shares no code with
// the engines, so it is an independent check of their answers.
func Verify(instance Instance, assignment []Placement) (cost int, err error) {
	if err := instance.Validate(); err != nil {
		return 0, err
	}
	if err := checkIndexes(instance, assignment); err != nil {
		return 0, err
	}
	byVariable := func(a, b Placement) int { return a.Variable - b.Variable }
	if !slices.IsSortedFunc(assignment, byVariable) {
		assignment = slices.SortedStableFunc(slices.Values(assignment), byVariable)
	}
	v := verifier{instance: instance, counts: make([]int, len(instance.Values)), taken: make([]int, len(instance.Values))}
	if err := v.checkVariables(assignment); err != nil {
		return 0, err
	}
	for index, value := range instance.Values {
		if !value.Counts.Contains(v.counts[index]) {
			return 0, fmt.Errorf("%s: its count of %d is not allowed", instance.valueLabel(index), v.counts[index])
		}
	}
	if err := verifyRules(instance, assignment); err != nil {
		return 0, err
	}
	return v.cost, nil
}

// verifier adds up the counts and the cost of an assignment, one variable at a time.
type verifier struct {
	instance Instance
	counts   []int
	cost     int
	// These hold the copies of the current variable, by value and by position in its domain.
	taken, loads []int
}

// checkVariables needs the placements in order of variable.
func (v *verifier) checkVariables(placements []Placement) error {
	for index := range v.instance.Variables {
		own := 0
		for own < len(placements) && placements[own].Variable == index {
			own++
		}
		if err := v.checkVariable(&v.instance.Variables[index], placements[:own]); err != nil {
			return fmt.Errorf("%s: %w", v.instance.variableLabel(index), err)
		}
		placements = placements[own:]
	}
	return nil
}

func (v *verifier) checkVariable(variable *Variable, placements []Placement) error {
	copies := variable.NumCopies()
	for _, placement := range placements {
		if placement.Copies < 0 || placement.Copies > copies-v.taken[placement.Value] {
			return fmt.Errorf("its %d copies cannot take %s that many times", copies, v.instance.valueLabel(placement.Value))
		}
		v.taken[placement.Value] += placement.Copies
	}
	v.collect(variable)
	for _, placement := range placements {
		if v.taken[placement.Value] != 0 {
			return fmt.Errorf("%s is not in its domain", v.instance.valueLabel(placement.Value))
		}
	}
	if !canShare(v.loads, copies, variable.Takes()) {
		return fmt.Errorf("not every copy takes an allowed number of values (%s)", variable.Takes())
	}
	return nil
}

// collect moves what is taken within a variable's domain to the loads, the counts and the cost.
func (v *verifier) collect(variable *Variable) {
	v.loads = v.loads[:0]
	for position, value := range variable.Domain {
		load := v.taken[value]
		v.taken[value] = 0
		v.loads = append(v.loads, load)
		v.counts[value] += load
		if len(variable.Costs) > 0 {
			v.cost += load * variable.Costs[position]
		}
	}
}
