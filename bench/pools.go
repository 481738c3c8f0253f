package bench

import (
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

const (
	poolSize = 3
	modulus  = 7
	// mostFloaters is how many floaters can reach the last pool: one of the tree, and the two further links.
	mostFloaters = 3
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
	equalWeights := slices.Repeat([]int{1}, len(groups))
	for index, members := range share(random, spec.Variables-len(instance.Variables), equalWeights) {
		group := groups[index]
		instance.Variables = append(instance.Variables, poolMembers(random, group, members)...)
		setResidues(random, instance.Values[group.first:group.first+group.size], members+group.surplus)
	}
	return instance, spec.Variables / len(groups)
}

// setResidues gives each value a residue class, such that the residues add up to total.
func setResidues(random *rand.Rand, values []egcc.Value, total int) {
	for index := range values {
		residue := random.IntN(modulus)
		if index == len(values)-1 {
			residue = (total%modulus + modulus) % modulus
		}
		total -= residue
		values[index].Counts = egcc.NewCountSet(egcc.Span{First: residue, Last: egcc.Unbounded, Step: modulus})
	}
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
		ends := []int{from, to}
		home := ends[random.IntN(len(ends))]
		groups[home].surplus++
	}
	if spec.Seed%2 == 1 {
		misalign(random, groups)
	}
	return variables
}

// misalign scrambles the surpluses but keeps their total. The last pool
// gets a surplus that its floaters cannot supply.
func misalign(random *rand.Rand, groups []pool) {
	for index := 1; index < len(groups); index++ {
		surplus := random.IntN(modulus)
		if index == len(groups)-1 {
			surplus = between(random, mostFloaters+1, modulus-1)
		}
		groups[0].surplus += groups[index].surplus - surplus
		groups[index].surplus = surplus
	}
}

// poolMembers lets half of the members take any value of the pool, and the others one of two.
func poolMembers(random *rand.Rand, group pool, members int) []egcc.Variable {
	a, b, c := group.first, group.first+1, group.first+2
	if group.size < poolSize {
		whole := []int{a, b}[:group.size]
		return grouped(random, members, [][]int{whole}, []int{1})
	}
	return grouped(random, members, [][]int{{a, b, c}, {a, b}, {a, c}, {b, c}}, []int{3, 1, 1, 1})
}
