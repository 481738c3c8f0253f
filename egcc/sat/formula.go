package sat

import (
	"iter"
	"slices"
)

const (
	// checkEvery is how many small items of work pass between looks at the context.
	checkEvery = 1 << 14
	// usualClauseLength is three literals and the end, as in a counter's clauses.
	usualClauseLength = 4
	// longestClause is where addLong splits, because solvers take time quadratic in a clause's length.
	longestClause = 32
)

// Formula is an encoded instance, in conjunctive normal form. [Encode] makes one.
type Formula struct {
	// literals holds the clauses, each followed by endOfClause.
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
		for start := 0; start < len(f.literals); {
			clause := f.clauseAt(start)
			if !yield(clause) {
				return
			}
			start += len(clause) + 1
		}
	}
}

func (f *Formula) clauseAt(start int) []literal {
	end := start + slices.Index(f.literals[start:], endOfClause)
	return f.literals[start:end:end]
}

func newFormula(expectedClauses int) *Formula {
	literals := make([]literal, 0, usualClauseLength*expectedClauses)
	return &Formula{literals: append(literals, truth, endOfClause), variables: 1, clauses: 1}
}

func (f *Formula) newVariable() literal {
	f.variables++
	return literal(f.variables)
}

// add appends a short clause, without its constants and repeats.
func (f *Formula) add(clause ...literal) {
	start := len(f.literals)
	for _, member := range clause {
		kept := f.literals[start:]
		if member == truth || slices.Contains(kept, -member) {
			f.literals = f.literals[:start]
			return
		}
		if member != falsehood && !slices.Contains(kept, member) {
			f.literals = append(f.literals, member)
		}
	}
	if len(f.literals) == start {
		f.literals = append(f.literals, falsehood)
	}
	f.literals = append(f.literals, endOfClause)
	f.clauses++
}

// addLong appends a clause of any length as a tree of short ones.
func (f *Formula) addLong(clause []literal) {
	for len(clause) > longestClause {
		var parts []literal
		for chunk := range slices.Chunk(clause, longestClause) {
			part := f.newVariable()
			f.add(append(chunk, -part)...)
			parts = append(parts, part)
		}
		clause = parts
	}
	f.add(clause...)
}

// or returns a literal that holds exactly if one of the given ones does.
func (f *Formula) or(members []literal) literal {
	if len(members) == 1 {
		return members[0]
	}
	result := f.newVariable()
	for _, member := range members {
		f.add(-member, result)
	}
	f.addLong(append(slices.Clip(members), -result))
	return result
}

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
