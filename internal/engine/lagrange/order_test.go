package lagrange

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSelectFrontAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 3000 {
		entries := make([]entry, 1+random.IntN(40))
		spread, widest, capacity := 1+random.IntN(30), 1+random.IntN(4), 0
		for index := range entries {
			entries[index] = entry{reduced: random.IntN(spread) - spread/2, capacity: 1 + random.IntN(widest), item: int32(index)}
			capacity += entries[index].capacity
		}
		sorted := slices.Clone(entries)
		sortEntries(sorted)
		units := 1 + random.IntN(capacity)
		selectFront(entries, units)
		require.Equal(t, sumFront(sorted, units), sumFront(entries, units))
		require.ElementsMatch(t, sorted, entries)
	}
}
