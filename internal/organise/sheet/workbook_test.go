package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestADateInAWorkbookDoesNotPassForANumber(t *testing.T) {
	page := Page{Name: "Dates"}
	page.Add(time.Date(2026, 4, 6, 0, 0, 0, 0, time.UTC), 46118)
	book, err := Encode("a.xlsx", page)
	require.NoError(t, err)
	rows, err := Read(book, Format{}, func(string) {})
	require.NoError(t, err)
	require.Equal(t, []string{"2026-04-06", "46118"}, rows[0].Cells)
}

func TestASparseSheetOfVastAreaIsRefused(t *testing.T) {
	var book bytes.Buffer
	archive := zip.NewWriter(&book)
	part, err := archive.Create("xl/worksheets/sheet1.xml")
	require.NoError(t, err)
	for row := range 2000 {
		fmt.Fprintf(part, `<row r="%d"><c r="XFD%[1]d"/></row>`, row+1)
	}
	require.NoError(t, archive.Close())
	_, err = Read(book.Bytes(), Format{}, func(string) {})
	require.ErrorContains(t, err, "reaches column XFD")
}
