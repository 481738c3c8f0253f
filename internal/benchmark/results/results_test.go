package results

import (
	"bytes"
	"strings"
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

func TestFiltersMustKeepTheSame(t *testing.T) {
	decided := Record{Instance: "a", Outcome: Feasible}
	filtered := Record{Instance: "a", Filters: true, Outcome: Feasible, Support: "5 edges"}
	assert.NoError(t, Check([]Record{decided, filtered, filtered}))
	other := filtered
	other.Support = "6 edges"
	assert.ErrorContains(t, Check([]Record{filtered, other}), "5 edges against 6 edges")
}

func TestCSVMayLackTheLaterColumns(t *testing.T) {
	read, err := ReadCSV(strings.NewReader(
		"series,instance,variables,values,has_costs,solver,outcome,cost,encode_seconds,solve_seconds,limit_seconds,note\n" +
			"s,a,30,9,false,auto,infeasible,,0,0.5,5,\n"))
	require.NoError(t, err)
	want := Record{Series: "s", Instance: "a", Variables: 30, Values: 9, Solver: "auto", Outcome: Infeasible, Solve: 0.5, Limit: 5}
	assert.Equal(t, []Record{want}, read)
}

func TestSummaryAveragesOverWhatBothSolved(t *testing.T) {
	text := formatMarkdown([]Record{
		{Instance: "a", Rules: 1, Solver: "auto", Outcome: Feasible, Solve: 1},
		{Instance: "a", Rules: 1, Solver: "highs", Outcome: Feasible, Solve: 2},
		{Instance: "b", Rules: 1, Solver: "auto", Outcome: Feasible, Solve: 1},
		{Instance: "b", Rules: 1, Solver: "highs", Outcome: Feasible, Solve: 32},
		{Instance: "c", Rules: 1, Solver: "auto", Outcome: Feasible, Solve: 1},
		{Instance: "c", Rules: 1, Solver: "highs", Outcome: Timeout, Limit: 500},
	}, "")
	assert.Contains(t, text, "| Rules | HiGHS | 3 | 3 | 2 | 8 |")
	assert.Contains(t, text, "| c | feasible | 1000 | >500000 | >500 | >500 |")
}

func TestFilteringStandsBesideDeciding(t *testing.T) {
	text := formatMarkdown([]Record{
		{Instance: "a", Solver: "auto", Outcome: Feasible, Solve: 0.002},
		{Instance: "a", Solver: "auto", Outcome: Feasible, Solve: 0.006, Filters: true, Support: "5 edges"},
	}, "")
	assert.Contains(t, text, "| a | 5 edges | 6 |  | 3 |")
}

func TestEachFamilyStandsBesideTheFasterModelOfHiGHS(t *testing.T) {
	text := formatMarkdown([]Record{
		{Series: "rooms", Instance: "a", Rules: 1, Solver: "auto", Outcome: Feasible, Solve: 1},
		{Series: "rooms", Instance: "a", Rules: 1, Solver: "highs", Outcome: Feasible, Solve: 9},
		{Series: "rooms", Instance: "a", Rules: 1, Solver: "highs/direct", Outcome: Feasible, Solve: 3},
		{Series: "slots", Instance: "b", Rules: 1, Solver: "auto", Outcome: Feasible, Solve: 1},
		{Series: "slots", Instance: "b", Rules: 1, Solver: "highs", Outcome: Timeout, Limit: 10},
	}, "")
	assert.Contains(t, text, "| rooms | Rules | 1 | 1 | 3 (1) |\n| slots | Rules | 1 | 1 | (0) |")
}
