package translate

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/interval"
	"github.com/goegcc/go-egcc/internal/minizinc/wide"
	"github.com/goegcc/go-egcc/propagate"
)

// maxOperationRows bounds the table that makes an operation domain consistent, and the width of its result.
// A larger table prunes more than bounds do, but costs more at every change. Without the tables,
// timetables that take the day and the period of a slot by div and mod fail ten times as often.
const maxOperationRows = 256

// operation makes z a function of x and y.
type operation struct {
	function interval.Operation
	// post is the store's own constraint for it, or nil if there is none.
	post    func(store *propagate.Store, x, y, z *propagate.Var)
	x, y, z *propagate.Var
}

func (t builtinTable) addArithmetic() {
	t.add(3, postProduct, "int_times")
	t.add(3, func(c call) {
		c.postSmall(operation{interval.Quotient, (*propagate.Store).Quotient, c.varAt(0), c.varAt(1), c.varAt(2)})
	}, "int_div")
	t.add(3, func(c call) {
		c.postSmall(operation{interval.Remainder, (*propagate.Store).Remainder, c.varAt(0), c.varAt(1), c.varAt(2)})
	}, "int_mod")
	t.add(3, postPower, "int_pow", "int_pow_fixed")
	t.add(2, func(c call) {
		absolute := func(store *propagate.Store, x, _, z *propagate.Var) { store.Absolute(x, z) }
		c.postSmall(operation{interval.Absolute, absolute, c.varAt(0), c.constant(0), c.varAt(1)})
	}, "int_abs")
}

func postProduct(c call) {
	if c.isBoolean(c.scalarAt(0)) && c.isBoolean(c.scalarAt(1)) && c.isBoolean(c.scalarAt(2)) {
		c.reify(allOf{c.literalAt(0), c.literalAt(1)}, c.booleanAt(2))
		return
	}
	product := operation{interval.Product, (*propagate.Store).Product, c.varAt(0), c.varAt(1), c.varAt(2)}
	if product.x == product.y {
		product.function = interval.Square
	}
	c.postOperation(product)
}

func postPower(c call) {
	base, exponent, result := c.varAt(0), c.varAt(1), c.varAt(2)
	if exponent.Equals(2).IsTrue() {
		c.postOperation(operation{interval.Square, (*propagate.Store).Product, base, base, result})
		return
	}
	c.postSmall(operation{interval.Power, nil, base, exponent, result})
}

// postSmall posts an operation as a table if that is small.
func (p *Problem) postSmall(o operation) {
	operands := vars{o.x, o.y}
	if o.z.Max()-o.z.Min() > maxOperationRows || !hasFewCombinations(operands, maxOperationRows) {
		p.postOperation(o)
		return
	}
	p.tabulate(operands, o.z, func(values []int) (int, bool) { return o.function.At(values[0], values[1]) })
}

// postOperation uses the store's own constraint as soon as the operands have real bounds.
func (p *Problem) postOperation(o operation) {
	operands := [3]*propagate.Var{o.x, o.y, o.z}
	suitsStore := func() bool { return o.post != nil && !slices.ContainsFunc(operands[:], wide.IsFar) }
	if suitsStore() {
		o.post(p.Store, o.x, o.y, o.z)
		return
	}
	exact := &wide.Operation{Function: o.function, Operands: operands, Horizon: &p.Horizon}
	p.Store.Post(exact)
	p.replacements = append(p.replacements, func() {
		if suitsStore() {
			exact.Replaced = true
			o.post(p.Store, o.x, o.y, o.z)
		}
	})
}
