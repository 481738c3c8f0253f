// Package sheet reads and writes tables as CSV, TSV and xlsx.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"
)

const (
	// MaxSize is the greatest size of a file in bytes.
	MaxSize         = 256 << 20
	maxUnpackedSize = 128 << 20
	maxCells        = 20_000_000
)

// Row is a row that is not empty. Its cells are trimmed, and the last is not empty.
type Row struct {
	// Number counts from 1, as an editor or a spreadsheet shows it.
	Number int
	Cells  []string
}

// Cell returns a cell, which is empty beyond the end of the row.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Format overrides what is otherwise detected.
type Format struct {
	// Charset is the code page of a text file that is not Unicode.
	Charset   string
	Separator rune
	// Sheet names a sheet of a workbook.
	Sheet string
}

// Read returns the rows of a file, whose kind it tells from the content. It reports its guesses to note.
func Read(data []byte, format Format, note func(string)) ([]Row, error) {
	var t table
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		err = t.readWorkbook(data, format.Sheet, note)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = errors.New("this is an old or password-protected Excel file; save it as a plain .xlsx or as CSV")
	default:
		err = t.readText(data, format, note)
	}
	if err == nil && len(t.rows) == 0 {
		err = errors.New("the file has no rows")
	}
	return t.rows, err
}

type table struct {
	rows  []Row
	cells int
}

func (t *table) add(number int, cells []string) error {
	if t.cells += len(cells); t.cells > maxCells {
		return fmt.Errorf("row %d: more than the limit of %d cells", number, maxCells)
	}
	width := 0
	for column, cell := range cells {
		if cells[column] = Trim(cell); cells[column] != "" {
			width = column + 1
		}
	}
	if width > 0 {
		t.rows = append(t.rows, Row{number, cells[:width]})
	}
	return nil
}

// Trim removes spaces and invisible characters from both ends.
func Trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' || r == '\x1a' })
}

// ColumnName returns A, B, ... Z, AA for a column counted from 0.
func ColumnName(column int) string {
	name := string(rune('A' + column%26))
	if column >= 26 {
		return ColumnName(column/26-1) + name
	}
	return name
}
