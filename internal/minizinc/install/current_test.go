package install

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// npmPackage is where "npm install" at the root of the repository puts the current MiniZinc.
const npmPackage = "../../../node_modules/minizinc"

// compilation is the outcome of one run of the compiler.
type compilation struct {
	Code           int
	Messages, Flat string
}

// compileWithCurrent compiles each source for egcc with the MiniZinc of the npm package.
func compileWithCurrent(t *testing.T, sources []string) []compilation {
	t.Helper()
	if testing.Short() {
		t.Skip("the current MiniZinc takes seconds to start")
	}
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("node is not installed, so no model is compiled with the current MiniZinc")
	}
	if _, err := os.Stat(npmPackage); err != nil {
		t.Skip("the npm package minizinc is not installed, so no model is compiled with the current MiniZinc")
	}
	files := installedFiles(t)
	var names []string
	for i, source := range sources {
		name := fmt.Sprintf("model%d.mzn", i)
		files[name] = source
		names = append(names, name)
	}
	request, err := json.Marshal(map[string]any{"files": files, "models": names})
	require.NoError(t, err)

	// Optimising the WebAssembly takes longer than these small models do.
	command := exec.Command("node", "--liftoff-only", "testdata/compile.cjs", npmPackage)
	command.Stdin = bytes.NewReader(request)
	command.Stderr = os.Stderr
	answer, err := command.Output()
	require.NoError(t, err)
	var compilations []compilation
	require.NoError(t, json.Unmarshal(answer, &compilations))
	require.Len(t, compilations, len(sources))
	return compilations
}

// installedFiles returns the text of each file that an installation writes.
func installedFiles(t *testing.T) map[string]string {
	t.Helper()
	folder := t.TempDir()
	require.NoError(t, install(folder, "egcc"))
	installation := os.DirFS(folder)
	names, err := fs.Glob(installation, libraryFolder+"/*")
	require.NoError(t, err)
	files := map[string]string{}
	for _, name := range append(names, "egcc.msc") {
		text, err := fs.ReadFile(installation, name)
		require.NoError(t, err)
		files[name] = string(text)
	}
	return files
}

func TestCurrentMiniZincCompilesRightAndSilently(t *testing.T) {
	t.Parallel()
	all := withReifiedForms(models)
	var sources []string
	for _, m := range all {
		sources = append(sources, m.source())
	}
	for i, compiled := range compileWithCurrent(t, sources) {
		t.Run(all[i].name, func(t *testing.T) {
			require.Zero(t, compiled.Code, compiled.Messages)
			if !strings.Contains(compiled.Messages, "model inconsistency detected") {
				assert.Empty(t, compiled.Messages)
			}
			checkSolutions(t, all[i], compiled.Flat)
		})
	}
}
