package survey

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/goegcc/go-egcc/internal/system/flags"
)

// AddFlags registers a flag for each of the settings, but for those that belong to rules.
func (s *Settings) AddFlags(set *flags.Set) {
	set.Func("sizes", "the allowed `sizes`, such as \"0,4..6\", of each option that OPTIONS does not size", func(text string) (err error) {
		s.Sizes, err = ParseSizes(text)
		return err
	})
	set.BoolVar(&s.Scores, "scores", false, "the numbers are scores: higher is better, and blank or 0 refuses")
	set.Func("layout", "the `layout` of CHOICES: columns, grid, list or long (default: detected)", s.setLayout)
	set.Func("person", "the `column` of names, by header, letter or number (default: detected)", giveRole(&s.Choices, RolePerson))
	set.Func("ignore", "leave out this `column`; may be repeated", giveRole(&s.Choices, RoleIgnored))
	set.Func("header-row", "the `row` of the header in CHOICES, or 0 for none (default: detected)", setHeaderRow(&s.Choices))
	set.StringVar(&s.Choices.Format.Sheet, "sheet", "", "the `sheet` of CHOICES, if it is a workbook (default: the first with data)")
	set.StringVar(&s.Options.Format.Sheet, "options-sheet", "", "the `sheet` of OPTIONS, likewise")
	set.Func("separator", "the `character` between the cells of CHOICES, or \"tab\" (default: detected)", setSeparator(&s.Choices))
	set.Func("charset", "the `encoding` of text that is not Unicode (default windows-1252)", func(name string) error {
		s.Choices.Format.Charset = name
		s.Options.Format.Charset = name
		s.Supervisors.Format.Charset = name
		return nil
	})
}

func giveRole(table *TableSettings, role Role) func(string) error {
	return func(column string) error {
		if column != "" {
			table.Roles = append(table.Roles, ColumnRole{Column: column, Role: role})
		}
		return nil
	}
}

func setHeaderRow(table *TableSettings) func(string) error {
	return func(text string) error {
		row, err := strconv.Atoi(text)
		switch {
		case err != nil:
			return errors.New("expected the number of a row")
		case row == 0:
			table.HeaderRow = NoHeader
		default:
			table.HeaderRow = max(row, 0)
		}
		return nil
	}
}

func setSeparator(table *TableSettings) func(string) error {
	return func(text string) error {
		if text == "tab" || text == `\t` {
			text = "\t"
		}
		if len(text) != 1 || strings.ContainsAny(text, "\"\r\n") {
			return errors.New(`expected one character, or "tab"`)
		}
		table.Format.Separator, _ = utf8.DecodeRuneInString(text)
		return nil
	}
}

func (s *Settings) setLayout(layout string) error {
	if !slices.Contains([]string{Columns, Grid, List, Long}, layout) {
		return errors.New("expected one of columns, grid, list, long")
	}
	s.Layout = layout
	return nil
}
