package bench

import (
	"math/rand/v2"

	"github.com/goegcc/go-egcc/egcc"
)

func sparse(random *rand.Rand, spec Spec) egcc.Instance {
	const countsPerValue = 6
	values := make([]egcc.Value, spec.Values)
	for index := range values {
		counts := make([]int, countsPerValue)
		for position := range counts {
			counts[position] = between(random, 0, 2*spec.Variables/spec.Values)
		}
		values[index].Counts = egcc.Counts(counts...)
	}
	domains, weights := smallDomains(spec.Values)
	return egcc.Instance{Values: values, Variables: grouped(random, spec.Variables, domains, weights)}
}

// smallDomains lists the domains of one, two and three among k values, with
// weights that make the three sizes equally common.
func smallDomains(k int) (domains [][]int, weights []int) {
	add := func(weight int, domain ...int) {
		domains = append(domains, domain)
		weights = append(weights, max(weight, 1))
	}
	// The weights of each size add up to k(k-1)(k-2).
	for a := range k {
		add((k-1)*(k-2), a)
		for b := a + 1; b < k; b++ {
			add(2*(k-2), a, b)
			for c := b + 1; c < k; c++ {
				add(6, a, b, c)
			}
		}
	}
	return domains, weights
}
