package results

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCostsMustAgree(t *testing.T) {
	proof := Record{Solver: "auto", Outcome: Optimal, Cost: new(5)}
	assert.NoError(t, Check([]Record{proof, proof, {Outcome: Timeout, Cost: new(6)}, {Outcome: Skipped}}))
	for _, other := range []Record{{Outcome: Optimal, Cost: new(6)}, {Outcome: Timeout, Cost: new(4)}, {Outcome: Infeasible}} {
		assert.ErrorContains(t, Check([]Record{proof, other}), "disagree")
	}
	assert.ErrorContains(t, Check([]Record{{Outcome: Failed, Note: "crash"}}), "crash")
}

func TestCSVKeepsNamesAsText(t *testing.T) {
	records := []Record{{Series: "'a", Instance: "=1+1", Solver: "auto", Outcome: Optimal, HasCosts: true, Cost: new(-3), Solve: 0.25}}
	text, err := formatCSV(records)
	require.NoError(t, err)
	assert.Contains(t, string(text), ",'=1+1,")
	read, err := ReadCSV(bytes.NewReader(text))
	require.NoError(t, err)
	assert.Equal(t, records, read)
}

func TestTableShowsTheBestPairingAndLosses(t *testing.T) {
	text := formatMarkdown([]Record{
		{Instance: "a", Solver: "auto", Outcome: Feasible, Solve: 0.004},
		{Instance: "a", Solver: "sat/gini/sorter", Outcome: Timeout, Limit: 1},
		{Instance: "a", Solver: "sat/cadical/sorter", Outcome: Feasible, Solve: 0.002},
	}, "")
	assert.Contains(t, text, "| 0.5 | 0.5 |")
	assert.Contains(t, text, "| a | 4 | 2 | sat/cadical/sorter |")
}
