package survey

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// extraction reads the people and their choices out of the rows, by one reading.
type extraction struct {
	*frame
	reading reading
	meaning meaning
	// options is the frame's catalogue, or a fork of it for a trial.
	options *catalogue

	people []Person
	// byName has each person by key, and firstRows the row in which each first answered for each slot.
	byName    map[string]int
	firstRows map[answerer]sheet.Row
	slips     []Slip
	// The cells that warnings are about.
	repeated, zeros, skipped, remarks, replaced []Cell
	// offScale counts the answers that the scale does not have.
	offScale map[string]int

	hasDecimalCommas bool

	// row is being read, with its slot if rows have one. choices is what it has given so far.
	row     sheet.Row
	slot    string
	choices []Choice
}

type answerer struct {
	person int
	slot   string
}

func (f *frame) extract(r reading, m meaning, options *catalogue, rows []sheet.Row) *extraction {
	e := &extraction{frame: f, reading: r, meaning: m, options: options, byName: map[string]int{}, firstRows: map[answerer]sheet.Row{}}
	e.offScale = map[string]int{}
	e.hasDecimalCommas = m.scores && slices.ContainsFunc(r.columns(), (*column).hasDecimalCommas)
	readCells := e.cellReader()
	if f.settings.Latest && r.layout != Long {
		rows = e.latestOf(rows)
	}
	for _, row := range rows {
		e.row = row
		e.choices = e.choices[:0]
		if e.checkRow() {
			readCells()
			e.addPerson()
		}
	}
	for index := range e.people {
		e.sortChoices(&e.people[index])
	}
	return e
}

func (e *extraction) slip(column int, text string, flags ...string) {
	e.slips = append(e.slips, Slip{Row: e.row.Number, Column: column, Text: text, Flags: flags})
}

func (e *extraction) here(column int) Cell { return Cell{Row: e.row.Number, Column: column} }

// latestOf drops each row that a later one of the same person replaces.
func (e *extraction) latestOf(rows []sheet.Row) []sheet.Row {
	identity := e.reading.person
	if e.rowSlots != nil {
		identity = append(slices.Clip(identity), e.rowSlots)
	}
	latest := map[string]int{}
	for _, row := range rows {
		latest[Key(nameIn(row, identity))] = row.Number
	}
	var kept []sheet.Row
	for _, row := range rows {
		if key := Key(nameIn(row, identity)); key == "" || latest[key] == row.Number {
			kept = append(kept, row)
		} else {
			e.replaced = append(e.replaced, Cell{Row: row.Number, Column: -1})
		}
	}
	return kept
}

// checkRow reports whether the row is a person's, and notes its slot.
func (e *extraction) checkRow() bool {
	person := e.reading.person
	name := nameIn(e.row, person)
	switch {
	case name == "" && !e.hasAnswers():
		e.skipped = append(e.skipped, e.here(-1))
		return false
	case isTotal(name) || e.isRowOfSizes(name):
		e.slip(person[0].index, fmt.Sprintf(totalText, name))
		return false
	case e.isRemark():
		e.remarks = append(e.remarks, e.here(-1))
		return false
	case isFormulaError(name):
		e.slip(person[0].index, fmt.Sprintf("%q is the error of a formula", name))
		return false
	case name == "":
		e.slip(person[0].index, "there is no name in "+e.table.labels(indexesOf(person), mostColumnsShown))
	}
	e.checkEnd()
	if e.rowSlots == nil {
		return true
	}
	slot := e.row.Cell(e.rowSlots.index)
	e.slot = e.options.findSlot(slot)
	if e.slot == "" {
		e.slip(e.rowSlots.index, fmt.Sprintf("%.40q is not one of the time slots", slot))
	}
	return true
}

// isRemark reports whether a row has only a text such as "-- late --" or "Note: ask the office", and the names are not like that.
func (e *extraction) isRemark() bool {
	if len(e.row.Cells) > 1 || !isProse(e.row.Cells[0]) {
		return false
	}
	names := e.reading.person[0]
	return !slices.ContainsFunc(e.sample, func(row sheet.Row) bool { return len(row.Cells) > 1 && isProse(row.Cell(names.index)) })
}

func isProse(text string) bool {
	const mostNameWords = 5
	return strings.IndexAny(text, "-*(>[_") == 0 || strings.Contains(text+" ", ": ") || strings.Count(text, " ") >= mostNameWords
}

