package main

import (
	"fmt"
	"slices"
	"strings"
)

// dialect is how one solver's FlatZinc spells the two global constraints.
type dialect struct {
	regular string
	// cardinality writes a closed constraint on the named variables and counts.
	cardinality func(w *writer, t tally, counts []string)
}

var (
	gecodeDialect  = dialect{"gecode_regular", writeGecodeCardinality}
	chuffedDialect = dialect{"chuffed_regular", writeDecomposedCardinality}
)

type writer struct {
	declarations, constraints strings.Builder
	declared                  int
	// variables has the names of the model's own, and equalities those of the Booleans that say that one has a value.
	variables  []string
	equalities map[[2]int]string
}

func list[T any](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = fmt.Sprint(item)
	}
	return strings.Join(texts, ",")
}

func (w *writer) declare(domain string) (name string) {
	name = fmt.Sprint("x", w.declared)
	w.declared++
	fmt.Fprintf(&w.declarations, "var %s: %s;\n", domain, name)
	return name
}

func (w *writer) declareAll(domains [][]int) (names []string) {
	for _, domain := range domains {
		names = append(names, w.declare("{"+list(domain)+"}"))
	}
	return names
}

func (w *writer) constrain(format string, arguments ...any) {
	fmt.Fprintf(&w.constraints, "constraint "+format+";\n", arguments...)
}

// flatZinc returns the model. Its search takes the variables in order, least value first.
func (m *model) flatZinc(d dialect) string {
	w := &writer{equalities: map[[2]int]string{}}
	w.variables = w.declareAll(m.domains)
	for _, t := range m.tallies {
		d.cardinality(w, t, w.declareAll(t.counts))
	}
	var successors []int
	for _, row := range restRules {
		successors = append(successors, row[:]...)
	}
	states := len(restRules)
	for _, sequence := range m.rested {
		w.constrain("%s([%s],%d,%d,[%s],1,1..%d)", d.regular, list(pick(w.variables, sequence)), states, night, list(successors), states)
	}
	for _, pair := range m.apart {
		w.constrain("int_ne(%s)", list(pick(w.variables, pair[:])))
	}
	goal := "satisfy"
	if len(m.weights) > 0 {
		total := w.declare(fmt.Sprintf("%d..%d", -maxObjective, maxObjective))
		w.constrain("int_lin_eq([%s,-1],[%s,%s],0)", list(m.weights), list(w.variables), total)
		goal = "minimize " + total
	}
	search := fmt.Sprintf("int_search([%s],input_order,indomain_min,complete)", list(w.variables))
	return fmt.Sprintf("%s%ssolve :: %s %s;\n", &w.declarations, &w.constraints, search, goal)
}

func writeGecodeCardinality(w *writer, t tally, counts []string) {
	variables := pick(w.variables, t.variables)
	w.constrain("gecode_global_cardinality_closed([%s],[%s],[%s]) :: domain", list(variables), list(t.values()), list(counts))
}

// writeDecomposedCardinality writes what MiniZinc gives Chuffed: a sum of Booleans for each
// value. It also says that the counts add up exactly, where MiniZinc only bounds their sum.
func writeDecomposedCardinality(w *writer, t tally, counts []string) {
	for i, value := range t.values() {
		var booleans []string
		for _, variable := range t.variables {
			booleans = append(booleans, w.equality(variable, value))
		}
		w.constrain("bool_sum_eq([%s],%s)", list(booleans), counts[i])
	}
	w.constrain("int_lin_eq([%s],[%s],%d)", list(slices.Repeat([]int{1}, len(counts))), list(counts), len(t.variables))
}

func (w *writer) equality(variable, value int) string {
	key := [2]int{variable, value}
	if w.equalities[key] == "" {
		w.equalities[key] = w.declare("bool")
		w.constrain("int_eq_reif(%s,%d,%s)", w.variables[variable], value, w.equalities[key])
	}
	return w.equalities[key]
}
