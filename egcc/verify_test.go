package egcc_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

func TestVerifyNamesWhatIsViolated(t *testing.T) {
	instance := build([]string{"0,2", "0..", "0.."}, egcc.Variable{Name: "pair", Domain: []int{0, 1}, Costs: []int{3, -1}, Copies: 2})
	for want, assignment := range map[string][]egcc.Placement{
		"its count of 1":       {{Value: 0, Copies: 1}, {Value: 1, Copies: 1}},
		"not in its domain":    {{Value: 2, Copies: 2}},
		"that many times":      {{Value: 1, Copies: 2}, {Value: 1, Copies: 1}},
		"allowed number":       {{Value: 1, Copies: 1}},
		"there is no variable": {{Variable: 1}},
	} {
		_, err := egcc.Verify(instance, assignment)
		require.ErrorContains(t, err, want)
	}
	cost, err := egcc.Verify(instance, []egcc.Placement{{Value: 0, Copies: 1}, {Value: 0, Copies: 1}})
	require.NoError(t, err)
	require.Equal(t, 6, cost)
}

func TestVerifyDecidesWhetherLoadsCanBeDealt(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	for range 150 {
		size := 1 + random.IntN(5)
		copies := 1 + random.IntN(5)
		variable := egcc.Variable{Domain: random.Perm(size), Copies: copies, Take: randomSubset(random, size, 0.45)}
		reachable := map[countVector]bool{{}: true}
		for range copies {
			next := map[countVector]bool{}
			for before := range reachable {
				picks(variable, before, func(_ uint, after countVector, _ int) { next[after] = true })
			}
			reachable = next
		}
		instance := build(slices.Repeat([]string{"0.."}, size), variable)
		for range 100 {
			var loads countVector
			var assignment []egcc.Placement
			for value := range size {
				loads[value] = int8(random.IntN(copies + 1))
				assignment = append(assignment, egcc.Placement{Value: value, Copies: int(loads[value])})
			}
			_, err := egcc.Verify(instance, assignment)
			require.Equal(t, reachable[loads], err == nil, "%v of %v", loads, shown(instance))
		}
	}
}
