package egcc_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// enumeration tries every assignment of an instance with rules, one copy after another.
type enumeration struct {
	instance egcc.Instance
	// owners has the variable of each copy, and taken the copies of each variable on each value.
	owners []int
	taken  [][]int
	counts []int
	// used and reached are what the valid assignments have.
	used    [][]bool
	reached []map[int]bool
	result  truth
}

func bruteForceWithRules(instance egcc.Instance) truth {
	e := enumeration{instance: instance, counts: make([]int, len(instance.Values))}
	for index, variable := range instance.Variables {
		e.owners = append(e.owners, slices.Repeat([]int{index}, variable.NumCopies())...)
		e.taken = append(e.taken, make([]int, len(instance.Values)))
		e.used = append(e.used, make([]bool, len(instance.Values)))
	}
	for range instance.Values {
		e.reached = append(e.reached, map[int]bool{})
	}
	e.extend(0, 0, 0)
	for index, variable := range instance.Variables {
		unused := func(value int) bool { return !e.used[index][value] }
		e.result.domains = append(e.result.domains, slices.DeleteFunc(append([]int{}, variable.Domain...), unused))
	}
	for _, reached := range e.reached {
		var counts []int
		for count := range len(e.owners) + 1 {
			if reached[count] {
				counts = append(counts, count)
			}
		}
		e.result.counts = append(e.result.counts, counts)
	}
	return e.result
}

// extend lets a copy take each subset of its domain, from the first that the copy before it leaves.
func (e *enumeration) extend(copy int, first uint, cost int) {
	if copy == len(e.owners) {
		e.judge(cost)
		return
	}
	owner := e.owners[copy]
	variable := e.instance.Variables[owner]
	if copy == 0 || e.owners[copy-1] != owner {
		first = 0
	}
	for mask := first; mask < 1<<len(variable.Domain); mask++ {
		if variable.Takes().Contains(bits.OnesCount(mask)) {
			paid := e.place(owner, mask, 1)
			e.extend(copy+1, mask, cost+paid)
			e.place(owner, mask, -1)
		}
	}
}

func (e *enumeration) place(owner int, mask uint, change int) (cost int) {
	variable := e.instance.Variables[owner]
	for position, value := range variable.Domain {
		if mask>>position&1 == 1 {
			e.taken[owner][value] += change
			e.counts[value] += change
			cost += variable.Costs[position]
		}
	}
	return cost
}

func (e *enumeration) judge(cost int) {
	for index, value := range e.instance.Values {
		if !value.Counts.Contains(e.counts[index]) {
			return
		}
	}
	for _, rule := range e.instance.Rules {
		if slices.ContainsFunc(e.numbers(rule), func(number int) bool { return !rule.Counts.Contains(number) }) {
			return
		}
	}
	if !e.result.feasible || cost < e.result.cost {
		e.result.feasible = true
		e.result.cost = cost
	}
	for value, count := range e.counts {
		e.reached[value][count] = true
		for variable := range e.taken {
			e.used[variable][value] = e.used[variable][value] || e.taken[variable][value] > 0
		}
	}
}

// numbers returns what must lie in a rule's count set.
func (e *enumeration) numbers(rule egcc.Rule) []int {
	variables := rule.Variables.Indexes(len(e.taken))
	values := rule.Values.Indexes(len(e.counts))
	byVariable := make([]int, len(variables))
	byValue := make([]int, len(values))
	total, open := 0, 0
	for j, value := range values {
		for i, variable := range variables {
			byVariable[i] += e.taken[variable][value]
			byValue[j] += e.taken[variable][value]
		}
		total += byValue[j]
		open += min(byValue[j], 1)
	}
	return map[egcc.RuleKind][]int{
		egcc.Total:        {total},
		egcc.EachValue:    byValue,
		egcc.EachVariable: byVariable,
		egcc.Open:         {open},
	}[rule.Kind]
}

// randomRuled returns an instance that is feasible about half of the time, and often has twin variables.
func randomRuled(random *rand.Rand, kinds []egcc.RuleKind) egcc.Instance {
	instance := egcc.Instance{Values: make([]egcc.Value, 2+random.IntN(3))}
	for range 2 + random.IntN(5) {
		if count := len(instance.Variables); count > 0 && random.IntN(4) == 0 {
			instance.Variables = append(instance.Variables, instance.Variables[count-1])
		} else {
			instance.Variables = append(instance.Variables, randomVariable(random, len(instance.Values)))
		}
	}
	for index := range instance.Values {
		instance.Values[index].Counts = randomLooseCounts(random)
	}
	for range 1 + random.IntN(4) {
		instance.Rules = append(instance.Rules, randomRule(random, instance, kinds[random.IntN(len(kinds))]))
	}
	return instance
}

func randomVariable(random *rand.Rand, values int) egcc.Variable {
	variable := egcc.Variable{Domain: random.Perm(values)[:2+random.IntN(values-1)]}
	for range variable.Domain {
		variable.Costs = append(variable.Costs, random.IntN(9)-2)
	}
	switch random.IntN(10) {
	case 0:
		variable.Copies = 2
	case 1:
		variable.Take = egcc.Counts(2)
	case 2:
		variable.Take = egcc.Counts(0, 1+random.IntN(2))
	case 3:
		variable.Take = egcc.Between(1, 2)
	}
	return variable
}

func randomLooseCounts(random *rand.Rand) egcc.CountSet {
	switch random.IntN(6) {
	case 0:
		return egcc.Between(0, 1+random.IntN(4))
	case 1:
		return egcc.Counts(0).Union(egcc.Between(2, 2+random.IntN(4)))
	case 2:
		return egcc.Between(random.IntN(2), egcc.Unbounded)
	}
	return randomSubset(random, 8, 0.8)
}

func randomScope(random *rand.Rand, candidates []int) egcc.Scope {
	random.Shuffle(len(candidates), func(i, j int) { candidates[i], candidates[j] = candidates[j], candidates[i] })
	size := random.IntN(len(candidates) + 1)
	return egcc.Only(candidates[:max(size, random.IntN(len(candidates)+1))]...)
}

func randomRule(random *rand.Rand, instance egcc.Instance, kind egcc.RuleKind) egcc.Rule {
	rule := egcc.Rule{Kind: kind, Counts: randomLooseCounts(random)}
	var variables []int
	for index, variable := range instance.Variables {
		if kind != egcc.EachVariable || variable.NumCopies() == 1 {
			variables = append(variables, index)
		}
	}
	if len(variables) < len(instance.Variables) || random.IntN(2) == 0 {
		rule.Variables = randomScope(random, variables)
	}
	if random.IntN(3) > 0 {
		rule.Values = randomScope(random, random.Perm(len(instance.Values)))
	}
	if together := min(2+random.IntN(2), len(variables)); kind == egcc.EachValue && random.IntN(3) == 0 {
		rule.Variables = egcc.Only(variables[:together]...)
		rule.Counts = egcc.Counts(0, together)
	}
	return rule
}
