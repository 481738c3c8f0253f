package bench

import (
	"fmt"
	"math/rand/v2"

	"github.com/goegcc/go-egcc/egcc"
)

const (
	timeSlots           = 3
	sessionsPerWorkshop = 2
	workshopChoices     = 9
	// A session holds this share of the mean load, and runs only when two thirds full.
	sessionPercent = 140
)

// slots has a value for each session of a workshop. Everybody ranks workshops, and attends one in each time slot.
func slots(random *rand.Rand, spec Spec) egcc.Instance {
	var inSlot [timeSlots][]int
	sessions := make([][]int, ceilDivide(spec.Values, sessionsPerWorkshop))
	for value := range spec.Values {
		workshop := value / sessionsPerWorkshop
		slot := (workshop + len(sessions[workshop])) % timeSlots
		sessions[workshop] = append(sessions[workshop], value)
		inSlot[slot] = append(inSlot[slot], value)
	}
	seats := max(1, spec.Variables*timeSlots*sessionPercent/(100*spec.Values))
	instance := egcc.Instance{
		Values:    equalValues(spec.Values, closedOr(2*seats/3, seats)),
		Variables: attendees(random, spec.Variables, sessions),
	}
	for slot, values := range inSlot {
		instance.Rules = append(instance.Rules, forEachVariable(fmt.Sprint("slot ", slot), values, egcc.Counts(1)))
	}
	for workshop, values := range sessions {
		instance.Rules = append(instance.Rules, forEachVariable(fmt.Sprint("workshop ", workshop), values, egcc.Between(0, 1)))
	}
	return instance
}

// attendees returns variables that rank workshops, and may take any session of those.
func attendees(random *rand.Rand, count int, sessions [][]int) []egcc.Variable {
	variables := choosers(random, Spec{Variables: count, Values: len(sessions)}, workshopChoices, studentSkew)
	onePerSlot := egcc.Counts(timeSlots)
	for index, chooser := range variables {
		attendee := egcc.Variable{Take: onePerSlot}
		for rank, workshop := range chooser.Domain {
			for _, value := range sessions[workshop] {
				attendee.Domain = append(attendee.Domain, value)
				attendee.Costs = append(attendee.Costs, rank)
			}
		}
		variables[index] = attendee
	}
	return variables
}

func forEachVariable(name string, values []int, counts egcc.CountSet) egcc.Rule {
	return egcc.Rule{Name: name, Kind: egcc.EachVariable, Values: egcc.Only(values...), Counts: counts}
}
