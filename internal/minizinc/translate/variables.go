package translate

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/interval"
	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/propagate"
)

// view is what stands in the store for a class of the model's variables that are equal.
// A derived Boolean starts with neither a variable nor a literal, and gets what its uses need.
type view struct {
	variable *propagate.Var
	// literal, unless its variable is nil, is true when the Boolean is.
	literal propagate.Literal
	usage   usage
}

func (v *view) isUndefined() bool { return v.variable == nil && v.literal.Var == nil }

// class sums up the declarations of variables that are equal.
type class struct {
	view
	hull interval.Range
	// declared says that some member is not derived.
	declared bool
}

var booleans = interval.Range{Low: 0, High: 1}

// declare makes one view for each class of variables that the model says are equal.
func (p *Problem) declare(model *syntax.Model) {
	leaders := equalities(model)
	classes := make([]class, len(model.Variables))
	for i := range classes {
		classes[i].hull = interval.Range{Low: -propagate.Limit, High: propagate.Limit}
	}
	for i, v := range model.Variables {
		classes[leaders[i]].admit(v)
	}
	p.views = make([]*view, len(model.Variables))
	for i, v := range model.Variables {
		class := &classes[leaders[i]]
		p.views[i] = &class.view
		mayBeLiteral := class.hull == booleans && !class.declared && (v.Domain == nil || len(v.Domain.Spans) == 1)
		if mayBeLiteral {
			continue
		}
		if class.variable == nil {
			class.variable = p.Store.NewVar(class.hull.Low, class.hull.High)
		}
		if v.Domain != nil {
			p.keepWithin(class.variable, v.Domain.Spans)
		}
		if v.Domain == nil || reachesBeyond(v.Domain.Spans) {
			p.Horizon.Watch(p.Store, class.variable)
		}
	}
}

func (c *class) admit(v syntax.Variable) {
	c.declared = c.declared || !v.Derived
	if v.Domain == nil || len(v.Domain.Spans) == 0 {
		return
	}
	spans := v.Domain.Spans
	first, last := spans[0], spans[len(spans)-1]
	if first.High < -propagate.Limit || last.Low > propagate.Limit {
		syntax.Refuse(v.Line, "the domain is not within ±%d", propagate.Limit)
	}
	c.hull.Low = max(c.hull.Low, first.Low)
	c.hull.High = min(c.hull.High, last.High)
}

// reachesBeyond reports whether a set has members that no variable can take. MiniZinc derives such bounds for products.
func reachesBeyond(spans []syntax.Span) bool {
	return len(spans) > 0 && (spans[0].Low < -propagate.Limit || spans[len(spans)-1].High > propagate.Limit)
}

// keepWithin removes from x the values outside the spans.
func (p *Problem) keepWithin(x *propagate.Var, spans []syntax.Span) {
	for _, gap := range complement(spans) {
		x.RemoveRange(gap.Low, gap.High)
	}
}

// complement returns the runs of values within ±Limit that are in none of the spans.
func complement(spans []syntax.Span) []syntax.Span {
	var gaps []syntax.Span
	next := -propagate.Limit
	for _, span := range spans {
		if next < span.Low {
			gaps = append(gaps, syntax.Span{Low: next, High: span.Low - 1})
		}
		next = min(span.High, propagate.Limit) + 1
	}
	if next <= propagate.Limit {
		gaps = append(gaps, syntax.Span{Low: next, High: propagate.Limit})
	}
	return gaps
}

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

// Variable returns the store's variable for a variable of the model, or for an integer within ±Limit.
func (p *Problem) Variable(value syntax.Value) *propagate.Var {
	if value.Kind == syntax.IntegerKind {
		return p.constant(value.Number)
	}
	v := p.views[value.Number]
	switch {
	case v.isUndefined():
		v.variable = p.Store.NewVar(0, 1)
	case v.variable == nil:
		v.variable = p.indicator(v.literal)
	}
	return v.variable
}

func (p *Problem) constant(number int) *propagate.Var {
	if p.constants[number] == nil {
		p.constants[number] = p.Store.NewVar(number, number)
	}
	return p.constants[number]
}

// indicator returns a variable that is 1 if the literal is true, and 0 if not.
func (p *Problem) indicator(literal propagate.Literal) *propagate.Var {
	switch {
	case literal.IsTrue():
		return p.constant(1)
	case literal.IsFalse():
		return p.constant(0)
	case literal.Var.Min() == 0 && literal.Var.Max() == 1 && literal.Admits(1):
		return literal.Var
	case p.indicators[literal] == nil:
		p.indicators[literal] = p.Store.NewVar(0, 1)
		p.equate(p.indicators[literal].Equals(1), literal)
	}
	return p.indicators[literal]
}

// literal returns the literal that says a Boolean is true.
func (p *Problem) literal(value syntax.Value) propagate.Literal {
	if value.Kind == syntax.IntegerKind {
		return p.truth(value.Number == 1)
	}
	if v := p.views[value.Number]; v.literal.Var != nil {
		return v.literal
	}
	return p.Variable(value).Equals(1)
}

// withSign returns the literal that a Boolean has the given truth.
func (p *Problem) withSign(boolean syntax.Value, truth bool) propagate.Literal {
	if truth {
		return p.literal(boolean)
	}
	return p.literal(boolean).Not()
}

func (p *Problem) truth(holds bool) propagate.Literal {
	if holds {
		return p.always
	}
	return p.always.Not()
}

func (p *Problem) isUndefined(value syntax.Value) bool {
	return value.Kind == syntax.VariableKind && p.views[value.Number].isUndefined()
}

// define makes a Boolean true exactly when the literal is. One that is not in use yet becomes that literal.
func (p *Problem) define(boolean syntax.Value, literal propagate.Literal) {
	if p.isUndefined(boolean) {
		p.views[boolean.Number].literal = literal
		return
	}
	p.equate(p.literal(boolean), literal)
}

func (p *Problem) equate(a, b propagate.Literal) {
	if a == b {
		return
	}
	p.Store.AnyOf(a.Not(), b)
	p.Store.AnyOf(a, b.Not())
}

// bounds returns the least and the greatest value of an integer or a variable, without making anything for it.
func (p *Problem) bounds(value syntax.Value) interval.Range {
	if value.Kind == syntax.IntegerKind {
		return interval.Range{Low: value.Number, High: value.Number}
	}
	if x := p.views[value.Number].variable; x != nil {
		return interval.Range{Low: x.Min(), High: x.Max()}
	}
	return booleans
}

func (p *Problem) isBoolean(value syntax.Value) bool {
	bounds := p.bounds(value)
	return bounds.Low >= 0 && bounds.High <= 1
}
