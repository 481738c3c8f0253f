package flatzinc

import (
	"context"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

// maxEquationRows bounds the table that makes an equation domain consistent.
const maxEquationRows = 1 << 12

// sum is a linear constraint.
type sum struct {
	coefficients []int
	variables    vars
	relation     propagate.Relation
	constant     int
}

// fits reports whether the kernel can take the sum without overflow. It errs towards no.
func (s sum) fits() bool {
	reach := math.Abs(float64(s.constant))
	for i, x := range s.variables {
		reach += math.Abs(float64(s.coefficients[i])) * float64(magnitude(x))
	}
	return reach < propagate.Limit/2
}

// free returns the sum without its fixed terms. The sum must fit.
func (s sum) free() sum {
	rest := sum{relation: s.relation, constant: s.constant}
	for i, x := range s.variables {
		if x.IsFixed() || s.coefficients[i] == 0 {
			rest.constant -= s.coefficients[i] * x.Min()
		} else {
			rest.coefficients, rest.variables = append(rest.coefficients, s.coefficients[i]), append(rest.variables, x)
		}
	}
	return rest
}

// linear posts truth ⇔ the sum's relation, or just the relation if truth is nil.
func (c call) linear(s sum, truth *propagate.Var) {
	switch {
	case !s.fits():
		wide := &wideSum{sum: s, truth: truth, horizon: &c.horizon}
		c.wide = append(c.wide, wide)
		c.store.Post(wide)
	case truth != nil && c.postValueTest(s, truth):
	case truth == nil && c.strength == "domain" && s.relation == propagate.Equal && c.postEquationTable(s.free()):
	default:
		s.post(c.store, truth)
	}
}

func (s sum) post(store *propagate.Store, truth *propagate.Var) {
	if truth == nil {
		store.Linear(s.coefficients, s.variables, s.relation, s.constant)
	} else {
		store.Reify(truth, s.coefficients, s.variables, s.relation, s.constant)
	}
}

// postValueTest takes the sum if it compares one variable with one value.
func (b *builder) postValueTest(s sum, truth *propagate.Var) bool {
	if len(s.variables) > 2 || (s.relation != propagate.Equal && s.relation != propagate.NotEqual) {
		return false
	}
	if s = s.free(); len(s.variables) != 1 || s.constant%s.coefficients[0] != 0 {
		return false
	}
	holds, value := literal{truth, 1}, s.constant/s.coefficients[0]
	if s.relation == propagate.NotEqual {
		holds.value = 0
	}
	b.test(s.variables[0], []span{{value, value}}, holds)
	return true
}

// postEquationTable takes an equation if it has few terms and few solutions, as
// those do that compute an index into a matrix.
func (b *builder) postEquationTable(s sum) bool {
	count := len(s.variables)
	if count < 2 || count > 4 || (count == 2 && s.coefficients[0] == -s.coefficients[1]) {
		return false
	}
	widest := slices.Index(s.variables, slices.MaxFunc(s.variables, func(x, y *propagate.Var) int { return x.Size() - y.Size() }))
	last := count - 1
	s.variables[widest], s.variables[last] = s.variables[last], s.variables[widest]
	s.coefficients[widest], s.coefficients[last] = s.coefficients[last], s.coefficients[widest]
	return b.postFunctionTable(s.variables, maxEquationRows, func(operands []int) (int, bool) {
		rest := s.constant
		for i, operand := range operands {
			rest -= s.coefficients[i] * operand
		}
		return rest / s.coefficients[last], rest%s.coefficients[last] == 0
	})
}

// postFunctionTable says by a table that the last variable is a partial function
// of the others, unless that takes more than maxRows.
func (b *builder) postFunctionTable(variables vars, maxRows int, function func(operands []int) (int, bool)) bool {
	last, combinations := len(variables)-1, 1
	for _, x := range variables[:last] {
		if x.Size() > maxRows/combinations {
			return false
		}
		combinations *= x.Size()
	}
	domains := make([][]int, last)
	for i := range domains {
		domains[i] = slices.Collect(variables[i].Values())
	}
	cells, rows := make([]int, combinations*len(variables)), make([][]int, 0, combinations)
	for code := range combinations {
		row, defined := cells[code*len(variables):][:len(variables)], false
		for i, domain := range domains {
			row[i] = domain[code%len(domain)]
			code /= len(domain)
		}
		if row[last], defined = function(row[:last]); defined {
			rows = append(rows, row)
		}
	}
	b.store.Table(variables, rows)
	return true
}

// replaceWideSums propagates, which bounds most unbounded variables, and hands the sums that then fit to the kernel.
func (b *builder) replaceWideSums(ctx context.Context) error {
	if _, err := b.store.Propagate(ctx); err != nil {
		return err
	}
	for _, wide := range b.wide {
		if wide.replaced = wide.fits(); wide.replaced {
			wide.post(b.store, wide.truth)
		}
	}
	return nil
}
