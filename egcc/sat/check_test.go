package sat

import (
	"context"
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

func generate(t testing.TB, family bench.Family, variables, values int, seed uint64) egcc.Instance {
	t.Helper()
	instance, err := bench.Generate(bench.Spec{Family: family, Variables: variables, Values: values, Seed: seed})
	require.NoError(t, err)
	return instance
}

// pigeonhole has one part with a variable too many and one with a variable too
// few. The total is right, so clause learning takes exponential time to refute it.
func pigeonhole(size int) egcc.Instance {
	var instance egcc.Instance
	for _, part := range []struct{ pigeons, holes int }{{size + 1, size}, {size, size + 1}} {
		first := len(instance.Values)
		for range part.holes {
			instance.Values = append(instance.Values, egcc.Value{Counts: egcc.Counts(1)})
		}
		for pigeon := range part.pigeons {
			// Each domain lacks another hole, or the variables would be encoded as one.
			var domain []int
			for hole := range part.holes {
				if hole != pigeon {
					domain = append(domain, first+hole)
				}
			}
			instance.Variables = append(instance.Variables, egcc.Variable{Domain: domain})
		}
	}
	return instance
}

type solverFunc func(*Formula) (egcc.Status, []bool, error)

func (f solverFunc) Solve(_ context.Context, formula *Formula) (egcc.Status, []bool, error) {
	return f(formula)
}

func TestEncodingsAgreeWithBruteForce(t *testing.T) {
	for _, encoding := range encodings {
		t.Run(encoding.String(), func(t *testing.T) {
			withoutRules.judge(t, 1500, func() Options { return Options{Encoding: encoding, SkipConflict: true} })
		})
	}
}

func TestInfeasibleVerdictHasAConflict(t *testing.T) {
	instance := egcc.Instance{
		Values:    []egcc.Value{{Counts: egcc.Counts(0, 4)}, {Counts: egcc.Counts(1)}, {Counts: egcc.Counts(0, 4)}},
		Variables: []egcc.Variable{{Domain: []int{0, 2}, Copies: 5}, {Domain: []int{1}}},
	}
	result, err := Check(t.Context(), instance, Options{})
	require.NoError(t, err)
	assert.Equal(t, []int{0, 2}, result.Conflict.Values)
	support, err := Filter(t.Context(), instance, Options{})
	require.NoError(t, err)
	assert.Equal(t, result.Conflict, support.Conflict)
}

func TestFallbackRunsOnlyWhenTheBudgetIsSpent(t *testing.T) {
	instance := generate(t, bench.Cover, 60, 90, 1)
	calls := 0
	counting := solverFunc(func(formula *Formula) (egcc.Status, []bool, error) {
		calls++
		return Gophersat().Solve(t.Context(), formula)
	})
	native, err := Check(t.Context(), instance, Options{Solver: counting, NativeSteps: 1 << 40})
	require.NoError(t, err)
	assert.Zero(t, calls)
	fallen, err := Check(t.Context(), instance, Options{Solver: counting, NativeSteps: 1})
	require.NoError(t, err)
	assert.Equal(t, 1, calls)
	assert.Equal(t, native.Status, fallen.Status)

	for _, steps := range []int{1, 300, 3000} {
		withoutRules.judge(t, 200, func() Options { return Options{NativeSteps: steps, SkipConflict: true} })
	}
}

func TestFaultySolverIsAnError(t *testing.T) {
	instance := generate(t, bench.Closures, 20, 5, 1)
	for message, solver := range map[string]solverFunc{
		"broken":           func(*Formula) (egcc.Status, []bool, error) { return egcc.Infeasible, nil, errors.New("broken") },
		"status optimal":   func(*Formula) (egcc.Status, []bool, error) { return egcc.Optimal, nil, nil },
		"does not satisfy": func(*Formula) (egcc.Status, []bool, error) { return egcc.Feasible, []bool{true}, nil },
		"not satisfy the": func(formula *Formula) (egcc.Status, []bool, error) {
			return egcc.Feasible, make([]bool, formula.NumVariables()+1), nil
		},
	} {
		result, err := Check(t.Context(), instance, Options{Solver: solver})
		assert.ErrorContains(t, err, message)
		assert.Equal(t, egcc.Unknown, result.Status)
	}
}

func TestBadInputIsAnError(t *testing.T) {
	_, err := Check(t.Context(), egcc.Instance{Variables: []egcc.Variable{{Domain: []int{3}}}}, Options{})
	assert.ErrorContains(t, err, "variable 0")
	_, err = Filter(t.Context(), egcc.Instance{Variables: []egcc.Variable{{Domain: []int{3}}}}, Options{})
	assert.ErrorContains(t, err, "variable 0")
	_, err = Check(t.Context(), egcc.Instance{}, Options{Encoding: 7})
	assert.ErrorContains(t, err, "unknown encoding 7")
	_, err = ParseEncoding("ladder")
	assert.ErrorContains(t, err, "totalizer, sequential or sorter")
}

func TestFilterCutShortDropsNothing(t *testing.T) {
	instance := generate(t, bench.Crews, 20, 5, 1)
	calls := 0
	tiring := solverFunc(func(formula *Formula) (egcc.Status, []bool, error) {
		calls++
		if calls > 1 {
			return egcc.Unknown, nil, nil
		}
		return Gophersat().Solve(t.Context(), formula)
	})
	support, err := Filter(t.Context(), instance, Options{Solver: tiring})
	require.NoError(t, err)
	assert.Equal(t, 2, calls)
	assert.Equal(t, egcc.Unknown, support.Status)
	assert.Equal(t, instance.Variables[0].Domain, support.Domains[0])
	assert.Equal(t, members(instance.Values[0].Counts), members(support.Counts[0]))
}

func TestEndedContextGivesUnknown(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := Check(ctx, pigeonhole(3), Options{})
	require.NoError(t, err)
	assert.Equal(t, egcc.Unknown, result.Status)
	_, err = Encode(ctx, pigeonhole(3), Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestCancelledGophersatStopsSearching(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	result, err := Check(ctx, pigeonhole(20), Options{})
	require.NoError(t, err)
	assert.Equal(t, egcc.Unknown, result.Status)

	// A search that went on would keep its turn, and this call would never start.
	result, err = Check(t.Context(), pigeonhole(4), Options{SkipConflict: true})
	require.NoError(t, err)
	assert.Equal(t, egcc.Infeasible, result.Status)
}

func TestConcurrentGophersatCalls(t *testing.T) {
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			result, err := Check(t.Context(), pigeonhole(7), Options{SkipConflict: true})
			assert.NoError(t, err)
			assert.Equal(t, egcc.Infeasible, result.Status)
		})
	}
	group.Wait()
}
