// Package model restates the constraints of a store as plain data of four kinds, for
// methods that reason about the whole model. Every solution of the store satisfies all of it.
package model

import (
	"maps"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

const (
	// maxSize bounds the terms, cells and transitions of a model, and so its memory at about 300 MB.
	maxSize = 6 << 20
	// maxDistinctValues is the largest domain of an all-different constraint that is described value by value.
	maxDistinctValues = 1 << 10
)

// Describer is a propagator that can say what it enforces. It may say less, but never more.
type Describer interface {
	Describe(model *Model)
}

// Model shares slices with the propagators, so none may be changed.
type Model struct {
	Variables []*kernel.Var
	Sums      []Sum
	Functions []Function
	Tables    []Table
	Automata  []Automaton
	// Distinct lists the variables of each all-different constraint. Where there is room, Sums say the same.
	Distinct [][]*kernel.Var
	// Omitted counts the propagators that have no description, or for which there was no room.
	Omitted int
	// Size counts the terms, cells and transitions.
	Size int
}

// Sum says that its terms and tests add up to within Low..High or, if Outside is set, that they do not.
// An open end is ±[kernel.Limit].
type Sum struct {
	Terms     []kernel.Term
	Tests     []Test
	Low, High int
	Outside   bool
	// Condition, if it has a variable, is when the sum applies.
	Condition kernel.Literal
}

// Test adds a weight to a sum if a literal holds.
type Test struct {
	Weight  int
	Literal kernel.Literal
}

// Function says that Result is what Evaluate makes of the values of the operands, and that this is defined.
type Function struct {
	Operands []*kernel.Var
	Result   *kernel.Var
	Evaluate func(operands []int) (result int, isDefined bool)
}

// Table says that the variables have the values of one of its rows.
type Table struct {
	Variables []*kernel.Var
	Rows      int
	Cell      func(row, column int) int
}

// Automaton says that the variables' values lead from state 0 to an accepting state. It need not be deterministic.
type Automaton struct {
	Variables []*kernel.Var
	// Alphabet has the value of each symbol, in increasing order.
	Alphabet    []int
	Transitions []Transition
	Accepting   []bool
}

// Transition leads from one state to another on a symbol.
type Transition struct{ From, Symbol, To int32 }

// Read describes a store.
func Read(store *kernel.Store) *Model {
	m := &Model{Variables: store.Vars()}
	for _, task := range store.Tasks() {
		if describer, found := kernel.PropagatorOf(task).(Describer); found && m.HasRoom(0) {
			describer.Describe(m)
		} else {
			m.Omitted++
		}
	}
	for literals := range store.ModelClauses() {
		if !m.HasRoom(len(literals)) {
			m.Omitted++
			continue
		}
		clause := Sum{Tests: make([]Test, len(literals)), Low: 1, High: kernel.Limit}
		for i, literal := range literals {
			clause.Tests[i] = Test{1, literal}
		}
		m.AddSum(clause)
	}
	return m
}

// Outline describes one propagator, without what would be much larger than it is.
func Outline(propagator kernel.Propagator) *Model {
	m := &Model{Size: maxSize}
	if describer, found := propagator.(Describer); found {
		describer.Describe(m)
	}
	return m
}

// HasRoom reports whether the model can grow by so much. Ask before a description that is much larger than its propagator.
func (m *Model) HasRoom(size int) bool { return m.Size+size <= maxSize }

// AddSum adds a sum.
func (m *Model) AddSum(sum Sum) {
	m.Sums = append(m.Sums, sum)
	m.Size += len(sum.Terms) + len(sum.Tests)
}

// AddDistinct adds that some variables all differ, as a sum for each value.
func (m *Model) AddDistinct(variables []*kernel.Var) {
	m.Distinct = append(m.Distinct, variables)
	takers := map[int][]Test{}
	size := 0
	for _, x := range variables {
		if size += x.Size(); x.Size() > maxDistinctValues || !m.HasRoom(size) {
			m.Omitted++
			return
		}
		for value := range x.Values() {
			takers[value] = append(takers[value], Test{Weight: 1, Literal: x.Equals(value)})
		}
	}
	for _, value := range slices.Sorted(maps.Keys(takers)) {
		m.AddSum(Sum{Tests: takers[value], High: 1})
	}
}

// AddFunction adds a function.
func (m *Model) AddFunction(function Function) {
	m.Functions = append(m.Functions, function)
	m.Size += len(function.Operands)
}

// AddTable adds a table.
func (m *Model) AddTable(table Table) {
	m.Tables = append(m.Tables, table)
	m.Size += table.Rows * len(table.Variables)
}

// AddAutomaton adds an automaton.
func (m *Model) AddAutomaton(automaton Automaton) {
	m.Automata = append(m.Automata, automaton)
	m.Size += len(automaton.Variables) + len(automaton.Transitions)
}
