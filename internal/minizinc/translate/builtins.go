package translate

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/propagate"
)

// builtin says how to post a predicate: either by post, or as the formula that read returns.
type builtin struct {
	post func(call)
	read func(call) formula
	mode mode
}

// mode is how a formula relates to the last argument of its predicate.
type mode uint8

const (
	// required has no such argument.
	required mode = iota
	// implied holds if the Boolean is true: it is half reified.
	implied
	// equivalent holds exactly if the Boolean is true.
	equivalent
)

func (b builtin) postTo(c call) {
	if b.post != nil {
		b.post(c)
		return
	}
	f := b.read(c)
	last := len(c.Arguments) - 1
	switch b.mode {
	case required:
		f.imply(c, c.always)
	case implied:
		f.imply(c, c.literalAt(last))
	case equivalent:
		c.reify(f, c.booleanAt(last))
	}
}

type signature struct {
	name  string
	arity int
}

type builtinTable map[signature]builtin

func newBuiltinTable() builtinTable {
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
		t[signature{name, arity}] = builtin{post: post}
	}
}

// addFormula adds a predicate with its reified and half-reified forms.
func (t builtinTable) addFormula(arity int, read func(call) formula, names ...string) {
	for _, name := range names {
		t[signature{name, arity}] = builtin{read: read, mode: required}
		t[signature{name + "_reif", arity + 1}] = builtin{read: read, mode: equivalent}
		t[signature{name + "_imp", arity + 1}] = builtin{read: read, mode: implied}
	}
}

// addGate adds a formula whose reified form goes without a suffix.
func (t builtinTable) addGate(arity int, read func(call) formula, name string) {
	t.addFormula(arity, read, name)
	t[signature{name, arity + 1}] = builtin{read: read, mode: equivalent}
}

func (t builtinTable) find(c *syntax.Constraint) builtin {
	if found, known := t[signature{c.Name, len(c.Arguments)}]; known {
		return found
	}
	for known := range t {
		if known.name == c.Name {
			syntax.Refuse(c.Line, "%s does not take %d arguments", c.Name, len(c.Arguments))
		}
	}
	syntax.Refuse(c.Line, `the constraint %.60s is not supported: compile the model with "minizinc --solver egcc"`, c.Name)
	return builtin{}
}

// comparison relates the left side to the right side plus a margin.
type comparison struct {
	relation propagate.Relation
	margin   int
}

var comparisons = map[string]comparison{
	"eq": {propagate.Equal, 0},
	"ne": {propagate.NotEqual, 0},
	"le": {propagate.LessEqual, 0},
	"lt": {propagate.LessEqual, -1},
	"ge": {propagate.GreaterEqual, 0},
	"gt": {propagate.GreaterEqual, 1},
}

// readPair reads two arguments to compare.
func (k comparison) readPair(c call) formula {
	terms := []term{{1, c.scalarAt(0)}, {-1, c.scalarAt(1)}, {-1, syntax.Integer(k.margin)}}
	return sum{terms, k.relation}
}

// readWeighted reads coefficients, variables and a right side, which in bool_lin_eq is a variable.
func (k comparison) readWeighted(c call) formula {
	coefficients, operands := c.constantsAt(0), c.scalarsAt(1)
	c.need(len(operands) == len(coefficients), 1, "as long as argument 1")
	terms := make([]term, 0, len(operands)+2)
	for i, operand := range operands {
		terms = append(terms, term{coefficients[i].Number, operand})
	}
	terms = append(terms, term{-1, c.scalarAt(2)}, term{-1, syntax.Integer(k.margin)})
	return sum{terms, k.relation}
}

func (t builtinTable) addComparisons() {
	for suffix, k := range comparisons {
		t.addFormula(2, k.readPair, "int_"+suffix, "bool_"+suffix)
		t.addFormula(3, k.readWeighted, "int_lin_"+suffix, "bool_lin_"+suffix)
	}
	t.addFormula(2, comparisons["eq"].readPair, "bool2int")
	t.addGate(2, comparisons["ne"].readPair, "bool_xor")
	t.addFormula(3, func(c call) formula {
		return sum{[]term{{1, c.scalarAt(0)}, {1, c.scalarAt(1)}, {-1, c.scalarAt(2)}}, propagate.Equal}
	}, "int_plus")
	t.addFormula(2, readMembership, "set_in")
}

func (t builtinTable) addLogic() {
	t.addFormula(2, func(c call) formula { return anyOf(append(c.literalsAt(0), negated(c.literalsAt(1))...)) }, "bool_clause")
	t.addGate(1, func(c call) formula { return anyOf(c.literalsAt(0)) }, "array_bool_or")
	t.addGate(1, func(c call) formula { return allOf(c.literalsAt(0)) }, "array_bool_and")
	t.addGate(2, func(c call) formula { return anyOf{c.literalAt(0), c.literalAt(1)} }, "bool_or")
	t.addGate(2, func(c call) formula { return allOf{c.literalAt(0), c.literalAt(1)} }, "bool_and")
	t.addFormula(1, func(c call) formula { return anyOf{c.oddNumberOf(c.literalsAt(0))} }, "array_bool_xor")
	t.addFormula(2, comparisons["ne"].readPair, "bool_not")
	t.add(2, func(c call) { c.define(c.booleanAt(1), c.literalAt(0).Not()) }, "bool_not")
}

func (t builtinTable) addArrays() {
	// FlatZinc counts from 1, so an entry that the index cannot reach goes in front.
	t.add(3, func(c call) {
		c.varAt(0).SetMin(1)
		c.Store.Lookup(c.varAt(0), slices.Insert(c.intsAt(1), 0, 0), c.varAt(2))
	}, "array_int_element", "array_bool_element")
	t.add(3, func(c call) {
		c.varAt(0).SetMin(1)
		c.Store.Element(c.varAt(0), slices.Insert(c.varsAt(1), 0, c.constant(0)), c.varAt(2))
	}, "array_var_int_element", "array_var_bool_element")
	t.add(2, func(c call) { c.Store.Maximum(c.varsAt(1), c.varAt(0)) }, "array_int_maximum")
	t.add(2, func(c call) { c.Store.Minimum(c.varsAt(1), c.varAt(0)) }, "array_int_minimum")
	t.add(3, func(c call) { c.Store.Maximum(vars{c.varAt(0), c.varAt(1)}, c.varAt(2)) }, "int_max")
	t.add(3, func(c call) { c.Store.Minimum(vars{c.varAt(0), c.varAt(1)}, c.varAt(2)) }, "int_min")
}
