package survey

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

// optionColumns has the column of each role, or -1. A code is a second name by which people may choose an option.
type optionColumns struct {
	name, code, sizes, least, most, mayClose, multiple int
}

func noOptionColumns() optionColumns { return optionColumns{-1, -1, -1, -1, -1, -1, -1} }

// sizeRole returns the field for a header that says something about sizes, or nil.
func (c *optionColumns) sizeRole(header string) *int {
	switch {
	case mentions(header, "age year grade price cost fee date time"):
		return nil
	case mentions(header, "close closed closable closeable cancel cancelled optional"):
		return &c.mayClose
	case mentions(header, "multiple multiples multipleof step"):
		return &c.multiple
	case mentions(header, "min minimum minsize least"):
		return &c.least
	case mentions(header, "max maximum maxsize most capacity cap places seats spots limit"):
		return &c.most
	case mentions(header, "sizes size counts"):
		return &c.sizes
	}
	return nil
}

const codeWords = "id code number no nr"

// nameLikeness orders the headers that could be over the options' names.
func nameLikeness(header string) int {
	switch {
	case header == "":
		return 0
	case mentions(header, "teacher leader supervisor tutor instructor contact description"):
		return 1
	case mentions(header, codeWords):
		return 2
	case mentions(header, "name title"):
		return 5
	case mentions(header, optionWords):
		return 4
	}
	return 3
}

// findOptionColumns reports whether the row is a header that says something about sizes.
func findOptionColumns(header sheet.Row) (c optionColumns, sized bool, err error) {
	c = noOptionColumns()
	for column, text := range header.Cells {
		role := c.sizeRole(text)
		switch {
		case role == nil:
			if c.code < 0 && saysOnly(text, codeWords+" "+optionWords) && mentions(text, codeWords) {
				c.code = column
			}
			if nameLikeness(text) > nameLikeness(header.Cell(c.name)) {
				c.name = column
			}
			continue
		case *role >= 0:
			err = fmt.Errorf("row %d: the columns %q and %q seem to mean the same; rename or remove one", header.Number, header.Cells[*role], text)
		case saysOnly(text, "closed cancelled"):
			err = fmt.Errorf(`row %d: %q is unclear; call it "may close" if the option may stay empty, and give an option that is shut the size 0`, header.Number, text)
		}
		*role = column
	}
	if c.name < 0 && header.Cell(0) == "" {
		c.name = 0
	}
	return c, c.name >= 0 && max(c.sizes, c.least, c.most, c.multiple) >= 0, err
}

// spills reports whether unquoted sizes such as 0,4..6 have run into the next cell.
func (c optionColumns) spills(row sheet.Row) bool {
	return c.sizes >= 0 && isDigits(row.Cell(c.sizes)) && strings.Contains(row.Cell(c.sizes+1), "..") && isSizes(row.Cell(c.sizes+1))
}

func isSizes(cell string) bool {
	_, err := ParseSizes(cell)
	return err == nil
}

// ParseSizes reads a count set, which may also be written as people speak: "0 or 4-6", "4 to 6", "0; 4+".
func ParseSizes(text string) (egcc.CountSet, error) {
	plain := key(text)
	if strings.Trim(plain, "0123456789,./ ") == "" && !strings.Contains(plain, "...") {
		return egcc.ParseCountSet(plain)
	}
	if regexp.MustCompile(`^\d+-\d+-\d|^\d+-[a-z]{3}$|^[a-z]{3}-\d+$`).MatchString(plain) {
		return egcc.Counts(), fmt.Errorf(`%.40q looks like a date, which a spreadsheet makes of "4-6"; write "4..6"`, text)
	}
	plain = regexp.MustCompile(`(\d) ?(?:-|–|to|\.\.\.) ?(\d)`).ReplaceAllString(plain, "$1..$2")
	return egcc.ParseCountSet(strings.NewReplacer(" or more", "..", "+", "..", "...", "..", ", or ", ",", " or ", ",", ";", ",").Replace(plain))
}

// read returns the sizes that every column of a row allows.
func (c optionColumns) read(row sheet.Row, fallback egcc.CountSet) (egcc.CountSet, error) {
	least, leastErr := whole(row.Cell(c.least), "min", 0)
	most, mostErr := whole(row.Cell(c.most), "max", egcc.Unbounded)
	multiple, multipleErr := whole(row.Cell(c.multiple), "multiple of", 1)
	sizes, sizesErr := egcc.Between(0, egcc.Unbounded), error(nil)
	switch {
	case row.Cell(c.sizes) != "":
		sizes, sizesErr = ParseSizes(row.Cell(c.sizes))
	case row.Cell(c.least)+row.Cell(c.most)+row.Cell(c.multiple) != "":
	case fallback.IsZero():
		sizesErr = errors.New("no size is given")
	default:
		sizes = fallback
	}
	if err := cmp.Or(leastErr, mostErr, multipleErr, sizesErr); err != nil {
		return sizes, err
	}
	if least > most {
		return sizes, fmt.Errorf("min %d is above max %d", least, most)
	}
	sizes = sizes.Intersect(egcc.Between(least, most)).Intersect(egcc.NewCountSet(egcc.Span{Last: egcc.Unbounded, Step: multiple}))
	if sizes.IsEmpty() {
		return sizes, errors.New("no size meets every column of the row")
	}
	switch answer := key(row.Cell(c.mayClose)); {
	case answer == "" || answer == "0" || answer == "-" || isNo(answer):
		return sizes, nil
	case answer == "1" || isYes(answer):
		return sizes.Union(egcc.Counts(0)), nil
	}
	return sizes, fmt.Errorf(`"may close" must be yes or no, not %.40q`, row.Cell(c.mayClose))
}

func whole(text, what string, blank int) (int, error) {
	if text == "" {
		return blank, nil
	}
	number, ok := parseNumber(text)
	// "1.000" is one in some countries and a thousand in others.
	if _, fraction, _ := strings.Cut(text, "."); !ok || len(fraction) == 3 || number != math.Trunc(number) || number < 0 || number > 1e15 {
		return 0, fmt.Errorf("%s must be a whole number in plain digits, not %.40q", what, text)
	}
	return int(number), nil
}
