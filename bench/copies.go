package bench

import (
	"math"
	"math/rand/v2"

	"github.com/goegcc/go-egcc/egcc"
)

// grouped shares the copies among the domains, and leaves out those that get none.
func grouped(random *rand.Rand, copies int, domains [][]int, weights []int) []egcc.Variable {
	var variables []egcc.Variable
	for index, part := range share(random, copies, weights) {
		if part > 0 {
			variables = append(variables, egcc.Variable{Domain: domains[index], Copies: part})
		}
	}
	return variables
}

// share splits total by weight with about the spread of independent draws, in
// time that does not depend on total.
func share(random *rand.Rand, total int, weights []int) []int {
	weightLeft := 0
	for _, weight := range weights {
		weightLeft += weight
	}
	parts := make([]int, len(weights))
	for index, weight := range weights[:len(weights)-1] {
		mean := (total*weight + random.IntN(weightLeft)) / weightLeft
		spread := min(int(math.Sqrt(float64(mean))), total-mean)
		parts[index] = between(random, mean-spread, mean+spread)
		total -= parts[index]
		weightLeft -= weight
	}
	parts[len(parts)-1] = total
	return parts
}
