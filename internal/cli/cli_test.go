package cli

import (
	"context"
	"encoding/json"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

const (
	clubs = "../../examples/data/clubs.json"
	crews = `{"values": [{"name": "a", "counts": "0../4"}, {"name": "b\u001b", "counts": "0../4"}],
		"variables": [{"name": "x", "domain": ["a", "b\u001b"], "costs": [1, 0], "copies": 8}]}`
)

func run(t *testing.T, input string, arguments ...string) (code int, stdout, stderr string) {
	var out, problems strings.Builder
	code = Run(t.Context(), arguments, strings.NewReader(input), &out, &problems)
	return code, out.String(), problems.String()
}

// runJSON returns the result without the fields that depend on the engine.
func runJSON(t *testing.T, wantCode int, input string, arguments ...string) string {
	code, stdout, stderr := run(t, input, append(arguments, "--json")...)
	require.Equal(t, wantCode, code, stderr)
	var result map[string]any
	require.NoError(t, json.Unmarshal([]byte(stdout), &result))
	require.Contains(t, result, "engine")
	require.Contains(t, result, "work")
	delete(result, "engine")
	delete(result, "work")
	text, err := json.Marshal(result)
	require.NoError(t, err)
	return string(text)
}

func TestResultsFollowTheFormatUnderEveryEngine(t *testing.T) {
	for _, engine := range []string{"auto", "branch", "cells", "paper", "sat"} {
		require.JSONEq(t, `{"status": "optimal", "cost": 0, "bound": 0, "counts": {"a": 0, "b\u001b": 8}, "assignment": {"x": {"b\u001b": 8}}}`,
			runJSON(t, exitFound, crews, "solve", "-", "--engine", engine))
		require.JSONEq(t, `{"status": "feasible", "domains": {"x": ["a", "b\u001b"]}, "counts": {"a": "0,4,8", "b\u001b": "0,4,8"}}`,
			runJSON(t, exitFound, crews, "filter", "--engine="+engine, "-"))
		require.JSONEq(t, `{"status": "infeasible", "conflict": ["a", "b\u001b"], "conflict_minimal": true,
			"reason": "9 people cannot be split into groups of 4, as a and b\u001b require."}`,
			runJSON(t, exitInfeasible, strings.Replace(crews, "8", "9", 1), "solve", "-", "--engine", engine))
	}
}

func TestTimeoutsGiveUnknownAndASuperset(t *testing.T) {
	require.JSONEq(t, `{"status": "unknown"}`, runJSON(t, exitUnknown, crews, "solve", "-", "--timeout", "1ns"))
	require.Contains(t, runJSON(t, exitUnknown, crews, "filter", "-", "--timeout", "1ns"), `"x":["a","b\u001b"]`)
}

func TestAnInterruptEndsAWaitForInput(t *testing.T) {
	silent, writer := io.Pipe()
	defer writer.Close()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.Equal(t, exitUnknown, Run(ctx, []string{"solve", "-"}, silent, io.Discard, io.Discard))
}

func TestReportsKeepControlCharactersOut(t *testing.T) {
	for _, command := range []string{"solve", "filter"} {
		code, stdout, _ := run(t, crews, command, "-")
		require.Equal(t, exitFound, code)
		require.Contains(t, stdout, "b\ufffd")
		require.NotContains(t, stdout, "\x1b")
	}
}

func TestBadUsageGivesOneMessage(t *testing.T) {
	for want, arguments := range map[string][]string{
		`unknown command "slove"`:          {"slove"},
		"solve takes FILE":                 {"solve"},
		"expected auto, branch":            {"solve", clubs, "--engine", "fast"},
		"a whole number from 1 up":         {"filter", clubs, "--threads", "0"},
		"expected a time":                  {"filter", clubs, "--timeout", "soon"},
		"--encoding needs --engine sat":    {"solve", clubs, "--encoding", "sorter"},
		"missing.json: no such file":       {"solve", "missing.json"},
		"standard input: line 1, column 2": {"cnf", "-"},
		"no such solver":                   {"solve", clubs, "--engine", "sat", "--sat-solver", `"./no such solver" -q`},
		"too large":                        {"cnf", clubs, "--max-clauses", "5"},
	} {
		code, stdout, stderr := run(t, "{", arguments...)
		require.Equal(t, exitBadInput, code, want)
		require.Empty(t, stdout)
		require.Contains(t, stderr, want)
		require.Equal(t, 1, strings.Count(stderr, "egcc: "), stderr)
	}
}

func TestEveryCommandHasHelp(t *testing.T) {
	for _, command := range commands {
		code, stdout, _ := run(t, "", "help", command.name)
		require.Equal(t, exitFound, code)
		require.Contains(t, stdout, "Usage: egcc "+command.name)
	}
}

func TestCNF(t *testing.T) {
	code, stdout, _ := run(t, "", "cnf", clubs, "--encoding", "sorter")
	require.Equal(t, exitFound, code)
	require.Contains(t, stdout, "\np cnf ")
}

func TestProgressShowsCostBoundAndGap(t *testing.T) {
	display := startProgress(io.Discard)
	defer display.stop()
	display.showCost(200, 150)
	require.Equal(t, "3 s, cost 200, bound 150, gap 25.00% (Ctrl-C keeps this)", display.line(3*time.Second))
}
