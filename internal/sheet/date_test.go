package sheet

import (
	"bytes"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestADateInAWorkbookDoesNotPassForANumber(t *testing.T) {
	var book bytes.Buffer
	require.NoError(t, writeWorkbook(&book, [][]any{{time.Date(2026, 4, 6, 0, 0, 0, 0, time.UTC), 46118}}))
	rows, err := Read(book.Bytes(), Format{}, func(string) {})
	require.NoError(t, err)
	require.Equal(t, []string{"2026-04-06", "46118"}, rows[0].Cells)
}
