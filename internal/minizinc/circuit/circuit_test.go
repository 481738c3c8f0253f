package circuit

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/propagate/propagatetest"
)

// isSubcircuit says that each node that is not its own successor returns to itself after visiting all such nodes.
func isSubcircuit(successors []int, first int) bool {
	moved := 0
	for i, next := range successors {
		if next < first || next >= first+len(successors) {
			return false
		}
		if next != i+first {
			moved++
		}
	}
	for start, next := range successors {
		steps := 1
		for next != start+first && steps <= moved {
			next = successors[next-first]
			steps++
		}
		if steps != 1 && steps != moved {
			return false
		}
	}
	return true
}

func TestMatchesBruteForce(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		count := 1 + random.IntN(6)
		first := random.IntN(3) - 1
		domains := make([][]int, count)
		for i := range domains {
			for _, value := range random.Perm(count + 1)[:1+count-random.IntN(min(count, 3))] {
				domains[i] = append(domains[i], value+first)
			}
		}
		require.NoError(t, propagatetest.Check(propagatetest.Constraint{
			Domains: domains,
			Holds:   func(values []int) bool { return isSubcircuit(values, first) },
			Post:    func(store *propagate.Store, variables []*propagate.Var) { Post(store, variables, first) },
		}, seed))
	}
}
