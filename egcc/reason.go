package egcc

import (
	"fmt"
	"strings"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// A reason is one sentence, so its lists and count sets are cut short.
const (
	maxNamesShown = 6
	maxSetText    = 30
)

func impossibleVariable(instance Instance, index int) string {
	variable := &instance.Variables[index]
	name := variableName(instance, index)
	least, found := variable.Takes().Next(0)
	switch {
	case !found:
		return fmt.Sprintf("%s has no allowed number of values to take.", name)
	case len(variable.Domain) == 0:
		return fmt.Sprintf("%s has nothing to choose from.", name)
	}
	return fmt.Sprintf("%s needs %d different choices but has only %d.", name, least, len(variable.Domain))
}

// demand is what some variables ask of a group of values.
type demand struct {
	// least and most bound the places that the variables take in the group.
	least, most int
	// bound and able count the copies that must and that can take one.
	bound, able int
}

func markValues(instance Instance, values []int) []bool {
	marks := make([]bool, len(instance.Values))
	for _, value := range values {
		marks[value] = true
	}
	return marks
}

func demandOn(instance Instance, variables Scope, values []int) demand {
	inGroup := markValues(instance, values)
	var d demand
	for _, index := range variables.Indexes(len(instance.Variables)) {
		d.add(&instance.Variables[index], inGroup)
	}
	return d
}

func (d *demand) add(variable *Variable, inGroup []bool) {
	inside := 0
	for _, value := range variable.Domain {
		if inGroup[value] {
			inside++
		}
	}
	outside := len(variable.Domain) - inside
	fewestTaken, _ := variable.Takes().Next(0)
	mostTaken, _ := variable.Takes().Previous(len(variable.Domain))
	least := max(0, fewestTaken-outside)
	most := min(mostTaken, inside)
	copies := variable.NumCopies()
	d.least += least * copies
	d.most += most * copies
	d.bound += min(least, 1) * copies
	d.able += min(most, 1) * copies
}

// mustGo says who has no way round some values.
func (d demand) mustGo(instance Instance, where string) string {
	if d.least != d.bound || takesSeveral(instance) {
		return fmt.Sprintf("%s must take at least %d of the places in %s", people(d.bound), d.least, where)
	}
	return fmt.Sprintf("%s can only go to %s", people(d.bound), where)
}

// reason puts a conflict of values into words, by the simplest argument that fits it.
func reason(instance Instance, values []int) string {
	d := demandOn(instance, Scope{}, values)
	names := listValues(instance, values, false)
	need, room := 0, 0
	for _, value := range values {
		set := instance.Values[value].Counts.members()
		if set.IsEmpty() {
			return fmt.Sprintf("%s has no allowed size.", names)
		}
		// The sums stop at a limit that no demand exceeds, so that they cannot overflow.
		need = min(need+min(set.Min(), maxTotal+1), maxTotal+1)
		room = min(room+min(set.Max(), maxTotal), maxTotal)
	}
	switch {
	case d.least > room:
		return fmt.Sprintf("%s, which %s at most %d.", d.mustGo(instance, names), verb("hold", values), room)
	case d.most < need && d.most == d.able:
		return fmt.Sprintf("%s %s at least %d, but only %s can go there.", names, verb("need", values), need, people(d.able))
	case d.most < need:
		return fmt.Sprintf("%s %s at least %d, but the %s who can go there can fill only %d places.",
			names, verb("need", values), need, people(d.able), d.most)
	}
	return reasonBySizes(instance, values, d)
}

// reasonBySizes words a conflict that lies in the holes of the count sets.
func reasonBySizes(instance Instance, values []int, d demand) string {
	amount := people(d.least)
	switch {
	case d.most != d.able:
		amount = numberRange(d.least, d.most) + " places"
	case d.least != d.most:
		amount = fmt.Sprintf("%d to %s", d.least, people(d.most))
	}
	step := 0
	for _, value := range values {
		set := instance.Values[value].Counts.members()
		step = intset.GCD(step, intset.GCD(set.Min(), set.Stride()))
	}
	if step > 1 && d.most/step*step < d.least {
		return fmt.Sprintf("%s cannot be split into groups of %d, as %s %s.",
			amount, step, listValues(instance, values, false), verb("require", values))
	}
	names := listValues(instance, values, true)
	if len(values) == 1 {
		return fmt.Sprintf("%s would have %s, which is not an allowed size.", names, amount)
	}
	return fmt.Sprintf("%s would share %s, and no way of sharing that fits the choices gives each an allowed size.", names, amount)
}

func takesSeveral(instance Instance) bool {
	for index := range instance.Variables {
		if least, _ := instance.Variables[index].Takes().Next(0); least > 1 {
			return true
		}
	}
	return false
}

// verb makes a verb agree with its subjects.
func verb(stem string, subjects []int) string {
	if len(subjects) == 1 {
		return stem + "s"
	}
	return stem
}

func people(count int) string {
	if count == 1 {
		return "1 person"
	}
	return fmt.Sprintf("%d people", count)
}

func variableName(instance Instance, index int) string {
	if name := instance.Variables[index].Name; name != "" {
		return name
	}
	return instance.variableLabel(index)
}

// listValues names the values, with their count sets if withSizes is set.
func listValues(instance Instance, values []int, withSizes bool) string {
	if len(values) == 0 {
		return "none of the values"
	}
	return listNames(values, func(index int) string {
		name := instance.Values[index].Name
		if name == "" {
			name = instance.valueLabel(index)
		}
		if withSizes {
			name += " (sizes " + abbreviate(instance.Values[index].Counts.String()) + ")"
		}
		return name
	})
}

// listNames joins the names of at least one entry with commas and "and".
func listNames(indexes []int, name func(index int) string) string {
	var names []string
	for _, index := range indexes[:min(len(indexes), maxNamesShown)] {
		names = append(names, name(index))
	}
	if rest := len(indexes) - len(names); rest > 0 {
		names = append(names, fmt.Sprintf("%d more", rest))
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

func abbreviate(set string) string {
	if end := strings.LastIndexByte(set[:min(len(set), maxSetText)], ','); len(set) > maxSetText && end > 0 {
		return set[:end] + ",…"
	}
	return set
}
