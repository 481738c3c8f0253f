package survey

import (
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// fewValues is how many different cells a column may have for each to be compared with every option.
const fewValues = 10

// frame is a table of choices whose header is settled, and what the readings of it are tested against.
type frame struct {
	table     *Table
	catalogue *catalogue
	settings  Settings
	sample    []sheet.Row
	columns   []*column
	// person has the columns that make up a name where each person has one row. It is empty if none could.
	person []*column
	// rowSlots is the column that gives each row's time slot, where people have a row for each slot.
	rowSlots *column
}

// heading is what the header of a column of choices says.
type heading struct {
	// question is the part of the header that it shares with others, as in "Rank them [Art]", and label is the rest.
	question, label string
	// option is the part of the header that names a listed option, if any does.
	option     string
	numbering  lexicon.Numbering
	isNumbered bool
	// slot is the time slot that it names, if any.
	slot string
}

// contents is what the cells of a column of choices name.
type contents struct {
	// options counts the cells that are a listed option, or nearly. lists counts those that have several names.
	options, lists int
	// answers counts the cells that are not a 0 that stands for a blank.
	answers     int
	namesPeople bool
}

func newFrame(table *Table, rows []sheet.Row, options *catalogue, settings Settings) (*frame, error) {
	if err := layChoices(table, rows, options, settings.Choices.HeaderRow); err != nil {
		return nil, err
	}
	if len(table.Rows) == 0 {
		return nil, table.errorAt(table.firstRow(), unreadableError("there is nobody below the header"))
	}
	if len(table.Columns) < 2 {
		const expected = "expected a column of people and at least one of choices; if the separator is unusual, give --separator"
		return nil, table.errorAt(table.firstRow(), unreadableError(expected))
	}
	fixed, err := table.fixRoles(settings.Choices)
	if err != nil {
		return nil, unreadableError(err.Error())
	}
	f := &frame{table: table, catalogue: options, settings: settings, sample: sampleOf(table.Rows, len(table.Columns))}
	f.columns = profile(table, f.sample, options)
	for index, c := range f.columns {
		c.fixed = fixed[index]
		f.readContents(c)
	}
	f.readHeadings()
	f.person = f.findPerson()
	f.markPeople()
	f.rowSlots = f.findRowSlots()
	return f, nil
}

func (f *frame) readContents(c *column) {
	options := f.catalogue
	c.answers = c.filled
	if !options.lists("0") {
		c.answers -= c.values["0"]
	}
	c.options = c.countWhere(func(key string) bool {
		return options.lists(key) || len(c.values) <= fewValues && options.isSlipFor(key)
	})
	// A key has no line breaks, so lists are looked for in the cells themselves.
	for row, key := range c.keys {
		isPlain := c.cells[row].Kind == lexicon.Date || c.cells[row].Kind == lexicon.Number && !options.isListed()
		if key != "" && !isPlain && options.isList(f.sample[row].Cell(c.index)) {
			c.lists++
		}
	}
}

func (f *frame) readHeadings() {
	for _, c := range f.columns {
		c.question, c.label = lexicon.CutLabel(c.header)
	}
	for _, group := range groupBy(f.columns, func(c *column) string { return c.question }) {
		if c := group[0]; len(group) == 1 && !c.isBracketed() {
			c.question = ""
			c.label = c.header
		}
	}
	slots := newSlotFinder(f.catalogue.slots)
	for _, c := range f.columns {
		c.option = f.optionIn(c)
		c.numbering, c.isNumbered = lexicon.Split(c.label).Numbering()
		// In "Rank from 1 to 3 [Art]", the number is not that of a choice.
		if isGrid := c.option != "" || c.holdsMarks() && !f.catalogue.isListed(); !c.isNumbered && !isGrid {
			c.numbering, c.isNumbered = c.words.Numbering()
		}
		c.slot = slots.in(c)
	}
}

// longestQuestion is how far into a header the name of an option is looked for.
const longestQuestion = 500

// optionIn returns the longest end of a header that is a listed option, as in "Rank: Art" and "rank_Art", or else a start of it.
func (f *frame) optionIn(c *column) string {
	if !f.catalogue.isListed() || c.header == "" {
		return ""
	}
	isOption := func(text string) bool { return f.catalogue.lists(Key(text)) }
	for _, text := range []string{c.header, c.label} {
		if isOption(text) {
			return text
		}
	}
	if numbersChoice(c.label) || !c.holdsMarks() && c.filled > 0 || len(c.header) > longestQuestion {
		return ""
	}
	text := strings.TrimRight(c.header, "])?")
	for at, r := range text {
		// A bare space would make "Martial Art" a header for "Art".
		if strings.ContainsRune(":_/.-([", r) || r == ' ' && lexicon.Split(text[:at]).AreOnly(lexicon.Rank, lexicon.Score, lexicon.Option) {
			if end := sheet.Trim(text[at+1:]); isOption(end) {
				return end
			}
		}
	}
	if start, _, found := strings.Cut(c.label, " ("); found && isOption(start) {
		return start
	}
	return ""
}

// markPeople finds the columns that name other people, such as partners.
func (f *frame) markPeople() {
	if len(f.person) != 1 || f.person[0].isNumeric() {
		return
	}
	isPerson := func(key string) bool { return f.person[0].values[key] > 0 && !f.catalogue.lists(key) }
	for _, c := range f.columns {
		c.namesPeople = c != f.person[0] && isHalf(c.countWhere(isPerson), c.filled) && !slices.Equal(c.keys, f.person[0].keys)
	}
}

// free returns the columns that could hold choices, where each person has one row.
func (f *frame) free() []*column { return f.freeOf(f.person) }

func (f *frame) freeOf(person []*column) []*column {
	return where(f.columns, func(c *column) bool {
		mayHoldChoices := c.fixed == "" || c.fixed == RoleChoice || c.fixed == RoleRank
		return mayHoldChoices && c != f.rowSlots && !slices.Contains(person, c)
	})
}

func (c *column) isBracketed() bool { return strings.HasSuffix(c.question, "[") }

// countsChoices reports whether the header says by itself that it numbers a choice.
func (c *column) countsChoices() bool { return c.isNumbered && c.numbering.CountsChoices() }

func (c *column) isBareNumber() bool {
	return c.isNumbered && len(c.numbering.Stem) == 0 && !c.numbering.IsOrdinal
}

// asksForChoices reports whether the header has a word for choosing.
func (c *column) asksForChoices() bool {
	return c.words.Mention(lexicon.Choice, lexicon.Tick) && !c.words.Mention(lexicon.Reason)
}

// isAside reports whether the header says that the column is about the person, or about the form.
func (c *column) isAside() bool {
	return c.words.AreOnly(lexicon.Aside, lexicon.Person, lexicon.Class, lexicon.Code, lexicon.Priority, lexicon.Places, lexicon.Mix)
}

// isUnwanted reports whether the header says that the options in the column are not wishes.
func (c *column) isUnwanted() bool {
	isLastChoice := c.words.Contain(lexicon.Words{"last", "choice"}) || c.words.Mention(lexicon.Reserve)
	return c.words.Mention(lexicon.Refusal, lexicon.Pin) && !isLastChoice
}

// holdsOptions reports whether the cells are listed options, or lists of them.
func (c *column) holdsOptions() bool { return isHalf(c.options+c.lists, c.answers) }

// namesKnownOptions is holdsOptions for the options that are known by now, whether listed or not.
func (f *frame) namesKnownOptions(c *column) bool {
	return c.holdsOptions() || isHalf(c.countWhere(func(key string) bool { return f.catalogue.lookUp(key) != nil }), c.answers)
}

// areExclusive reports whether everybody answers in only one of the lists, as in a form with a section for each year.
func (f *frame) areExclusive(lists [][]*column) bool {
	for row := range f.sample {
		answered := 0
		for _, list := range lists {
			if slices.ContainsFunc(list, func(c *column) bool { return c.keys[row] != "" }) {
				answered++
			}
		}
		if answered > 1 {
			return false
		}
	}
	return len(lists) > 1
}
