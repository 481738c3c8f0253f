package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tealeg/xlsx/v3"
)

// CheckTarget reports, before any work is done, why Write could not or must not use a path.
func CheckTarget(path string, inputs []os.FileInfo) error {
	if !slices.Contains([]string{".csv", ".tsv", ".xlsx"}, extension(path)) {
		return errors.New("the name must end in .csv, .tsv or .xlsx")
	}
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("there is no folder %s", filepath.Dir(path))
	}
	target, err := os.Stat(path)
	switch {
	case err != nil:
		return nil
	case !target.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case slices.ContainsFunc(inputs, func(input os.FileInfo) bool { return os.SameFile(input, target) }):
		return errors.New("it is one of the input files; choose another name")
	}
	return nil
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Write saves rows of strings and numbers in the format that the path's ending
// names. The file appears whole or not at all, and no string becomes a formula.
func Write(path string, rows [][]any) error {
	var content bytes.Buffer
	var err error
	switch extension(path) {
	case ".xlsx":
		err = writeWorkbook(&content, rows)
	case ".tsv":
		err = writeText(&content, rows, '\t')
	default:
		err = writeText(&content, rows, ',')
	}
	if err != nil {
		return err
	}
	return replace(path, content.Bytes())
}

func writeText(w io.Writer, rows [][]any, separator rune) error {
	var text bytes.Buffer
	writer := csv.NewWriter(&text)
	writer.Comma = separator
	for _, row := range rows {
		cells := make([]string, len(row))
		for column, cell := range row {
			cells[column] = fmt.Sprint(cell)
			if _, isText := cell.(string); isText && strings.IndexAny(cells[column], "=+-@\t\r") == 0 {
				cells[column] = "'" + cells[column]
			}
		}
		if err := writer.Write(cells); err != nil {
			return err
		}
	}
	writer.Flush()
	content := text.String()
	// Excel takes a file without a byte-order mark to be in a local code page.
	if strings.ContainsFunc(content, func(r rune) bool { return r > '~' }) {
		content = "\ufeff" + content
	}
	_, err := io.WriteString(w, content)
	return err
}

func replace(path string, content []byte) error {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	mode := os.FileMode(0o666)
	if old, err := os.Stat(path); err == nil {
		mode = old.Mode().Perm()
	}
	file, err := os.OpenFile(filepath.Join(filepath.Dir(path), fmt.Sprintf(".egcc-%x", rand.Uint64())), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.Write(content)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

func writeWorkbook(w io.Writer, rows [][]any) error {
	book := xlsx.NewFile()
	sheet, err := book.AddSheet("Assignment")
	if err != nil {
		return err
	}
	sheet.SetColWidth(1, 2, 28)
	for _, cells := range rows {
		row := sheet.AddRow()
		for _, value := range cells {
			row.AddCell().SetValue(value)
		}
	}
	return book.Write(w)
}
