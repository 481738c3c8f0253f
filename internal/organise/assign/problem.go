// Package assign finds the best assignment of people to options.
package assign

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/organise/survey"
)

// The objectives.
const (
	// Rank minimises the sum of the ranks, counted from 0.
	Rank = "rank"
	// Squared minimises the sum of their squares.
	Squared = "squared"
	// Fair minimises the worst rank, and then the sum.
	Fair = "fair"
)

// Problem is what an organiser asks for.
type Problem struct {
	People          []survey.Person
	Options         []egcc.Value
	Scores          bool
	Objective       string
	Take            int
	AllowUnassigned bool
}

// Instance has a variable for each person and a value for each option.
func (p Problem) Instance() (egcc.Instance, error) {
	instance, cost := egcc.Instance{Values: p.Options, Variables: make([]egcc.Variable, len(p.People))}, p.costOfMark()
	take := egcc.Counts(p.Take)
	if p.AllowUnassigned {
		take = egcc.Between(0, p.Take)
	}
	for index, person := range p.People {
		if len(person.Choices) == 0 && !p.AllowUnassigned {
			return instance, fmt.Errorf("row %d: %q has no choices; add some, delete the row, or give --allow-unassigned", person.Row.Number, person.Name)
		}
		variable := egcc.Variable{Name: person.Name, Take: take, Domain: make([]int, len(person.Choices)), Costs: make([]int, len(person.Choices))}
		for position, choice := range person.Choices {
			variable.Domain[position], variable.Costs[position] = choice.Option, cost(choice.Mark)
		}
		instance.Variables[index] = variable
	}
	return instance, instance.Validate()
}

// costOfMark counts a rank from 0. A score costs its distance below the best
// score in the table, in the largest unit that makes every such distance whole.
func (p Problem) costOfMark() func(mark float64) int {
	// Scores are exact to this many parts of the best one's order of magnitude.
	const precision = 1e6
	cost := func(mark float64) int { return int(mark) - 1 }
	if marks := p.Marks(); p.Scores && len(marks) > 0 {
		scale, unit := precision/math.Pow(10, math.Floor(math.Log10(max(marks[0], 1e-100)))), 0
		below := func(mark float64) int { return int(math.Round((marks[0] - mark) * scale)) }
		for _, mark := range marks {
			unit = intset.GCD(below(mark), unit)
		}
		cost = func(mark float64) int { return below(mark) / max(unit, 1) }
	}
	if p.Objective == Squared {
		return func(mark float64) int { return cost(mark) * cost(mark) }
	}
	return cost
}

// Marks returns the ranks or scores that occur, best first.
func (p Problem) Marks() []float64 {
	seen := map[float64]bool{}
	for _, person := range p.People {
		for _, choice := range person.Choices {
			seen[choice.Mark] = true
		}
	}
	marks := slices.Sorted(maps.Keys(seen))
	if p.Scores {
		slices.Reverse(marks)
	}
	return marks
}

// Mark returns the rank or score that a placed person gave the option.
func (p Problem) Mark(placement egcc.Placement) float64 {
	choices := p.People[placement.Variable].Choices
	return choices[slices.IndexFunc(choices, func(choice survey.Choice) bool { return choice.Option == placement.Value })].Mark
}

// Shortfalls returns how many options each person lacks.
func (p Problem) Shortfalls(assignment []egcc.Placement) []int {
	shortfalls := slices.Repeat([]int{p.Take}, len(p.People))
	for _, placement := range assignment {
		shortfalls[placement.Variable]--
	}
	return shortfalls
}