// isRowOfSizes reports whether the row of a grid has the options' sizes, and is not the ranking of somebody called Max.
func (e *extraction) isRowOfSizes(name string) bool {
	const longest = len("Maximum group size")
	if e.reading.layout != Grid || e.meaning.scores || len(name) > longest || !isHalf(e.reading.marks.valid, e.reading.marks.rows) {
		return false
	}
	if !lexicon.Split(name).AreOnly(lexicon.Most, lexicon.Least, lexicon.Sizes) {
		return false
	}
	var cells []lexicon.Cell
	for _, c := range e.reading.columns() {
		cells = append(cells, lexicon.ReadCell(Key(e.row.Cell(c.index))))
	}
	var marks rankings
	marks.add(cells)
	return marks.valid < marks.rows
}

func (e *extraction) hasAnswers() bool {
	return slices.ContainsFunc(e.reading.columns(), func(c *column) bool { return !isRefusal(e.row.Cell(c.index)) })
}

// checkEnd finds a cell beyond the header, which is often the second half of one that has a separator in it.
func (e *extraction) checkEnd() {
	last := e.columns[len(e.row.Cells)-1]
	if !e.table.hasHeader() || last.index < len(e.table.Header.Cells) || last.fixed != "" || slices.Contains(e.reading.columns(), last) {
		return
	}
	const text = "column %s has no header but holds %.40q; name the column, quote the cell that has a separator in it"
	e.slip(last.index, fmt.Sprintf(text, sheet.ColumnName(last.index), e.row.Cell(last.index)), "--ignore", e.table.reference(last.index))
}

func (e *extraction) addPerson() {
	name := nameIn(e.row, e.reading.person)
	if name == "" {
		return
	}
	index, isKnown := e.byName[Key(name)]
	if !isKnown {
		index = len(e.people)
		e.byName[Key(name)] = index
		e.people = append(e.people, Person{Name: name, Row: e.row})
	}
	person := &e.people[index]
	if first, isRepeat := e.earlierRow(index, isKnown); isRepeat {
		e.slipOfRepeat(name, first)
		return
	}
	person.Choices = append(person.Choices, e.choices...)
	if isKnown {
		person.Row = merged(person.Row, e.row)
	}
}

// earlierRow returns the row in which a person has already given what this row gives.
func (e *extraction) earlierRow(person int, isKnown bool) (sheet.Row, bool) {
	switch {
	case e.reading.layout == Long:
		return sheet.Row{}, false
	case e.rowSlots == nil:
		return e.people[person].Row, isKnown
	}
	first, isRepeat := e.firstRows[answerer{person, e.slot}]
	if !isRepeat {
		e.firstRows[answerer{person, e.slot}] = e.row
	}
	return first, isRepeat
}

// slipOfRepeat goes by the column in which the two rows differ: they may be namesakes, time slots, or one person who answered again.
func (e *extraction) slipOfRepeat(name string, first sheet.Row) {
	person := e.reading.person
	text := fmt.Sprintf("%.60q is listed twice, here and in row %d; ", name, first.Number)
	for _, c := range e.freeOf(person) {
		switch {
		case Key(first.Cell(c.index)) == Key(e.row.Cell(c.index)):
		case tellsNamesakesApart(c):
			e.slip(person[0].index, text+"delete one row, tell the two apart", e.personFlags(append(slices.Clip(person), c))...)
			return
		case c.words.AreOnly(lexicon.Period):
			e.slip(person[0].index, text+"for a place in each "+e.table.label(c.index)+", list the options by time slot and give --slot")
			return
		}
	}
	e.slip(person[0].index, text+"delete one row, tell the two apart", "--latest")
}

// merged fills the blanks of a row from a later one.
func merged(row, later sheet.Row) sheet.Row {
	for column, cell := range later.Cells {
		if cell != "" && row.Cell(column) == "" {
			cells := make([]string, max(len(row.Cells), column+1))
			copy(cells, row.Cells)
			cells[column] = cell
			row.Cells = cells
		}
	}
	return row
}

// sortChoices puts the choices in the order of the options. Of a repeated one it keeps the better mark.
func (e *extraction) sortChoices(person *Person) {
	slices.SortFunc(person.Choices, func(a, b Choice) int {
		return cmp.Or(a.Option-b.Option, e.meaning.compare(a, b))
	})
	given := len(person.Choices)
	person.Choices = slices.CompactFunc(person.Choices, func(a, b Choice) bool { return a.Option == b.Option })
	if len(person.Choices) < given {
		e.repeated = append(e.repeated, Cell{Row: person.Row.Number, Column: -1})
	}
}

// compare puts the better choice first.
func (m meaning) compare(a, b Choice) int {
	if m.scores {
		return cmp.Compare(b.Mark, a.Mark)
	}
	return cmp.Compare(a.Mark, b.Mark)
}
