package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

const (
	// A supervisor may take this share of the places that their values have.
	supervisorPercent = 82
	// There is a group of friends, and a pair to keep apart, for this many variables.
	variablesPerGroup = 5
	variablesPerPair  = 23
	// A friend swaps one in this many neighbouring choices of the group's ranking.
	swapOdds = 5
	// One variable in this many is in the minority, of which nobody may be alone.
	minorityOdds = 4
	// Each of the years may have this share of the mean load on one value.
	years       = 3
	yearPercent = 80
)

func supervised(random *rand.Rand, spec Spec) egcc.Instance {
	instance := rankedWithRoom(random, spec, ruledRoom)
	addSupervisors(random, &instance)
	return instance
}

func friends(random *rand.Rand, spec Spec) egcc.Instance {
	instance := rankedWithRoom(random, spec, ruledRoom)
	addFriends(random, &instance)
	return instance
}

func balanced(random *rand.Rand, spec Spec) egcc.Instance {
	instance := rankedWithRoom(random, spec, ruledRoom)
	addQuotas(random, &instance)
	return instance
}

func school(random *rand.Rand, spec Spec) egcc.Instance {
	instance := supervised(random, spec)
	addFriends(random, &instance)
	addQuotas(random, &instance)
	return instance
}

// addSupervisors deals the values into groups of two to four, and caps each group's total.
func addSupervisors(random *rand.Rand, instance *egcc.Instance) {
	cards := deck(random.Perm(len(instance.Values)))
	for number := 0; len(cards) > 0; number++ {
		values := cards.deal(between(random, 2, 4))
		places := 0
		for _, value := range values {
			capacity, _ := instance.Values[value].Counts.Previous(egcc.Unbounded)
			places += capacity
		}
		instance.Rules = append(instance.Rules, egcc.Rule{
			Name:   fmt.Sprint("supervisor ", number),
			Values: egcc.Only(values...),
			Counts: egcc.Between(0, roundDivide(places*supervisorPercent, 100)),
		})
	}
}

// addFriends keeps groups of two or three together, and other pairs apart. Friends choose alike.
func addFriends(random *rand.Rand, instance *egcc.Instance) {
	cards := deck(random.Perm(len(instance.Variables)))
	for number := range len(instance.Variables) / variablesPerGroup {
		group := cards.deal(between(random, 2, 3))
		for _, friend := range group[1:] {
			instance.Variables[friend].Domain = similarRanking(random, instance.Variables[group[0]].Domain)
		}
		instance.Rules = append(instance.Rules, onEachValue(fmt.Sprint("friends ", number), group, egcc.Counts(0, len(group))))
	}
	for number := range len(instance.Variables) / variablesPerPair {
		instance.Rules = append(instance.Rules, onEachValue(fmt.Sprint("apart ", number), cards.deal(2), egcc.Between(0, 1)))
	}
}

// similarRanking keeps the first choice, and swaps a few neighbours among the others.
func similarRanking(random *rand.Rand, ranking []int) []int {
	similar := slices.Clone(ranking)
	for rank := 2; rank < len(similar); rank++ {
		if random.IntN(swapOdds) == 0 {
			similar[rank-1], similar[rank] = similar[rank], similar[rank-1]
		}
	}
	return similar
}

// addQuotas leaves nobody of a minority alone on a value, and lets no year fill a value.
func addQuotas(random *rand.Rand, instance *egcc.Instance) {
	size := len(instance.Variables)
	cards := deck(random.Perm(size))
	noneOrSeveral := egcc.Counts(0).Union(egcc.Between(2, egcc.Unbounded))
	instance.Rules = append(instance.Rules, onEachValue("not alone", cards.deal(size/minorityOdds), noneOrSeveral))

	var members [years][]int
	for variable := range size {
		year := random.IntN(years)
		members[year] = append(members[year], variable)
	}
	quota := egcc.Between(0, ceilDivide(size*yearPercent, 100*len(instance.Values)))
	for year := range members {
		instance.Rules = append(instance.Rules, onEachValue(fmt.Sprint("year ", year), members[year], quota))
	}
}

func onEachValue(name string, variables []int, counts egcc.CountSet) egcc.Rule {
	return egcc.Rule{Name: name, Kind: egcc.EachValue, Variables: egcc.Only(variables...), Counts: counts}
}

func rooms(random *rand.Rand, spec Spec) egcc.Instance {
	const (
		choices = 8
		// There are rooms for this share of the values, with this share of the seats that are needed.
		roomPercent = 54
		seatPercent = 115
		// A teacher offers some courses, and runs fewer.
		offered = 3
		taught  = 2
	)
	open := max(1, spec.Values*roomPercent/100)
	seats := max(1, spec.Variables*seatPercent/(100*open))
	instance := egcc.Instance{
		Values:    equalValues(spec.Values, closedOr(seats/2, seats)),
		Variables: choosers(random, spec, choices, studentSkew),
	}
	cards := deck(random.Perm(spec.Values))
	for number := 0; len(cards) > 0; number++ {
		instance.Rules = append(instance.Rules, egcc.Rule{
			Name:   fmt.Sprint("teacher ", number),
			Kind:   egcc.Open,
			Values: egcc.Only(cards.deal(offered)...),
			Counts: egcc.Between(0, taught),
		})
	}
	instance.Rules = append(instance.Rules, egcc.Rule{Name: "rooms", Kind: egcc.Open, Counts: egcc.Between(0, open)})
	return instance
}
