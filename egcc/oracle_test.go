package egcc_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

const maxOracleValues = 7

type countVector [maxOracleValues]int8

// truth is what brute force says of an instance.
type truth struct {
	feasible bool
	cost     int
	domains  [][]int
	counts   [][]int
}

func hasBit(mask uint, position int) bool { return mask&(1<<position) != 0 }

// picks calls visit with each allowed subset of a domain, as a mask of positions, and its effect.
func picks(variable egcc.Variable, before countVector, visit func(mask uint, after countVector, cost int)) {
	for mask := range uint(1) << len(variable.Domain) {
		if !variable.Takes().Contains(bits.OnesCount(mask)) {
			continue
		}
		after := before
		cost := 0
		for position, value := range variable.Domain {
			if !hasBit(mask, position) {
				continue
			}
			after[value]++
			if variable.Costs != nil {
				cost += variable.Costs[position]
			}
		}
		visit(mask, after, cost)
	}
}

// reachableCounts lists the count vectors that each prefix of the copies can reach, with
// their least costs. It also returns the variable of each copy.
func reachableCounts(instance egcc.Instance) (layers []map[countVector]int, owners []int) {
	layers = []map[countVector]int{{{}: 0}}
	for index, variable := range instance.Variables {
		for range variable.NumCopies() {
			layer := map[countVector]int{}
			for before, paid := range layers[len(layers)-1] {
				picks(variable, before, func(_ uint, after countVector, cost int) {
					if best, seen := layer[after]; !seen || paid+cost < best {
						layer[after] = paid + cost
					}
				})
			}
			layers = append(layers, layer)
			owners = append(owners, index)
		}
	}
	return layers, owners
}

func bruteForce(instance egcc.Instance) truth {
	layers, owners := reachableCounts(instance)
	result := truth{counts: make([][]int, len(instance.Values))}
	alive := map[countVector]bool{}
	for counts, cost := range layers[len(owners)] {
		allowed := true
		for index, value := range instance.Values {
			allowed = allowed && value.Counts.Contains(int(counts[index]))
		}
		if !allowed {
			continue
		}
		alive[counts] = true
		if !result.feasible || cost < result.cost {
			result.feasible = true
			result.cost = cost
		}
		for index := range instance.Values {
			result.counts[index] = append(result.counts[index], int(counts[index]))
		}
	}
	for index, counts := range result.counts {
		result.counts[index] = slices.Compact(slices.Sorted(slices.Values(counts)))
	}
	result.domains = supportedDomains(instance, layers, owners, alive)
	return result
}

func supportedDomains(instance egcc.Instance, layers []map[countVector]int, owners []int, alive map[countVector]bool) [][]int {
	masks := make([]uint, len(instance.Variables))
	for step, owner := range slices.Backward(owners) {
		earlier := map[countVector]bool{}
		for before := range layers[step] {
			picks(instance.Variables[owner], before, func(mask uint, after countVector, _ int) {
				if alive[after] {
					earlier[before] = true
					masks[owner] |= mask
				}
			})
		}
		alive = earlier
	}
	domains := make([][]int, len(masks))
	for index, variable := range instance.Variables {
		domains[index] = []int{}
		for position, value := range variable.Domain {
			if hasBit(masks[index], position) {
				domains[index] = append(domains[index], value)
			}
		}
	}
	return domains
}

// shape bounds a random instance.
type shape struct {
	values, variables, copies int
	takeSets                  bool
	// costRange is 0 for no costs.
	costRange int
}

func randomSubset(random *rand.Rand, top int, density float64) egcc.CountSet {
	var members []int
	for count := range top + 1 {
		if random.Float64() < density {
			members = append(members, count)
		}
	}
	return egcc.Counts(members...)
}

func randomCounts(random *rand.Rand, total int) egcc.CountSet {
	low := random.IntN(total/2 + 2)
	switch random.IntN(6) {
	case 0:
		return egcc.Between(low/2, low+random.IntN(total+1))
	case 1:
		return egcc.Counts(0).Union(egcc.Between(low, low+random.IntN(total/4+2)))
	case 2:
		return egcc.NewCountSet(egcc.Span{First: random.IntN(3), Last: egcc.Unbounded, Step: 2 + random.IntN(3)})
	}
	return randomSubset(random, total, []float64{0.25, 0.4, 0.7}[random.IntN(3)])
}

func randomInstance(random *rand.Rand, limits shape) egcc.Instance {
	instance := egcc.Instance{Values: make([]egcc.Value, 1+random.IntN(limits.values))}
	total := 0
	for range random.IntN(limits.variables + 1) {
		variable := egcc.Variable{Domain: random.Perm(len(instance.Values)), Copies: random.IntN(limits.copies + 1)}
		variable.Domain = variable.Domain[:1+random.IntN(len(variable.Domain))]
		if random.IntN(100) == 0 {
			variable.Domain = nil
		}
		if random.IntN(4) == 0 {
			variable.Take = egcc.Counts(random.IntN(len(variable.Domain) + 1))
		}
		if limits.takeSets && random.IntN(2) == 0 {
			variable.Take = randomSubset(random, len(variable.Domain)+1, 0.55)
		}
		for range min(limits.costRange, 1) * len(variable.Domain) {
			variable.Costs = append(variable.Costs, random.IntN(limits.costRange)-limits.costRange/4)
		}
		instance.Variables = append(instance.Variables, variable)
		total += variable.NumCopies()
	}
	for index := range instance.Values {
		instance.Values[index].Counts = randomCounts(random, total)
	}
	return instance
}

func members(set egcc.CountSet) (list []int) {
	for count, found := set.Next(0); found; count, found = set.Next(count + 1) {
		list = append(list, count)
	}
	return list
}

// shown delays printing an instance until a test fails.
type shown egcc.Instance

func (s shown) String() string { return fmt.Sprintf("%+v", egcc.Instance(s)) }
