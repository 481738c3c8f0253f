package translate

import (
	"math"
	"math/big"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/interval"
	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/internal/minizinc/wide"
	"github.com/goegcc/go-egcc/propagate"
)

// term is a multiple of an integer or a variable.
type term struct {
	coefficient int
	operand     syntax.Value
}

// sum relates the sum of its terms to 0. Its numbers may have any size.
type sum struct {
	terms    []term
	relation propagate.Relation
}

func (s sum) plus(constant int) []term {
	return append(slices.Clip(s.terms), term{1, syntax.Integer(constant)})
}

func (s sum) negation() formula {
	switch s.relation {
	case propagate.Equal:
		return sum{s.terms, propagate.NotEqual}
	case propagate.NotEqual:
		return sum{s.terms, propagate.Equal}
	case propagate.LessEqual:
		return sum{s.plus(-1), propagate.GreaterEqual}
	}
	return sum{s.plus(1), propagate.LessEqual}
}

func (s sum) asLiteral(c call) (propagate.Literal, bool) {
	l, folded := c.fold(s)
	if !folded {
		return propagate.Literal{}, false
	}
	return c.linearLiteral(l)
}

// imply takes the first way that suits: a literal, a table, the store's sum, or exact arithmetic.
func (s sum) imply(c call, condition propagate.Literal) {
	l, folded := c.fold(s)
	if !folded {
		c.implyWide(condition, s)
		return
	}
	if literal, found := c.linearLiteral(l); found {
		c.Store.AnyOf(condition.Not(), literal)
		return
	}
	if !c.fits(l) {
		c.implyWide(condition, s)
		return
	}
	if len(l.terms) >= minCounted && l.relation != propagate.NotEqual && condition.IsTrue() {
		c.sums = append(c.sums, s)
	}
	coefficients, variables := c.materialize(l.terms)
	wantsTable := c.Strength == syntax.DomainStrength && l.relation == propagate.Equal && condition.IsTrue()
	if wantsTable && canTabulateEquation(coefficients, variables) {
		c.tabulateEquation(coefficients, variables, l.constant)
		return
	}
	c.Store.Imply(condition, coefficients, variables, l.relation, l.constant)
}

// linear relates a sum of variables that are not fixed to a constant that is not far.
type linear struct {
	terms    []term
	relation propagate.Relation
	constant int
}

// fold moves the fixed terms to the right side, unless they are too large.
func (p *Problem) fold(s sum) (l linear, folded bool) {
	l = linear{terms: make([]term, 0, len(s.terms)), relation: s.relation}
	for _, t := range s.terms {
		bounds := p.bounds(t.operand)
		if bounds.Low != bounds.High && t.coefficient != 0 {
			l.terms = append(l.terms, t)
			continue
		}
		l.constant -= interval.Multiply(t.coefficient, bounds.Low)
		if l.constant < -interval.Far || l.constant > interval.Far {
			return linear{}, false
		}
	}
	return l, true
}

// fits reports whether the store can take the sum without overflow. It errs towards no.
func (p *Problem) fits(l linear) bool {
	reach := math.Abs(float64(l.constant))
	for _, t := range l.terms {
		reach += math.Abs(float64(t.coefficient)) * float64(p.bounds(t.operand).Magnitude())
	}
	return reach < interval.Far
}

func (p *Problem) materialize(terms []term) (coefficients []int, variables vars) {
	coefficients = make([]int, len(terms))
	variables = make(vars, len(terms))
	for i, t := range terms {
		coefficients[i] = t.coefficient
		variables[i] = p.Variable(t.operand)
	}
	return coefficients, variables
}

// holdsAt reports whether the relation holds if the terms add up to total.
func (l linear) holdsAt(total int) bool {
	switch l.relation {
	case propagate.Equal:
		return total == l.constant
	case propagate.NotEqual:
		return total != l.constant
	case propagate.LessEqual:
		return total <= l.constant
	}
	return total >= l.constant
}

// linearLiteral turns a sum of at most one term into a literal.
func (p *Problem) linearLiteral(l linear) (literal propagate.Literal, found bool) {
	switch {
	case len(l.terms) > 1:
		return propagate.Literal{}, false
	case len(l.terms) == 0:
		return p.truth(l.holdsAt(0)), true
	case p.isBoolean(l.terms[0].operand):
		return p.booleanTest(l), true
	}
	return p.integerTest(l), true
}

func (p *Problem) booleanTest(l linear) propagate.Literal {
	t := l.terms[0]
	ifFalse, ifTrue := l.holdsAt(0), l.holdsAt(t.coefficient)
	if ifFalse == ifTrue {
		return p.truth(ifTrue)
	}
	return p.withSign(t.operand, ifTrue)
}

func (p *Problem) integerTest(l linear) propagate.Literal {
	x := p.Variable(l.terms[0].operand)
	coefficient := l.terms[0].coefficient
	equals := p.truth(false)
	if l.constant%coefficient == 0 {
		equals = x.Equals(l.constant / coefficient)
	}
	switch {
	case l.relation == propagate.Equal:
		return equals
	case l.relation == propagate.NotEqual:
		return equals.Not()
	case (l.relation == propagate.LessEqual) == (coefficient > 0):
		return x.AtMost(interval.FloorDivide(l.constant, coefficient))
	}
	return x.AtLeast(interval.CeilDivide(l.constant, coefficient))
}

// implyWide posts a sum in exact arithmetic, until its variables have bounds that the store can take.
func (c call) implyWide(condition propagate.Literal, s sum) {
	exact := &wide.Sum{Condition: condition, Offset: new(big.Int), Relation: s.relation, Horizon: &c.Horizon}
	for _, t := range s.terms {
		if t.operand.Kind == syntax.IntegerKind {
			product := big.NewInt(int64(t.coefficient))
			exact.Offset.Add(exact.Offset, product.Mul(product, big.NewInt(int64(t.operand.Number))))
			continue
		}
		exact.Coefficients = append(exact.Coefficients, t.coefficient)
		exact.Variables = append(exact.Variables, c.Variable(t.operand))
	}
	c.Store.Post(exact)
	c.wideSums = append(c.wideSums, exact)
	c.replacements = append(c.replacements, func() {
		if l, folded := c.fold(s); folded && c.fits(l) {
			exact.Replaced = true
			s.imply(c, condition)
		}
	})
}
