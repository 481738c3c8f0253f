package toolchain

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCommitIsMarkedWhenTheSourceDiffers(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip(err)
	}
	source := Source{Folder: t.TempDir()}
	git := func(arguments ...string) string {
		printed, err := source.Run(t.Context(), "git", arguments...)
		require.NoError(t, err)
		return printed
	}
	git("init")
	git("-c", "user.name=P1", "-c", "user.email=p1@example.com", "-c", "commit.gpgsign=false", "commit", "--allow-empty", "-m", "Start")
	head := git("rev-parse", "HEAD")
	commit, err := source.CheckedOut(t.Context())
	require.NoError(t, err)
	assert.Equal(t, head, commit)

	require.NoError(t, os.WriteFile(filepath.Join(source.Folder, "main.go"), nil, 0o666))
	commit, err = source.CheckedOut(t.Context())
	require.NoError(t, err)
	assert.Equal(t, head+"+modified", commit)
}
