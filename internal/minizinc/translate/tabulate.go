package translate

import (
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

const (
	// An equation marked "domain" becomes a table if it has at most this many terms and
	// rows. That covers the index of an element in a matrix, at a bounded cost in memory.
	maxEquationTerms = 4
	maxEquationRows  = 1 << 12
)

// hasFewCombinations reports whether the variables have at most limit assignments.
func hasFewCombinations(variables vars, limit int) bool {
	for _, x := range variables {
		limit /= x.Size()
	}
	return limit >= 1
}

// tabulate posts a table which says that result is a partial function of the operands.
func (p *Problem) tabulate(operands vars, result *propagate.Var, function func(values []int) (value int, defined bool)) {
	var rows [][]int
	var extend func(values []int)
	extend = func(values []int) {
		if len(values) < len(operands) {
			for value := range operands[len(values)].Values() {
				extend(append(values, value))
			}
		} else if value, defined := function(values); defined && result.Contains(value) {
			rows = append(rows, append(slices.Clip(values), value))
		}
	}
	extend(make([]int, 0, len(operands)))
	p.Store.Table(append(slices.Clip(operands), result), rows)
}

func canTabulateEquation(coefficients []int, variables vars) bool {
	isDifference := len(variables) == 2 && coefficients[0] == -coefficients[1]
	if isDifference || len(variables) > maxEquationTerms {
		return false // The store keeps a difference domain consistent anyway.
	}
	return hasFewCombinations(without(variables, widest(variables)), maxEquationRows)
}

// tabulateEquation solves the equation for its widest variable.
func (p *Problem) tabulateEquation(coefficients []int, variables vars, constant int) {
	solved := widest(variables)
	others := without(coefficients, solved)
	p.tabulate(without(variables, solved), variables[solved], func(values []int) (int, bool) {
		rest := constant
		for i, value := range values {
			rest -= others[i] * value
		}
		return rest / coefficients[solved], rest%coefficients[solved] == 0
	})
}

// widest returns the position of the first variable with the most values.
func widest(variables vars) int {
	best := 0
	for i, x := range variables {
		if x.Size() > variables[best].Size() {
			best = i
		}
	}
	return best
}

func without[T any](list []T, position int) []T {
	return slices.Concat(list[:position], list[position+1:])
}
