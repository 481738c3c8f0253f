package survey

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

// titleRows is how far down a header may be.
const titleRows = 20

// Options is what people can choose.
type Options struct {
	List []egcc.Value
	// index is by the key of a name or of a code.
	index       map[string]int
	sharedCodes map[string]bool
	// open is the sizes of any option that is not listed yet. It is zero if the list is complete.
	open   egcc.CountSet
	header sheet.Row
	rows   []sheet.Row
	layout *layout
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

// ReadOptions reads the table of options. Those without sizes of their own get the fallback, unless that is zero.
func ReadOptions(rows []sheet.Row, fallback egcc.CountSet) (*Options, error) {
	at, columns, width := findOptionHeader(rows), noOptionColumns(), 1
	columns.name = 0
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
	options, firstRow := &Options{index: map[string]int{}, sharedCodes: map[string]bool{}}, []int{}
	for _, row := range rows[at+1:] {
		name := row.Cell(columns.name)
		sizes, err := columns.read(row, fallback)
		switch earlier, repeated := options.index[key(name)]; {
		case len(row.Cells) > width || columns.spills(row):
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
	if at >= 0 {
		options.header = rows[at]
	}
	options.rows = rows[at+1:]
	for index, row := range rows[at+1:] {
		options.addCode(row.Cell(columns.code), index)
	}
	return options, nil
}

// addCode lets an option be chosen by its code too. A name comes before a code, and a code that two options share means neither.
func (o *Options) addCode(code string, index int) {
	if code = key(code); code == "" {
		return
	}
	other, found := o.index[code]
	switch {
	case !found && !o.sharedCodes[code]:
		o.index[code] = index
	case found && key(o.List[other].Name) != code:
		delete(o.index, code)
		o.sharedCodes[code] = true
	}
}

// findOptionHeader returns the index of the header, or -1. A title such as "Club sizes" reads
// like one, so it gives way to a later header that comes before any number.
func findOptionHeader(rows []sheet.Row) int {
	at := -1
	for index, row := range rows[:min(len(rows), titleRows)] {
		hasNumber := slices.ContainsFunc(row.Cells, func(cell string) bool { return cell != "" && isSizes(cell) })
		if at >= 0 && hasNumber {
			break
		}
		if _, sized, _ := findOptionColumns(row); sized && (at < 0 || filled(row) >= filled(rows[at])) {
			at = index
		}
	}
	return at
}
