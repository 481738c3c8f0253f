package propagate_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// These tests go past the sizes of brute force. They walk a random tree and ask package egcc about every node.

// walk is a cardinality constraint with count variables, in a store of its own.
type walk struct {
	*testing.T
	propagate.Cardinality
	store  *propagate.Store
	random *rand.Rand
}

// newWalk plants a solution. The values are consecutive or not, and fill one word of a mask or more.
func newWalk(t *testing.T, seed uint64, strength propagate.Strength) *walk {
	random := newRandom(seed)
	w := &walk{T: t, store: &propagate.Store{}, random: random}
	k, gap := []int{3, 5, 8, 12, 62, 63, 64, 70}[seed%8], 1+random.IntN(2)
	w.Strength, w.Closed = strength, random.IntN(2) == 0
	for _, j := range random.Perm(k) {
		w.Values = append(w.Values, (j-2)*gap)
	}
	planted := make([]int, k)
	for range 8 + random.IntN(30) + 60*random.IntN(2)*(1-min(k/6, 1)) {
		choices := random.Perm(k)[:2+random.IntN(2)]
		if k > 12 { // Crowd the columns at the end of the first word, so that the choices overlap.
			for c, offset := range random.Perm(10)[:len(choices)] {
				choices[c] = slices.Index(w.Values, ((56+offset)%k-2)*gap)
			}
		}
		planted[choices[0]]++
		domain := at(w.Values, choices)
		if random.IntN(8) == 0 {
			domain = append(domain, -9, 500)
		}
		w.Variables = append(w.Variables, w.store.NewVarOf(domain...))
	}
	for _, load := range planted {
		counts, step := []int{load}, 2+random.IntN(4)
		for count := load % step; count <= len(w.Variables); count += step {
			if random.IntN(3) > 0 {
				counts = append(counts, count, count+random.IntN(6)/5)
			}
		}
		w.Counts = append(w.Counts, w.store.NewVarOf(counts...))
	}
	return w
}

// instance returns the current domains. Its last value stands for all that are not counted.
func (w *walk) instance(withHoles bool) (instance egcc.Instance) {
	for _, count := range w.Counts {
		set := egcc.Between(count.Min(), count.Max())
		if withHoles {
			set = egcc.Counts(slices.Collect(count.Values())...)
		}
		instance.Values = append(instance.Values, egcc.Value{Counts: set})
	}
	instance.Values = append(instance.Values, egcc.Value{Counts: egcc.Between(0, len(w.Variables))})
	for i, x := range w.Variables {
		variable := egcc.Variable{Domain: w.columns(x)}
		for _, column := range variable.Domain {
			if w.Cost != nil {
				variable.Costs = append(variable.Costs, append(slices.Clip(w.Costs[i]), 0)[column])
			}
		}
		instance.Variables = append(instance.Variables, variable)
	}
	return instance
}

func (w *walk) columns(x *propagate.Var) (columns []int) {
	for column, value := range w.Values {
		if x.Contains(value) {
			columns = append(columns, column)
		}
	}
	if x.Size() > len(columns) {
		columns = append(columns, len(w.Values))
	}
	return columns
}

func (w *walk) filter(withHoles bool) egcc.Support {
	support, err := egcc.Filter(w.Context(), w.instance(withHoles), egcc.Options{SkipConflict: true})
	require.NoError(w, err)
	return support
}

func (w *walk) propagate() bool {
	possible, err := w.store.Propagate(w.Context())
	require.NoError(w, err)
	return possible
}

// run pushes and pops at random. visit must propagate, and report whether that succeeded.
func (w *walk) run(nodes int, visit func() bool) {
	w.store.Cardinality(w.Cardinality)
	require.True(w, visit(), "the planted solution is lost")
	all := slices.Concat(w.Variables, w.Counts)
	for range nodes {
		w.store.Push()
		for range 1 + w.random.IntN(len(all)/3) {
			x := all[w.random.IntN(len(all))]
			if value := slices.Collect(x.Values())[w.random.IntN(x.Size())]; !x.IsFixed() {
				x.Remove(value)
			}
		}
		if !visit() {
			w.store.Pop()
		}
		for w.store.Depth() > 0 && w.random.IntN(3) == 0 {
			w.store.Pop()
		}
	}
}

