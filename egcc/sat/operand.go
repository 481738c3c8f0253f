package sat

// operand is a number that a rule adds up. It is planned by its bounds, and built later.
type operand interface {
	bounds() window
	// size estimates the clauses that the operand itself brings.
	size() float64
	build(b *builder) unary
}

// row is one row of a module.
type row struct {
	module *module
	index  int
}

// edge is the number of a row's copies that take the value at a position of their domain.
type edge struct {
	row
	position int
}

func (e edge) value() int { return e.module.values[e.position] }

func (e edge) bounds() window { return e.module.bounds[e.position] }

// size counts a clause even for a constant, so that the limit on clauses bounds a plan's memory too.
func (e edge) size() float64 { return 1 }

func (e edge) build(*builder) unary { return e.module.rows[e.index][e.position] }

// valueCount is the count of a value whose own sum is exact.
type valueCount struct {
	value  int
	window window
}

func (c valueCount) bounds() window { return c.window }

func (c valueCount) size() float64 { return 1 }

func (c valueCount) build(b *builder) unary { return b.counts[c.value] }

// anyPositive is 1 if one of its parts is above zero, and otherwise 0.
type anyPositive []operand

func (a anyPositive) bounds() window {
	var total window
	for _, part := range a {
		total = total.plus(part.bounds())
	}
	return window{low: min(total.low, 1), high: min(total.high, 1)}
}

func (a anyPositive) size() float64 { return float64(len(a) + 1) }

func (a anyPositive) build(b *builder) unary {
	bounds := a.bounds()
	if bounds.width() == 0 {
		return unary{low: bounds.low}
	}
	positive := make([]literal, len(a))
	for index, part := range a {
		positive[index] = part.build(b).atLeast(1)
	}
	return unary{bits: []literal{b.formula.or(positive)}}
}
