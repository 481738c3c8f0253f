package translate

import (
	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/propagate"
)

type vars = []*propagate.Var

// call is one constraint being posted. Its methods read arguments, and refuse those of the wrong type.
type call struct {
	*Problem
	*syntax.Constraint
}

func (c call) need(holds bool, position int, what string) {
	if !holds {
		syntax.Refuse(c.Line, "argument %d of %s must be %s", position+1, c.Name, what)
	}
}

// checkLimit refuses an integer that no variable could take.
func (c call) checkLimit(value syntax.Value) {
	if value.Kind == syntax.IntegerKind && c.bounds(value).Magnitude() > propagate.Limit {
		syntax.Refuse(c.Line, "the integer %d is not within ±%d", value.Number, propagate.Limit)
	}
}

func (c call) scalarAt(position int) syntax.Value {
	c.need(c.Arguments[position].IsScalar(), position, "a variable or a constant")
	return c.Arguments[position]
}

func (c call) intAt(position int) int {
	value := c.Arguments[position]
	c.need(value.Kind == syntax.IntegerKind, position, "a constant")
	c.checkLimit(value)
	return value.Number
}

func (c call) varAt(position int) *propagate.Var {
	c.checkLimit(c.scalarAt(position))
	return c.Variable(c.Arguments[position])
}

func (c call) booleanAt(position int) syntax.Value {
	c.need(c.isBoolean(c.scalarAt(position)), position, "a Boolean")
	return c.Arguments[position]
}

func (c call) literalAt(position int) propagate.Literal { return c.literal(c.booleanAt(position)) }

func (c call) setAt(position int) []syntax.Span {
	c.need(c.Arguments[position].Kind == syntax.SetKind, position, "a constant set")
	return c.Arguments[position].Spans
}

func (c call) scalarsAt(position int) []syntax.Value {
	c.need(c.Arguments[position].Kind == syntax.ArrayKind, position, "an array")
	for _, item := range c.Arguments[position].Items {
		c.need(item.IsScalar(), position, "an array of variables or constants")
	}
	return c.Arguments[position].Items
}

// constantsAt reads integers of any size.
func (c call) constantsAt(position int) []syntax.Value {
	items := c.scalarsAt(position)
	for _, item := range items {
		c.need(item.Kind == syntax.IntegerKind, position, "an array of constants")
	}
	return items
}

func (c call) intsAt(position int) []int {
	items := c.constantsAt(position)
	numbers := make([]int, len(items))
	for i, item := range items {
		c.checkLimit(item)
		numbers[i] = item.Number
	}
	return numbers
}

func (c call) varsAt(position int) vars {
	items := c.scalarsAt(position)
	variables := make(vars, len(items))
	for i, item := range items {
		c.checkLimit(item)
		variables[i] = c.Variable(item)
	}
	return variables
}

func (c call) literalsAt(position int) []propagate.Literal {
	items := c.scalarsAt(position)
	literals := make([]propagate.Literal, len(items))
	for i, item := range items {
		c.need(c.isBoolean(item), position, "an array of Booleans")
		literals[i] = c.literal(item)
	}
	return literals
}
