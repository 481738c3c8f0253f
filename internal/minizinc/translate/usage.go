package translate

import (
	"strings"

	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
)

// usage counts where a variable occurs. A derived Boolean that reifies one comparison, and
// is otherwise only in clauses with one sign, needs just half of its definition: nothing
// is gained by making it false when the comparison holds.
type usage struct {
	// reifies counts the comparisons, and plain and negated the clauses.
	reifies, plain, negated int32
	elsewhere               bool
}

func (u usage) isOnlyPlain() bool { return u.reifies == 1 && u.negated == 0 && !u.elsewhere }

func (u usage) isOnlyNegated() bool { return u.reifies == 1 && u.plain == 0 && !u.elsewhere }

func (p *Problem) usageOf(value syntax.Value) usage {
	if value.Kind != syntax.VariableKind {
		return usage{}
	}
	return p.views[value.Number].usage
}

// countUses fills in the usage of each view.
func (p *Problem) countUses(model *syntax.Model) {
	elsewhere := func(u *usage) { u.elsewhere = true }
	for _, v := range p.views {
		// Only a derived Boolean with both its values has no variable yet.
		v.usage.elsewhere = !v.isUndefined()
	}
	for _, output := range model.Outputs {
		p.visitUses(output.Items, elsewhere)
	}
	p.visitUses(model.Goal.Annotations, elsewhere)
	p.visitUses([]syntax.Value{model.Goal.Objective}, elsewhere)
	for i := range model.Constraints {
		c := &model.Constraints[i]
		last := len(c.Arguments) - 1
		plain, negated, isClause := clauseOf(c)
		switch {
		case isClause:
			p.visitUses(plain, func(u *usage) { u.plain++ })
			p.visitUses(negated, func(u *usage) { u.negated++ })
		case last > 0 && strings.HasPrefix(c.Name, "int_") && strings.HasSuffix(c.Name, "_reif"):
			p.visitUses(c.Arguments[:last], elsewhere)
			p.visitUses(c.Arguments[last:], func(u *usage) { u.reifies++ })
		default:
			p.visitUses(c.Arguments, elsewhere)
		}
	}
}

func (p *Problem) visitUses(values []syntax.Value, visit func(*usage)) {
	for _, value := range values {
		switch value.Kind {
		case syntax.VariableKind:
			visit(&p.views[value.Number].usage)
		case syntax.ArrayKind, syntax.AnnotationKind:
			p.visitUses(value.Items, visit)
		}
	}
}

// clauseOf returns the Booleans of a constraint that is a clause.
func clauseOf(c *syntax.Constraint) (plain, negated []syntax.Value, isClause bool) {
	if len(c.Arguments) != 2 || c.Arguments[0].Kind != syntax.ArrayKind {
		return nil, nil, false
	}
	first, second := c.Arguments[0], c.Arguments[1]
	if c.Name == "bool_clause" && second.Kind == syntax.ArrayKind {
		return first.Items, second.Items, true
	}
	return first.Items, nil, c.Name == "array_bool_or" && second == syntax.Integer(1)
}

// isShortClause reports whether a constraint is a clause of two Booleans, not both negated.
func isShortClause(c *syntax.Constraint) bool {
	plain, negated, isClause := clauseOf(c)
	return isClause && len(plain) > 0 && len(plain)+len(negated) == 2
}

// absorbClause takes a short clause if one Boolean has no other purpose, by making that one
// the opposite of the other. "This job goes first, or that one does" is then a single choice.
// Open shops take 1.5 times as long without it.
func (p *Problem) absorbClause(c *syntax.Constraint) (absorbed bool) {
	plain, negated, _ := clauseOf(c)
	spare := plain[len(plain)-1]
	other := plain[0]
	if len(negated) > 0 {
		other = negated[0]
	}
	u := p.usageOf(spare)
	if !u.isOnlyPlain() || u.plain != 1 || !p.isUndefined(spare) || !other.IsScalar() || !p.isBoolean(other) {
		return false
	}
	p.define(spare, p.withSign(other, len(negated) > 0))
	return true
}
