package egcc

import (
	"fmt"
	"maps"
	"slices"
)

// verifyRules returns an error that names the first rule that an assignment breaks.
func verifyRules(instance Instance, assignment []Placement) error {
	if len(instance.Rules) == 0 {
		return nil
	}
	index := newPlacementIndex(instance, assignment)
	for number := range instance.Rules {
		rule := &instance.Rules[number]
		if err := verifyRule(instance, rule, index.within(rule)); err != nil {
			return fmt.Errorf("%s: %w", instance.ruleLabel(number), err)
		}
	}
	return nil
}

// verifyRule judges a rule by the placements that it counts.
func verifyRule(instance Instance, rule *Rule, placements []Placement) error {
	total := 0
	byValue := map[int]int{}
	byVariable := map[int]int{}
	for _, placement := range placements {
		total += placement.Copies
		byValue[placement.Value] += placement.Copies
		if rule.Kind == EachVariable {
			byVariable[placement.Variable] += placement.Copies
		}
	}
	switch rule.Kind {
	case EachValue:
		return verifyEach(rule.Counts, byValue, rule.Values, len(instance.Values), instance.valueLabel)
	case EachVariable:
		return verifyEach(rule.Counts, byVariable, rule.Variables, len(instance.Variables), instance.variableLabel)
	case Open:
		total = len(byValue)
	}
	if !rule.Counts.Contains(total) {
		return fmt.Errorf("its count of %d is not allowed", total)
	}
	return nil
}

// verifyEach checks the tally of each member of a scope among size variables or values.
func verifyEach(allowed CountSet, tallies map[int]int, scope Scope, size int, label func(int) string) error {
	members := slices.Sorted(maps.Keys(tallies))
	if !allowed.Contains(0) {
		members = scope.Indexes(size)
	}
	for _, member := range members {
		if !allowed.Contains(tallies[member]) {
			return fmt.Errorf("its count of %d for %s is not allowed", tallies[member], label(member))
		}
	}
	return nil
}

// placementIndex finds a rule's placements without a pass over the whole assignment.
type placementIndex struct {
	all                 []Placement
	byValue, byVariable [][]Placement
}

func newPlacementIndex(instance Instance, assignment []Placement) placementIndex {
	index := placementIndex{
		byValue:    make([][]Placement, len(instance.Values)),
		byVariable: make([][]Placement, len(instance.Variables)),
	}
	for _, placement := range assignment {
		if placement.Copies > 0 {
			index.all = append(index.all, placement)
			index.byValue[placement.Value] = append(index.byValue[placement.Value], placement)
			index.byVariable[placement.Variable] = append(index.byVariable[placement.Variable], placement)
		}
	}
	return index
}

// within returns the placements that a rule counts.
func (p placementIndex) within(rule *Rule) []Placement {
	if rule.Variables.IsAll() && rule.Values.IsAll() {
		return p.all
	}
	var found []Placement
	if rule.Variables.IsAll() {
		for _, value := range rule.Values.indexes {
			found = append(found, p.byValue[value]...)
		}
		return found
	}
	listed := make(map[int]bool, len(rule.Values.indexes))
	for _, value := range rule.Values.indexes {
		listed[value] = true
	}
	for _, variable := range rule.Variables.indexes {
		for _, placement := range p.byVariable[variable] {
			if rule.Values.IsAll() || listed[placement.Value] {
				found = append(found, placement)
			}
		}
	}
	return found
}
