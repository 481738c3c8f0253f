package propagate

import "slices"

// Clause requires that some variable in positive be 1 or some variable in
// negative be 0. It confines them all to 0..1, and is domain consistent.
func (s *Store) Clause(positive, negative []*Var) {
	if !s.owns("Clause", positive...) || !s.owns("Clause", negative...) {
		return
	}
	literals := make([]Literal, 0, len(positive)+len(negative))
	for _, x := range negative {
		literals = append(literals, x.asBoolean().Not())
	}
	for _, x := range positive {
		literals = append(literals, x.asBoolean())
	}
	s.AnyOf(literals...)
}

// asBoolean confines x to 0..1, and returns the literal that it is 1.
func (x *Var) asBoolean() Literal {
	x.SetMin(0)
	x.SetMax(1)
	return x.AtLeast(1)
}

// AnyOf requires that at least one of the literals hold. It is domain consistent.
func (s *Store) AnyOf(literals ...Literal) {
	for position, literal := range literals {
		if !s.ownsAt("AnyOf", position, literal.Var) {
			return
		}
	}
	if slices.ContainsFunc(literals, Literal.IsTrue) {
		return
	}
	codes := make([]code, 0, len(literals))
	for _, literal := range literals {
		if !literal.IsFalse() {
			codes = append(codes, s.clauses.intern(literal))
		}
	}
	slices.Sort(codes)
	codes = slices.Compact(codes)
	switch len(codes) {
	case 0:
		s.fail()
	case 1:
		s.clauses.literal(codes[0]).Enforce()
	default:
		s.clauses.weigh(s.clauses.add(codes), 1)
	}
}
