package egcc

import (
	"fmt"
	"strings"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

const (
	maxNamesShown = 6
	maxSetText    = 30
)

func impossibleVariable(instance Instance, index int) string {
	variable := &instance.Variables[index]
	name := variable.Name
	if name == "" {
		name = instance.variableLabel(index)
	}
	least, found := variable.Takes().Next(0)
	switch {
	case !found:
		return fmt.Sprintf("%s has no allowed number of values to take.", name)
	case len(variable.Domain) == 0:
		return fmt.Sprintf("%s has nothing to choose from.", name)
	}
	return fmt.Sprintf("%s needs %d different choices but has only %d.", name, least, len(variable.Domain))
}

// demand is what the variables ask of a group of values.
type demand struct {
	// least and most bound the places that the variables take in the group.
	least, most int
	// bound and able count the copies that must and that can take one.
	bound, able int
}

func demandOn(instance Instance, values []int) demand {
	inGroup := make([]bool, len(instance.Values))
	for _, value := range values {
		inGroup[value] = true
	}
	var d demand
	for index := range instance.Variables {
		variable, inside := &instance.Variables[index], 0
		for _, value := range variable.Domain {
			if inGroup[value] {
				inside++
			}
		}
		fewest, _ := variable.Takes().Next(0)
		most, _ := variable.Takes().Previous(len(variable.Domain))
		least, most, copies := max(0, fewest-(len(variable.Domain)-inside)), min(most, inside), variable.NumCopies()
		d.least, d.most = d.least+least*copies, d.most+most*copies
		d.bound, d.able = d.bound+min(least, 1)*copies, d.able+min(most, 1)*copies
	}
	return d
}

// reason puts a conflict into words, by the simplest argument that fits it.
func reason(instance Instance, values []int) string {
	d := demandOn(instance, values)
	names, verbEnding := listValues(instance, values, false), ""
	if len(values) == 1 {
		verbEnding = "s"
	}
	need, room := 0, 0
	for _, value := range values {
		set := instance.Values[value].Counts.members()
		if set.IsEmpty() {
			return fmt.Sprintf("%s has no allowed size.", names)
		}
		// The sums stop at a limit that no demand exceeds, so that they cannot overflow.
		need, room = min(need+min(set.Min(), maxTotal+1), maxTotal+1), min(room+min(set.Max(), maxTotal), maxTotal)
	}
	must := fmt.Sprintf("%s can only go to %s", people(d.bound), names)
	if d.least != d.bound || takesSeveral(instance) {
		must = fmt.Sprintf("%s must take at least %d of the places in %s", people(d.bound), d.least, names)
	}
	switch {
	case d.least > room:
		return fmt.Sprintf("%s, which hold%s at most %d.", must, verbEnding, room)
	case d.most < need && d.most == d.able:
		return fmt.Sprintf("%s need%s at least %d, but only %s can go there.", names, verbEnding, need, people(d.able))
	case d.most < need:
		return fmt.Sprintf("%s need%s at least %d, but the %s who can go there can fill only %d places.", names, verbEnding, need, people(d.able), d.most)
	}
	return reasonBySizes(instance, values, d)
}

// reasonBySizes words a conflict that lies in the holes of the count sets.
func reasonBySizes(instance Instance, values []int, d demand) string {
	amount := people(d.least)
	switch several := d.most != d.able; {
	case several && d.least == d.most:
		amount = fmt.Sprintf("%d places", d.least)
	case several:
		amount = fmt.Sprintf("%d to %d places", d.least, d.most)
	case d.least != d.most:
		amount = fmt.Sprintf("%d to %s", d.least, people(d.most))
	}
	step := 0
	for _, value := range values {
		set := instance.Values[value].Counts.members()
		step = intset.GCD(step, intset.GCD(set.Min(), set.Stride()))
	}
	if step > 1 && d.most/step*step < d.least {
		return fmt.Sprintf("%s cannot be split into groups of %d, as %s require%s.",
			amount, step, listValues(instance, values, false), map[bool]string{true: "s"}[len(values) == 1])
	}
	if len(values) == 1 {
		return fmt.Sprintf("%s would have %s, which is not an allowed size.", listValues(instance, values, true), amount)
	}
	return fmt.Sprintf("%s would share %s, and no way of sharing that fits the choices gives each an allowed size.", listValues(instance, values, true), amount)
}

func takesSeveral(instance Instance) bool {
	for index := range instance.Variables {
		if least, _ := instance.Variables[index].Takes().Next(0); least > 1 {
			return true
		}
	}
	return false
}

func people(count int) string {
	if count == 1 {
		return "1 person"
	}
	return fmt.Sprintf("%d people", count)
}

// listValues names the values, with their count sets if withSizes is set.
func listValues(instance Instance, values []int, withSizes bool) string {
	var names []string
	for _, index := range values[:min(len(values), maxNamesShown)] {
		name := instance.Values[index].Name
		if name == "" {
			name = instance.valueLabel(index)
		}
		if withSizes {
			name += " (sizes " + abbreviate(instance.Values[index].Counts.String()) + ")"
		}
		names = append(names, name)
	}
	if rest := len(values) - len(names); rest > 0 {
		names = append(names, fmt.Sprintf("%d more", rest))
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

func abbreviate(set string) string {
	if end := strings.LastIndexByte(set[:min(len(set), maxSetText)], ','); len(set) > maxSetText && end > 0 {
		return set[:end] + ",…"
	}
	return set
}
