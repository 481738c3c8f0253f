package translate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTalliesLoseNoSolution(t *testing.T) {
	for seed := range uint64(250) {
		random := rand.New(rand.NewPCG(seed, 3))
		var s sketch
		variables := s.randomVariables(random, 6)
		weights := pick(random, []int{1, 1, 1, 1, 1, 1}, []int{2, 1, 3, 1, 1, 2}, []int{1, -1, 2, 1, -2, 1})
		spare := s.variable(0, 1, 2, 3)
		relation := pick(random, "eq", "le", "ge")
		for _, value := range pick(random, []int{1, 2, 3}, []int{1, 2, 3}, []int{1, 3}, []int{1, 2, 2, 3, 4}) {
			terms := []piece{spare}
			for _, x := range variables {
				terms = append(terms, s.test(x, value))
			}
			coefficients := append([]int{pick(random, -1, -1, 0, 1)}, weights...)
			coefficients[1+random.IntN(6)] *= pick(random, 1, 1, 1, 1, 1, 1, 0, 2)
			s.linear(pick(random, relation, relation, "le"), coefficients, terms, random.IntN(4))
		}
		s.check(t)
	}
}

func TestTalliesSeeThatBinsAreTooSmall(t *testing.T) {
	var s sketch
	var items []piece
	for range 7 {
		items = append(items, s.variable(1, 2, 3))
	}
	for bin := 1; bin <= 3; bin++ {
		var inBin []piece
		for _, x := range items {
			inBin = append(inBin, s.test(x, bin))
		}
		s.linear("le", []int{2, 2, 3, 3, 4, 4, 4}, inBin, 7)
	}
	assert.True(t, s.isRefutedAtOnce(t))
}

func TestSequencesLoseNoSolution(t *testing.T) {
	for seed := range uint64(250) {
		random := rand.New(rand.NewPCG(seed, 4))
		var s sketch
		variables := s.randomVariables(random, 6)
		chosen := pick(random, []int{1}, []int{1, 3}, []int{2, 3}, []int{2, 4})
		var tests []piece
		for _, x := range variables[pick(random, 0, 0, 0, 1):] {
			tests = append(tests, s.test(x, chosen...))
		}
		tests = append(tests, pick(random, nil, nil, []piece{constant(1)}, tests[:1])...)
		s.slidingSum(tests, 2+random.IntN(3), random.IntN(2), 1+random.IntN(2))
		if random.IntN(2) == 0 {
			cover := pick(random, []int{1, 2, 3}, []int{1, 3}, []int{3, 1, 1})
			counts := []piece{s.variable(1, 2, 3), constant(1 + random.IntN(2)), s.variable(1, 2)}
			s.cardinality(variables, cover, counts[:len(cover)])
		} else {
			weights := slices.Repeat([]int{pick(random, 1, 1, 2)}, len(tests))
			weights[0] *= pick(random, 1, 1, 1, -1)
			s.linear(pick(random, "eq", "le", "ge"), append(weights, -1), append(tests, s.variable(0, 1)), 1+random.IntN(3))
		}
		s.check(t)
	}
}

func TestSequencesSeeThatTheTotalDoesNotFit(t *testing.T) {
	for _, byCardinality := range []bool{false, true} {
		var s sketch
		var days, nights []piece
		for i := range 20 {
			days = append(days, s.variable(1, 2, 3))
			nights = append(nights, s.test(days[i], 1, 3))
		}
		s.slidingSum(nights, 5, 0, 2)
		if byCardinality {
			s.cardinality(days, []int{1, 3}, []piece{constant(4), constant(5)})
		} else {
			s.linear("ge", slices.Repeat([]int{1}, 20), nights, 9)
		}
		assert.True(t, s.isRefutedAtOnce(t), byCardinality)
	}
}
