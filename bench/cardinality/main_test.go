package main

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
)

func TestScalingKeepsTheHoles(t *testing.T) {
	w := weekWard.scaled(3, 2)
	assert.Equal(t, "roster 60×14, holes", w.roster().name)
	assert.Equal(t, "9..27", w.heads[0].String())
	assert.Equal(t, egcc.Counts(9, 18, 27).String(), w.heads[2].String())
	assert.Equal(t, "0,2..8", w.nights.String())
}

func TestEverySolverAgrees(t *testing.T) {
	solvers := []solver{native(propagate.Auto, free), native(propagate.Flow, learning), native(propagate.Exact, depthFirst)}
	for _, p := range []peer{gecode, chuffed} {
		if p.isInstalled() {
			solvers = append(solvers, p.solve)
		}
	}
	understaffed := weekWard
	understaffed.staff = 9
	for want, f := range map[egcc.Status]family{egcc.Feasible: weekWard.roster(), egcc.Infeasible: understaffed.roster()} {
		for _, solve := range solvers {
			result, err := solve(f.model(1), time.Minute)
			require.NoError(t, err)
			assert.Equal(t, want, result.status)
		}
	}
}

func BenchmarkLargeRosters(b *testing.B) {
	for _, f := range largeFamilies {
		b.Run(f.name, func(b *testing.B) {
			m := f.model(1)
			fastest := time.Minute
			for b.Loop() {
				result, err := native(propagate.Auto, learning)(m, time.Minute)
				require.NoError(b, err)
				fastest = min(fastest, result.time)
			}
			b.ReportMetric(1000*fastest.Seconds(), "ms/search")
		})
	}
}
