package survey

import (
	"slices"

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
	c.lists = c.countWhere(func(key string) bool {
		// A date may have a comma in it, and so may a number.
		kind := lexicon.ReadCell(key).Kind
		return kind != lexicon.Date && (kind != lexicon.Number || options.isListed()) && options.isList(key)
	})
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
	return where(f.columns, func(c *column) bool { return c.mayHoldChoices() && c != f.rowSlots && !slices.Contains(person, c) })
}

// answerColumns returns the free columns that hold anything but dates and addresses.
func (f *frame) answerColumns() []*column {
	return where(f.free(), func(c *column) bool { return !c.isBlank && !c.isMostly(lexicon.Date, lexicon.Address) })
}

// mayHoldChoices reports whether the settings leave a column to the choices.
func (c *column) mayHoldChoices() bool {
	return c.fixed == "" || c.fixed == RoleChoice || c.fixed == RoleRank
}

// holdsOptions reports whether the cells are listed options, or lists of them.
func (c *column) holdsOptions() bool { return isHalf(c.options+c.lists, c.answers) }

// namesKnownOptions is holdsOptions for the options that are known by now, whether listed or not.
func (f *frame) namesKnownOptions(c *column) bool {
	if f.catalogue.isListed() {
		return c.holdsOptions()
	}
	isKnown := func(name string) bool { return f.catalogue.lookUp(name) != nil }
	namesKnown := func(key string) bool {
		return isKnown(key) || slices.ContainsFunc(splitAt(key, listSeparators), isKnown)
	}
	return isHalf(c.countWhere(namesKnown), c.answers)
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
