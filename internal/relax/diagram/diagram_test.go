package diagram

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/cp/ints"
)

// sample is some random constraints, as a diagram and as a predicate.
type sample struct {
	*rand.Rand
	builder *Builder
	domains []Values
	diagram *Diagram
	holds   func(sequence []uint8) bool
	costs   [][]int
}

const sampleValues = 3

func newSample(seed uint64) *sample {
	s := &sample{Rand: rand.New(rand.NewPCG(seed, 0)), builder: &Builder{MaxArcs: 1 << 20}}
	for range 1 + s.IntN(6) {
		s.domains = append(s.domains, max(Values(s.IntN(12)), 1)&Below(sampleValues)|Only(s.IntN(sampleValues)))
		s.costs = append(s.costs, []int{s.IntN(9) - 4, s.IntN(9) - 4, s.IntN(9) - 4})
	}
	s.diagram, s.holds = Free(s.domains), func([]uint8) bool { return true }
	for range s.IntN(4) {
		other, holds := []func() (*Diagram, func([]uint8) bool){s.table, s.automaton, s.sum}[s.IntN(3)]()
		earlier := s.holds
		s.diagram = s.builder.Intersect(s.diagram, other, s.domains)
		s.holds = func(sequence []uint8) bool { return earlier(sequence) && holds(sequence) }
	}
	return s
}

func (s *sample) positions() []int { return s.Perm(len(s.domains))[:1+s.IntN(len(s.domains))] }

func (s *sample) table() (*Diagram, func([]uint8) bool) {
	positions := s.positions()
	positions = positions[:min(len(positions), 3)]
	tuples := make([][]uint8, 8*len(positions))
	for i := range tuples {
		for range positions {
			tuples[i] = append(tuples[i], uint8(s.IntN(sampleValues)))
		}
	}
	return s.builder.Table(positions, tuples, s.domains), func(sequence []uint8) bool {
		return slices.ContainsFunc(tuples, func(tuple []uint8) bool {
			return slices.EqualFunc(tuple, positions, func(value uint8, position int) bool { return sequence[position] == value })
		})
	}
}

func (s *sample) automaton() (*Diagram, func([]uint8) bool) {
	a := Automaton{Positions: slices.Sorted(slices.Values(s.positions()))}
	a.Positions = slices.Insert(a.Positions, s.IntN(len(a.Positions)+1), Constant)
	for range a.Positions {
		a.Symbols = append(a.Symbols, []int32{s.Int32N(2), s.Int32N(2), s.Int32N(3) - 1})
	}
	for range 4 {
		a.Next = append(a.Next, []int32{s.Int32N(4), s.Int32N(5) - 1})
		a.Accepting = append(a.Accepting, s.IntN(4) > 0)
	}
	return s.builder.Automaton(a, s.domains), func(sequence []uint8) bool {
		state := int32(0)
		for i, position := range a.Positions {
			symbol := a.Symbols[i][0]
			if position != Constant {
				symbol = a.Symbols[i][sequence[position]]
			}
			if symbol < 0 || a.Next[state][symbol] < 0 {
				return false
			}
			state = a.Next[state][symbol]
		}
		return a.Accepting[state]
	}
}

func (s *sample) randomSum() *Sum {
	sum := &Sum{}
	for _, position := range slices.Sorted(slices.Values(s.positions())) {
		sum.Terms = append(sum.Terms, Term{position, []int{s.IntN(2), s.IntN(3), s.IntN(4)}})
	}
	for low := s.IntN(3); len(sum.Allowed) == 0 || s.IntN(3) > 0; {
		high := low + s.IntN(4)
		sum.Allowed = append(sum.Allowed, ints.Span{Low: low, High: high})
		low = high + 2 + s.IntN(2)
	}
	return sum
}

func (s *sample) sum() (*Diagram, func([]uint8) bool) {
	sum := s.randomSum()
	return s.builder.Sum(sum, s.domains), func(sequence []uint8) bool {
		total := sum.Total(sequence)
		return slices.ContainsFunc(sum.Allowed, func(span ints.Span) bool { return span.Low <= total && total <= span.High })
	}
}

// sequences lists those within the domains that pass a test.
func (s *sample) sequences(test func([]uint8) bool) [][]uint8 {
	all := [][]uint8{nil}
	for _, domain := range s.domains {
		var longer [][]uint8
		for _, prefix := range all {
			for value := range domain.All() {
				longer = append(longer, append(slices.Clip(prefix), uint8(value)))
			}
		}
		all = longer
	}
	return slices.DeleteFunc(all, func(sequence []uint8) bool { return !test(sequence) })
}

