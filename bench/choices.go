package bench

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// The value of popularity rank r is chosen in proportion to r^-skew.
const (
	studentSkew  = 0.6
	reviewerSkew = 0.3
)

func closures(random *rand.Rand, spec Spec) egcc.Instance {
	return egcc.Instance{Values: closedOrFull(random, spec), Variables: unranked(choosers(random, spec, 4, studentSkew))}
}

func ranked(random *rand.Rand, spec Spec) egcc.Instance {
	return egcc.Instance{Values: closedOrFull(random, spec), Variables: choosers(random, spec, 7, studentSkew)}
}

func crews(random *rand.Rand, spec Spec) egcc.Instance {
	values := make([]egcc.Value, spec.Values)
	room := ceilDivide(3*spec.Variables, 2*spec.Values)
	for index := range values {
		crew := 4 + random.IntN(3)
		values[index].Counts = egcc.NewCountSet(egcc.Span{Last: ceilDivide(room, crew) * crew, Step: crew})
	}
	return egcc.Instance{Values: values, Variables: choosers(random, spec, 5, studentSkew)}
}

func reviewers(random *rand.Rand, spec Spec) egcc.Instance {
	take := min(3, spec.Values)
	load := ceilDivide(11*take*spec.Variables, 10*spec.Values)
	values := make([]egcc.Value, spec.Values)
	for index := range values {
		values[index].Counts = egcc.Counts(0, load, load+1, load+2)
	}
	papers, takes := unranked(choosers(random, spec, 9, reviewerSkew)), egcc.Counts(take)
	for index := range papers {
		papers[index].Take = takes
	}
	return egcc.Instance{Values: values, Variables: papers}
}

// closedOrFull returns values that hold 105% to 170% of the mean load, and run only when four fifths full.
func closedOrFull(random *rand.Rand, spec Spec) []egcc.Value {
	values := make([]egcc.Value, spec.Values)
	for index := range values {
		capacity := max(1, spec.Variables*(1050+random.IntN(650))/(1000*spec.Values))
		values[index].Counts = egcc.Counts(0).Union(egcc.Between(capacity-capacity/5, capacity))
	}
	return values
}

// choosers returns variables that each rank some values, the popular ones more often.
func choosers(random *rand.Rand, spec Spec, choices int, skew float64) []egcc.Variable {
	cumulative, total := make([]int, spec.Values), 0
	for index := range cumulative {
		// Whole weights keep the last bits of Pow, which differ between processors, out of the result.
		total += int(math.Round(1e6 * math.Pow(float64(index+1), -skew)))
		cumulative[index] = total
	}
	draw := func() int {
		value, _ := slices.BinarySearch(cumulative, 1+random.IntN(total))
		return value
	}
	ranks := make([]int, min(choices, spec.Values))
	for rank := range ranks {
		ranks[rank] = rank
	}
	variables := make([]egcc.Variable, spec.Variables)
	for index := range variables {
		variables[index] = egcc.Variable{Domain: distinct(len(ranks), draw), Costs: slices.Clone(ranks)}
	}
	return variables
}

func unranked(variables []egcc.Variable) []egcc.Variable {
	for index := range variables {
		slices.Sort(variables[index].Domain)
		variables[index].Costs = nil
	}
	return variables
}

func ceilDivide(a, b int) int { return (a + b - 1) / b }
