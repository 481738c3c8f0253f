package propagatetest

import (
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

// model is a store and the variables of the constraint, which are the first in it.
type model struct {
	store     *propagate.Store
	variables []*propagate.Var
}

func newModel(domains [][]int) model {
	m := model{store: &propagate.Store{}}
	for _, domain := range domains {
		m.variables = append(m.variables, m.store.NewVarOf(domain...))
	}
	return m
}

func (m model) unfixed() []*propagate.Var {
	return slices.DeleteFunc(slices.Clone(m.variables), (*propagate.Var).IsFixed)
}

func (m model) domains() [][]int {
	domains := make([][]int, len(m.variables))
	for i, x := range m.variables {
		domains[i] = slices.Collect(x.Values())
	}
	return domains
}

func (m model) popTo(depth int) {
	for m.store.Depth() > depth {
		m.store.Pop()
	}
}
