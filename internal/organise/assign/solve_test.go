package assign

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/survey"
)

// aims returns what is minimised, in order: empty places, the worst rank if the objective is fair, and the cost.
func (p Problem) aims(assignment []egcc.Placement) []int {
	aims := []int{p.Take*len(p.People) - len(assignment), 0, 0}
	for _, placement := range assignment {
		cost := int(p.Mark(placement)) - 1
		switch p.Objective {
		case Fair:
			aims[1] = max(aims[1], cost)
		case Squared:
			cost *= cost
		}
		aims[2] += cost
	}
	return aims
}

func (p Problem) bruteForce(instance egcc.Instance, person int, assignment []egcc.Placement) (best []int) {
	if person == len(p.People) {
		if _, err := egcc.Verify(instance, assignment); err != nil {
			return nil
		}
		return p.aims(assignment)
	}
	for mask := range uint(1) << len(p.People[person].Choices) {
		extended := slices.Clone(assignment)
		for position, choice := range p.People[person].Choices {
			if mask>>position&1 == 1 {
				extended = append(extended, egcc.Placement{Variable: person, Value: choice.Option, Copies: 1})
			}
		}
		if !instance.Variables[person].Take.Contains(bits.OnesCount(mask)) {
			continue
		}
		if aims := p.bruteForce(instance, person+1, extended); aims != nil && (best == nil || slices.Compare(aims, best) < 0) {
			best = aims
		}
	}
	return best
}

func TestEveryAimMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	solver := func(instance egcc.Instance, withCosts bool) (egcc.Result, error) {
		if withCosts {
			return egcc.Minimize(t.Context(), instance, egcc.Options{})
		}
		return egcc.Check(t.Context(), instance, egcc.Options{})
	}
	for range 400 {
		problem := Problem{Objective: []string{Rank, Squared, Fair}[random.IntN(3)], Take: 1 + random.IntN(2), AllowUnassigned: random.IntN(3) > 0}
		for range 4 {
			sizes := []string{"0,2..3", "0,3", "0..1", "0../2", "1..2", "0,4"}[random.IntN(6)]
			problem.Options = append(problem.Options, egcc.Value{Counts: egcc.MustParseCountSet(sizes)})
		}
		problem.People = make([]survey.Person, 1+random.IntN(4))
		for index := range problem.People {
			for rank, option := range random.Perm(4)[:1+random.IntN(4)] {
				problem.People[index].Choices = append(problem.People[index].Choices, survey.Choice{Option: option, Mark: float64(rank + 1)})
			}
		}
		instance, err := problem.Instance()
		require.NoError(t, err)
		result, err := problem.Solve(instance, solver)
		require.NoError(t, err)
		want := problem.bruteForce(instance, 0, nil)
		if want == nil {
			require.Equal(t, egcc.Infeasible, result.Status)
			continue
		}
		require.Equal(t, egcc.Optimal, result.Status)
		require.Equal(t, want, problem.aims(result.Assignment), "%+v", problem)
		require.Equal(t, []int{want[2], want[2]}, []int{result.Cost, result.Bound})
	}
}

func TestScoresCostTheirDistanceBelowTheBest(t *testing.T) {
	problem := Problem{Scores: true, Take: 1, Options: make([]egcc.Value, 3), People: []survey.Person{{Choices: []survey.Choice{{Option: 0, Mark: 0.1}, {Option: 1, Mark: 1}, {Option: 2, Mark: 0.7}}}}}
	instance, err := problem.Instance()
	require.NoError(t, err)
	require.Equal(t, []int{3, 0, 1}, instance.Variables[0].Costs)
}
