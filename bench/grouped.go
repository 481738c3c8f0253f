package bench

import (
	"math"
	"math/rand/v2"

	"github.com/goegcc/go-egcc/egcc"
)

const (
	poolSize = 3
	modulus  = 7
)

// pool is a run of values. Its residues add up to its own variables plus surplus.
type pool struct{ first, size, surplus int }

func (p pool) anyValue(random *rand.Rand) int { return p.first + random.IntN(p.size) }

func pools(random *rand.Rand, spec Spec) egcc.Instance {
	instance, _ := pooled(random, spec)
	return instance
}

func ragged(random *rand.Rand, spec Spec) egcc.Instance {
	instance, reach := pooled(random, spec)
	for index := range instance.Values {
		var kept []int
		residue, _ := instance.Values[index].Counts.Next(0)
		for count := residue; count <= reach; count += modulus {
			if random.IntN(2) == 0 {
				kept = append(kept, count)
			}
		}
		instance.Values[index].Counts = egcc.Counts(kept...)
	}
	return instance
}

// pooled returns a Pools instance and the mean size of a pool.
func pooled(random *rand.Rand, spec Spec) (egcc.Instance, int) {
	groups := make([]pool, ceilDivide(spec.Values, poolSize))
	for index := range groups {
		groups[index] = pool{first: index * poolSize, size: min(poolSize, spec.Values-index*poolSize)}
	}
	instance := egcc.Instance{Values: make([]egcc.Value, spec.Values), Variables: floaters(random, groups, spec)}
	equal := make([]int, len(groups))
	for index := range equal {
		equal[index] = 1
	}
	for index, members := range share(random, spec.Variables-len(instance.Variables), equal) {
		group := groups[index]
		instance.Variables = append(instance.Variables, poolMembers(random, group, members)...)
		rest := members + group.surplus
		for value := group.first; value < group.first+group.size; value++ {
			residue := random.IntN(modulus)
			if value == group.first+group.size-1 {
				residue = rest
			}
			rest -= residue
			residue = (residue%modulus + modulus) % modulus
			instance.Values[value].Counts = egcc.NewCountSet(egcc.Span{First: residue, Last: egcc.Unbounded, Step: modulus})
		}
	}
	return instance, spec.Variables / len(groups)
}

// floaters returns variables that join the pools into a tree with two more
// links, and sets the pools' surpluses, which add up to their number.
func floaters(random *rand.Rand, groups []pool, spec Spec) []egcc.Variable {
	if len(groups) < 2 {
		return nil
	}
	variables := make([]egcc.Variable, min(len(groups)+1, spec.Variables))
	for index := range variables {
		to := index + 1
		if to >= len(groups) {
			to = 1 + random.IntN(len(groups)-1)
		}
		from := random.IntN(to)
		variables[index].Domain = []int{groups[from].anyValue(random), groups[to].anyValue(random)}
		groups[[]int{from, to}[random.IntN(2)]].surplus++
	}
	if spec.Seed%2 == 1 {
		misalign(random, groups)
	}
	return variables
}

// misalign scrambles the surpluses but keeps their total. The last pool has at
// most three floaters, and gets a surplus that they cannot supply.
func misalign(random *rand.Rand, groups []pool) {
	for index := 1; index < len(groups); index++ {
		surplus := random.IntN(modulus)
		if index == len(groups)-1 {
			surplus = 4 + random.IntN(modulus-4)
		}
		groups[0].surplus += groups[index].surplus - surplus
		groups[index].surplus = surplus
	}
}

// poolMembers lets half of the members take any value of the pool, and the others one of two.
func poolMembers(random *rand.Rand, group pool, members int) []egcc.Variable {
	a, b, c := group.first, group.first+1, group.first+2
	if group.size < poolSize {
		return grouped(random, members, [][]int{[]int{a, b}[:group.size]}, []int{1})
	}
	return grouped(random, members, [][]int{{a, b, c}, {a, b}, {a, c}, {b, c}}, []int{3, 1, 1, 1})
}

func sparse(random *rand.Rand, spec Spec) egcc.Instance {
	k := spec.Values
	values := make([]egcc.Value, k)
	for index := range values {
		counts := make([]int, 6)
		for position := range counts {
			counts[position] = random.IntN(2*spec.Variables/k + 1)
		}
		values[index].Counts = egcc.Counts(counts...)
	}
	// The weights make domains of one, two and three values equally common.
	var domains [][]int
	var weights []int
	for a := range k {
		domains, weights = append(domains, []int{a}), append(weights, max(1, (k-1)*(k-2)))
		for b := a + 1; b < k; b++ {
			domains, weights = append(domains, []int{a, b}), append(weights, max(1, 2*(k-2)))
			for c := b + 1; c < k; c++ {
				domains, weights = append(domains, []int{a, b, c}), append(weights, 6)
			}
		}
	}
	return egcc.Instance{Values: values, Variables: grouped(random, spec.Variables, domains, weights)}
}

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
		parts[index] = mean - spread + random.IntN(2*spread+1)
		total, weightLeft = total-parts[index], weightLeft-weight
	}
	parts[len(parts)-1] = total
	return parts
}
