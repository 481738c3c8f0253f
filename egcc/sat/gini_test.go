package sat

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

type giniLiteral uint32

// fakeGini has gini's methods and habits: it needs several tries, and panics on a variable that it has not seen.
type fakeGini struct {
	formula Formula
	seen    map[giniLiteral]bool
	model   []bool
	tries   int
	stalled bool
}

func newFakeGini() *fakeGini { return &fakeGini{seen: map[giniLiteral]bool{}} }

func (g *fakeGini) Add(member giniLiteral) {
	g.seen[member/2] = true
	g.formula.variables = max(g.formula.variables, int(member/2))
	g.formula.literals = append(g.formula.literals, literal(member/2)*(1-2*literal(member%2)))
}

func (g *fakeGini) Try(limit time.Duration) int {
	if g.stalled {
		time.Sleep(limit)
	}
	if g.tries++; g.tries%3 != 0 || g.stalled {
		return 0
	}
	if _, g.model, _ = Gophersat().Solve(context.Background(), &g.formula); g.model == nil {
		return -1
	}
	return 1
}

func (g *fakeGini) Value(member giniLiteral) bool {
	if !g.seen[member/2] {
		panic("unknown variable")
	}
	return g.model[member/2] == (member%2 == 0)
}

func TestGiniAdapterAgreesWithBruteForce(t *testing.T) {
	agreeWithBruteForce(t, 300, func() Options { return Options{Solver: Gini(newFakeGini()), SkipConflict: true} })
}

func TestGiniServesOneCall(t *testing.T) {
	options := Options{Solver: Gini(newFakeGini()), SkipConflict: true}
	_, err := Check(t.Context(), pigeonhole(3), options)
	require.NoError(t, err)
	_, err = Check(t.Context(), egcc.Instance{}, options)
	assert.ErrorIs(t, err, errGiniReused)
}

func TestGiniStopsWithTheContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	stalled := newFakeGini()
	stalled.stalled = true
	result, err := Check(ctx, pigeonhole(3), Options{Solver: Gini(stalled)})
	require.NoError(t, err)
	assert.Equal(t, egcc.Unknown, result.Status)
}
