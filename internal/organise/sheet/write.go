package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

const (
	// formulaStarts are the characters by which a spreadsheet takes a cell of a text file for a formula.
	formulaStarts = "=+-@\t\r"
	// A column of a workbook is as wide as its text, within these numbers of characters.
	narrowestColumn, widestColumn = 10, 50
	columnPadding                 = 2
)

// Page is a table to write. Its cells are strings and numbers.
type Page struct {
	Name  string
	lines []line
}

type line struct {
	cells     []any
	isHeading bool
}

// Add appends a row.
func (p *Page) Add(cells ...any) { p.lines = append(p.lines, line{cells: cells}) }

// AddHeading appends a row that a workbook shows in bold.
func (p *Page) AddHeading(cells ...any) {
	p.lines = append(p.lines, line{cells: cells, isHeading: true})
}

// CheckName reports whether [Encode] knows the format that a file's name ends in.
func CheckName(name string) error {
	switch extension(name) {
	case ".csv", ".tsv", ".xlsx":
		return nil
	}
	return errors.New("the name must end in .csv, .tsv or .xlsx")
}

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

// Encode returns a file in the format that its name ends in. A text file has
// room for the first page only. No string becomes a formula.
func Encode(name string, first Page, more ...Page) ([]byte, error) {
	switch extension(name) {
	case ".csv":
		return encodeText(first, ',')
	case ".tsv":
		return encodeText(first, '\t')
	case ".xlsx":
		return encodeWorkbook(append([]Page{first}, more...))
	}
	return nil, CheckName(name)
}

func encodeText(page Page, separator rune) ([]byte, error) {
	var text bytes.Buffer
	writer := csv.NewWriter(&text)
	writer.Comma = separator
	for _, line := range page.lines {
		cells := make([]string, len(line.cells))
		for column, cell := range line.cells {
			cells[column] = guard(cell)
		}
		if err := writer.Write(cells); err != nil {
			return nil, err
		}
	}
	writer.Flush()
	// Excel takes a file without a byte-order mark to be in a local code page.
	if bytes.ContainsFunc(text.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return append([]byte("\ufeff"), text.Bytes()...), nil
	}
	return text.Bytes(), nil
}

// guard puts an apostrophe before a string that would be taken for a formula.
func guard(cell any) string {
	if text, isText := cell.(string); isText && strings.IndexAny(text, formulaStarts) == 0 {
		return "'" + text
	}
	return fmt.Sprint(cell)
}

// Unguard returns a cell without the apostrophe by which [Encode] kept it from becoming a formula.
func Unguard(cell string) string {
	if rest, found := strings.CutPrefix(cell, "'"); found && strings.IndexAny(rest, formulaStarts) == 0 {
		return rest
	}
	return cell
}

func encodeWorkbook(pages []Page) ([]byte, error) {
	book := excelize.NewFile()
	defer book.Close()
	if err := book.SetSheetName(book.GetSheetName(0), pages[0].Name); err != nil {
		return nil, err
	}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return nil, err
	}
	for _, page := range pages {
		if err := page.writeTo(book, bold); err != nil {
			return nil, err
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return data.Bytes(), nil
}

func (p Page) writeTo(book *excelize.File, headingStyle int) error {
	if _, err := book.NewSheet(p.Name); err != nil {
		return err
	}
	stream, err := book.NewStreamWriter(p.Name)
	if err != nil {
		return err
	}
	for column, width := range p.widths() {
		if err := stream.SetColWidth(column+1, column+1, float64(width)); err != nil {
			return err
		}
	}
	for index, line := range p.lines {
		style := 0
		if line.isHeading {
			style = headingStyle
		}
		if err := stream.SetRow(fmt.Sprint("A", index+1), styled(line.cells, style)); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// styled leaves out empty strings, which a spreadsheet would count as filled cells.
func styled(cells []any, style int) []any {
	row := make([]any, len(cells))
	for column, cell := range cells {
		if cell != "" {
			row[column] = excelize.Cell{StyleID: style, Value: cell}
		}
	}
	return row
}

func (p Page) widths() []int {
	var widths []int
	for _, line := range p.lines {
		for column, cell := range line.cells {
			if column == len(widths) {
				widths = append(widths, narrowestColumn)
			}
			// A cell that is alone in its row can run on into the next.
			if text, isText := cell.(string); isText && len(line.cells) > 1 {
				needed := utf8.RuneCountInString(text) + columnPadding
				widths[column] = max(widths[column], min(needed, widestColumn))
			}
		}
	}
	return widths
}
