package release

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/system/toolchain"
)

func TestReleaseNamesItsCommitAndListsItsChecksums(t *testing.T) {
	if testing.Short() {
		t.Skip("compiling a release is not short")
	}
	source, err := toolchain.FindSource(t.Context())
	require.NoError(t, err)
	commit, err := source.CheckedOut(t.Context())
	if err != nil {
		t.Skip(err)
	}
	here := toolchain.Platform{System: runtime.GOOS, Processor: runtime.GOARCH}
	folder := filepath.Join(t.TempDir(), "dist")
	require.NoError(t, Build(t.Context(), source, []toolchain.Platform{here}, folder, io.Discard))

	printed, err := exec.Command(filepath.Join(folder, commandName(here)), "version").Output()
	require.NoError(t, err)
	assert.Regexp(t, `^egcc \S+ commit [0-9a-f]{40}`, string(printed))
	assert.Contains(t, string(printed), commit)

	expected := ""
	for _, name := range []string{"egcc.html", commandName(here)} {
		content, err := os.ReadFile(filepath.Join(folder, name))
		require.NoError(t, err)
		expected += fmt.Sprintf("%x  %s\n", sha256.Sum256(content), name)
	}
	listed, err := os.ReadFile(filepath.Join(folder, "SHA256SUMS"))
	require.NoError(t, err)
	assert.Equal(t, expected, string(listed))
}

func TestNothingIsWrittenWithoutAClone(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "dist")
	err := Build(t.Context(), toolchain.Source{Folder: t.TempDir()}, Platforms, folder, io.Discard)
	assert.ErrorContains(t, err, "a release is built from a git clone")
	assert.NoDirExists(t, folder)
}
