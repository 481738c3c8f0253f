package sat

import (
	"math/rand/v2"

	"github.com/goegcc/go-egcc/egcc"
)

// randomSet returns a subset of 0..top, in one of the shapes that the encoder tells apart.
func randomSet(random *rand.Rand, top int) egcc.CountSet {
	a := random.IntN(top + 1)
	b := random.IntN(top + 1)
	switch random.IntN(8) {
	case 0:
		return egcc.Between(0, a)
	case 1:
		return egcc.Between(min(a, b), egcc.Unbounded)
	case 2:
		return egcc.Between(min(a, b), max(a, b))
	case 3:
		return egcc.Counts(0, top)
	case 4:
		return egcc.Counts(a).Union(egcc.Between(b, egcc.Unbounded))
	}
	var members []int
	for count := range top + 1 {
		if random.IntN(5) < 3 {
			members = append(members, count)
		}
	}
	return egcc.Counts(members...)
}

func randomVariable(random *rand.Rand, values int) egcc.Variable {
	size := min(values, 1+random.IntN(values+1))
	variable := egcc.Variable{Domain: random.Perm(values)[:size]}
	for range size {
		variable.Costs = append(variable.Costs, random.IntN(5))
	}
	if random.IntN(2) == 0 {
		variable.Take = randomSet(random, size)
	}
	return variable
}

// randomValues draws count sets within what the variables can reach.
func randomValues(random *rand.Rand, count int, variables []egcc.Variable) []egcc.Value {
	takers := make([]int, count)
	for _, variable := range variables {
		for _, value := range variable.Domain {
			takers[value] += variable.NumCopies()
		}
	}
	values := make([]egcc.Value, count)
	for index := range values {
		values[index].Counts = randomSet(random, takers[index])
	}
	return values
}

func randomInstance(random *rand.Rand) egcc.Instance {
	values := random.IntN(mostValues + 1)
	variables := make([]egcc.Variable, random.IntN(6))
	for index := range variables {
		variables[index] = randomVariable(random, values)
		variables[index].Copies = random.IntN(4)
	}
	return egcc.Instance{Values: randomValues(random, values, variables), Variables: variables}
}

// randomRuledInstance has twins among its variables, which only the rules tell apart.
func randomRuledInstance(random *rand.Rand) egcc.Instance {
	values := 1 + random.IntN(mostValues)
	variables := make([]egcc.Variable, random.IntN(5))
	for index := range variables {
		variables[index] = randomVariable(random, values)
		if index > 0 && random.IntN(3) == 0 {
			variables[index] = variables[index-1]
		}
		variables[index].Copies = 1 + random.IntN(6)/5
	}
	instance := egcc.Instance{Values: randomValues(random, values, variables), Variables: variables}
	for index := range instance.Values {
		if random.IntN(3) > 0 {
			instance.Values[index].Counts = egcc.Between(0, egcc.Unbounded)
		}
	}
	for range 1 + random.IntN(3) {
		instance.Rules = append(instance.Rules, randomRule(random, instance))
	}
	return instance
}

func randomRule(random *rand.Rand, instance egcc.Instance) egcc.Rule {
	rule := egcc.Rule{
		Kind:      egcc.RuleKind(random.IntN(4)),
		Variables: randomScope(random, len(instance.Variables)),
		Values:    randomScope(random, len(instance.Values)),
		Counts:    randomSet(random, 1+random.IntN(4)),
	}
	if rule.Kind != egcc.EachVariable {
		return rule
	}
	listed := rule.Variables.Indexes(len(instance.Variables))
	var singles []int
	for _, index := range listed {
		if instance.Variables[index].Copies == 1 {
			singles = append(singles, index)
		}
	}
	if len(singles) < len(listed) {
		rule.Variables = egcc.Only(singles...)
	}
	return rule
}

func randomScope(random *rand.Rand, size int) egcc.Scope {
	if random.IntN(2) == 0 {
		return egcc.Scope{}
	}
	return egcc.Only(random.Perm(size)[:random.IntN(size+1)]...)
}
