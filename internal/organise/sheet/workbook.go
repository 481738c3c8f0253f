package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	// Every command pays for what a library does at start-up, and excelize would triple that time.
	"github.com/tealeg/xlsx/v3"
)

// maxColumns is Excel's own limit. Giving it also makes the library measure a sheet, and not trust the size that it states.
const maxColumns = 1 << 14

func openWorkbook(data []byte) (book *xlsx.File, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	// The zip reader holds each part to the size that it declares.
	room := uint64(maxUnpackedSize)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return nil, fmt.Errorf("it unpacks to more than the limit of %d MB; save it as CSV", maxUnpackedSize>>20)
		}
		room -= part.UncompressedSize64
	}
	for _, part := range archive.File {
		if err := checkArea(part); err != nil {
			return nil, err
		}
	}
	return xlsx.ReadZipReader(archive, xlsx.ColLimit(maxColumns))
}

// checkArea refuses a sheet whose rows times columns pass the limit. The
// library spends time on that whole area, however few cells are filled.
func checkArea(part *zip.File) error {
	if !strings.Contains(part.Name, "worksheets/") {
		return nil
	}
	reader, err := part.Open()
	if err != nil {
		return err
	}
	defer reader.Close()
	content, err := io.ReadAll(reader)
	if err != nil {
		return err
	}
	rows, width := 0, 0
	// A row has a reference such as r="7", and a cell one such as r="AB7".
	for rest := range bytes.SplitSeq(content, []byte(` r="`)) {
		column := 0
		for i := 0; i < min(len(rest), 4) && rest[i] >= 'A' && rest[i] <= 'Z'; i++ {
			column = column*26 + int(rest[i]-'A') + 1
		}
		if width = max(width, column); column == 0 {
			rows++
		}
	}
	if rows > maxCells/max(width, 1) {
		return fmt.Errorf("a sheet reaches column %s in about %d rows, which is more than the limit of %d cells; delete the unused columns, or save it as CSV",
			ColumnName(max(width, 1)-1), rows, maxCells)
	}
	return nil
}

func (t *table) readWorkbook(data []byte, wanted string, note func(string)) (err error) {
	defer func() {
		if problem := recover(); problem != nil { // The library trusts some indexes in the file.
			err = fmt.Errorf("the workbook is damaged: %v", problem)
		}
	}()
	book, err := openWorkbook(data)
	if err != nil {
		message, _, _ := strings.Cut(err.Error(), "\n")
		return errors.New("cannot read this as an xlsx workbook: " + message)
	}
	var names []string
	for _, sheet := range book.Sheets {
		names = append(names, sheet.Name)
	}
	if wanted != "" {
		index := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) })
		if index < 0 {
			return fmt.Errorf("there is no sheet %q; the sheets are %q", wanted, names)
		}
		return t.readSheet(book.Sheets[index])
	}
	for _, sheet := range book.Sheets {
		if sheet.Hidden {
			continue
		}
		if err := t.readSheet(sheet); err != nil || len(t.rows) > 0 {
			if len(names) > 1 {
				note(fmt.Sprintf("reading the sheet %q of %q", sheet.Name, names))
			}
			return err
		}
	}
	return nil
}

func (t *table) readSheet(sheet *xlsx.Sheet) error {
	if sheet.MaxRow > xlsx.Excel2006MaxRowCount {
		return fmt.Errorf("the sheet %q has more than %d rows", sheet.Name, xlsx.Excel2006MaxRowCount)
	}
	return sheet.ForEachRow(func(row *xlsx.Row) error {
		var cells []string
		err := row.ForEachCell(func(cell *xlsx.Cell) error {
			column, _ := cell.GetCoordinates()
			cells = append(cells, make([]string, max(0, column+1-len(cells)))...)
			cells[column] = cell.Value
			// A date's number would pass for a size or a rank.
			if cell.Type() == xlsx.CellTypeNumeric && cell.IsTime() {
				if date, err := cell.GetTime(sheet.File.Date1904); err == nil {
					cells[column] = strings.TrimSuffix(date.Round(time.Second).Format(time.DateTime), " 00:00:00")
				}
			}
			for _, run := range cell.RichText {
				cells[column] += run.Text
			}
			return nil
		}, xlsx.SkipEmptyCells)
		if err != nil {
			return err
		}
		return t.add(row.GetCoordinate()+1, cells)
	}, xlsx.SkipEmptyRows)
}
