package search

import (
	"github.com/goegcc/go-egcc/internal/cp/adaptive"
	"github.com/goegcc/go-egcc/propagate"
)

const (
	// firstSizeShare is the share of the decisions that a neighbourhood frees at first, and leastSize the fewest ever.
	// The size adapts, so the first one only saves some attempts.
	firstSizeShare, leastSize = 0.15, 2
	// attemptFailures ends the search of one neighbourhood. Many small searches find more than a few long ones:
	// with three times as many, curricula and schedules improve little more than half as fast.
	attemptFailures = 30
	// sidewaysChance is how often an attempt accepts an equal cost. That crosses plateaus, and the other attempts prune more.
	sidewaysChance = 0.5
)

// improver is large neighbourhood search (LNS, Shaw 1998). It keeps most of a solution and solves for the
// rest. It also moves to solutions that are only as good, since they open other neighbourhoods.
type improver struct {
	*job
	tree    *tree
	picker  *picker
	kinds   []adaptive.Kind
	current Solution
	probe   objectiveProbe
	// credit is the work that is left. An attempt may overdraw it.
	credit int
}

func newImprover(j *job) *improver {
	m := &improver{job: j, tree: newTree(j), picker: newPicker(j), probe: objectiveProbe{job: j}}
	decisions := float64(len(m.picker.decisions))
	for _, pick := range m.picker.ways() {
		size := leastSize + float64(firstSizeShare*decisions)
		m.kinds = append(m.kinds, adaptive.Kind{Pick: pick, Size: size, LeastSize: leastSize, GreatestSize: decisions})
	}
	return m
}

// run tries neighbourhoods for about so much work.
func (m *improver) run(work int) error {
	if !m.current.exists() || m.cost(m.result.Solution) < m.cost(m.current) {
		m.current = m.result.Solution
	}
	m.credit += work
	for m.credit > 0 && len(m.kinds) > 0 && m.cost(m.result.Solution) > m.leastCost {
		if err := m.attempt(adaptive.Draw(m.kinds, m.Random)); err != nil {
			return err
		}
	}
	return nil
}

// attempt searches one neighbourhood, and updates the record of its kind.
func (m *improver) attempt(kind *adaptive.Kind) error {
	start := m.effort()
	cost := m.cost(m.current)
	m.picker.start(m.current, int(kind.Size))
	kind.Pick()
	ending, err := m.searchFreed()
	spent := m.effort() - start + len(m.picker.decisions)
	m.credit -= spent
	// So about half of the neighbourhoods are searched to the end.
	if ending == exhausted {
		kind.Grow()
	} else {
		kind.Shrink()
	}
	kind.Note(m.cost(m.current) < cost, spent)
	return err
}

// searchFreed fixes the decisions that the picker has not freed, and looks for other solutions.
func (m *improver) searchFreed() (ending, error) {
	t := m.tree
	isSideways := m.Random.Float64() < sidewaysChance
	t.cutoff = m.costAtMost(m.cost(m.current) - 1)
	if isSideways {
		t.cutoff = m.costAtMost(m.cost(m.current))
	}
	t.learner.Forget()
	t.begin()
	defer t.end()
	for position, x := range m.picker.decisions {
		if !m.picker.isFreed[position] {
			x.Fix(m.current.Value(x))
		}
	}
	possible, err := m.visitNode()
	if !possible || err != nil {
		return exhausted, err
	}
	t.variableOrder.refill()
	return m.descend(Sequence(m.depart, m.probe.ask, t.byVariables(hints.or(valuesIn(&m.current)))))
}

// descend goes from solution to better solution.
func (m *improver) descend(brancher Brancher) (ending, error) {
	m.probe.reset()
	limit := m.Stats.Failures + attemptFailures
	for {
		ending, err := m.tree.walk(brancher, limit-m.Stats.Failures)
		if ending != solved || err != nil {
			return ending, err
		}
		m.current = m.readSolution()
		m.probe.note(m.cost(m.current))
		if m.cost(m.current) < m.cost(m.result.Solution) {
			m.improve(m.current)
		}
		m.tree.improveOn(m.cost(m.current))
	}
}

// depart is a brancher that first moves a freed decision off its value, while the current solution would do.
func (m *improver) depart(*State) (Decision, bool) {
	if m.tree.open > 0 || !m.tree.cutoff.Admits(m.current.Value(m.objective)) {
		return Decision{}, false
	}
	for _, position := range m.picker.freed {
		x := m.picker.decisions[position]
		if decision := (Decision{x, propagate.NotEqual, m.current.Value(x)}); decision.splits() {
			return decision, true
		}
	}
	return Decision{}, false
}
