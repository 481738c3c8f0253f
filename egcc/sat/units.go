package sat

import (
	"context"
	"slices"
)

// partialModel says which literals are known to hold, by their slots.
type partialModel []bool

func (p partialModel) isTrue(member literal) bool { return p[slot(member)] }

func (p partialModel) isOpen(member literal) bool { return !p.isTrue(member) && !p.isTrue(-member) }

func (p partialModel) satisfies(clause []literal) bool { return slices.ContainsFunc(clause, p.isTrue) }

// overwrite gives the known variables their values in a model.
func (p partialModel) overwrite(model []bool) {
	for variable := 1; variable < len(model); variable++ {
		if !p.isOpen(literal(variable)) {
			model[variable] = p.isTrue(literal(variable))
		}
	}
}

// unitPropagator fixes the last open literal of each clause.
type unitPropagator struct {
	formula *Formula
	fixed   partialModel
	// trail has the literals that were found to hold, in order.
	trail []literal
}

// propagateUnits fixes the variables that unit propagation decides, and reports
// false if it falsifies a clause. It stops early if the context ends.
func propagateUnits(ctx context.Context, formula *Formula) (fixed partialModel, consistent bool) {
	p := unitPropagator{formula: formula, fixed: make(partialModel, numSlots(formula.variables))}
	index := newOccurrences(ctx, formula)
	consistent = p.visitAll(index.units)
	for next := 0; consistent && next < len(p.trail) && ctx.Err() == nil; next++ {
		consistent = p.visitAll(index.of(-p.trail[next]))
	}
	return p.fixed, consistent
}

func (p *unitPropagator) visitAll(starts []uint32) (consistent bool) {
	for _, start := range starts {
		if !p.visit(p.formula.clauseAt(int(start))) {
			return false
		}
	}
	return true
}

func (p *unitPropagator) visit(clause []literal) (consistent bool) {
	if p.fixed.satisfies(clause) {
		return true
	}
	first := slices.IndexFunc(clause, p.fixed.isOpen)
	if first < 0 {
		return false
	}
	if !slices.ContainsFunc(clause[first+1:], p.fixed.isOpen) {
		p.fixed[slot(clause[first])] = true
		p.trail = append(p.trail, clause[first])
	}
	return true
}

// occurrences lists clauses by where they start in the formula.
type occurrences struct {
	// The clauses that hold the literal in slot s are clauses[first[s]:first[s+1]].
	first, clauses []uint32
	// units has the clauses of one literal.
	units []uint32
}

// newOccurrences indexes a formula by a counting sort. It returns no units if the context ends.
func newOccurrences(ctx context.Context, formula *Formula) occurrences {
	index := occurrences{
		first:   make([]uint32, numSlots(formula.variables)+1),
		clauses: make([]uint32, len(formula.literals)),
	}
	for _, member := range formula.literals {
		index.first[slot(member)]++
	}
	for at := 1; at < len(index.first); at++ {
		index.first[at] += index.first[at-1]
	}
	start := 0
	for at, member := range formula.literals {
		if at%checkEvery == 0 && ctx.Err() != nil {
			return occurrences{}
		}
		index.first[slot(member)]--
		index.clauses[index.first[slot(member)]] = uint32(start)
		if member != endOfClause {
			continue
		}
		if at == start+1 {
			index.units = append(index.units, uint32(start))
		}
		start = at + 1
	}
	return index
}

func (o occurrences) of(member literal) []uint32 {
	return o.clauses[o.first[slot(member)]:o.first[slot(member)+1]]
}
