package cli

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"
)

const (
	// A report is for a person, so its tables and their cells are cut to these.
	maxReportRows = 40
	maxCellLength = 70

	columnGap = 2
)

// printable keeps users' text from acting on a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// report builds text whose tables line up.
type report struct {
	strings.Builder
}

func (r *report) line(format string, arguments ...any) {
	r.WriteString(printable(fmt.Sprintf(format, arguments...)) + "\n")
}

// table writes a header and at most limit rows, and says how many it left out.
func (r *report) table(header []string, rows, limit int, row func(index int) []string) {
	if rows == 0 {
		return
	}
	r.line("")
	columns := tabwriter.NewWriter(r, 0, 0, columnGap, ' ', 0)
	writeRow(columns, header)
	for index := range min(rows, limit) {
		writeRow(columns, row(index))
	}
	columns.Flush()
	if rows > limit {
		r.line("… and %d more; --json lists them all.", rows-limit)
	}
}

func writeRow(columns io.Writer, cells []string) {
	shown := make([]string, len(cells))
	for index, cell := range cells {
		shown[index] = shorten(printable(cell))
	}
	fmt.Fprintln(columns, strings.TrimRight(strings.Join(shown, "\t"), "\t"))
}

func shorten(cell string) string {
	characters := []rune(cell)
	if len(characters) <= maxCellLength {
		return cell
	}
	return string(characters[:maxCellLength-1]) + "…"
}

func (r *report) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, r.String())
	return err
}
