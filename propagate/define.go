package propagate

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/constraint"
	"github.com/goegcc/go-egcc/internal/cp/journal"
)

// Each method here makes a variable that is a function of others, with the bounds that theirs give it.

// BoolOf returns a variable that is 1 if the literal holds, and 0 if it does not.
func (s *Store) BoolOf(literal Literal) *Var {
	return (*Var)(journal.Define(s.inner(), "BoolOf", func(c *journal.Copy) { constraint.BoolOf(c.Store, c.Literal(literal.inner())) }))
}

// CountOf returns the number of the literals that hold.
func (s *Store) CountOf(literals ...Literal) *Var {
	literals = keep(s, literals)
	return (*Var)(journal.Define(s.inner(), "CountOf", func(c *journal.Copy) {
		constraint.CountOf(c.Store, c.Literals(innerLiterals(literals)))
	}))
}

// SumOf returns the sum of the variables.
func (s *Store) SumOf(variables ...*Var) *Var {
	variables = keep(s, variables)
	return (*Var)(journal.Define(s.inner(), "SumOf", func(c *journal.Copy) {
		constraint.SumOf(c.Store, "SumOf", nil, c.Vars(innerVars(variables)))
	}))
}

// WeightedSumOf returns the sum of coefficients[i] × variables[i].
func (s *Store) WeightedSumOf(coefficients []int, variables []*Var) *Var {
	coefficients, variables = keep(s, coefficients), keep(s, variables)
	return (*Var)(journal.Define(s.inner(), "WeightedSumOf", func(c *journal.Copy) {
		constraint.SumOf(c.Store, "WeightedSumOf", coefficients, c.Vars(innerVars(variables)))
	}))
}

// DifferenceOf returns x − y.
func (s *Store) DifferenceOf(x, y *Var) *Var {
	return (*Var)(journal.Define(s.inner(), "DifferenceOf", func(c *journal.Copy) {
		constraint.SumOf(c.Store, "DifferenceOf", []int{1, -1}, c.Vars(innerVars([]*Var{x, y})))
	}))
}

// MaximumOf returns the greatest of the variables, of which there must be at least one.
func (s *Store) MaximumOf(variables ...*Var) *Var {
	variables = keep(s, variables)
	return (*Var)(journal.Define(s.inner(), "MaximumOf", func(c *journal.Copy) {
		constraint.MaximumOf(c.Store, c.Vars(innerVars(variables)))
	}))
}

// MinimumOf returns the least of the variables, of which there must be at least one.
func (s *Store) MinimumOf(variables ...*Var) *Var {
	variables = keep(s, variables)
	return (*Var)(journal.Define(s.inner(), "MinimumOf", func(c *journal.Copy) {
		constraint.MinimumOf(c.Store, c.Vars(innerVars(variables)))
	}))
}

// SpreadOf returns the greatest of the variables less the least, a measure of unfairness. There must be at least one.
func (s *Store) SpreadOf(variables ...*Var) *Var {
	variables = keep(s, variables)
	return (*Var)(journal.Define(s.inner(), "SpreadOf", func(c *journal.Copy) {
		constraint.SpreadOf(c.Store, c.Vars(innerVars(variables)))
	}))
}

// ProductOf returns x × y. It is an error if that could pass ±[Limit].
func (s *Store) ProductOf(x, y *Var) *Var {
	return (*Var)(journal.Define(s.inner(), "ProductOf", func(c *journal.Copy) {
		constraint.ProductOf(c.Store, c.Var(x.inner()), c.Var(y.inner()))
	}))
}

// QuotientOf returns x / divisor, rounded towards 0 as in Go, such as the day of a period.
func (s *Store) QuotientOf(x *Var, divisor int) *Var {
	return (*Var)(journal.Define(s.inner(), "QuotientOf", func(c *journal.Copy) {
		constraint.QuotientOf(c.Store, c.Var(x.inner()), divisor)
	}))
}

// AbsoluteOf returns the absolute value of x.
func (s *Store) AbsoluteOf(x *Var) *Var {
	return (*Var)(journal.Define(s.inner(), "AbsoluteOf", func(c *journal.Copy) { constraint.AbsoluteOf(c.Store, c.Var(x.inner())) }))
}

// ElementOf returns entries[index], counting from 0. It confines index to the positions of the entries.
func (s *Store) ElementOf(index *Var, entries []*Var) *Var {
	entries = keep(s, entries)
	return (*Var)(journal.Define(s.inner(), "ElementOf", func(c *journal.Copy) {
		constraint.ElementOf(c.Store, c.Var(index.inner()), c.Vars(innerVars(entries)))
	}))
}

// LookupOf is [Store.ElementOf] for entries that are constants.
func (s *Store) LookupOf(index *Var, entries []int) *Var {
	entries = keep(s, entries)
	return (*Var)(journal.Define(s.inner(), "LookupOf", func(c *journal.Copy) {
		constraint.LookupOf(c.Store, c.Var(index.inner()), entries)
	}))
}

// Prefer is a soft [Store.AnyOf]: unless one of the literals holds, [Store.Penalty] rises by weight.
func (s *Store) Prefer(weight int, literals ...Literal) {
	if s.inner().OwnsLiterals("Prefer", innerLiterals(literals)) {
		s.journal().AddPenalty(constraint.Penalty{Weight: weight, AnyOf: slices.Clone(innerLiterals(literals))})
	}
}

// Penalize adds weight × amount to [Store.Penalty].
func (s *Store) Penalize(weight int, amount *Var) {
	if s.inner().Owns("Penalize", amount.inner()) {
		s.journal().AddPenalty(constraint.Penalty{Weight: weight, Amount: amount.inner()})
	}
}

// Penalty returns the total of the calls of [Store.Prefer] and [Store.Penalize] so far, for a search to minimise.
func (s *Store) Penalty() *Var {
	penalties := s.journal().Penalties()
	return (*Var)(journal.Define(s.inner(), "Penalty", func(c *journal.Copy) {
		mapped := make([]constraint.Penalty, len(penalties))
		for i, p := range penalties {
			mapped[i] = constraint.Penalty{Weight: p.Weight, Amount: c.Var(p.Amount), AnyOf: c.Literals(p.AnyOf)}
		}
		constraint.TotalOf(c.Store, mapped)
	}))
}
