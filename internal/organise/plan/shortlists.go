package plan

import (
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/assign"
)

// warnOfShortLists names those who gave fewer choices than is usual, and got an option that
// somebody with a longer list wanted and missed. Having nowhere else to go, they were served first.
func (p *Plan) warnOfShortLists() {
	lengths := p.job.listLengths()
	usual := medianPositive(lengths)
	missed := p.missedOptions(lengths, usual)
	var gainers []int
	for person, options := range p.solution.Places {
		gained := slices.ContainsFunc(options, func(option int) bool {
			s := p.seat(person, option)
			return missed[option] && s.chosen && !s.pinned
		})
		if gained && lengths[person] < usual {
			gainers = append(gainers, person)
		}
	}
	if len(gainers) > 0 {
		p.Warnings = append(p.Warnings, fmt.Sprintf(
			"%s gave fewer choices than the usual %d, and got an option that others missed. A short list is served first, so ask everybody for as many.",
			p.job.listPeople(gainers), usual))
	}
}

// listLengths counts each person's choices. An option in several time slots is one choice.
func (j *Job) listLengths() []int {
	lengths := make([]int, len(j.Survey.People))
	var names []string
	for index, person := range j.Survey.People {
		names = names[:0]
		for _, choice := range person.Choices {
			names = append(names, j.Survey.Options[choice.Option].Name)
		}
		slices.Sort(names)
		lengths[index] = len(slices.Compact(names))
	}
	return lengths
}

// medianPositive returns the median of the numbers above 0: the greater, if there are two.
func medianPositive(numbers []int) int {
	positive := slices.DeleteFunc(slices.Clone(numbers), func(number int) bool { return number == 0 })
	if len(positive) == 0 {
		return 0
	}
	slices.Sort(positive)
	return positive[len(positive)/2]
}

// missedOptions marks each option that somebody with a list of the usual length would rather have had.
func (p *Plan) missedOptions(lengths []int, usual int) []bool {
	missed := make([]bool, len(p.Groups))
	for index, person := range p.job.problem.People {
		if lengths[index] < usual {
			continue
		}
		options := p.solution.Places[index]
		met, worst := metChoices(person, options)
		for _, choice := range person.Choices {
			if !slices.Contains(options, choice.Option) && (met < person.Places || choice.Cost < worst) {
				missed[choice.Option] = true
			}
		}
	}
	return missed
}

// metChoices counts the options that are a person's choices or pins, and returns the cost of the worst choice.
func metChoices(person assign.Person, options []int) (met, worst int) {
	for _, choice := range person.Choices {
		if !slices.Contains(options, choice.Option) {
			continue
		}
		met++
		if !choice.Pinned {
			worst = max(worst, choice.Cost)
		}
	}
	return met, worst
}
