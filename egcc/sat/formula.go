package sat

import (
	"iter"
	"slices"
)

// literal is a variable, or its negation if negative, as in DIMACS.
type literal = int32

// Variable 1 is true in every formula, so constants are literals like any other.
const (
	truth     literal = 1
	falsehood literal = -1
)

// Formula is an encoded instance, in conjunctive normal form. [Encode] makes one.
type Formula struct {
	// literals holds the clauses, each ended by 0.
	literals           []literal
	variables, clauses int
	// layout says what the variables mean.
	layout layout
}

// NumVariables returns the greatest variable. They are numbered from 1.
func (f *Formula) NumVariables() int { return f.variables }

// NumClauses returns the number of clauses.
func (f *Formula) NumClauses() int { return f.clauses }

// Clauses yields the clauses, with literals as in DIMACS. None is empty or has
// a variable twice. The slices belong to the formula and must not be changed.
func (f *Formula) Clauses() iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		for rest := f.literals; len(rest) > 0; {
			end := slices.Index(rest, 0)
			if !yield(rest[:end:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}

func newFormula(expectedClauses int) *Formula {
	literals := make([]literal, 0, 4*expectedClauses)
	return &Formula{literals: append(literals, truth, 0), variables: 1, clauses: 1}
}

func (f *Formula) newVariable() literal {
	f.variables++
	return literal(f.variables)
}

// add appends a short clause, without its constants and repeats.
func (f *Formula) add(clause ...literal) {
	start := len(f.literals)
	for _, member := range clause {
		switch kept := f.literals[start:]; {
		case member == truth || slices.Contains(kept, -member):
			f.literals = f.literals[:start]
			return
		case member != falsehood && !slices.Contains(kept, member):
			f.literals = append(f.literals, member)
		}
	}
	if len(f.literals) == start {
		f.literals = append(f.literals, falsehood)
	}
	f.literals = append(f.literals, 0)
	f.clauses++
}

// addLong appends a clause of any length as a tree of short ones, because
// solvers take time quadratic in the length of a clause.
func (f *Formula) addLong(clause []literal) {
	const longest = 32
	for len(clause) > longest {
		var parts []literal
		for chunk := range slices.Chunk(clause, longest) {
			part := f.newVariable()
			f.add(append(chunk, -part)...)
			parts = append(parts, part)
		}
		clause = parts
	}
	f.add(clause...)
}

func holds(model []bool, member literal) bool { return model[max(member, -member)] == (member > 0) }

// satisfiedBy reports whether model gives a value to every variable and satisfies every clause.
func (f *Formula) satisfiedBy(model []bool) bool {
	if len(model) <= f.variables {
		return false
	}
	for clause := range f.Clauses() {
		if !slices.ContainsFunc(clause, func(member literal) bool { return holds(model, member) }) {
			return false
		}
	}
	return true
}
