package install

import (
	"fmt"
	"slices"
	"strings"
)

// model is a MiniZinc constraint on variables a, b, c, ..., and its meaning in Go.
type model struct {
	name string
	// include names a file of the standard library, without its extension.
	include    string
	domains    [][]int
	constraint string
	// native is a FlatZinc constraint that the model must compile to.
	native string
	holds  func(v []int) bool
}

func (m model) names() []string { return strings.Split("abcdefghijk"[:len(m.domains)], "") }

func (m model) source() string {
	var text strings.Builder
	if m.include != "" {
		fmt.Fprintf(&text, "include %q;\n", m.include+".mzn")
	}
	// An array reaches the FlatZinc even if the compiler fixes its elements.
	fmt.Fprintf(&text, "array[1..%d] of var int: shown;\n", len(m.domains))
	for i, name := range m.names() {
		members := strings.Fields(strings.Trim(fmt.Sprint(m.domains[i]), "[]"))
		fmt.Fprintf(&text, "var {%s}: %s = shown[%d];\n", strings.Join(members, ","), name, i+1)
	}
	fmt.Fprintf(&text, "constraint %s;\n", m.constraint)
	return text.String()
}

// reified returns the model with one more variable, which says whether the constraint holds.
func (m model) reified() model {
	last := len(m.domains)
	holds := m.holds
	m.name += ", reified"
	m.native = ""
	m.domains = append(slices.Clone(m.domains), []int{0, 1})
	m.constraint = fmt.Sprintf("(%s) <-> %s = 1", m.constraint, m.names()[last])
	m.holds = func(v []int) bool { return holds(v[:last]) == (v[last] == 1) }
	return m
}

// withReifiedForms adds the reified form of each model that has one: a local variable rules it out.
func withReifiedForms(models []model) []model {
	all := slices.Clone(models)
	for _, m := range models {
		if !strings.HasPrefix(m.constraint, "let") {
			all = append(all, m.reified())
		}
	}
	return all
}

// solutions lists the solutions that start with the prefix, in order.
func (m model) solutions(prefix []int) [][]int {
	if len(prefix) == len(m.domains) {
		if m.holds(prefix) {
			return [][]int{slices.Clone(prefix)}
		}
		return nil
	}
	var found [][]int
	for _, value := range m.domains[len(prefix)] {
		found = append(found, m.solutions(append(prefix, value))...)
	}
	return found
}
