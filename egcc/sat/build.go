package sat

import "context"

// builder writes the clauses of a plan.
type builder struct {
	*plan
	formula *Formula
	// gates has the variable of each gated value.
	gates []literal
	// counts has the count of each value whose sum is exact.
	counts []unary
}

// build returns the formula, which is incomplete if the context ends.
func (p *plan) build(ctx context.Context) *Formula {
	b := &builder{plan: p, formula: newFormula(int(p.size)), gates: make([]literal, len(p.gated))}
	for value, gated := range p.gated {
		if gated {
			b.gates[value] = b.formula.newVariable()
		}
	}
	// The edges come first, because solvers tend to decide neighbouring variables together.
	edgesOn := b.addEdges(ctx)
	for index, module := range p.modules {
		for _, row := range module.rows {
			b.constrain(ctx, p.rowSums[index], row)
		}
	}
	b.addValues(ctx, edgesOn)
	b.addRules(ctx)
	b.constrain(ctx, p.total, b.counts)
	b.formula.layout = p.layout
	b.formula.layout.counts = b.counts
	return b.formula
}

// addEdges fills the rows of the modules, and returns the edges of each value.
func (b *builder) addEdges(ctx context.Context) [][]unary {
	edgesOn := make([][]unary, len(b.gates))
	for _, module := range b.modules {
		for len(module.rows) < module.numRows() && ctx.Err() == nil {
			row := b.newRow(module)
			module.rows = append(module.rows, row)
			for position, value := range module.values {
				edgesOn[value] = append(edgesOn[value], row[position])
			}
		}
	}
	return edgesOn
}

func (b *builder) newRow(m *module) []unary {
	row := make([]unary, len(m.values))
	for position, value := range m.values {
		switch {
		case m.shape == allOrNone && position > 0:
			row[position] = row[0]
		case b.gated[value]:
			row[position] = gatedUnary(m.bounds[position], b.gates[value])
		default:
			row[position] = b.formula.newUnary(m.bounds[position])
			b.formula.order(row[position])
		}
	}
	return row
}

func (b *builder) addValues(ctx context.Context, edgesOn [][]unary) {
	b.counts = make([]unary, len(b.valueSums))
	for value, count := range b.valueSums {
		if b.gated[value] {
			b.counts[value] = gatedUnary(count.reach, b.gates[value])
		} else {
			b.counts[value] = b.constrain(ctx, count, edgesOn[value])
		}
	}
}

func (b *builder) addRules(ctx context.Context) {
	for _, planned := range b.ruleSums {
		if ctx.Err() != nil {
			return // Edges and counts may be missing.
		}
		inputs := make([]unary, len(planned.operands))
		for index, operand := range planned.operands {
			inputs[index] = operand.build(b)
		}
		b.constrain(ctx, planned.sum, inputs)
	}
}

func (b *builder) constrain(ctx context.Context, planned sum, inputs []unary) unary {
	return counter{sum: planned, formula: b.formula, encoding: b.options.Encoding}.constrain(ctx, inputs)
}
