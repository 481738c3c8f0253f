package intset

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/work"
)

type members map[int]bool

func (m members) sorted() []int { return slices.Sorted(maps.Keys(m)) }

func listed(set Set) []int {
	all := members{}
	for _, span := range set.Spans() {
		for x := span.First; x <= span.Last; x += span.Step {
			all[x] = true
		}
	}
	return all.sorted()
}

func oneOf(random *rand.Rand, choices ...int) int { return choices[random.IntN(len(choices))] }

// randomSet mixes narrow and wide sets, since they take different routes through New and Sum.
func randomSet(random *rand.Rand) (Set, members) {
	var spans []Span
	all := members{}
	width := oneOf(random, 12, 200, 5000, 100000)
	for range random.IntN(oneOf(random, 3, 6, 40)) {
		first := random.IntN(width) - 5
		step := 1 + random.IntN(oneOf(random, 1, 4, 7, 300))
		span := NewSpan(first, first+step*random.IntN(oneOf(random, 1, 4, 60)), step)
		spans = append(spans, span)
		for x := span.First; x <= span.Last; x += step {
			all[x] = true
		}
	}
	return New(spans), all
}

func TestQueriesMatchTheMembers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		set, all := randomSet(random)
		sorted := all.sorted()
		require.Equal(t, sorted, listed(set))
		stride := 0
		for _, x := range sorted {
			stride = GCD(stride, x-sorted[0])
		}
		require.Equal(t, stride, set.Stride())
		for i := 0; i < len(sorted); i += 1 + random.IntN(40) {
			x := sorted[i] + random.IntN(5) - 2
			index, present := slices.BinarySearch(sorted, x)
			require.Equal(t, present, set.Contains(x))
			next, found := set.Next(x)
			require.Equal(t, index < len(sorted), found)
			require.True(t, !found || next == sorted[index])
			previous, found := set.Previous(x - 1)
			require.Equal(t, index > 0, found)
			require.True(t, !found || previous == sorted[index-1])
			low, high := set.Run(sorted[i])
			require.Len(t, listed(set.Clip(low, high)), high-low+1)
		}
	}
}

func TestAlgebraMatchesTheMembers(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		a, inA := randomSet(random)
		b, inB := randomSet(random)
		low := random.IntN(300) - 20
		high := low + random.IntN(oneOf(random, 4, 300, 200000))
		both, only, sums := members{}, members{}, members{}
		for x := range inA {
			if inB[x] {
				both[x] = true
			} else {
				only[x] = true
			}
			for y := range inB {
				if low <= x+y && x+y <= high {
					sums[x+y] = true
				}
			}
		}
		require.Equal(t, both.sorted(), listed(a.Intersect(b)))
		difference, ok := a.Without(b)
		require.True(t, ok)
		require.Equal(t, only.sorted(), listed(difference))
		sum, ok := Sum(a, b, low, high, work.NewMeter(t.Context(), 0))
		require.True(t, ok)
		require.Equal(t, sums.sorted(), listed(sum))
		require.Equal(t, inA.sorted(), listed(a.SubtractFrom(7).Shift(2).SubtractFrom(9)))
		maps.Copy(inA, inB)
		require.Equal(t, inA.sorted(), listed(a.Union(b)))
	}
}

func TestHugeProgressionsStayCompact(t *testing.T) {
	const top = 1_000_000_000_000_000_000
	from := func(first, step int) Set { return New([]Span{NewSpan(first, top, step)}) }
	require.Equal(t, Interval(0, top), from(0, 2).Union(from(1, 2)))
	require.Equal(t, from(3, 6), from(1, 2).Intersect(from(0, 3)))
	require.Equal(t, 1, New([]Span{NewSpan(0, math.MaxInt, 2), NewSpan(0, math.MaxInt, 1)}).Size())
	odd, ok := from(0, 1).Without(from(0, 2))
	require.True(t, ok)
	require.Equal(t, from(1, 2), odd)
	sum, ok := Sum(from(0, 3), from(0, 5), 0, top, work.NewMeter(t.Context(), 0))
	require.True(t, ok)
	require.Equal(t, []Span{{0, 3, 3}, {5, 6, 1}, {8, top, 1}}, sum.Spans())
}
