package textfile

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSaveReplacesAFileAndLeavesNoDraft(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "result.csv")
	require.NoError(t, os.WriteFile(path, []byte("earlier"), 0o600))
	require.NoError(t, Save(path, []byte("later")))

	data, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, "later", string(data))
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Len(t, left, 1)
}

func TestCheckTargetRefusesWhatMustNotBeWritten(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "choices.csv")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	input, err := os.Stat(path)
	require.NoError(t, err)

	require.NoError(t, CheckTarget(path, nil))
	require.ErrorContains(t, CheckTarget(path, []os.FileInfo{input}), "one of the input files")
	require.ErrorContains(t, CheckTarget(folder, nil), "not an ordinary file")
	require.ErrorContains(t, CheckTarget(filepath.Join(folder, "missing", "result.csv"), nil), "no folder")
}
