package egcc

import (
	"fmt"
	"slices"
	"strings"
)

// reasonWithRules puts a conflict into words, by the simplest argument that fits it.
func reasonWithRules(instance Instance, values, rules []int) string {
	if len(rules) == 1 && len(values) == 0 {
		if sentence := reasonOfOneRule(instance, rules[0]); sentence != "" {
			return sentence
		}
	}
	if sentence := reasonByRoom(instance, values, rules); sentence != "" {
		return sentence
	}
	subject := "The rule " + listRules(instance, rules)
	if len(rules) > 1 {
		subject = "The rules " + listRules(instance, rules)
	}
	switch {
	case len(values) > 0:
		return fmt.Sprintf("%s cannot hold together with %s.", subject, listValues(instance, values, true))
	case len(rules) > 1:
		return subject + " cannot hold together, whatever the sizes."
	}
	return subject + " cannot hold with these choices, whatever the sizes."
}

// reasonOfOneRule words a rule that some count is too high or too low for. It is empty if none is.
func reasonOfOneRule(instance Instance, index int) string {
	rule := &instance.Rules[index]
	name := ruleName(instance, index)
	allowed := rule.Counts.members()
	if allowed.IsEmpty() {
		return name + " allows no count."
	}
	values := rule.Values.Indexes(len(instance.Values))
	switch rule.Kind {
	case Total:
		return reasonOfTotal(name, rule, instance, values)
	case EachValue:
		for _, value := range values[:min(len(values), maxCasesTried)] {
			if sentence := reasonOfTotal(name, rule, instance, []int{value}); sentence != "" {
				return sentence
			}
		}
	case EachVariable:
		inGroup := markValues(instance, values)
		for _, variable := range rule.Variables.Indexes(len(instance.Variables)) {
			var d demand
			d.add(&instance.Variables[variable], inGroup)
			if next, found := allowed.Next(d.least); !found || next > d.most {
				return fmt.Sprintf("%s allows each person %s of %s, but %s would have %s.", name, abbreviate(rule.Counts.String()),
					listValues(instance, values, false), variableName(instance, variable), numberRange(d.least, d.most))
			}
		}
	}
	return ""
}

// maxCasesTried bounds the values of an each_value rule that are tried for an argument, since each takes a pass.
const maxCasesTried = 200

// reasonOfTotal words the failure of a rule's count over some values. It is empty if there is none to see.
func reasonOfTotal(name string, rule *Rule, instance Instance, values []int) string {
	allowed := rule.Counts.members()
	d := demandOn(instance, rule.Variables, values)
	where := listValues(instance, values, false)
	switch next, found := allowed.Next(d.least); {
	case !found:
		return fmt.Sprintf("%s may take at most %d, but %s.", name, allowed.Max(), d.mustGo(instance, where))
	case d.most < allowed.Min():
		return fmt.Sprintf("%s needs at least %d, but only %s can go to %s.", name, allowed.Min(), people(d.able), where)
	case next > d.most:
		return fmt.Sprintf("%s allows %s, but %s would have %s.", name, abbreviate(rule.Counts.String()), where, numberRange(d.least, d.most))
	}
	return ""
}

// reasonByRoom words a conflict in which caps and limits on open values leave too few places. It is empty for any other.
func reasonByRoom(instance Instance, values, rules []int) string {
	room := 0
	var group []int
	for _, index := range rules {
		rule := &instance.Rules[index]
		if !rule.Variables.IsAll() || rule.Kind == EachVariable || rule.Counts.IsEmpty() {
			return ""
		}
		covered := rule.Values.Indexes(len(instance.Values))
		room = min(room+roomUnder(instance, rule, covered, values), maxTotal)
		group = append(group, covered...)
	}
	inGroup := markValues(instance, group)
	for _, value := range values {
		if !inGroup[value] {
			most, _ := instance.Values[value].Counts.Previous(maxTotal)
			room = min(room+most, maxTotal)
			group = append(group, value)
		}
	}
	slices.Sort(group)
	group = slices.Compact(group)
	d := demandOn(instance, Scope{}, group)
	if d.least <= room {
		return ""
	}
	where := listValues(instance, group, false)
	return fmt.Sprintf("%s, but under %s there is room for at most %d.", d.mustGo(instance, where), listRules(instance, rules), room)
}

// roomUnder bounds the places in the values that a rule covers, given the sizes of those that are restricted.
func roomUnder(instance Instance, rule *Rule, covered, restricted []int) int {
	limit := min(rule.Counts.members().Max(), maxTotal)
	var sizes []int
	for _, value := range covered {
		size := maxTotal
		if _, found := slices.BinarySearch(restricted, value); found {
			size, _ = instance.Values[value].Counts.Previous(maxTotal)
		}
		if rule.Kind == EachValue {
			size = min(size, limit)
		}
		sizes = append(sizes, size)
	}
	slices.Sort(sizes)
	if rule.Kind == Open {
		sizes = sizes[max(len(sizes)-limit, 0):]
	}
	room := 0
	for _, size := range sizes {
		room = min(room+size, maxTotal)
	}
	if rule.Kind == Total {
		return min(room, limit)
	}
	return room
}

func numberRange(least, most int) string {
	if least == most {
		return fmt.Sprint(least)
	}
	return fmt.Sprintf("%d to %d", least, most)
}

func ruleName(instance Instance, index int) string {
	if name := instance.Rules[index].Name; name != "" {
		return name
	}
	return instance.ruleLabel(index)
}

func listRules(instance Instance, rules []int) string {
	return listNames(rules, func(index int) string {
		return strings.TrimPrefix(instance.ruleLabel(index), "rule ")
	})
}
