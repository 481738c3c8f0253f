package search

import (
	"github.com/goegcc/go-egcc/propagate"
)

const (
	// attemptFailures ends the search of one neighbourhood. Many small searches find more than a few long ones.
	attemptFailures = 50
	// A neighbourhood grows by this factor when it is exhausted, and shrinks when it is not.
	sizeStep = 1.1
	// firstSizeShare is the share of the variables that a neighbourhood frees at first.
	firstSizeShare = 0.15
	// memory is how much of a kind's record is left after each of its attempts.
	memory = 0.97
)

// improver is large neighbourhood search. It keeps most of a solution and solves for the
// rest. It also moves to solutions that are only as good, since they open other neighbourhoods.
type improver struct {
	*job
	tree    *tree
	picker  *picker
	kinds   []kind
	current Solution
	// credit is the work that is left. An attempt may overdraw it.
	credit   int
	leap     int
	cheapest Brancher
}

// kind is a way to pick a neighbourhood, with its record.
type kind struct {
	pick func(*picker)
	size float64
	// wins and work add up its improvements and its effort, the older the less.
	wins, work          float64
	tries, gains, moves int
}

func newImprover(j *job) *improver {
	m := &improver{job: j, tree: newTree(j), picker: newPicker(j), current: j.result.Solution, cheapest: cheapestFirst(j.summands())}
	for _, pick := range m.picker.ways() {
		m.kinds = append(m.kinds, kind{pick: pick, size: 2 + firstSizeShare*float64(len(m.picker.decisions))})
	}
	return m
}

// run tries neighbourhoods for about so much work.
func (m *improver) run(work int) error {
	if m.cost(m.result.Solution) < m.cost(m.current) {
		m.current = m.result.Solution
	}
	m.credit += work
	for m.credit > 0 && len(m.kinds) > 0 && m.cost(m.current) > m.leastCost {
		if err := m.attempt(m.chooseKind()); err != nil {
			return err
		}
	}
	return nil
}

// chooseKind draws a kind, so that each gets work in proportion to its recent wins, and all get some.
func (m *improver) chooseKind() *kind {
	var chosen *kind
	total := 0.0
	for i := range m.kinds {
		candidate := &m.kinds[i]
		if candidate.work == 0 {
			return candidate
		}
		weight := (0.5 + candidate.wins) / candidate.work
		total += weight
		if m.Random.Float64()*total <= weight {
			chosen = candidate
		}
	}
	return chosen
}

// attempt searches one neighbourhood, and updates the record of its kind.
func (m *improver) attempt(kind *kind) error {
	start := m.work()
	cost := m.cost(m.current)
	before := m.current
	m.picker.start(m.current, int(kind.size))
	kind.pick(m.picker)
	ending, err := m.searchFreed()
	if ending == exhausted {
		kind.size = min(kind.size*sizeStep, float64(len(m.picker.decisions)))
	} else {
		kind.size = max(kind.size/sizeStep, 2)
	}
	spent := m.work() - start + len(m.picker.decisions)
	m.credit -= spent
	if kind.work == 0 {
		kind.work = float64(spent) / (1 - memory)
	}
	kind.work = float64(memory*kind.work) + float64(spent)
	kind.wins *= memory
	kind.tries++
	if m.cost(m.current) < cost {
		kind.wins++
		kind.gains++
	} else if len(before.values) > 0 && &before.values[0] != &m.current.values[0] {
		kind.moves++
	}
	return err
}

// searchFreed fixes the variables that the picker has not freed, and looks for other solutions.
func (m *improver) searchFreed() (ending, error) {
	t := m.tree
	slack := 0
	if m.Random.Float64() >= 0.5 {
		slack = -1
	}
	t.demand = m.costAtMost(m.cost(m.current) + slack)
	t.learner.Forget()
	t.begin()
	defer t.end()
	for i, x := range m.picker.decisions {
		if !m.picker.isFreed[i] {
			x.Fix(m.current.Value(x))
		}
	}
	possible, err := m.visitNode()
	if !possible || err != nil {
		return exhausted, err
	}
	t.variableOrder.refill()
	return m.descend(m.chooseBrancher(slack == 0))
}

// descend goes from solution to better solution.
func (m *improver) descend(brancher Brancher) (ending, error) {
	m.leap = 0
	limit := m.Stats.Failures + attemptFailures
	for streak := 0; ; streak++ {
		ending, err := m.tree.walk(brancher, limit-m.Stats.Failures)
		if ending != solved || err != nil {
			return ending, err
		}
		m.current = m.readSolution()
		if m.cost(m.current) < m.cost(m.result.Solution) {
			m.leap = nextLeap(m.leap, streak, m.improve(m.current))
		}
		m.tree.improveOn(m.cost(m.current))
	}
}

// chooseBrancher draws one of the ways to branch.
func (m *improver) chooseBrancher(sideways bool) Brancher {
	var first, given Brancher
	if sideways {
		first = m.depart()
	}
	if m.Random.Float64() < 0.3 {
		given = m.options.Brancher
	}
	if m.Random.Float64() < 0.2 {
		given = Sequence(m.cheapest, given)
	}
	guide := valuesIn(&m.current)
	if m.Random.Float64() < 0.7 {
		guide = hints.or(guide)
	}
	leap := func(*State) (Decision, bool) { return m.leapFrom(m.current, m.leap) }
	return Sequence(first, leap, given, m.tree.byVariables(guide))
}

// depart returns a brancher that moves one freed variable off its value, until a solution is found.
func (m *improver) depart() Brancher {
	cost := m.cost(m.current)
	from := m.current
	return func(*State) (Decision, bool) {
		if m.tree.open > 0 || m.tree.demand != m.costAtMost(cost) {
			return Decision{}, false
		}
		for _, position := range m.picker.freed {
			x := m.picker.decisions[position]
			if decision := (Decision{x, propagate.NotEqual, from.Value(x)}); decision.splits() {
				return decision, true
			}
		}
		return Decision{}, false
	}
}
