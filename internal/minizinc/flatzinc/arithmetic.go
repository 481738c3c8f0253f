package flatzinc

import (
	"context"
	"math/bits"

	"github.com/goegcc/go-egcc/propagate"
)

const (
	// beyond stands for every number past propagate.Limit, so results saturate and never wrap.
	beyond = propagate.Limit + 1
	// maxOperationRows bounds the table that makes an operation domain consistent, and the width of its result.
	maxOperationRows = 256
)

func magnitude(x *propagate.Var) int { return max(-x.Min(), x.Max()) }

func abs(a int) int { return max(a, -a) }

func multiply(a, b int) int {
	high, low := bits.Mul(uint(abs(a)), uint(abs(b)))
	product := int(min(low, beyond))
	if high != 0 {
		product = beyond
	}
	if (a < 0) != (b < 0) {
		return -product
	}
	return product
}

// power is MiniZinc's: a negative exponent gives 1 div base^|exponent|.
func power(base, exponent int) (int, bool) {
	if exponent < 0 && abs(base) != 1 {
		return 0, base != 0
	}
	result := 1
	for exponent = abs(exponent); exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = multiply(result, base)
		}
		base = multiply(base, base)
	}
	return result, true
}

func divide(a, b int) (int, bool) {
	if b == 0 {
		return 0, false
	}
	return a / b, true
}

func remainder(a, b int) (int, bool) {
	if b == 0 {
		return 0, false
	}
	return a % b, true
}

func (t builtinTable) addArithmetic() {
	binary := func(evaluate func(a, b int) (int, bool), narrow func(*operation)) func(call) {
		return func(c call) {
			c.postOperation(&operation{c.varAt(0), c.varAt(1), c.varAt(2), evaluate, narrow, &c.horizon})
		}
	}
	times := func(a, b int) (int, bool) { return multiply(a, b), true }
	t.add(3, func(c call) {
		if c.varAt(0) == c.varAt(1) {
			c.store.Post(&operation{c.varAt(0), c.constant(2), c.varAt(2), power, narrowSquare, &c.horizon})
		} else {
			c.store.Post(&operation{c.varAt(0), c.varAt(1), c.varAt(2), times, narrowProduct, &c.horizon})
		}
	}, "int_times")
	t.add(3, binary(divide, narrowQuotient), "int_div")
	t.add(3, binary(remainder, narrowRemainder), "int_mod")
	t.add(3, binary(power, narrowPower), "int_pow", "int_pow_fixed")
	t.add(2, func(c call) {
		absolute := func(a, _ int) (int, bool) { return abs(a), true }
		c.postOperation(&operation{c.varAt(0), c.constant(0), c.varAt(1), absolute, narrowAbsolute, &c.horizon})
	}, "int_abs")
}

// operation says that z is a partial function of x and y.
type operation struct {
	x, y, z  *propagate.Var
	evaluate func(a, b int) (result int, defined bool)
	// narrow reasons on bounds while an operand is free.
	narrow  func(*operation)
	horizon *horizon
}

func (b *builder) postOperation(p *operation) {
	evaluate := func(operands []int) (int, bool) { return p.evaluate(operands[0], operands[1]) }
	if p.z.Max()-p.z.Min() > maxOperationRows || !b.postFunctionTable(vars{p.x, p.y, p.z}, maxOperationRows, evaluate) {
		b.store.Post(p)
	}
}

func (p *operation) Attach(task *propagate.Task) {
	task.SetPriority(propagate.Instant)
	task.Watch(propagate.BoundsChanged, p.x, p.y, p.z)
}

func (p *operation) Propagate(context.Context, *propagate.Task) propagate.Outcome {
	if !p.x.IsFixed() || !p.y.IsFixed() {
		p.narrow(p)
		return propagate.Active
	}
	result, defined := p.evaluate(p.x.Min(), p.y.Min())
	if !defined {
		return propagate.Failed
	}
	p.horizon.confine(p.z, result, result)
	return propagate.Entailed
}
