package install

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/minizinc/flatzinc"
)

// TestMain lets MiniZinc run this test binary as the solver.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "fzn" {
		os.Exit(flatzinc.Command(context.Background(), os.Args[2:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

// installed returns a function that runs MiniZinc on a model, for a user who has installed the solver.
func installed(t *testing.T) func(model string, flags ...string) (string, error) {
	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("minizinc is not installed, so no model is run through it")
	}
	executable, err := os.Executable()
	require.NoError(t, err)
	home := t.TempDir()
	require.NoError(t, install(filepath.Join(home, ".minizinc", "solvers"), executable))
	return func(model string, flags ...string) (string, error) {
		command := exec.Command("minizinc", append([]string{"--solver", "egcc", "--input-from-stdin"}, flags...)...)
		command.Env = append(os.Environ(), "HOME="+home, "MZN_SOLVER_PATH=", "GORACE=atexit_sleep_ms=0")
		command.Dir = os.TempDir()
		command.Stdin = strings.NewReader(model)
		var stderr strings.Builder
		command.Stderr = &stderr
		output, err := command.Output()
		if err != nil {
			err = fmt.Errorf("%w: %s", err, &stderr)
		}
		return string(output), err
	}
}

func TestSolutionSetsMatchBruteForce(t *testing.T) {
	minizinc := installed(t)
	for _, m := range withReifiedForms(models) {
		t.Run(m.name, func(t *testing.T) {
			t.Parallel()
			flat, err := minizinc(m.source(), "--compile", "--output-fzn-to-stdout", "--no-output-ozn")
			require.NoError(t, err, flat)
			checkSolutions(t, m, flat)
		})
	}
}

var shownValues = regexp.MustCompile(`shown = array1d\(1\.\.\d+, (\[.*\])\)`)

// checkSolutions solves the FlatZinc that a model compiled to, and compares the solutions with brute force.
func checkSolutions(t *testing.T, m model, flat string) {
	t.Helper()
	if m.native != "" {
		assert.Contains(t, flat, "constraint "+m.native+"(")
	}
	var output strings.Builder
	exitCode := flatzinc.Command(t.Context(), []string{"-a", "-"}, strings.NewReader(flat), &output, &output)
	require.Zero(t, exitCode, output.String())
	var got [][]int
	for _, match := range shownValues.FindAllStringSubmatch(output.String(), -1) {
		var solution []int
		require.NoError(t, json.Unmarshal([]byte(match[1]), &solution))
		got = append(got, solution)
	}
	slices.SortFunc(got, slices.Compare)
	want := m.solutions(nil)
	assert.Equal(t, want, got, flat)
	assert.Equal(t, want == nil, strings.Contains(output.String(), "=====UNSATISFIABLE====="))
	assert.Equal(t, want != nil, strings.Contains(output.String(), "=========="))
}

func TestOptimisesWithTheStandardFlags(t *testing.T) {
	const model = `var 1..3: x; solve :: int_search([x], input_order, indomain_min) maximize x; output ["\(x)"];`
	minizinc := installed(t)
	output, err := minizinc(model, "-a", "-r", "7", "--time-limit", "60000")
	require.NoError(t, err, output)
	assert.Equal(t, "1\n----------\n2\n----------\n3\n----------\n==========\n", output)
	output, err = minizinc(model, "-f", "-s")
	require.NoError(t, err, output)
	assert.Contains(t, output, "%%%mzn-stat: objective=3\n")
}

func TestRefusals(t *testing.T) {
	minizinc := installed(t)
	for model, message := range map[string]string{
		"var 0.0..1.0: f; solve maximize f;": "floats are not supported",
		`include "global_cardinality.mzn"; var 1..2: x; var 0..1: c; constraint global_cardinality([x], [1, 2], [c]);`: "identical index sets",
	} {
		_, err := minizinc(model)
		assert.ErrorContains(t, err, message)
	}
}

func TestInstallsAgainAndLeavesNothingElse(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "my solvers")
	require.NoError(t, install(folder, "/old/egcc"))
	require.NoError(t, install(folder, "/R&D tools/egcc"))
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, entries, 2)
	text, err := os.ReadFile(filepath.Join(folder, "egcc.msc"))
	require.NoError(t, err)
	assert.Contains(t, string(text), `"/R&D tools/egcc"`)
	var written configuration
	require.NoError(t, json.Unmarshal(text, &written))
	var help strings.Builder
	flatzinc.Command(t.Context(), []string{"--help"}, nil, &help, io.Discard)
	assert.ElementsMatch(t, regexp.MustCompile(`\B-[a-z]\b`).FindAllString(help.String(), -1), written.Flags)
	assert.Error(t, install(filepath.Join(folder, "egcc.msc"), "/egcc"))
}

func TestUsageMistakes(t *testing.T) {
	for _, argument := range []string{"model.mzn", "--folder", "--dir"} {
		var stderr strings.Builder
		assert.Equal(t, exitBadInput, Command(t.Context(), []string{argument}, nil, io.Discard, &stderr))
		assert.Contains(t, stderr.String(), strings.TrimLeft(argument, "-"))
	}
}
