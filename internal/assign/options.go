// Package assign turns an organiser's spreadsheets into instances, and finds the best assignment.
package assign

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/sheet"
)

// titleRows is how far down a header may be.
const titleRows = 20

// Options is what people can choose.
type Options struct {
	List  []egcc.Value
	index map[string]int
	// open is the sizes of any option that is not listed yet. It is zero if the list is complete.
	open egcc.CountSet
}

// AnyOptions accepts every name as an option with these sizes.
func AnyOptions(sizes egcc.CountSet) *Options { return &Options{index: map[string]int{}, open: sizes} }

func (o *Options) isListed() bool { return o.open.IsZero() }

func (o *Options) has(name string) bool {
	_, found := o.index[key(name)]
	return found
}

func (o *Options) find(name string) (int, error) {
	index, found := o.index[key(name)]
	switch {
	case found:
		return index, nil
	case o.isListed():
		return 0, fmt.Errorf("%.60q is not an option; the nearest is %q", name, o.nearest(name))
	}
	o.index[key(name)], o.List = len(o.List), append(o.List, egcc.Value{Name: name, Counts: o.open})
	return len(o.List) - 1, nil
}

func (o *Options) nearest(name string) string {
	best, least := "", math.MaxInt
	for _, option := range o.List {
		if apart := distance(key(name), key(option.Name)); apart < least {
			best, least = option.Name, apart
		}
	}
	return best
}

// optionColumns has the column of each role, or -1.
type optionColumns struct {
	name, sizes, least, most, mayClose, multiple int
}

// findOptionColumns reports whether the row is a header that says something about sizes.
func findOptionColumns(header sheet.Row) (c optionColumns, sized bool, err error) {
	c = optionColumns{-1, -1, -1, -1, -1, -1}
	named := false
	for column, text := range header.Cells {
		var role *int
		switch {
		case mentions(text, "close closed closable closeable cancel optional"):
			role = &c.mayClose
		case mentions(text, "multiple multiples multipleof step"):
			role = &c.multiple
		case mentions(text, "min minimum minsize least"):
			role = &c.least
		case mentions(text, "max maximum maxsize most capacity cap places seats spots limit"):
			role = &c.most
		case mentions(text, "sizes size counts"):
			role = &c.sizes
		case !named && mentions(text, "name title "+optionWords):
			c.name, named = column, true
		case c.name < 0 && text != "":
			c.name = column
		}
		if role != nil && *role >= 0 {
			err = fmt.Errorf("row %d: the columns %q and %q seem to mean the same; rename or remove one", header.Number, header.Cells[*role], text)
		}
		if role != nil {
			*role = column
		}
	}
	if c.name < 0 && header.Cell(0) == "" {
		c.name = 0
	}
	return c, c.name >= 0 && max(c.sizes, c.least, c.most, c.multiple) >= 0, err
}

// ReadOptions reads the table of options. Those without sizes of their own get the fallback, unless that is zero.
func ReadOptions(rows []sheet.Row, fallback egcc.CountSet) (*Options, error) {
	at := slices.IndexFunc(rows[:min(len(rows), titleRows)], func(row sheet.Row) bool {
		_, sized, _ := findOptionColumns(row)
		return sized
	})
	columns, width := optionColumns{0, -1, -1, -1, -1, -1}, 1
	switch {
	case at >= 0:
		var err error
		if columns, _, err = findOptionColumns(rows[at]); err != nil {
			return nil, err
		}
		width = len(rows[at].Cells)
	case fallback.IsZero() || slices.ContainsFunc(rows, func(row sheet.Row) bool { return len(row.Cells) > 1 }):
		return nil, fmt.Errorf(`row %d: expected a header with a name, and "sizes", or "min" and "max", or "capacity"`, rows[0].Number)
	case isOneOf(key(rows[0].Cells[0]), "name "+optionWords):
		at = 0
	}
	options, firstRow := &Options{index: map[string]int{}}, []int{}
	for _, row := range rows[at+1:] {
		name := row.Cell(columns.name)
		sizes, err := columns.read(row, fallback)
		switch earlier, repeated := options.index[key(name)]; {
		case len(row.Cells) > width:
			err = errors.New(`there are more cells than the header has; put sizes such as "0,4..6" in double quotes`)
		case name == "":
			err = errors.New("the option has no name")
		case repeated:
			err = fmt.Errorf("%q is already in row %d", name, firstRow[earlier])
		case err != nil:
			err = fmt.Errorf("%q: %w", name, err)
		}
		if err = cmp.Or(refuseTotal(name), err); err != nil {
			return nil, fmt.Errorf("row %d: %w", row.Number, err)
		}
		options.index[key(name)], firstRow = len(options.List), append(firstRow, row.Number)
		options.List = append(options.List, egcc.Value{Name: name, Counts: sizes})
	}
	if len(options.List) == 0 {
		return nil, errors.New("there are no options below the header")
	}
	return options, nil
}

// ParseSizes reads a count set, in which a range may also be written with a dash.
func ParseSizes(text string) (egcc.CountSet, error) {
	if strings.ContainsAny(text, "-–…") {
		text = regexp.MustCompile(`(\d)\s*[-–]\s*(\d)`).ReplaceAllString(strings.ReplaceAll(text, "…", ".."), "$1..$2")
	}
	return egcc.ParseCountSet(key(text))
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
	switch answer := key(row.Cell(c.mayClose)); {
	case answer == "" || isOneOf(answer, "no n false 0 - nein non falsch"):
		return sizes, nil
	case isOneOf(answer, "yes y true 1 x ✓ ja oui wahr"):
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
