package compare

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc/instancefile"
	"github.com/goegcc/go-egcc/internal/benchmark/results"
)

// TestMain lets the test binary serve as its own worker.
func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == workerArgument {
		os.Exit(Main(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

func run(t *testing.T, out, arguments string) (code int, messages string) {
	var text strings.Builder
	code = Main(t.Context(), append([]string{"--out", out, "--memory", "1000000"}, strings.Fields(arguments)...), nil, &text, &text)
	return code, text.String()
}

func read(t *testing.T, out string) []results.Record {
	records, _, err := options{out: out, merge: true}.earlierResults()
	require.NoError(t, err)
	return records
}

func TestRunMergeAndDisagreement(t *testing.T) {
	t.Setenv("PATH", "")
	out := t.TempDir()
	code, messages := run(t, out, "--quick --limit 1m --families cover --solvers auto,cadical")
	require.Zero(t, code, messages)
	assert.Contains(t, messages, "not installed: cadical")

	code, messages = run(t, out, "--quick --limit 1m --families cover --solvers gophersat/sorter --merge")
	require.Zero(t, code, messages)
	records := read(t, out)
	require.Len(t, records, 2)
	assert.True(t, records[0].Solved() && records[1].Solved())
	assert.FileExists(t, filepath.Join(out, "solved.svg"))

	records[0].Outcome = results.Feasible
	records[1].Outcome = results.Infeasible
	require.NoError(t, results.Write(out, records, ""))
	code, messages = run(t, out, "--render")
	assert.Equal(t, 1, code)
	assert.Contains(t, messages, "auto and sat/gophersat/sorter disagree")
}

func TestLargerSizesAreSkippedAfterATimeout(t *testing.T) {
	out := t.TempDir()
	code, messages := run(t, out, "--quick --limit 1ns --families pools --solvers branch")
	require.Zero(t, code, messages)
	records := read(t, out)
	assert.Equal(t, []results.Outcome{results.Timeout, results.Skipped}, []results.Outcome{records[0].Outcome, records[1].Outcome})
}

func TestInstalledSolversAgreeOnAFolder(t *testing.T) {
	folder := t.TempDir()
	out := t.TempDir()
	const text = `{"values": [{"name": "a", "counts": "0,2..3"}, {"name": "b", "counts": "1,3,9"}, {"name": "c", "counts": "0../2"}],
		"variables": [{"name": "x", "domain": ["a", "b", "c"], "costs": [1, -2, 3], "copies": 4, "take": "1,3"}],
		"rules": [{"name": "rooms", "kind": "open", "counts": "0..2"}]}`
	require.NoError(t, os.WriteFile(filepath.Join(folder, "=1+1.json"), []byte(text), 0o600))
	code, messages := run(t, out, "--solvers all --cost-limit 10s --instances "+folder)
	require.Zero(t, code, messages)
	t.Log(messages)
	for _, record := range read(t, out) {
		assert.Equal(t, "=1+1", record.Instance)
		assert.Equal(t, results.Optimal, record.Outcome, record.Solver)
	}
}

func TestAllFamiliesAndAFolderMakeOneRun(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "own.json"), []byte(`{"values": [], "variables": []}`), 0o600))
	suite, err := options{}.sources()
	require.NoError(t, err)
	both, err := options{families: "all", instances: folder}.sources()
	require.NoError(t, err)
	assert.Equal(t, suite, both[:len(both)-1])
	assert.Equal(t, "own", both[len(both)-1].name())
	for _, family := range bench.Families() {
		assert.True(t, slices.ContainsFunc(suite, func(s source) bool { return s.Spec.Family == family }), family)
	}
}

func TestFiltersAgree(t *testing.T) {
	out := t.TempDir()
	code, messages := run(t, out, "--quick --limit 1m --task filter --families supervised --solvers auto,gophersat/totalizer,highs")
	require.Zero(t, code, messages)
	records := read(t, out)
	require.Len(t, records, 2)
	assert.Regexp(t, `^\d+ edges, \d+ counts$`, records[0].Support)
	assert.Equal(t, records[0].Support, records[1].Support)
}

func TestGenerateWritesAnInstanceFile(t *testing.T) {
	code, text := run(t, t.TempDir(), "--generate school-60-10-s7")
	require.Zero(t, code, text)
	file, err := instancefile.Parse([]byte(text))
	require.NoError(t, err)
	want, err := bench.Generate(bench.Spec{Family: bench.School, Variables: 60, Values: 10, Seed: 7})
	require.NoError(t, err)
	assert.Equal(t, want.Variables[0].Domain, file.Variables[0].Domain)
	assert.Len(t, file.Rules, len(want.Rules))
}

func TestBadUsage(t *testing.T) {
	for arguments, message := range map[string]string{
		"--families lakes":           `unknown family "lakes"`,
		"--solvers magic":            `unknown solver "magic"`,
		"--task count":               `unknown task "count"`,
		"--generate ranked":          "is not a name such as",
		"--limit -1s":                "must be positive",
		"--merge":                    results.CSVFile,
		"--instances " + t.TempDir(): "no .json file",
	} {
		code, messages := run(t, t.TempDir(), arguments)
		assert.Equal(t, 2, code)
		assert.Contains(t, messages, message)
	}
}
