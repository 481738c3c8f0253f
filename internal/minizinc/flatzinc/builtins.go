package flatzinc

import (
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

type vars = []*propagate.Var

type signature struct {
	name  string
	arity int
}

// builtinTable says how to post each predicate.
type builtinTable map[signature]func(call)

func builtins() builtinTable {
	table := builtinTable{}
	table.addComparisons()
	table.addLogic()
	table.addArithmetic()
	table.addArrays()
	table.addGlobals()
	return table
}

func (t builtinTable) add(arity int, post func(call), names ...string) {
	for _, name := range names {
		t[signature{name, arity}] = post
	}
}

func (t builtinTable) post(c call) {
	if post := t[signature{c.name, len(c.arguments)}]; post != nil {
		post(c)
		return
	}
	for known := range t {
		if known.name == c.name {
			refuse(c.line, "%s does not take %d arguments", c.name, len(c.arguments))
		}
	}
	refuse(c.line, `the constraint %.60s is not supported: compile the model with "minizinc --solver egcc"`, c.name)
}

func (t builtinTable) addComparisons() {
	for _, comparison := range []struct {
		suffix   string
		relation propagate.Relation
		margin   int
	}{
		{"eq", propagate.Equal, 0}, {"ne", propagate.NotEqual, 0}, {"le", propagate.LessEqual, 0},
		{"lt", propagate.LessEqual, -1}, {"ge", propagate.GreaterEqual, 0}, {"gt", propagate.GreaterEqual, 1},
	} {
		suffix, relation, margin := comparison.suffix, comparison.relation, comparison.margin
		pair := func(c call) {
			c.linear(sum{[]int{1, -1}, vars{c.varAt(0), c.varAt(1)}, relation, margin}, c.truthAt(2))
		}
		t.add(2, pair, "int_"+suffix, "bool_"+suffix)
		t.add(3, pair, "int_"+suffix+"_reif", "bool_"+suffix+"_reif")
		weighted := func(c call) { c.linear(c.weightedSum(relation, margin), c.truthAt(3)) }
		t.add(3, weighted, "int_lin_"+suffix, "bool_lin_"+suffix)
		t.add(4, weighted, "int_lin_"+suffix+"_reif", "bool_lin_"+suffix+"_reif")
	}
	t.add(2, t[signature{"bool_eq", 2}], "bool2int")
	t.add(2, t[signature{"bool_ne", 2}], "bool_not", "bool_xor")
	t.add(3, t[signature{"bool_ne_reif", 3}], "bool_xor")
	t.add(3, func(c call) {
		c.linear(sum{[]int{1, 1, -1}, vars{c.varAt(0), c.varAt(1), c.varAt(2)}, propagate.Equal, 0}, nil)
	}, "int_plus")
	t.add(2, func(c call) { keepWithin(c.varAt(0), c.setAt(1)) }, "set_in")
	t.add(3, func(c call) { c.test(c.varAt(0), c.setAt(1), literal{c.boolAt(2), 1}) }, "set_in_reif")
}

// truthAt returns the Boolean that reifies the constraint, or nil if there is no such argument.
func (c call) truthAt(position int) *propagate.Var {
	if position >= len(c.arguments) {
		return nil
	}
	return c.boolAt(position)
}

// weightedSum reads coefficients, variables and a right side, which in bool_lin_eq is a variable.
func (c call) weightedSum(relation propagate.Relation, margin int) sum {
	coefficients, variables := c.intsAt(0), c.varsAt(1)
	c.need(len(variables) == len(coefficients), 1, "as long as argument 1")
	if c.arguments[2].kind == integerKind {
		return sum{coefficients, variables, relation, c.intAt(2) + margin}
	}
	return sum{append(coefficients, -1), append(variables, c.varAt(2)), relation, margin}
}

func (t builtinTable) addLogic() {
	t.add(2, func(c call) { c.store.Clause(c.boolsAt(0), c.boolsAt(1)) }, "bool_clause")
	t.add(3, func(c call) { c.anyOf(c.boolsAt(0), c.boolsAt(1), literal{c.boolAt(2), 1}) }, "bool_clause_reif")
	t.add(2, func(c call) { c.anyOf(c.boolsAt(0), nil, literal{c.boolAt(1), 1}) }, "array_bool_or")
	t.add(2, func(c call) { c.anyOf(nil, c.boolsAt(0), literal{c.boolAt(1), 0}) }, "array_bool_and")
	t.add(3, func(c call) { c.anyOf(vars{c.boolAt(0), c.boolAt(1)}, nil, literal{c.boolAt(2), 1}) }, "bool_or")
	t.add(3, func(c call) { c.anyOf(nil, vars{c.boolAt(0), c.boolAt(1)}, literal{c.boolAt(2), 0}) }, "bool_and")
	t.add(1, func(c call) { c.store.Post(&oddParity{c.boolsAt(0)}) }, "array_bool_xor")
}

func (t builtinTable) addArrays() {
	// FlatZinc counts from 1, so an entry that the index cannot reach goes in front.
	t.add(3, func(c call) {
		c.varAt(0).SetMin(1)
		c.store.Lookup(c.varAt(0), slices.Insert(c.intsAt(1), 0, 0), c.varAt(2))
	}, "array_int_element", "array_bool_element")
	t.add(3, func(c call) {
		c.varAt(0).SetMin(1)
		c.store.Element(c.varAt(0), slices.Insert(c.varsAt(1), 0, c.constant(0)), c.varAt(2))
	}, "array_var_int_element", "array_var_bool_element")
	t.add(2, func(c call) { c.store.Maximum(c.varsAt(1), c.varAt(0)) }, "array_int_maximum")
	t.add(2, func(c call) { c.store.Minimum(c.varsAt(1), c.varAt(0)) }, "array_int_minimum")
	t.add(3, func(c call) { c.store.Maximum(vars{c.varAt(0), c.varAt(1)}, c.varAt(2)) }, "int_max")
	t.add(3, func(c call) { c.store.Minimum(vars{c.varAt(0), c.varAt(1)}, c.varAt(2)) }, "int_min")
}
