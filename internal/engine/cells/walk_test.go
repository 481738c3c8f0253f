package cells

import (
	"fmt"
	"math/bits"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// everyDomain returns a walk over one module for each set of values, each taking one.
func everyDomain(t *testing.T, values int) *Walk {
	const copies = 10
	var sets []intset.Set
	var edges []factor.Edge
	for range values {
		sets = append(sets, intset.Interval(0, copies<<values))
	}
	start := make([]int, values)
	for domain := uint(1); domain < 1<<values; domain++ {
		for rest := domain; rest != 0; rest &= rest - 1 {
			edges = append(edges, factor.Edge{Module: int32(len(sets)), Value: int32(bits.TrailingZeros(rest)), Capacity: copies})
		}
		start[bits.TrailingZeros(domain)] += copies
		sets = append(sets, intset.Interval(copies, copies))
	}
	return newWalk(factor.New(values, sets, edges), start, work.NewMeter(t.Context(), 0))
}

func TestWalkFindsEveryCellOnce(t *testing.T) {
	for values, want := range map[int]int{2: 1, 3: 7, 4: 188, 5: 16626} {
		visits := 0
		distinct := map[string]bool{}
		verdict := everyDomain(t, values).run(func(c *cell) work.Verdict {
			visits++
			distinct[fmt.Sprint(c.prices)] = true
			return work.Infeasible
		})
		require.Equal(t, work.Infeasible, verdict)
		require.Equal(t, want, visits, "%d values", values)
		require.Len(t, distinct, want)
	}
}

func TestDegenerateWeightsAreDrawnAgain(t *testing.T) {
	walk := everyDomain(t, 4)
	walk.maxWeight = 60 // So few weights tie often.
	visits, total := 0, 0
	walk.run(func(*cell) work.Verdict {
		if len(walk.stack) == 1 {
			visits = 0
		}
		visits++
		total++
		return work.Infeasible
	})
	require.Greater(t, total, visits, "the walk never started again")
	require.Equal(t, 188, visits)
}

func TestWalkResumesAfterEveryStop(t *testing.T) {
	walk := everyDomain(t, 4)
	visits := 0
	count := func(*cell) work.Verdict {
		visits++
		return work.Infeasible
	}
	verdict := work.Undecided
	for verdict == work.Undecided {
		walk.meter.Within(20000, func() { verdict = walk.run(count) })
	}
	require.Equal(t, 188, visits)
}
