package relax

import (
	"math/rand/v2"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
)

// randomModel is a small grid of decisions, with constraints of every kind that the decomposition reads, and one that it does not.
type randomModel struct {
	*rand.Rand
	store  *propagate.Store
	grid   propagate.Grid
	values []int
	// scale multiplies the costs.
	scale int
}

func newRandomModel(seed uint64) *randomModel {
	m := &randomModel{Rand: rand.New(rand.NewPCG(seed, 1)), store: &propagate.Store{}}
	shape := [][3]int{{2, 3, 3}, {3, 2, 3}, {2, 4, 2}, {3, 3, 2}, {1, 5, 3}, {2, 2, 4}, {4, 2, 2}}[m.IntN(7)]
	low := m.IntN(3) - 1
	m.grid = m.store.NewGrid(shape[0], shape[1], low, low+shape[2]-1)
	for value := range shape[2] {
		m.values = append(m.values, low+value)
	}
	m.scale = []int{1, 1, 1, 1000, 1e12}[m.IntN(5)]
	adders := []func([]*propagate.Var){
		m.addAutomaton, m.addCounts, m.addCounts, m.addPenalisedCount, m.addCostlyCounts, m.addKnapsacks, m.addClause, m.addReified,
		m.addTable, m.addFunction, m.addWindows, m.addSlack, m.addLargeVariable, m.addOther,
	}
	for range 1 + m.IntN(4) {
		add := adders[m.IntN(len(adders))]
		switch m.IntN(3) {
		case 0:
			for _, row := range m.grid {
				add(row)
			}
		case 1:
			for day := range m.grid[0] {
				add(m.grid.Column(day))
			}
		default:
			add([]*propagate.Var{m.anyCell(), m.anyCell(), m.anyCell()})
		}
	}
	for range m.IntN(10) {
		m.store.Prefer(m.weight(), m.literal(m.anyCell()))
	}
	return m
}

func (m *randomModel) anyCell() *propagate.Var { return m.pick(m.grid[m.IntN(len(m.grid))]) }

func (m *randomModel) pick(line []*propagate.Var) *propagate.Var { return line[m.IntN(len(line))] }

func (m *randomModel) value() int { return m.values[m.IntN(len(m.values))] }

func (m *randomModel) weight() int { return (m.IntN(9) - 2) * max(m.scale*m.IntN(2), 1) }

func (m *randomModel) literal(x *propagate.Var) propagate.Literal {
	return []func(int) propagate.Literal{x.Equals, x.Equals, x.Differs, x.AtLeast}[m.IntN(4)](m.value())
}

func (m *randomModel) numbers(count, low, high int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = low + m.IntN(high-low+1)
	}
	return numbers
}

func (m *randomModel) tests(line []*propagate.Var, value int) []*propagate.Var {
	var tests []*propagate.Var
	for _, x := range line {
		tests = append(tests, m.store.BoolOf(x.Equals(value)))
	}
	return tests
}

func (m *randomModel) addAutomaton(line []*propagate.Var) {
	automaton := propagate.Automaton{Accepting: m.numbers(3, 0, 2)}
	for range 4 * len(m.values) {
		automaton.Transitions = append(automaton.Transitions, propagate.Transition{From: m.IntN(3), Value: m.value(), To: m.IntN(3)})
	}
	if m.IntN(4) == 0 {
		line = append([]*propagate.Var{m.pick(line)}, line...)
	}
	m.store.Regular(line, automaton)
}

func (m *randomModel) countSets(line []*propagate.Var) []egcc.CountSet {
	sets := make([]egcc.CountSet, len(m.values))
	for i := range sets {
		sets[i] = egcc.Counts(m.numbers(4, 0, len(line))...)
	}
	return sets
}

func (m *randomModel) addCounts(line []*propagate.Var) {
	counted := 1 + m.IntN(len(m.values))
	m.store.Cardinality(propagate.Cardinality{Variables: line, Values: m.values[:counted], CountSets: m.countSets(line)[:counted], Strength: propagate.Flow})
}

func (m *randomModel) addCostlyCounts(line []*propagate.Var) {
	cost := m.store.NewVar(-m.IntN(30), m.IntN(30))
	m.store.Cardinality(propagate.Cardinality{
		Variables: line, Values: m.values, CountSets: m.countSets(line), Cost: cost, CostOf: func(int, int) int { return m.IntN(7) - 2 },
	})
	m.store.Penalize(m.weight(), cost)
}

