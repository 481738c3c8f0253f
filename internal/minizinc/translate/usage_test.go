package translate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func (s *sketch) precedes(a, b piece, gap int) piece {
	return s.boolean(func(x []int) bool { return a.value(x)+gap <= b.value(x) }, "int_lin_le_reif([1,-1], [%v,%v], %d", a, b, -gap)
}

func (s *sketch) equals(a, b piece) piece {
	return s.boolean(func(x []int) bool { return a.value(x) == b.value(x) }, "int_eq_reif(%v, %v", a, b)
}

func (s *sketch) clause(plain, negated []piece) {
	meaning := func(x []int) bool {
		return slices.Contains(valuesAt(plain, x), 1) || slices.Contains(valuesAt(negated, x), 0)
	}
	if len(negated) == 0 {
		s.constrain(meaning, "array_bool_or(%s, true)", list(plain))
	} else {
		s.constrain(meaning, "bool_clause(%s, %s)", list(plain), list(negated))
	}
}

func TestHalfDefinitionsKeepTheSolutions(t *testing.T) {
	for seed := range uint64(1000) {
		random := rand.New(rand.NewPCG(seed, 5))
		var s sketch
		operands := append(s.randomVariables(random, 3), constant(2))
		var booleans []piece
		for range 3 {
			booleans = append(booleans,
				s.precedes(pick(random, operands...), pick(random, operands...), random.IntN(2)),
				s.equals(pick(random, operands...), pick(random, operands...)))
		}
		for range 1 + random.IntN(3) {
			chosen := []piece{pick(random, booleans...), pick(random, booleans...), pick(random, booleans...)}[:pick(random, 2, 2, 3)]
			split := random.IntN(len(chosen) + 1)
			s.clause(chosen[:split], chosen[split:])
		}
		s.check(t)
	}
}

func TestEitherOrderTakesOneBoolean(t *testing.T) {
	var s sketch
	a, b := s.variable(1, 2, 3, 4), s.variable(1, 2, 3, 4)
	before := len(s.translate(t).Store.Vars())
	s.clause([]piece{s.precedes(a, b, 2), s.precedes(b, a, 1)}, nil)
	assert.Len(t, s.translate(t).Store.Vars(), before+1)
}
