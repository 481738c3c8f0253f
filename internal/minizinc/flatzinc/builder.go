package flatzinc

import (
	"context"

	"github.com/goegcc/go-egcc/propagate"
)

// builder posts a model to a store.
type builder struct {
	store *propagate.Store
	// variables has the store's variable for each of the model's. Equal ones share one.
	variables []*propagate.Var
	constants map[int]*propagate.Var
	// channels gathers the tests of each variable against constants, in order of first use.
	channels  []*channel
	channelOf map[*propagate.Var]*channel
	wide      []*wideSum
	// unbounded says that some variable has no declared bounds.
	unbounded bool
	horizon   horizon
}

// build returns the context's error if that ends first.
func build(ctx context.Context, m *model) (b *builder, err error) {
	defer catch(&err)
	b = &builder{store: &propagate.Store{}, constants: map[int]*propagate.Var{}, channelOf: map[*propagate.Var]*channel{}}
	b.declare(m)
	table := builtins()
	for _, c := range m.constraints {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		table.post(call{builder: b, constraint: c})
		if err := b.store.Err(); err != nil {
			refuse(c.line, "%s: %v", c.name, err)
		}
	}
	for _, channel := range b.channels {
		b.store.Post(channel)
	}
	return b, b.replaceWideSums(ctx)
}

// declare makes one variable for each class of variables that the model says are equal.
func (b *builder) declare(m *model) {
	leaders := equalities(m)
	hulls := make([]span, len(m.variables))
	for i, v := range m.variables {
		if leaders[i] == i {
			hulls[i] = span{-propagate.Limit, propagate.Limit}
		}
		if hull := &hulls[leaders[i]]; v.domain != nil && len(v.domain.spans) > 0 {
			spans := v.domain.spans
			*hull = span{max(hull.low, spans[0].low), min(hull.high, spans[len(spans)-1].high)}
		}
	}
	b.variables = make([]*propagate.Var, len(m.variables))
	for i, v := range m.variables {
		if b.variables[i] = b.variables[leaders[i]]; leaders[i] == i {
			b.variables[i] = b.store.NewVar(hulls[i].low, hulls[i].high)
		}
		if v.domain != nil {
			keepWithin(b.variables[i], v.domain.spans)
		} else {
			b.unbounded = true
			b.store.Post(&lookout{b.variables[i], &b.horizon})
		}
	}
}

// equalities returns for each variable the first one that is equal to it.
func equalities(m *model) []int {
	leaders := make([]int, len(m.variables))
	for i := range leaders {
		leaders[i] = i
	}
	find := func(i int) int {
		for ; leaders[i] != i; i = leaders[i] {
			leaders[i] = leaders[leaders[i]]
		}
		return i
	}
	for _, c := range m.constraints {
		isEquality := c.name == "bool2int" || c.name == "int_eq" || c.name == "bool_eq"
		if isEquality && len(c.arguments) == 2 && c.arguments[0].kind == variableKind && c.arguments[1].kind == variableKind {
			first, second := find(c.arguments[0].number), find(c.arguments[1].number)
			leaders[max(first, second)] = min(first, second)
		}
	}
	for i := range leaders {
		leaders[i] = leaders[leaders[i]]
	}
	return leaders
}

// variable returns the variable for an integer or a variable, and nil for any other value.
func (b *builder) variable(v value) *propagate.Var {
	switch v.kind {
	case variableKind:
		return b.variables[v.number]
	case integerKind:
		return b.constant(v.number)
	}
	return nil
}

func (b *builder) constant(number int) *propagate.Var {
	if b.constants[number] == nil {
		b.constants[number] = b.store.NewVar(number, number)
	}
	return b.constants[number]
}

// call is one constraint being posted. Its methods read arguments, and refuse those of the wrong type.
type call struct {
	*builder
	constraint
}

func (c call) need(holds bool, position int, what string) {
	if !holds {
		refuse(c.line, "argument %d of %s must be %s", position+1, c.name, what)
	}
}

func (c call) intAt(position int) int {
	c.need(c.arguments[position].kind == integerKind, position, "a constant")
	return c.arguments[position].number
}

func (c call) varAt(position int) *propagate.Var {
	x := c.variable(c.arguments[position])
	c.need(x != nil, position, "a variable or a constant")
	return x
}

func (c call) boolAt(position int) *propagate.Var {
	x := c.varAt(position)
	c.need(isBoolean(x), position, "a Boolean")
	return x
}

func (c call) setAt(position int) []span {
	c.need(c.arguments[position].kind == setKind, position, "a constant set")
	return c.arguments[position].spans
}

func (c call) arrayAt(position int) []value {
	c.need(c.arguments[position].kind == arrayKind, position, "an array")
	return c.arguments[position].items
}

func (c call) intsAt(position int) []int {
	numbers := make([]int, len(c.arrayAt(position)))
	for i, item := range c.arrayAt(position) {
		c.need(item.kind == integerKind, position, "an array of constants")
		numbers[i] = item.number
	}
	return numbers
}

func (c call) varsAt(position int) []*propagate.Var {
	variables := make([]*propagate.Var, len(c.arrayAt(position)))
	for i, item := range c.arrayAt(position) {
		variables[i] = c.variable(item)
		c.need(variables[i] != nil, position, "an array of variables or constants")
	}
	return variables
}

func (c call) boolsAt(position int) []*propagate.Var {
	variables := c.varsAt(position)
	for _, x := range variables {
		c.need(isBoolean(x), position, "an array of Booleans")
	}
	return variables
}

func isBoolean(x *propagate.Var) bool { return x.Min() >= 0 && x.Max() <= 1 }
