package search_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// staffed has 12 people who work at most 9 of 14 days, and so offer 108 shifts, for some places a day.
func staffed(places int) *propagate.Store {
	store := &propagate.Store{}
	works := store.NewGrid(12, 14, 0, 1)
	count := func(variables []*propagate.Var, counts egcc.CountSet) {
		store.Cardinality(propagate.Cardinality{Variables: variables, Values: []int{1}, CountSets: []egcc.CountSet{counts}})
	}
	for _, row := range works {
		count(row, egcc.Between(0, 9))
	}
	for day := range 14 {
		count(works.Column(day), egcc.Counts(places))
	}
	return store
}

func TestTooFewShiftsForThePlacesAreRefutedAtOnce(t *testing.T) {
	result, err := search.First(t.Context(), staffed(8), search.Options{MaxNodes: 10_000})
	require.NoError(t, err)
	assert.Equal(t, search.Infeasible, result.Status)

	result, err = search.First(t.Context(), staffed(7), search.Options{MaxNodes: 2000})
	require.NoError(t, err)
	assert.Equal(t, search.Feasible, result.Status)
}

// workloads is generalised assignment with two workers for whom the hours are tight, and a dear one who can take any job.
type workloads struct {
	store         *propagate.Store
	gain          *propagate.Var
	hours, prices [][]int
}

const workloadJobs, workloadHours = 60, 200

func newWorkloads(seed uint64) workloads {
	random := rand.New(rand.NewPCG(seed, 7))
	w := workloads{store: &propagate.Store{}}
	takes := make([][]*propagate.Var, 2)
	w.hours = make([][]int, 2)
	for range workloadJobs {
		worker := w.store.NewVar(0, 2)
		prices := []int{0, 0, 60}
		for i := range takes {
			hours := 5 + random.IntN(20)
			prices[i] = 40 - hours + random.IntN(8)
			w.hours[i] = append(w.hours[i], hours)
			takes[i] = append(takes[i], w.store.BoolOf(worker.Equals(i)))
		}
		w.prices = append(w.prices, prices)
		w.store.Penalize(-1, w.store.LookupOf(worker, prices))
	}
	for i := range takes {
		w.store.Linear(w.hours[i], takes[i], propagate.LessEqual, workloadHours)
	}
	w.gain = w.store.Penalty()
	return w
}

// leastPrice is dynamic programming over the hours that each worker has left.
func (w workloads) leastPrice() int {
	var least [workloadHours + 1][workloadHours + 1]int
	for job, prices := range w.prices {
		for first := workloadHours; first >= 0; first-- {
			for second := workloadHours; second >= 0; second-- {
				best := least[first][second] + prices[2]
				if left := first - w.hours[0][job]; left >= 0 {
					best = min(best, least[left][second]+prices[0])
				}
				if left := second - w.hours[1][job]; left >= 0 {
					best = min(best, least[first][left]+prices[1])
				}
				least[first][second] = best
			}
		}
	}
	return least[workloadHours][workloadHours]
}

func TestWorkloadsAreProvedAndTheBoundIsReportedAsItMoves(t *testing.T) {
	for seed := range uint64(4) {
		w := newWorkloads(seed)
		var bounds []int
		options := search.Options{MaxNodes: 50_000, OnBound: func(bound int) { bounds = append(bounds, bound) }}
		result, err := search.Maximize(t.Context(), w.store, w.gain, options)
		require.NoError(t, err)
		assert.Equal(t, search.Optimal, result.Status)
		assert.Equal(t, -w.leastPrice(), result.Objective)
		assert.IsDecreasing(t, bounds)
		assert.Equal(t, result.Objective, bounds[len(bounds)-1])
	}
}

// countdown is a context that ends after so many looks at it.
type countdown struct {
	context.Context
	looks int
}

func (c *countdown) Err() error {
	c.looks--
	if c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnEndInMidRelaxationClaimsNothingFalse(t *testing.T) {
	w := newWorkloads(1)
	optimum := -w.leastPrice()
	whole := &countdown{t.Context(), math.MaxInt}
	_, err := search.Maximize(whole, w.store, w.gain, search.Options{})
	require.NoError(t, err)
	const cuts = 25
	for cut := range cuts {
		// The relaxation has the last few looks, so the cuts are closer there.
		looks := math.MaxInt - whole.looks
		looks -= looks * cut * cut * cut / (cuts * cuts * cuts)
		w := newWorkloads(1)
		result, err := search.Maximize(&countdown{t.Context(), looks}, w.store, w.gain, search.Options{})
		require.NoError(t, err)
		assert.NotEqual(t, search.Infeasible, result.Status)
		assert.GreaterOrEqual(t, result.Bound, optimum)
		assert.Zero(t, w.store.Depth())
	}
}
