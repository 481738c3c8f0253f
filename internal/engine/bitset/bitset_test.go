package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// fillAtRandom adds about a third of the numbers below size, and lists them.
func fillAtRandom(random *rand.Rand, set Set, size int) (members []int) {
	for i := range size {
		if random.IntN(3) == 0 {
			set.Add(i)
			members = append(members, i)
		}
	}
	return members
}

func TestSetsAgreeWithLists(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for size := range 200 {
		table := NewTable(2, size)
		first := table.Row(0)
		second := table.Row(1)
		inFirst := fillAtRandom(random, first, size)
		inSecond := fillAtRandom(random, second, size)
		var common, outside []int
		for _, member := range inFirst {
			if table.Has(1, member) {
				common = append(common, member)
			} else {
				outside = append(outside, member)
			}
		}
		require.Equal(t, inSecond, slices.Collect(second.All()))
		require.Equal(t, len(inFirst), first.Count())
		require.Equal(t, len(outside), first.CountOutside(second))
		require.Equal(t, len(outside) == 0, first.IsWithin(second))
		require.Equal(t, append(common, None)[0], first.FirstCommon(second))

		first.RemoveAll(second)
		require.Equal(t, outside, slices.Collect(first.All()))
		first.AddAll(second)
		require.Equal(t, len(outside)+len(inSecond), first.Count())
		first.Fill(size / 2)
		require.Equal(t, size/2, first.Count())
	}
}
