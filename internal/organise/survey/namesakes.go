package survey

import (
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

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

// tellsNamesakesApart reports whether a column says who a person is. A bare "ID" may only number the answers.
func tellsNamesakesApart(c *column) bool {
	isPersonal := c.words.Mention(lexicon.Person, lexicon.NamePart) && namesPeople(c.header)
	return isPersonal || c.isMostly(lexicon.Address) || c.words.AreOnly(lexicon.Class)
}

// checkNamesakes keeps two people of one name from being merged, where a column of numbers or addresses tells them apart.
func (e *extraction) checkNamesakes() {
	if e.reading.layout != Long {
		return
	}
	for _, index := range e.table.withRole(RoleIgnored) {
		c := e.columns[index]
		if c.fixed == "" && (c.isMostly(lexicon.Address) || c.words.AreOnly(lexicon.Code, lexicon.Email, lexicon.Person)) {
			e.slips = append(e.slips, e.namesakesBy(c)...)
		}
	}
}

func (e *extraction) namesakesBy(c *column) []Slip {
	var slips []Slip
	repeats := 0
	firstRows := map[string]sheet.Row{}
	for _, row := range e.table.Rows {
		name := nameIn(row, e.reading.person)
		first, isKnown := firstRows[Key(name)]
		switch {
		case row.Cell(c.index) == "":
		case !isKnown:
			firstRows[Key(name)] = row
		case Key(first.Cell(c.index)) == Key(row.Cell(c.index)):
			repeats++
		default:
			text := fmt.Sprintf("%.60q has another %s than in row %d; correct it", name, e.table.label(c.index), first.Number)
			flags := e.personFlags(append(slices.Clip(e.reading.person), c))
			slips = append(slips, Slip{Row: row.Number, Column: c.index, Text: text, Flags: flags})
		}
	}
	// A column that never repeats numbers the rows, not the people.
	if repeats == 0 {
		return nil
	}
	return slips
}
