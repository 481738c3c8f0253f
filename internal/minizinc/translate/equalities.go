package translate

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
)

// equalities returns for each variable the first one that is equal to it.
func equalities(model *syntax.Model) []int {
	leaders := make([]int, len(model.Variables))
	for i := range leaders {
		leaders[i] = i
	}
	find := func(i int) int {
		for leaders[i] != i {
			leaders[i] = leaders[leaders[i]]
			i = leaders[i]
		}
		return i
	}
	for _, c := range model.Constraints {
		if a, b, found := equated(model, &c); found && a.Kind == syntax.VariableKind && b.Kind == syntax.VariableKind {
			first := find(a.Number)
			second := find(b.Number)
			leaders[max(first, second)] = min(first, second)
		}
	}
	for i := range leaders {
		leaders[i] = leaders[leaders[i]]
	}
	return leaders
}

// equated returns the two arguments that a constraint makes equal, if it does.
func equated(model *syntax.Model, c *syntax.Constraint) (a, b syntax.Value, found bool) {
	switch (signature{c.Name, len(c.Arguments)}) {
	case signature{"bool2int", 2}, signature{"int_eq", 2}, signature{"bool_eq", 2}:
		return c.Arguments[0], c.Arguments[1], true
	case signature{"int_eq_reif", 3}:
		return c.Arguments[0], c.Arguments[2], isZeroOrOne(model, c.Arguments[0]) && c.Arguments[1] == syntax.Integer(1)
	}
	return a, b, false
}

func isZeroOrOne(model *syntax.Model, value syntax.Value) bool {
	if value.Kind != syntax.VariableKind {
		return false
	}
	domain := model.Variables[value.Number].Domain
	return domain != nil && slices.Equal(domain.Spans, []syntax.Span{{Low: 0, High: 1}})
}
