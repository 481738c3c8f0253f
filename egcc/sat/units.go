package sat

import (
	"context"
	"slices"
)

// partialModel has 1, -1 or 0 for each variable that is true, false or open.
type partialModel []int8

func (p partialModel) of(member literal) int8 {
	if member < 0 {
		return -p[-member]
	}
	return p[member]
}

func (p partialModel) satisfies(clause []literal) bool {
	return slices.ContainsFunc(clause, func(member literal) bool { return p.of(member) > 0 })
}

// propagateUnits fixes the variables that unit propagation decides, and reports
// false if it falsifies a clause. It stops early if the context ends.
func propagateUnits(ctx context.Context, formula *Formula) (fixed partialModel, consistent bool) {
	fixed = make(partialModel, formula.variables+1)
	var queue []literal
	// visit looks at the clause that starts at start, and reports false if it is falsified.
	visit := func(start uint32) bool {
		var open literal
		for _, member := range formula.literals[start:] {
			if member == 0 {
				break
			}
			if value := fixed.of(member); value > 0 || value == 0 && open != 0 {
				return true
			} else if value == 0 {
				open = member
			}
		}
		if open != 0 {
			fixed[max(open, -open)], queue = int8(min(max(open, -1), 1)), append(queue, open)
		}
		return open != 0
	}
	index := newOccurrences(ctx, formula)
	for _, start := range index.units {
		if !visit(start) {
			return fixed, false
		}
	}
	for next := 0; next < len(queue) && ctx.Err() == nil; next++ {
		falsified := slot(-queue[next])
		for _, start := range index.clauses[index.first[falsified]:index.first[falsified+1]] {
			if !visit(start) {
				return fixed, false
			}
		}
	}
	return fixed, true
}

// occurrences lists clauses by where they start in the formula. Those that hold
// the literal in slot s are clauses[first[s]:first[s+1]].
type occurrences struct{ first, clauses, units []uint32 }

// newOccurrences indexes a formula, or returns no units if the context ends.
func newOccurrences(ctx context.Context, formula *Formula) occurrences {
	index := occurrences{first: make([]uint32, 2*formula.variables+3), clauses: make([]uint32, len(formula.literals))}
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
		if member == 0 {
			if at == start+1 {
				index.units = append(index.units, uint32(start))
			}
			start = at + 1
		}
	}
	return index
}
