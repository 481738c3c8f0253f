package syntax

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// What the command says about mistakes, and about each form of the syntax, is tested in package flatzinc.

const sample = `set of int: odd = {3, 1, 2, 7};
var 1..3: x :: output_var;
var int: y :: is_defined_var :: note("text", 1.5);
array [1..2] of var int: both :: output_array([0..1]) = [y, 5];
constraint set_in(both[1], odd) :: domain;
solve :: restart_luby(10) maximize y;
`

func TestParseResolvesNames(t *testing.T) {
	model, err := Parse(t.Context(), sample)
	require.NoError(t, err)
	x, y := VariableAt(0), VariableAt(1)
	assert.Equal(t, []Variable{{Domain: setOf(Span{1, 3}).Compound, Line: 2}, {Derived: true, Line: 3}}, model.Variables)
	assert.Equal(t, []Constraint{
		{Name: "set_in", Arguments: []Value{y, setOf(Span{1, 3}, Span{7, 7})}, Line: 5, Strength: DomainStrength},
	}, model.Constraints)
	assert.Equal(t, []Output{
		{Name: "x", Items: []Value{x}},
		{Name: "both", Dimensions: []Span{{0, 1}}, Items: []Value{y, Integer(5)}},
	}, model.Outputs)
	assert.Equal(t, Maximize, model.Goal.Method)
	assert.Equal(t, y, model.Goal.Objective)
	assert.Equal(t, "restart_luby", model.Goal.Annotations[0].AnnotationName())
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add("predicate p(var 0.5..1e3: f); array [1..0] of var set of int: s = []; array [1..2] of var bool: b; solve satisfy;")
	f.Fuzz(func(t *testing.T, source string) {
		if _, err := Parse(t.Context(), source); err != nil {
			require.ErrorAs(t, err, &Mistake{})
		}
	})
}
