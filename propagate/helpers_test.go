package propagate_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/propagate/propagatetest"
)

// trials checks count constraints, each built from its own seed.
func trials(t *testing.T, count int, build func(random *rand.Rand) propagatetest.Constraint) {
	t.Helper()
	if testing.Short() {
		count /= 5
	}
	for seed := range uint64(count) {
		require.NoError(t, propagatetest.Check(build(newRandom(seed)), seed))
	}
}

func newRandom(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

// randomDomain returns about two thirds of low..high.
func randomDomain(random *rand.Rand, low, high int) []int {
	domain := []int{low + random.IntN(high-low+1)}
	for value := low; value <= high; value++ {
		if random.IntN(5) < 3 {
			domain = append(domain, value)
		}
	}
	return domain
}

func randomDomains(random *rand.Rand, count, low, high int) [][]int {
	domains := make([][]int, count)
	for i := range domains {
		domains[i] = randomDomain(random, low, high)
	}
	return domains
}

func dot(coefficients, values []int) int {
	sum := 0
	for i, coefficient := range coefficients {
		sum += coefficient * values[i]
	}
	return sum
}