// requireKept fails if something that has a solution was removed.
func (w *walk) requireKept(support egcc.Support) {
	for i, x := range w.Variables {
		require.Subset(w, w.columns(x), support.Domains[i])
	}
	for column, count := range w.Counts {
		for load := range len(w.Variables) + 1 {
			if support.Counts[column].Contains(load) && !count.Contains(load) {
				w.Fatalf("count %d lost %d", column, load)
			}
		}
	}
}

// requireFixpoint fails if the strength should have removed more.
func (w *walk) requireFixpoint() {
	support := w.filter(w.Strength == propagate.Exact)
	require.Equal(w, egcc.Feasible, support.Status)
	for i, x := range w.Variables {
		require.Equal(w, support.Domains[i], w.columns(x))
	}
	for column, count := range w.Counts {
		for load := range count.Values() {
			if w.Strength == propagate.Exact && !support.Counts[column].Contains(load) {
				w.Fatalf("count %d kept %d", column, load)
			}
		}
	}
}

func walks() uint64 {
	if testing.Short() {
		return 8
	}
	return 24
}

func TestCardinalityAgreesWithFilterAtEveryNode(t *testing.T) {
	for seed := range walks() {
		for _, strength := range strengths {
			w := newWalk(t, seed, strength)
			w.run(25, func() bool {
				support, possible := w.filter(true), w.propagate()
				if support.Status == egcc.Feasible {
					require.True(t, possible, "seed %d, strength %d", seed, strength)
					w.requireKept(support)
				}
				if possible {
					w.requireFixpoint()
				}
				return possible
			})
		}
	}
}

func TestCardinalityCostKeepsTheOptimumAtEveryNode(t *testing.T) {
	for seed := range walks() {
		w := newWalk(t, seed, strengths[seed%3])
		w.Cost = w.store.NewVar(-1_000_000_000_000_000, 1_000_000_000_000_000)
		spread := []int{3, 50, 1_000_000_000_000}[w.random.IntN(3)]
		for range w.Variables {
			row := make([]int, len(w.Values))
			for j := range row {
				row[j] = w.random.IntN(spread) - spread/3
			}
			w.Costs = append(w.Costs, row)
		}
		w.run(15, func() bool {
			best, err := egcc.Minimize(t.Context(), w.instance(true), egcc.Options{SkipConflict: true})
			require.NoError(t, err)
			if best.Status == egcc.Infeasible {
				return w.propagate()
			}
			// The tighter the cutoff, the more is removed by reduced costs.
			w.store.Push()
			require.True(t, w.Cost.SetMax(best.Cost+w.random.IntN(2)) && w.propagate(), "seed %d", seed)
			require.True(t, w.Cost.Contains(best.Cost), "seed %d", seed)
			for i, placement := range best.Assignment {
				require.Contains(t, w.columns(w.Variables[i]), placement.Value, "seed %d", seed)
			}
			for column, count := range w.Counts {
				require.True(t, count.Contains(best.Counts[column]), "seed %d", seed)
			}
			w.store.Pop()
			return w.propagate()
		})
	}
}

func TestHintsSolveALargeLoneConstraintWithoutBacktracking(t *testing.T) {
	store, constraint, _ := loneCardinality(newRandom(1), 2000, 200, propagate.Auto)
	store.Cardinality(constraint)
	result, err := search.First(t.Context(), store, search.Options{MaxNodes: 3000})
	require.NoError(t, err)
	require.Equal(t, egcc.Feasible, result.Status)
	require.Zero(t, result.Stats.Failures)
}
