package constraint

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/cp/model"
)

// This file makes the propagators describe themselves to package model.

func (f *linearForm) sum() model.Sum {
	return model.Sum{Terms: f.terms, Low: f.low, High: f.high, Outside: f.excluded}
}

// difference returns the sum x − y, with the offset as both its ends.
func (p pair) difference() model.Sum {
	terms := []kernel.Term{{Coefficient: 1, Var: p.x}, {Coefficient: -1, Var: p.y}}
	return model.Sum{Terms: terms, Low: p.offset, High: p.offset}
}

func (p *equalPair) sum() model.Sum { return pair(*p).difference() }

func (p *differentPair) sum() model.Sum {
	sum := pair(*p).difference()
	sum.Outside = true
	return sum
}

func (p *orderedPair) sum() model.Sum {
	sum := pair(*p).difference()
	sum.Low = -kernel.Limit
	return sum
}

func (p *differentSum) sum() model.Sum {
	return model.Sum{Terms: p.terms, Low: p.constant, High: p.constant, Outside: true}
}

func (f *linearForm) Describe(m *model.Model)    { m.AddSum(f.sum()) }
func (p *equalPair) Describe(m *model.Model)     { m.AddSum(p.sum()) }
func (p *differentPair) Describe(m *model.Model) { m.AddSum(p.sum()) }
func (p *orderedPair) Describe(m *model.Model)   { m.AddSum(p.sum()) }
func (p *differentSum) Describe(m *model.Model)  { m.AddSum(p.sum()) }

func (p *implication) Describe(m *model.Model) {
	sum := p.consequent.sum()
	sum.Condition = p.condition
	m.AddSum(sum)
}

func (p *valueTest) Describe(m *model.Model) {
	m.AddFunction(model.Function{Operands: []*kernel.Var{p.x}, Result: p.truth, Evaluate: func(values []int) (int, bool) {
		if values[0] == p.value {
			return p.ifEqual, true
		}
		return 1 - p.ifEqual, true
	}})
}

func (p *slidingSum) Describe(m *model.Model) {
	terms := make([]kernel.Term, len(p.variables))
	for i, x := range p.variables {
		terms[i] = kernel.Term{Coefficient: 1, Var: x}
	}
	for end := p.window; end <= len(terms) && m.HasRoom(p.window); end++ {
		m.AddSum(model.Sum{Terms: terms[end-p.window : end], Low: p.low, High: p.high})
	}
}

func (p *arithmetic) Describe(m *model.Model) {
	m.AddFunction(model.Function{Operands: p.operands[:2], Result: p.operands[2], Evaluate: func(values []int) (int, bool) {
		return p.operation.At(values[0], values[1])
	}})
}

// Describe adds inequalities, which can be used where the function cannot. On Booleans they say it all.
func (p *maximum) Describe(m *model.Model) {
	sign := p.result.Coefficient
	operands := make([]*kernel.Var, len(p.operands))
	for i, operand := range p.operands {
		operands[i] = operand.Var
		m.AddSum(model.Sum{Terms: []kernel.Term{p.result, operand.Negated()}, High: kernel.Limit})
	}
	if !slices.ContainsFunc(operands, func(x *kernel.Var) bool { return x.Min() < 0 || x.Max() > 1 }) {
		// A disjunction is at most the sum of its operands, and a conjunction at least that less all but one.
		sum := model.Sum{Terms: append(slices.Clip(p.operands), p.result.Negated()), High: kernel.Limit}
		sum.Low = min(sign, 0) * (len(operands) - 1)
		m.AddSum(sum)
		return
	}
	m.AddFunction(model.Function{Operands: operands, Result: p.result.Var, Evaluate: func(values []int) (int, bool) {
		if sign < 0 {
			return slices.Min(values), true
		}
		return slices.Max(values), true
	}})
}

func (p *element) Describe(m *model.Model) {
	operands := append(slices.Clip(p.entries), p.index)
	m.AddFunction(model.Function{Operands: operands, Result: p.result, Evaluate: func(values []int) (int, bool) {
		return values[values[len(p.entries)]], true
	}})
}

func (p *table) Describe(m *model.Model) {
	variables := make([]*kernel.Var, len(p.columns))
	for i := range p.columns {
		variables[i] = p.columns[i].x
	}
	if len(variables) == 0 {
		return
	}
	m.AddTable(model.Table{Variables: variables, Rows: len(p.columns[0].cells), Cell: func(row, column int) int {
		return p.columns[column].values[p.columns[column].cells[row]]
	}})
}

func (p *regular) Describe(m *model.Model) {
	automaton := model.Automaton{Alphabet: p.alphabet, Accepting: make([]bool, p.states)}
	for _, l := range p.layers {
		automaton.Variables = append(automaton.Variables, l.x)
	}
	for _, a := range p.arcs {
		automaton.Transitions = append(automaton.Transitions, model.Transition{From: a.from, Symbol: a.symbol, To: a.to})
	}
	for state := range p.accepting.All() {
		automaton.Accepting[state] = true
	}
	m.AddAutomaton(automaton)
}

func (p *distinctValues) Describe(m *model.Model) { m.AddDistinct(p.variables) }

// Describe adds nothing to what [distinctValues] says.
func (p *hallSets) Describe(*model.Model) {}

// These too only strengthen what other propagators enforce.
func (p *edgeFinder) Describe(*model.Model)   {}
func (p *connectivity) Describe(*model.Model) {}
func (p *packing) Describe(*model.Model)      {}

func (p *inverse) Describe(m *model.Model) {
	if !m.HasRoom(2 * p.count * p.count) {
		m.Omitted++
		return
	}
	for i, x := range p.variables[:p.count] {
		for j := range x.Values() {
			back := p.variables[p.count+j].Equals(i)
			m.AddSum(model.Sum{Tests: []model.Test{{Weight: 1, Literal: x.Equals(j)}, {Weight: -1, Literal: back}}})
		}
	}
}
