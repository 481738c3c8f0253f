package survey

import (
	"fmt"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

// Read works out what the files say. The error is an *AmbiguityError if a file can be read in several
// ways, and a *SlipsError if cells are wrong. Even then the survey has the tables that could be opened.
func Read(files Files, settings Settings) (*Survey, error) {
	survey := &Survey{Scores: settings.Scores}
	options := AnyOptions(settings.Sizes)
	var err error
	if files.Options != nil {
		survey.OptionsTable = &Table{File: files.Options.Name}
		options, err = survey.OptionsTable.readOptions(*files.Options, settings.Options, settings)
		if err != nil {
			return survey, fmt.Errorf("%s: %w", files.Options.Name, err)
		}
	}
	if files.Supervisors != nil {
		survey.SupervisorsTable = &Table{File: files.Supervisors.Name}
		supervisors, err := survey.SupervisorsTable.readOptions(*files.Supervisors, settings.Supervisors, Settings{Sizes: settings.SupervisorSizes})
		if err != nil {
			return survey, fmt.Errorf("%s: %w", files.Supervisors.Name, err)
		}
		survey.Supervisors = supervisors.entries()
	}
	survey.ChoicesTable = &Table{File: files.Choices.Name}
	survey.People, err = survey.ChoicesTable.readChoices(files.Choices, options, settings)
	if err != nil {
		return survey, fmt.Errorf("%s: %w", files.Choices.Name, err)
	}
	survey.Options = options.entries()
	return survey, nil
}

func (o *Options) entries() []Option {
	entries := make([]Option, len(o.List))
	for index, value := range o.List {
		entries[index] = Option{Name: value.Name, Sizes: value.Counts}
		if o.rows != nil {
			entries[index].Row = o.rows[index]
		}
	}
	return entries
}

func (t *Table) note(text string) { t.Notes = append(t.Notes, text) }

func (t *Table) fill(header sheet.Row, rows []sheet.Row, width int) {
	t.Header = header
	t.Rows = rows
	for column := range width {
		t.Columns = append(t.Columns, Column{Header: header.Cell(column), Role: RoleIgnored})
	}
}

func (t *Table) readOptions(file File, own TableSettings, settings Settings) (*Options, error) {
	rows, err := sheet.Read(file.Data, own.Format, t.note)
	if err != nil {
		return nil, err
	}
	options, err := ReadOptions(rows, settings.Sizes)
	if err != nil {
		return nil, err
	}
	t.fill(options.header, options.rows, len(options.header.Cells))
	return options, nil
}

func (t *Table) readChoices(file File, options *Options, settings Settings) ([]Person, error) {
	rows, err := sheet.Read(file.Data, settings.Choices.Format, t.note)
	if err != nil {
		return nil, err
	}
	hints := Hints{Layout: settings.Layout, Scores: settings.Scores, HeaderRow: settings.Choices.HeaderRow}
	if hints.HeaderRow <= 0 {
		hints.HeaderRow = -1 - hints.HeaderRow
	}
	hints.Ignore = append(hints.Ignore, settings.Choices.Reserved...)
	for _, fixed := range settings.Choices.Roles {
		if fixed.Role == RolePerson {
			hints.Person = fixed.Column
		} else {
			hints.Ignore = append(hints.Ignore, fixed.Column)
		}
	}
	people, err := ReadChoices(rows, options, hints, t.note)
	if l := options.layout; l != nil {
		t.fill(l.header, l.rows, l.width)
	}
	return people, err
}
