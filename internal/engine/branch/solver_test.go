package branch

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// covers reports whether some of the triples cover each element that is left exactly once.
func covers(triples []uint64, left uint64) bool {
	return left == 0 || slices.ContainsFunc(triples, func(triple uint64) bool {
		return triple&left&-left != 0 && triple&^left == 0 && covers(triples, left&^triple)
	})
}

// Exact cover needs many conflicts. The solver is made to restart, to forget
// and to pause far more often than usual, which small instances never make it do.
func TestLearningAgreesWithPlainBacktracking(t *testing.T) {
	const elements, values = 54, 90
	random := rand.New(rand.NewPCG(1, 1))
	verdicts := map[work.Verdict]int{}
	forgotten := 0
	for range 60 {
		sets := slices.Concat(slices.Repeat([]intset.Set{intset.New([]intset.Span{{Last: 3, Step: 3}})}, values),
			slices.Repeat([]intset.Set{intset.Interval(1, 1)}, elements))
		triples := make([]uint64, values)
		var edges []factor.Edge
		for slot, card := range random.Perm(3 * values) {
			if element := card % elements; triples[slot/3]>>element&1 == 0 {
				triples[slot/3] |= 1 << element
				edges = append(edges, factor.Edge{Module: int32(values + element), Value: int32(slot / 3), Capacity: 1})
			}
		}
		graph, meter := factor.New(values, sets, edges), work.NewMeter(t.Context(), 0)
		solver, verdict := New(graph, nil, meter), work.Undecided
		for turn := 1; verdict == work.Undecided; turn++ {
			meter.Within(5000*turn, func() { verdict = solver.Solve() })
			if verdict == work.Undecided {
				solver.restartDue = 0
				solver.nogoods.limit = 8
				forgotten += len(solver.nogoods.list) / 8
			}
		}
		verdicts[verdict]++
		whole := slices.DeleteFunc(triples, func(triple uint64) bool { return bits.OnesCount64(triple) < 3 })
		require.Equal(t, covers(whole, 1<<elements-1), verdict == work.Feasible)
		for vertex, load := range graph.Loads(solver.Flows()) {
			require.True(t, verdict != work.Feasible || graph.Sets[vertex].Contains(load))
		}
	}
	require.Len(t, verdicts, 2)
	require.Positive(t, forgotten)
}
