package sat

import (
	"context"
	"slices"
)

// build fills the formula, which is incomplete if the context ends.
func (e *encoder) build(ctx context.Context, formula *Formula) *Formula {
	gates := make([]literal, len(e.gated))
	for value, gated := range e.gated {
		if gated {
			gates[value] = formula.newVariable()
		}
	}
	// The edges come first, because solvers tend to decide neighbouring variables together.
	edges := make([][]unary, len(gates))
	for _, module := range e.modules {
		for len(module.rows) < module.numRows() && ctx.Err() == nil {
			row := module.newRow(formula, gates)
			module.rows = append(module.rows, row)
			for position, value := range module.values {
				edges[value] = append(edges[value], row[position])
			}
		}
	}
	for index, module := range e.modules {
		for _, row := range module.rows {
			e.constrain(ctx, formula, e.rowSums[index], row, false)
		}
	}
	e.counts = make([]unary, len(gates))
	for value, s := range e.valueSums {
		if e.gated[value] {
			e.counts[value] = gatedUnary(s.reach, gates[value])
		} else {
			e.counts[value] = e.constrain(ctx, formula, s, edges[value], e.exact)
		}
	}
	e.constrain(ctx, formula, e.total, e.counts, false)
	formula.layout = e.layout
	return formula
}

// constrain encodes a sum. It returns the total if that is asked for with exact.
func (e *encoder) constrain(ctx context.Context, formula *Formula, s sum, inputs []unary, exact bool) unary {
	c := counter{sum: s, formula: formula, encoding: e.options.Encoding}
	switch {
	case s.isFree() || ctx.Err() != nil:
	case s.isPairwise() && !exact:
		c.pairwise(inputs)
	default:
		return c.count(ctx, inputs)
	}
	return unary{}
}

func (m *module) newRow(formula *Formula, gates []literal) []unary {
	row := make([]unary, len(m.values))
	for position, value := range m.values {
		switch {
		case m.shape == allOrNone && position > 0:
			row[position] = row[0]
		case gates[value] != 0:
			row[position] = gatedUnary(m.bounds[position], gates[value])
		default:
			row[position] = formula.order(formula.newUnary(m.bounds[position]))
		}
	}
	return row
}

// gatedUnary returns a number that is at the top of its bounds if gate holds, and otherwise at the bottom.
func gatedUnary(bounds window, gate literal) unary {
	return unary{bounds.low, slices.Repeat([]literal{gate}, bounds.width())}
}
