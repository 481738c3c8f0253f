package branch

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCongruencesAgreeWithListingEverySum(t *testing.T) {
	const rows = 3
	random := rand.New(rand.NewPCG(1, 1))
	verdicts := map[bool]int{}
	for range 500 {
		modulus := 2 + random.IntN(11)
		draw := func() []int { return []int{random.IntN(modulus), random.IntN(modulus), random.IntN(modulus)} }
		system := congruences{modulus: modulus, wanted: draw()}
		sums := map[[rows]int]bool{{}: true}
		for range random.IntN(5) {
			column := draw()
			system.columns = append(system.columns, column)
			longer := map[[rows]int]bool{}
			for sum := range sums {
				for range modulus {
					for row := range sum {
						sum[row] = (sum[row] + column[row]) % modulus
					}
					longer[sum] = true
				}
			}
			sums = longer
		}
		want := sums[[rows]int(system.wanted)]
		require.Equal(t, want, system.isSolvable())
		verdicts[want]++
	}
	require.Len(t, verdicts, 2)
}
