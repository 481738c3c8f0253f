package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/goegcc/go-egcc/internal/system/textfile"
)

// The separator is decided by this many rows, among this many bytes.
const (
	sampleRows  = 200
	sampleBytes = 1 << 20
)

const defaultCharset = "windows-1252"

func readText(data []byte, format Format) (*Table, error) {
	text, guessed, err := decode(data, format.Charset)
	if err != nil {
		return nil, err
	}
	text, separator := cutDeclaration(withPlainBreaks(text))
	if format.Separator != 0 {
		separator = format.Separator
	}
	if separator == 0 {
		separator = detectSeparator(text)
	}
	table, err := parse(newReader(text, separator, false))
	if errors.Is(err, csv.ErrBareQuote) {
		table, err = parse(newReader(text, separator, true))
	}
	if parseError, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, fmt.Errorf("row %d: a double quote is not closed, or is followed by more text", parseError.StartLine)
	}
	if err != nil {
		return nil, err
	}
	if guessed {
		const text = "not UTF-8, so read as Windows-1252; if accents look wrong, give --charset, such as windows-1250"
		table.Doubts = append(table.Doubts, Doubt{Text: text})
	}
	return table, nil
}

func withPlainBreaks(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// cutDeclaration empties a first line such as "sep=;", by which Excel is told the separator.
func cutDeclaration(text string) (rest string, separator rune) {
	first, _, _ := strings.Cut(text, "\n")
	declared, found := strings.CutPrefix(strings.Trim(first, `" `), "sep=")
	if !found || len(declared) != 1 {
		return text, 0
	}
	return text[len(first):], rune(declared[0])
}

// decode also reports whether it had to guess the code page.
func decode(data []byte, charset string) (text string, guessed bool, err error) {
	text, err = textfile.Decode(data)
	switch {
	case err != nil:
		return "", false, err
	case strings.ContainsRune(text, 0):
		return "", false, fmt.Errorf("this is not a CSV, TSV or xlsx file: row %d has a zero byte", rowAt(text, strings.IndexByte(text, 0)))
	case utf8.ValidString(text):
		return text, false, nil
	case charset == "" && isDamagedUTF8(text):
		row := rowAt(text, textfile.FirstInvalid(text))
		return "", false, fmt.Errorf("row %d: a byte that is not UTF-8 in a file that otherwise is; retype it, or give --charset", row)
	case charset == "":
		charset = defaultCharset
		guessed = true
	}
	encoding, err := htmlindex.Get(charset)
	if err != nil {
		return "", false, fmt.Errorf("unknown character set %q; try one such as windows-1252, windows-1251 or macintosh", charset)
	}
	text, err = encoding.NewDecoder().String(text)
	return text, guessed, err
}

func rowAt(text string, position int) int { return 1 + strings.Count(text[:position], "\n") }

// isDamagedUTF8 reports whether most characters beyond ASCII are sound UTF-8, which does not happen by chance.
func isDamagedUTF8(text string) bool {
	balance := 0
	for _, r := range text {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0
}

// newReader returns a reader that, if lazy, allows a double quote inside a cell that is not quoted.
func newReader(text string, separator rune, lazy bool) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = lazy
	reader.TrimLeadingSpace = separator != '\t' && separator != ' '
	reader.ReuseRecord = true
	return reader
}

func parse(reader *csv.Reader) (*Table, error) {
	table := &Table{}
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return table, nil
		}
		if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		// A lazy reader lets an unclosed quote swallow the rows after it.
		if reader.LazyQuotes && slices.ContainsFunc(cells, hasLineBreak) {
			return nil, &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
		}
		if err := table.add(line, cells); err != nil {
			return nil, err
		}
	}
}

func hasLineBreak(cell string) bool { return strings.Contains(cell, "\n") }

// detectSeparator takes the one that splits the most rows, and then the one that splits them most evenly.
func detectSeparator(text string) rune {
	best := ','
	var bestSplit, bestAlike int
	for _, separator := range "\t;,|" {
		split, alike := trySeparator(text[:min(len(text), sampleBytes)], separator)
		if split > bestSplit || split == bestSplit && alike > bestAlike {
			best = separator
			bestSplit = split
			bestAlike = alike
		}
	}
	return best
}

// trySeparator returns how many of the first rows a separator splits, and how many of those have the commonest width.
func trySeparator(text string, separator rune) (split, alike int) {
	var sample Table
	reader := newReader(text, separator, true)
	for len(sample.Rows) < sampleRows {
		cells, err := reader.Read()
		if err != nil || sample.add(0, cells) != nil {
			break // A wrong separator may well fail.
		}
	}
	widths := map[int]int{}
	for _, row := range sample.Rows {
		if width := len(row.Cells); width > 1 {
			split++
			widths[width]++
			alike = max(alike, widths[width])
		}
	}
	return split, alike
}
