package plan

import (
	"maps"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// Scores are exact to scorePrecision parts of the best one's order of magnitude.
// Below tiniestScore, that scale would overflow.
const (
	scorePrecision = 1e6
	tiniestScore   = 1e-100
)

// marks returns the ranks or scores that occur, best first.
func (j *Job) marks() []float64 {
	seen := map[float64]bool{}
	for _, person := range j.Survey.People {
		for _, choice := range person.Choices {
			seen[choice.Mark] = true
		}
	}
	marks := slices.Sorted(maps.Keys(seen))
	if j.Survey.Scores {
		slices.Reverse(marks)
	}
	return marks
}

// costs returns the cost of each mark under the objective.
func (j *Job) costs() map[float64]int {
	costs := rankCosts(j.marks())
	if j.Survey.Scores {
		costs = scoreCosts(j.marks())
	}
	if j.settings.Objective == Squared {
		for mark, cost := range costs {
			costs[mark] = cost * cost
		}
	}
	return costs
}

// rankCosts counts the ranks from 0.
func rankCosts(ranks []float64) map[float64]int {
	costs := map[float64]int{}
	for _, rank := range ranks {
		costs[rank] = int(rank) - 1
	}
	return costs
}

// scoreCosts measures each score's distance below the first, in the largest unit that makes them all whole.
func scoreCosts(scores []float64) map[float64]int {
	costs := map[float64]int{}
	if len(scores) == 0 {
		return costs
	}
	best := scores[0]
	magnitude := math.Pow(10, math.Floor(math.Log10(max(best, tiniestScore))))
	scale := scorePrecision / magnitude
	unit := 0
	for _, score := range scores {
		costs[score] = int(math.Round((best - score) * scale))
		unit = intset.GCD(costs[score], unit)
	}
	for _, score := range scores {
		costs[score] /= max(unit, 1)
	}
	return costs
}
