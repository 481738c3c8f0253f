package sat

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

func needProgram(t *testing.T, name string) {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
}

// script is a mock solver. It finds the path of the CNF in $0.
func script(t *testing.T, text string) Options {
	needProgram(t, "sh")
	return Options{Solver: Program("sh", "-c", text), SkipConflict: true}
}

func TestCadicalAgreesWithBruteForce(t *testing.T) {
	needProgram(t, "cadical")
	for _, encoding := range encodings {
		withoutRules.judge(t, 20, func() Options { return Options{Encoding: encoding, Solver: Program("cadical"), SkipConflict: true} })
	}
}

func TestCadicalGivingUpIsUnknown(t *testing.T) {
	needProgram(t, "cadical")
	result, err := Check(t.Context(), pigeonhole(20), Options{Solver: Program("cadical", "-c", "10")})
	require.NoError(t, err)
	assert.Equal(t, egcc.Unknown, result.Status)
}

func TestGiniProgramAgreesWithBruteForce(t *testing.T) {
	needProgram(t, "gini")
	withoutRules.judge(t, 20, func() Options { return Options{Solver: Program("gini", "-satcomp", "-model"), SkipConflict: true} })
}

func TestBrokenProgramIsNeverInfeasible(t *testing.T) {
	for text, message := range map[string]string{
		`true`:                                            `without an "s" line`,
		`exit 20`:                                         `without an "s" line`,
		`echo out of memory >&2; exit 1`:                  `exit status 1, after printing "out of memory"`,
		`echo s UNSATISFIABLE; kill -SEGV $$`:             "signal",
		`echo s UNSATISFIABLE; exit 3`:                    "exit status 3",
		`echo s UNSATISFIABLE; exit 10`:                   "contradicts",
		`echo s UNSATISFIABLE; echo s SATISFIABLE`:        "line 2",
		`echo s UNSATISFIABLE; echo v 1 0`:                "printed a model",
		`echo s UNSAT`:                                    "not a status",
		`echo segfault; echo s UNSATISFIABLE`:             `line 1 ("segfault")`,
		`echo s SATISFIABLE`:                              "no model",
		`echo s SATISFIABLE; echo v 1 2`:                  "cut short",
		`echo s SATISFIABLE; echo v 1 x 0`:                `"x" is not a literal`,
		`echo s SATISFIABLE; echo v 99999 0`:              `"99999" is not a literal`,
		`echo s SATISFIABLE; echo v 1 0`:                  "does not satisfy",
		`while printf %1000s ''; do :; done`:              "longer than",
		`while echo endless nonsense; do :; done; exit 0`: "line 1",
	} {
		result, err := Check(t.Context(), pigeonhole(3), script(t, text))
		assert.ErrorContains(t, err, message, text)
		assert.Equal(t, egcc.Unknown, result.Status, text)
	}
	_, err := Check(t.Context(), pigeonhole(3), Options{Solver: Program("no-such-solver")})
	assert.ErrorIs(t, err, exec.ErrNotFound)
}

func TestProgramIsEndedAndItsFileRemoved(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	result, err := Check(ctx, pigeonhole(3), script(t, "exec sleep 3600"))
	require.NoError(t, err)
	assert.Equal(t, egcc.Unknown, result.Status)
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestProgramArgumentsSeeNoShell(t *testing.T) {
	needProgram(t, "sh")
	record := filepath.Join(t.TempDir(), "argument")
	solver := Program("sh", "-c", `printf %s "$1" > "$0"; printf 's UNKNOWN\r\n'`, record, "$HOME; *")
	_, err := Check(t.Context(), pigeonhole(3), Options{Solver: solver})
	require.NoError(t, err)
	argument, err := os.ReadFile(record)
	require.NoError(t, err)
	assert.Equal(t, "$HOME; *", string(argument))
}

func FuzzTranscript(f *testing.F) {
	f.Add("c hello\ns SATISFIABLE\nv 1 -2\nv 3 0\n", 7)
	f.Add("s UNSATISFIABLE", 3)
	f.Fuzz(func(t *testing.T, text string, cut int) {
		whole := &transcript{variables: 3}
		pieces := &transcript{variables: 3}
		cut = min(max(cut, 0), len(text))
		_, _ = whole.Write([]byte(text))
		_, _ = pieces.Write([]byte(text[:cut]))
		_, _ = pieces.Write([]byte(text[cut:]))
		err := whole.finish(0)
		require.Equal(t, err == nil, pieces.finish(0) == nil)
		if err == nil {
			require.Equal(t, whole.model, pieces.model)
			require.Equal(t, whole.status == egcc.Feasible, len(whole.model) == 4)
			require.True(t, whole.status != egcc.Infeasible || strings.Contains(text, "UNSATISFIABLE"))
		}
	})
}
