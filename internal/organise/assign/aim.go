package assign

import "math"

// An aim is a cost for each offer, whose total is to be least.
type aim func(offer) int

func countIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func vacancies(o offer) int { return countIf(o.vacancy) }

// unchosen counts vacancies too. Their number is settled first, and this way somebody
// without choices costs the same wherever they go.
func unchosen(o offer) int { return countIf(!o.chosen) }

func cost(o offer) int { return o.cost }

func movers(o offer) int { return countIf(o.mover) }

func moves(o offer) int { return countIf(o.move) }

// combine returns the aim weight·first + second.
func combine(weight int, first, second aim) aim {
	return func(o offer) int { return weight*first(o) + second(o) }
}

// strictLevels is the most levels of priority that are served strictly in turn.
// Each takes a run of the engine, with larger costs than the one before.
const strictLevels = 10

// keepingAims moves the fewest people, and then takes the fewest places from them.
func keepingAims(problem Problem) []aim {
	if problem.hadSeveral() {
		return []aim{movers, moves}
	}
	return []aim{movers}
}

// priorityAims favours the earlier levels: first in getting a place at all, then in
// getting one that they chose, then in its cost. The last level has what is left.
func priorityAims(problem Problem) []aim {
	levels := 0
	for _, person := range problem.People {
		levels = max(levels, person.Priority+1)
	}
	var aims []aim
	for _, measure := range []aim{vacancies, unchosen, cost} {
		if levels > strictLevels {
			aims = append(aims, func(o offer) int { return (levels - 1 - o.priority) * measure(o) })
			continue
		}
		for level := range levels - 1 {
			aims = append(aims, func(o offer) int { return countIf(o.priority == level) * measure(o) })
		}
	}
	return aims
}

func (a aim) total(taken plan) int {
	total := 0
	for _, offers := range taken {
		for _, o := range offers {
			total += a(o)
		}
	}
	return total
}

func totals(aims []aim, taken plan) []int {
	totals := make([]int, len(aims))
	for index, a := range aims {
		totals[index] = a.total(taken)
	}
	return totals
}

// floors returns the cost of each member's cheapest offer.
func (a aim) floors(m *model) []int {
	floors := make([]int, len(m.members))
	for position, person := range m.members {
		floors[position] = math.MaxInt
		for _, o := range person.offers {
			floors[position] = min(floors[position], a(o))
		}
	}
	return floors
}

// dearest returns the greatest cost of an offer in a plan.
func (a aim) dearest(taken plan) int {
	dearest := 0
	for _, offers := range taken {
		for _, o := range offers {
			dearest = max(dearest, a(o))
		}
	}
	return dearest
}

// sum returns the cost of all offers together, in a type that cannot overflow.
func (a aim) sum(m *model) float64 {
	sum := 0.0
	for _, person := range m.members {
		for _, o := range person.offers {
			sum += float64(a(o))
		}
	}
	return sum
}
