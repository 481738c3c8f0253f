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

// sampleRows is how many rows decide the separator.
const sampleRows = 200

func (t *table) readText(data []byte, format Format, note func(string)) error {
	text, err := decode(data, format.Charset, note)
	if err != nil {
		return err
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	separator := format.Separator
	// Excel reads a first line such as "sep=;" as a declaration.
	first, _, _ := strings.Cut(text, "\n")
	if declared, found := strings.CutPrefix(strings.Trim(first, `" `), "sep="); found && len(declared) == 1 {
		if text = text[len(first):]; separator == 0 {
			separator = rune(declared[0])
		}
	}
	if separator == 0 {
		separator = detectSeparator(text)
	}
	if err = t.parse(text, separator, false, -1); errors.Is(err, csv.ErrBareQuote) {
		err = t.parse(text, separator, true, -1)
	}
	if parseError, ok := errors.AsType[*csv.ParseError](err); ok {
		return fmt.Errorf("row %d: a double quote is not closed, or is followed by more text", parseError.StartLine)
	}
	return err
}

func decode(data []byte, charset string, note func(string)) (string, error) {
	text, err := textfile.Decode(data)
	switch {
	case err != nil:
		return "", err
	case strings.ContainsRune(text, 0):
		return "", errors.New("this is not a CSV, TSV or xlsx file")
	case utf8.ValidString(text):
		return text, nil
	case charset == "" && isDamagedUTF8(text):
		return "", fmt.Errorf("row %d: a byte that is not UTF-8 in a file that otherwise is; retype it, or give --charset",
			1+strings.Count(text[:textfile.FirstInvalid(text)], "\n"))
	case charset == "":
		charset = "windows-1252"
		note("not UTF-8, so read as Windows-1252; if accents look wrong, give --charset, such as windows-1250")
	}
	encoding, err := htmlindex.Get(charset)
	if err != nil {
		return "", fmt.Errorf("unknown character set %q; try one such as windows-1252, windows-1251 or macintosh", charset)
	}
	return encoding.NewDecoder().String(text)
}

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

// parse replaces the rows by at most limit rows of the text, or by all if limit is negative.
func (t *table) parse(text string, separator rune, lazy bool, limit int) error {
	*t = table{}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, lazy, separator != '\t' && separator != ' '
	for len(t.rows) != limit {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		// A lazy reader lets an unclosed quote swallow the rows after it.
		if lazy && limit < 0 && slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, "\n") }) {
			return &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
		}
		if err := t.add(line, cells); err != nil {
			return err
		}
	}
	return nil
}

// detectSeparator takes the one that splits the most rows, and then the one that splits them most evenly.
func detectSeparator(text string) rune {
	best, bestScore := ',', []int{0, 0}
	for _, separator := range "\t;,|" {
		var sample table
		_ = sample.parse(text[:min(len(text), 1<<20)], separator, true, sampleRows) // A wrong separator may well fail.
		score, widths := []int{0, 0}, map[int]int{}
		for _, row := range sample.rows {
			if width := len(row.Cells); width > 1 {
				widths[width]++
				score[0], score[1] = score[0]+1, max(score[1], widths[width])
			}
		}
		if slices.Compare(score, bestScore) > 0 {
			best, bestScore = separator, score
		}
	}
	return best
}
