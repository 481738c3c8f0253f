package assign

import (
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// model is a problem in drawn order, which narrows as aims are settled.
//
// Everybody takes a fixed number of values. To leave a place empty is to take a
// vacancy: one of the extra values that follow the options.
type model struct {
	lottery lottery
	members []member
	values  []egcc.Value
	rules   []rule
	// options is the number of values that stand for options.
	options int
}

// member is a person in a model.
type member struct {
	take int
	// offers is ordered by value.
	offers []offer
}

// offer is a value that a member may take.
type offer struct {
	value, cost int
	priority    int
	// A vacancy is neither chosen nor pinned.
	vacancy, chosen, pinned bool
	// move says that the member had places before, and not this one. mover says that
	// taking the offer makes one more person who moved; see addWitnesses.
	move, mover bool
}

// A plan has the offers that each member takes.
type plan [][]offer

func (p plan) assignment() []egcc.Placement {
	var assignment []egcc.Placement
	for position, offers := range p {
		for _, o := range offers {
			assignment = append(assignment, egcc.Placement{Variable: position, Value: o.value, Copies: 1})
		}
	}
	return assignment
}

var unlimited = egcc.Value{Counts: egcc.Between(0, egcc.Unbounded)}

func newModel(problem Problem) *model {
	m := &model{lottery: newLottery(problem), options: len(problem.Options)}
	for _, option := range m.lottery.options.original {
		m.values = append(m.values, egcc.Value{Counts: problem.Options[option].Counts})
	}
	m.members = make([]member, 0, len(problem.People))
	for _, index := range m.lottery.people.original {
		person := problem.People[index]
		m.members = append(m.members, member{take: person.Places, offers: m.offersTo(person, problem.Fill)})
	}
	m.impose(m.lottery.restate(problem.Rules))
	for position, index := range m.lottery.people.original {
		if problem.AllowUnassigned {
			m.offerVacancies(&m.members[position])
		}
		person := problem.People[index]
		offers := m.members[position].offers
		m.markMoves(offers, person)
		for i := range offers {
			offers[i].priority = person.Priority
		}
	}
	return m
}

func (m *model) offersTo(person Person, fill bool) []offer {
	offers := make([]offer, 0, len(person.Choices))
	for _, choice := range person.Choices {
		value := m.lottery.options.position[choice.Option]
		offers = append(offers, offer{value: value, cost: choice.Cost, chosen: true, pinned: choice.Pinned})
	}
	if !fill {
		slices.SortFunc(offers, func(a, b offer) int { return a.value - b.value })
		return offers
	}
	all := make([]offer, m.options)
	for value := range all {
		all[value].value = value
	}
	for _, chosen := range offers {
		all[chosen.value] = chosen
	}
	return all
}

// impose adds rules. Those that only bar some places are met by withdrawing their offers.
func (m *model) impose(rules []rule) {
	barred := make([][]int, len(m.members))
	for _, r := range rules {
		if _, allowsAny := r.counts.Next(1); allowsAny || !r.counts.Contains(0) {
			m.rules = append(m.rules, r)
			continue
		}
		for _, position := range r.people {
			barred[position] = append(barred[position], r.options...)
		}
	}
	for position, values := range barred {
		slices.Sort(values)
		m.members[position].offers = slices.DeleteFunc(m.members[position].offers, func(o offer) bool {
			_, isBarred := slices.BinarySearch(values, o.value)
			return isBarred
		})
	}
}

func (m *model) offerVacancies(to *member) {
	to.take = min(to.take, len(to.offers))
	for len(m.values) < m.options+to.take {
		m.values = append(m.values, unlimited)
	}
	for vacancy := range to.take {
		to.offers = append(to.offers, offer{value: m.options + vacancy, vacancy: true})
	}
}

// keeping returns a copy of the model with only some of its offers.
func (m *model) keeping(keep func(position int, o offer) bool) *model {
	narrowed := *m
	narrowed.members = slices.Clone(m.members)
	for position, old := range m.members {
		drop := func(o offer) bool { return !keep(position, o) }
		if slices.ContainsFunc(old.offers, drop) {
			narrowed.members[position].offers = slices.DeleteFunc(slices.Clone(old.offers), drop)
		}
	}
	return &narrowed
}

// instance states the model for the engine, with the costs of an aim unless that is nil.
func (m *model) instance(costs aim) egcc.Instance {
	instance := egcc.Instance{Values: m.values, Variables: make([]egcc.Variable, len(m.members))}
	for position, person := range m.members {
		instance.Variables[position] = person.variable(costs)
	}
	for _, r := range m.rules {
		instance.Rules = append(instance.Rules, egcc.Rule{
			Kind:      r.kind,
			Variables: scope(r.people, len(instance.Variables)),
			Values:    scope(r.options, len(instance.Values)),
			Counts:    r.counts,
		})
	}
	return instance
}

func (m member) variable(costs aim) egcc.Variable {
	variable := egcc.Variable{Take: exactly(m.take), Domain: make([]int, len(m.offers))}
	for i, o := range m.offers {
		variable.Domain[i] = o.value
	}
	if costs == nil {
		return variable
	}
	variable.Costs = make([]int, len(m.offers))
	for i, o := range m.offers {
		variable.Costs[i] = costs(o)
	}
	return variable
}

var one = egcc.Counts(1)

// exactly returns the set of one count. The usual one is shared, to save memory.
func exactly(count int) egcc.CountSet {
	if count == 1 {
		return one
	}
	return egcc.Counts(count)
}

func scope(members []int, among int) egcc.Scope {
	if len(members) == among {
		return egcc.Scope{}
	}
	return egcc.Only(members...)
}

// planOf reads an assignment of the model's instance.
func (m *model) planOf(assignment []egcc.Placement) plan {
	taken := make(plan, len(m.members))
	for _, placement := range assignment {
		offers := m.members[placement.Variable].offers
		at, _ := slices.BinarySearchFunc(offers, placement.Value, func(o offer, value int) int { return o.value - value })
		taken[placement.Variable] = append(taken[placement.Variable], offers[at])
	}
	return taken
}

// places returns each person's options, in the order and the terms of the problem.
func (m *model) places(taken plan) [][]int {
	places := make([][]int, len(m.lottery.people.original))
	for position, offers := range taken[:len(places)] {
		var options []int
		for _, o := range offers {
			if !o.vacancy {
				options = append(options, m.lottery.options.original[o.value])
			}
		}
		slices.Sort(options)
		places[m.lottery.people.original[position]] = options
	}
	return places
}