func (m *randomModel) addPenalisedCount(line []*propagate.Var) {
	s := m.store
	excess := s.DifferenceOf(s.WeightedSumOf(m.numbers(len(line), 1, 1+m.IntN(3)), m.tests(line, m.value())), s.NewVarOf(m.IntN(3)))
	s.Penalize(m.weight(), []*propagate.Var{s.AbsoluteOf(excess), s.MaximumOf(excess, s.NewVarOf(0)), s.ProductOf(excess, excess)}[m.IntN(3)])
}

func (m *randomModel) addKnapsacks(line []*propagate.Var) {
	for _, value := range m.values {
		sizes, tests := m.numbers(len(line), 2, 7), m.tests(line, value)
		m.store.Linear(sizes, tests, propagate.LessEqual, 3+m.IntN(3*len(line)))
		m.store.Linear(sizes, tests, propagate.GreaterEqual, m.IntN(8)-3)
	}
}

func (m *randomModel) addClause(line []*propagate.Var) {
	literals := []propagate.Literal{m.literal(m.pick(line)), m.literal(m.pick(line)), m.literal(m.anyCell())}[:2+m.IntN(2)]
	if m.IntN(2) == 0 {
		m.store.AnyOf(literals...)
	} else {
		m.store.Prefer(m.weight(), literals...)
	}
}

func (m *randomModel) addReified(line []*propagate.Var) {
	line = line[m.IntN(len(line)):]
	truth := m.store.NewVar(0, 1)
	coefficients, relation, constant := m.numbers(len(line), -2, 2), propagate.Relation(m.IntN(4)), m.IntN(5)-2
	switch m.IntN(4) {
	case 0:
		m.store.Linear(coefficients, line, relation, constant)
	case 1:
		m.store.Imply(m.literal(m.anyCell()), coefficients, line, relation, constant)
	default:
		m.store.Reify(truth, coefficients, line, relation, constant)
	}
	m.store.Penalize(m.weight(), truth)
}

func (m *randomModel) addTable(line []*propagate.Var) {
	columns := []*propagate.Var{m.pick(line), m.pick(line), m.store.BoolOf(m.literal(m.pick(line)))}[:2+m.IntN(2)]
	var rows [][]int
	for range 5 * len(columns) {
		rows = append(rows, []int{m.value(), m.value(), m.IntN(2)}[:len(columns)])
	}
	m.store.Table(columns, rows)
}

func (m *randomModel) addFunction(line []*propagate.Var) {
	s := m.store
	index := s.DifferenceOf(m.pick(line), s.NewVarOf(m.values[0]))
	var result *propagate.Var
	switch m.IntN(5) {
	case 0:
		result = s.MaximumOf(line...)
	case 1:
		result = s.MinimumOf(s.SumOf(line...), m.anyCell())
	case 2:
		result = s.ProductOf(m.pick(line), m.pick(line))
	case 3:
		result = s.ElementOf(index, line)
	default:
		result = s.LookupOf(index, m.numbers(len(m.values), -3, 3))
	}
	s.Penalize(m.weight(), result)
}

func (m *randomModel) addWindows(line []*propagate.Var) {
	m.store.SlidingSum(m.tests(line, m.value()), 2, m.IntN(2), 1+m.IntN(2))
}

// addSlack bounds a wide variable from below by two sums, as a makespan is.
func (m *randomModel) addSlack(line []*propagate.Var) {
	slack := m.store.NewVar(0, []int{5, 300, 40_000}[m.IntN(3)])
	for range 1 + m.IntN(2) {
		coefficients := append(m.numbers(len(line), -20, 40), -1-m.IntN(3))
		m.store.Linear(coefficients, append(line[:len(line):len(line)], slack), propagate.LessEqual, m.IntN(20))
	}
	m.store.Penalize(1+m.IntN(3), slack)
}

// addLargeVariable adds a sum with more values than a layer has, and tests it.
func (m *randomModel) addLargeVariable(line []*propagate.Var) {
	total := m.store.WeightedSumOf(m.numbers(len(line), 20, 50), line)
	m.store.Prefer(m.weight(), total.AtMost(m.IntN(100)), m.literal(m.anyCell()))
}

func (m *randomModel) addOther(line []*propagate.Var) {
	one := m.store.NewVarOf(1)
	ones := []*propagate.Var{one, one}
	switch m.IntN(3) {
	case 0:
		m.store.AllDifferent(line[:min(len(line), len(m.values))])
	case 1:
		m.store.Compare(m.pick(line), propagate.Relation(m.IntN(4)), m.anyCell(), m.IntN(2))
	default:
		m.store.Cumulative([]*propagate.Var{m.pick(line), m.anyCell()}, ones, ones, one)
	}
}