// cost counts the positions that have a layer.
func (s *sample) cost(sequence []uint8) int {
	cost := 0
	for _, position := range s.diagram.Positions() {
		cost += s.costs[position][sequence[position]]
	}
	return cost
}

func (s *sample) leastCost(sequences [][]uint8) int {
	least := blocked
	for _, sequence := range sequences {
		least = min(least, s.cost(sequence))
	}
	return least
}

func (s *sample) narrow() {
	position := s.IntN(len(s.domains))
	if rest := s.domains[position] &^ Only(s.IntN(sampleValues)); rest != 0 {
		s.domains[position] = rest
	}
}

const samples = 2000

func TestDiagramsHoldWhatTheirConstraintsAllow(t *testing.T) {
	for seed := range uint64(samples) {
		s := newSample(seed)
		expected := s.sequences(s.holds)
		require.Equal(t, expected, s.sequences(s.diagram.Accepts), "seed %d", seed)
		require.Equal(t, len(expected) == 0, s.diagram.IsEmpty(), "seed %d", seed)

		s.narrow()
		sum := s.randomSum()
		expected = s.sequences(func(sequence []uint8) bool { return s.holds(sequence) && sum.Holds(sequence) })
		require.Equal(t, expected, s.sequences(s.builder.Constrain(s.diagram, sum, s.domains).Accepts), "seed %d", seed)
	}
}

func TestFilterKeepsJustTheValuesOfCheapSequences(t *testing.T) {
	var paths Paths
	for seed := range uint64(samples) {
		s := newSample(seed)
		s.narrow()
		all := s.sequences(s.holds)
		least := paths.Solve(s.diagram, s.domains, s.costs)
		if len(all) == 0 {
			require.Greater(t, least, Limit, "seed %d", seed)
			continue
		}
		require.Equal(t, s.leastCost(all), least, "seed %d", seed)
		cheapest := slices.Clone(all[0])
		paths.Cheapest(cheapest)
		require.Contains(t, all, cheapest, "seed %d", seed)
		require.Equal(t, least, s.cost(cheapest), "seed %d", seed)

		limit := least + s.IntN(5)
		cheap := slices.DeleteFunc(all, func(sequence []uint8) bool { return s.cost(sequence) > limit })
		supported := make([]Values, len(s.domains))
		for _, sequence := range cheap {
			for position, value := range sequence {
				supported[position] |= Only(int(value))
			}
		}
		paths.Filter(limit)
		require.Equal(t, supported, s.domains, "seed %d", seed)
		pruned := s.sequences(s.builder.Prune(&paths, limit).Accepts)
		require.Subset(t, pruned, cheap, "seed %d", seed)
		require.Subset(t, s.sequences(s.holds), pruned, "seed %d", seed)
	}
}

func TestBeamKeepsTheSumsAndBoundsWhatItDrops(t *testing.T) {
	var paths Paths
	var beam Beam
	for seed := range uint64(samples) {
		s := newSample(seed)
		if paths.Solve(s.diagram, s.domains, s.costs) > Limit {
			continue
		}
		sums := []*Sum{s.randomSum(), s.randomSum()}
		resources := []*Resource{beam.Prepare(s.diagram, sums[0], s.domains), beam.Prepare(s.diagram, sums[1], s.domains)}
		valid := s.sequences(func(sequence []uint8) bool {
			return s.holds(sequence) && sums[0].Holds(sequence) && sums[1].Holds(sequence)
		})
		narrow := beam.Search(&paths, resources, 1+s.IntN(2), s.IntN(6))
		require.Subset(t, valid, narrow.Sequences, "seed %d", seed)
		require.LessOrEqual(t, min(narrow.Dropped, s.leastCost(narrow.Sequences)), s.leastCost(valid), "seed %d", seed)
		wide := beam.Search(&paths, resources, 1000, Limit)
		require.Equal(t, s.leastCost(valid), s.leastCost(wide.Sequences), "seed %d", seed)
	}
}

func TestBuilderGivesUpPastItsLimit(t *testing.T) {
	domains := slices.Repeat([]Values{Below(2)}, 40)
	sum := &Sum{Allowed: Totals{{Low: 1 << 20, High: 1 << 21}}}
	for position := range domains {
		sum.Terms = append(sum.Terms, Term{position, []int{0, 1 + position*position*position*7}})
	}
	builder := Builder{MaxArcs: 1000}
	require.Nil(t, builder.Sum(sum, domains))
	require.Less(t, builder.Steps, 5000)
}
