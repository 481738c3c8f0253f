package survey

import (
	"fmt"
	"slices"
	"strings"
)

// allowed returns the readings that agree with the settings. Where none has all the
// columns that were given a role of choice or rank, it adds those to the readings that can take them.
func (f *frame) allowed(readings []reading) []reading {
	readings = slices.DeleteFunc(readings, func(r reading) bool {
		needsMarks := f.settings.Scores || f.settings.Scale != nil
		return f.settings.Layout != "" && r.layout != f.settings.Layout || needsMarks && !r.hasMarks()
	})
	given := where(f.columns, func(c *column) bool { return c.fixed == RoleChoice || c.fixed == RoleRank })
	if given == nil {
		return readings
	}
	var kept []reading
	for _, r := range readings {
		if extended, ok := r.with(given); ok {
			kept = append(kept, extended)
		}
	}
	if kept != nil || f.person == nil {
		return kept
	}
	// In the long layout, the option comes before its rank.
	slices.SortStableFunc(given, func(a, b *column) int { return count(a.fixed == RoleRank) - count(b.fixed == RoleRank) })
	return []reading{f.readingOf([][]*column{given})}
}

// with returns the reading with the given columns in their roles, if it can have them.
func (r reading) with(given []*column) (reading, bool) {
	for _, c := range given {
		position := slices.Index(r.columns(), c)
		switch {
		case position >= 0 && r.roleAt(position) == c.fixed:
			continue
		case position >= 0 || r.layout == Long || r.roleAt(0) != c.fixed || r.support < byCells:
			return r, false
		case r.layout == List:
			r.layout = Columns
		}
		r.lists = withColumn(r.lists, c)
	}
	r.support = max(r.support, byCells)
	return r, true
}

// withColumn puts a column into the last list that starts to the left of it, before the first column to its right.
func withColumn(lists [][]*column, c *column) [][]*column {
	lists = slices.Clone(lists)
	last := 0
	for position, list := range lists {
		if list[0].index < c.index {
			last = position
		}
	}
	at := slices.IndexFunc(lists[last], func(other *column) bool { return other.index > c.index })
	if at < 0 {
		at = len(lists[last])
	}
	lists[last] = slices.Insert(slices.Clone(lists[last]), at, c)
	return lists
}

// givenReading reads the columns that the settings name.
func (f *frame) givenReading() (reading, error) {
	lists, err := f.givenLists()
	if err != nil {
		return reading{}, err
	}
	// A column that holds the choices does not hold the people.
	for _, list := range lists {
		for _, c := range list {
			if c.fixed == "" {
				c.fixed = RoleChoice
			}
		}
	}
	f.person = f.findPerson()
	if f.person == nil {
		return reading{}, f.unreadable()
	}
	r := f.readingOf(lists)
	for _, c := range f.columns {
		if c.fixed == r.roleAt(0) && r.layout != Long && !slices.Contains(r.columns(), c) {
			r.lists = withColumn(r.lists, c)
		}
	}
	switch {
	case r.layout == Long && len(r.columns()) > 2:
		return r, fmt.Errorf("%s: in the layout long, --choices names a column of options and one of ranks", f.table.File)
	case r.layout == Grid && !all(r.columns(), func(c *column) bool { return c.header != "" }):
		return r, fmt.Errorf("%s: in the layout grid, each column of --choices needs a header that names its option", f.table.File)
	case f.settings.Scores && !r.hasMarks():
		return r, fmt.Errorf("%s: --scores needs a column of scores among --choices", f.table.File)
	}
	return r, nil
}

func (f *frame) givenLists() ([][]*column, error) {
	var lists [][]*column
	for _, specified := range f.splitNames(f.settings.ChoiceColumns, "+") {
		var list []*column
		for _, run := range f.splitNames(specified, ",") {
			columns, err := f.columnsOf(run)
			if err != nil {
				return nil, err
			}
			list = append(list, where(columns, (*column).mayHoldChoices)...)
		}
		if list != nil {
			lists = append(lists, list)
		}
	}
	if lists == nil {
		return nil, fmt.Errorf("%s: every column of --choices has another role", f.table.File)
	}
	return lists, nil
}

// splitNames does not split a header that has the separator in it.
func (f *frame) splitNames(text, separator string) []string {
	if f.table.find(text) >= 0 {
		return []string{text}
	}
	return strings.Split(text, separator)
}

// columnsOf returns one column, or a run of them such as "C:E".
func (f *frame) columnsOf(run string) ([]*column, error) {
	ends := f.splitNames(run, ":")
	first, err := f.table.Find(ends[0])
	if err != nil {
		return nil, unreadableError(err.Error())
	}
	last, err := f.table.Find(ends[len(ends)-1])
	if err != nil {
		return nil, unreadableError(err.Error())
	}
	columns := slices.Clone(f.columns[min(first, last) : max(first, last)+1])
	if first > last {
		slices.Reverse(columns)
	}
	return columns, nil
}

// readingOf returns the reading of exactly these columns, in the layout that is given or that suits them.
func (f *frame) readingOf(lists [][]*column) reading {
	r := f.newReading(f.layoutOf(lists), byCells, lists...)
	switch r.layout {
	case Grid:
		r.marks = testRankings(r.columns())
	case Long:
		r.lists = [][]*column{r.columns()}
		r.person = f.longPerson(r.lists[0][0])
		if r.hasMarks() {
			r.marks = f.groupRows(r.person).rankings(r.lists[0][1])
		}
	default:
		f.assignSlots(&r)
	}
	return r
}

func (f *frame) layoutOf(lists [][]*column) string {
	columns := slices.Concat(lists...)
	switch {
	case f.settings.Layout != "":
		return f.settings.Layout
	case len(columns) == 2 && f.suitsLong(columns[0], columns[1]):
		return Long
	case f.settings.Scores || f.settings.Scale != nil || f.suitsGrid(columns):
		return Grid
	case len(columns) == len(lists):
		return List
	}
	return Columns
}

func (f *frame) suitsLong(option, rank *column) bool {
	if option.fixed == RoleRank || !rank.holdsMarks() {
		return false
	}
	return rank.fixed == RoleRank || !option.holdsMarks() || isSome(f.repeats(f.person), len(f.table.Rows))
}

func (f *frame) suitsGrid(columns []*column) bool {
	if all(columns, func(c *column) bool { return c.fixed == RoleRank }) {
		return true
	}
	if f.catalogue.isListed() {
		return all(columns, func(c *column) bool { return c.option != "" && !c.holdsOptions() })
	}
	holdsRanks := func(c *column) bool { return c.header != "" && !c.countsChoices() && (c.filled == 0 || c.holdsMarks()) }
	return all(columns, holdsRanks) && testRankings(columns).beyond(len(columns)) == 0
}
