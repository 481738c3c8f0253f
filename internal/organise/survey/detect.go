package survey

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

const listSeparators = ";\n|,"

// detector tries the layouts on a table with a supposed header.
type detector struct {
	*layout
	options *Options
	hints   Hints
}

// detect finds the header and the layout. It passes over a row above the
// header only if that names no option, and is short or is followed by an unmistakable header.
func detect(rows []sheet.Row, options *Options, hints Hints) (*layout, error) {
	if hints.HeaderRow >= 0 {
		at := slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Number == hints.HeaderRow })
		if at < 0 && hints.HeaderRow > 0 {
			return nil, fmt.Errorf("row %d, given as the header, is empty", hints.HeaderRow)
		}
		return tryLayouts(rows, at, at+1, options, hints, true)
	}
	first := slices.IndexFunc(rows, func(row sheet.Row) bool {
		return filled(row) > 1 || len(row.Cells) > 1 && choiceNumber(row.Cells[1]) == 1
	})
	if first < 0 {
		return nil, fmt.Errorf("row %d: expected a column of people and at least one of choices; if the separator is unusual, give --separator", rows[0].Number)
	}
	if first == len(rows)-1 && !looksLikeData(rows[first], nil, options) {
		return nil, fmt.Errorf("row %d: there is nobody with choices below the header", rows[first].Number)
	}
	var firstErr error
	for at, wide := first, false; at < min(len(rows), titleRows); at++ {
		if wide && !namesPeople(rows[at]) {
			if looksLikeData(rows[at], rows[at+1:], options) {
				break
			}
			continue
		}
		found, err := tryLayouts(rows, at, at+1, options, hints, false)
		if found != nil || errors.Is(err, errAmbiguous) {
			return found, err
		}
		if firstErr, wide = cmp.Or(firstErr, err), wide || filled(rows[at]) > 2; at+1 < len(rows) && looksLikeData(rows[at], rows[at+1:], options) {
			break
		}
	}
	if looksLikeData(rows[first], rows[first+1:], options) && !namesPeople(rows[first]) || hasSlip(rows[first], options) {
		// Without a header, a lone name above the first full row is a person and not a title.
		return tryLayouts(rows, -1, 0, options, hints, true)
	}
	found, err := tryLayouts(rows, first, first+1, options, hints, true)
	if found == nil && !errors.Is(firstErr, errNoLayout) {
		err = cmp.Or(firstErr, err)
	}
	return found, err
}

// namesPeople reports whether a row has a cell such as "Name" or "Student", and so is surely a header.
func namesPeople(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return saysOnly(cell, nameWords+" "+personWords+" timestamp email") })
}

// hasSlip reports whether a row could be a person who misspelt every choice, and so must not pass for a header.
func hasSlip(row sheet.Row, options *Options) bool {
	return options.isListed() && !namesPeople(row) &&
		!slices.ContainsFunc(row.Cells[1:], func(cell string) bool { return cell != "" && !isNear(cell, options.nearest(cell)) })
}

func filled(row sheet.Row) (count int) {
	for _, cell := range row.Cells {
		count += min(len(cell), 1)
	}
	return count
}

// looksLikeData reports whether a row names an option, or without a list of options, repeats what later rows say.
func looksLikeData(row sheet.Row, later []sheet.Row, options *Options) bool {
	names := func(row sheet.Row) (names []string) {
		for _, cell := range row.Cells[1:] {
			names = append(names, splitList(cell, listSeparators)...)
		}
		return names
	}
	if options.isListed() {
		return slices.ContainsFunc(slices.Concat(names(row), row.Cells[1:]), options.has)
	}
	seen := map[string]bool{}
	for _, other := range later[:min(len(later), 1000)] {
		for _, name := range names(other) {
			seen[key(name)] = true
		}
	}
	return slices.ContainsFunc(names(row), func(name string) bool { return seen[key(name)] })
}

func splitList(cell, separators string) (names []string) {
	for name := range strings.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if name = sheet.Trim(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

var (
	errNoLayout  = errors.New(`cannot tell where the choices are; name the columns "Name", "Choice 1", "Choice 2" and so on, or give --layout and --header-row`)
	errAmbiguous = errors.New("the numbered columns could be choices or options; give --layout columns or --layout grid")
)

// tryLayouts takes row at as the header, or none if at is negative. It goes by the header's words, and by the cells too if guess is set.
func tryLayouts(rows []sheet.Row, at, from int, options *Options, hints Hints, guess bool) (*layout, error) {
	var header sheet.Row
	if at >= 0 {
		header = rows[at]
	}
	l, err := newLayout(header, rows[from:], hints)
	if err != nil {
		return nil, err
	}
	if len(l.person) == 0 && len(l.rows) > 0 {
		return nil, fmt.Errorf(`row %d: no column holds the people; add one headed "Name", or give --person`, rows[max(at, 0)].Number)
	}
	d := detector{l, options, hints}
	for _, method := range []struct {
		kind    string
		isGuess bool
		find    func() []int
	}{
		{Long, false, d.longByHeader}, {Columns, false, d.columnsByHeader}, {Grid, false, d.gridByHeader}, {List, false, d.listByHeader},
		{Long, true, d.longByCells}, {List, true, d.listByCells}, {Columns, true, d.columnsByCells}, {Grid, true, d.gridByCells},
	} {
		if hints.Layout != "" && hints.Layout != method.kind || method.isGuess && !guess || hints.Scores && (method.kind == Columns || method.kind == List) {
			continue
		}
		if l.kind, l.columns = method.kind, method.find(); len(l.columns) == 0 || len(l.person) == 0 {
			continue
		}
		if l.kind == Columns && hints.Layout == "" && d.couldBeGrid() {
			return nil, fmt.Errorf("row %d: %w", header.Number, errAmbiguous)
		}
		return l, nil
	}
	return nil, fmt.Errorf("row %d: %w", rows[max(at, 0)].Number, errNoLayout)
}
