package survey

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

// review looks at a table that was read without error for signs that it was misread.
func (r *reader) review() error {
	if r.zeros > 0 && !r.scores {
		r.note("warning: ranks start at 1, so each 0 is read as a refusal")
	}
	if !r.options.isListed() {
		r.warnOfSlips()
	}
	for _, column := range r.ignored() {
		if r.kind == Columns && !r.taken[column] && r.mostly(column, func(cell string) bool { return r.options.has(cell) && !isNumber(cell) }) {
			r.note(fmt.Sprintf(`warning: %s holds options but is not read; if it is a choice, call it "Choice %d"`, r.label(column), len(r.columns)+1))
		}
	}
	if err := r.checkSeparator(); err != nil {
		return err
	}
	return r.checkNamesakes()
}

// warnOfSlips stands in for the list of options, without which a misspelt name becomes an option of its own.
func (r *reader) warnOfSlips() {
	const mostCompared = 500
	for index, option := range r.options.List {
		if parts := splitList(option.Name, listSeparators); len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !r.options.has(part) }) {
			r.note(fmt.Sprintf("warning: %q is read as one option; if it is several, separate them as the other rows do", option.Name))
		}
		if index >= mostCompared {
			continue
		}
		for _, earlier := range r.options.List[:index] {
			if isNear(earlier.Name, option.Name) && !isSeries(earlier.Name, option.Name) {
				r.note(fmt.Sprintf("warning: %q and %q are read as two options; if they are one, correct the spelling", earlier.Name, option.Name))
				break
			}
		}
	}
}

// isSeries reports whether both names end in a short tag, as "Group A" and "Group B" do.
func isSeries(a, b string) bool {
	hasTag := func(name string) bool {
		list := words(name)
		return len(list) > 1 && len(list[len(list)-1]) <= 3
	}
	return hasTag(a) && hasTag(b)
}

// checkSeparator catches "Ann,Art;Band", split at the semicolons as "Smith, Ann;Art;Band" would rightly be.
func (r *reader) checkSeparator() error {
	endsInOption := func(name string) bool {
		comma := strings.LastIndexByte(name, ',')
		return comma > 0 && r.options.has(sheet.Trim(name[comma+1:]))
	}
	if r.header.Cells == nil && r.mostly(r.person[0], endsInOption) {
		return fmt.Errorf("row %d: names such as %.60q end in an option; if commas separate the columns, give --separator ,", r.people[0].Row.Number, r.people[0].Name)
	}
	return nil
}

// checkNamesakes keeps two people of one name from being merged, where a column of numbers or addresses tells them apart.
func (r *reader) checkNamesakes() error {
	if r.kind != Long {
		return nil
	}
	for _, column := range r.ignored() {
		if r.taken[column] || !saysOnly(r.header.Cell(column), "id email e mail studentid "+personWords) {
			continue
		}
		var clash error
		first, repeats := map[string]sheet.Row{}, 0
		for _, row := range r.rows {
			name := r.name(row)
			switch earlier, seen := first[key(name)]; {
			case row.Cell(column) == "":
			case !seen:
				first[key(name)] = row
			case key(earlier.Cell(column)) == key(row.Cell(column)):
				repeats++
			case clash == nil:
				clash = fmt.Errorf("row %d: %q has another %s than in row %d; for two people give --person %s, and for one --ignore %[5]s",
					row.Number, name, r.label(column), earlier.Number, sheet.ColumnName(column))
			}
		}
		// A column that never repeats numbers the rows, not the people.
		if clash != nil && repeats > 0 {
			return clash
		}
	}
	return nil
}
