package sat

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

type giniLiteral uint32

func (l giniLiteral) variable() int { return int(l / 2) }

func (l giniLiteral) isPositive() bool { return l%2 == 0 }

// bareGini has gini's three needed methods, and its habits: a search that is
// interrupted starts again, and a variable that it has not seen is a panic.
type bareGini struct {
	formula Formula
	seen    map[int]bool
	model   []bool
	// needs is how long a search must run without a break.
	needs time.Duration
}

func newBareGini(needs time.Duration) *bareGini { return &bareGini{seen: map[int]bool{}, needs: needs} }

func (g *bareGini) Add(member giniLiteral) {
	g.seen[member.variable()] = true
	g.formula.variables = max(g.formula.variables, member.variable())
	signed := literal(member.variable())
	if !member.isPositive() {
		signed = -signed
	}
	g.formula.literals = append(g.formula.literals, signed)
}

func (g *bareGini) Try(limit time.Duration) int {
	time.Sleep(min(limit, g.needs))
	if limit < g.needs {
		return giniUndecided
	}
	return g.decide()
}

func (g *bareGini) decide() int {
	_, g.model, _ = Gophersat().Solve(context.Background(), &g.formula)
	if g.model == nil {
		return giniUnsatisfiable
	}
	return giniSatisfiable
}

func (g *bareGini) Value(member giniLiteral) bool {
	if !g.seen[member.variable()] {
		panic("unknown variable")
	}
	if member.variable() == variableOf(truth) {
		return member.isPositive() // Gini assigns a unit clause when it is added.
	}
	return g.model[member.variable()] == member.isPositive()
}

// fullGini also has the methods that the adapter finds by their names.
type fullGini struct {
	*bareGini
	due     time.Time
	running bool
}

func newFullGini(needs time.Duration) *fullGini { return &fullGini{bareGini: newBareGini(needs)} }

func (g *fullGini) MaxVar() uint32 { return uint32(g.formula.variables) }

func (g *fullGini) GoSolve() giniSearch {
	g.due = time.Now().Add(g.needs)
	g.running = true
	return g
}

func (g *fullGini) Test() (verdict int, done bool) {
	if time.Now().Before(g.due) {
		return giniUndecided, false
	}
	g.running = false
	return g.decide(), true
}

func (g *fullGini) Stop() int {
	g.running = false
	return giniUndecided
}

var fakeGinis = map[string]func(needs time.Duration) GiniSolver[giniLiteral]{
	"bare": func(needs time.Duration) GiniSolver[giniLiteral] { return newBareGini(needs) },
	"full": func(needs time.Duration) GiniSolver[giniLiteral] { return newFullGini(needs) },
}

func giniOptions(solver GiniSolver[giniLiteral]) Options {
	return Options{Solver: Gini(solver), SkipConflict: true}
}

func TestGiniAdapterAgreesWithBruteForce(t *testing.T) {
	for _, newGini := range fakeGinis {
		withoutRules.judge(t, 150, func() Options { return giniOptions(newGini(0)) })
	}
}

func TestGiniServesOneCall(t *testing.T) {
	for name, newGini := range fakeGinis {
		solver := newGini(0)
		options := giniOptions(solver)
		_, err := Check(t.Context(), pigeonhole(3), options)
		require.NoError(t, err)
		for _, again := range []Options{options, giniOptions(solver)} {
			result, err := Check(t.Context(), egcc.Instance{}, again)
			assert.ErrorIs(t, err, errGiniReused, name)
			assert.Equal(t, egcc.Unknown, result.Status, name)
		}
	}
}

// The tests below run on the simulated clock of synctest.

func TestGiniComesCloseToAnUnbrokenRun(t *testing.T) {
	const needs = 10 * time.Second
	for name, most := range map[string]time.Duration{"full": needs + slowestPoll, "bare": needs * 7 / 3} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			result, err := Check(t.Context(), pigeonhole(3), giniOptions(fakeGinis[name](needs)))
			require.NoError(t, err)
			assert.Equal(t, egcc.Infeasible, result.Status, name)
			assert.LessOrEqual(t, time.Since(start), most, name)
		})
	}
}

func TestGiniStopsWithTheContext(t *testing.T) {
	const patience = time.Minute
	full := newFullGini(time.Hour)
	for _, solver := range []GiniSolver[giniLiteral]{full, newBareGini(time.Hour)} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			time.AfterFunc(patience, cancel)
			start := time.Now()
			result, err := Check(ctx, pigeonhole(3), giniOptions(solver))
			require.NoError(t, err)
			assert.Equal(t, egcc.Unknown, result.Status)
			assert.Equal(t, patience, time.Since(start))
			time.Sleep(sliceGrowth * patience) // The last slice runs out.
		})
	}
	assert.False(t, full.running)
}
