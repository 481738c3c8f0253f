package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey"
	"github.com/goegcc/go-egcc/internal/system/flags"
	"github.com/goegcc/go-egcc/internal/system/textfile"
)

// addReadingFlags registers the flags of egcc assign that say how its files are read.
func addReadingFlags(set *flags.Set, reading *survey.Settings) {
	set.Func("sizes", "the allowed `sizes`, such as \"0,4..6\", of each option that OPTIONS does not size", func(text string) (err error) {
		reading.Sizes, err = survey.ParseSizes(text)
		return err
	})
	set.BoolVar(&reading.Scores, "scores", false, "the numbers are scores: higher is better, and blank or 0 refuses")
	set.Func("layout", "the `layout` of CHOICES: columns, grid, list or long (default: detected)", oneOf(&reading.Layout, survey.Columns, survey.Grid, survey.List, survey.Long))
	set.Func("person", "the `column` of names, by header, letter or number (default: detected)", giveRole(&reading.Choices, survey.RolePerson))
	set.Func("ignore", "leave out this `column`; may be repeated", giveRole(&reading.Choices, survey.RoleIgnored))
	set.Func("header-row", "the `row` of the header in CHOICES, or 0 for none (default: detected)", setHeaderRow(&reading.Choices))
	set.StringVar(&reading.Choices.Format.Sheet, "sheet", "", "the `sheet` of CHOICES, if it is a workbook (default: the first with data)")
	set.StringVar(&reading.Options.Format.Sheet, "options-sheet", "", "the `sheet` of OPTIONS, likewise")
	set.Func("separator", "the `character` between the cells of CHOICES, or \"tab\" (default: detected)", setSeparator(&reading.Choices))
	set.Func("charset", "the `encoding` of text that is not Unicode (default windows-1252)", func(name string) error {
		reading.Choices.Format.Charset = name
		reading.Options.Format.Charset = name
		reading.Supervisors.Format.Charset = name
		return nil
	})
}

func giveRole(table *survey.TableSettings, role survey.Role) func(string) error {
	return func(column string) error {
		if column != "" {
			table.Roles = append(table.Roles, survey.ColumnRole{Column: column, Role: role})
		}
		return nil
	}
}

func setHeaderRow(table *survey.TableSettings) func(string) error {
	return func(text string) error {
		row, err := strconv.Atoi(text)
		switch {
		case err != nil:
			return errors.New("expected the number of a row")
		case row == 0:
			table.HeaderRow = survey.NoHeader
		default:
			table.HeaderRow = max(row, 0)
		}
		return nil
	}
}

func setSeparator(table *survey.TableSettings) func(string) error {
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

// loadFile reads a spreadsheet, or standard input for "-". It returns nil if the path is empty.
func (in invocation) loadFile(ctx context.Context, path string) (*survey.File, error) {
	if path == "" {
		return nil, nil
	}
	data, err := textfile.Load(ctx, path, in.stdin, sheet.MaxSize)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(path), err)
	}
	return &survey.File{Name: displayName(path), Data: data}, nil
}

// readSurvey reads CHOICES, OPTIONS if it is among the paths, and the supervisors' file if its path is not empty.
// It says on standard error how each was read.
func (in invocation) readSurvey(ctx context.Context, paths []string, supervisors string, reading survey.Settings) (*survey.Survey, error) {
	choices, err := in.loadFile(ctx, paths[0])
	if err != nil {
		return nil, err
	}
	if choices == nil {
		return nil, errors.New("the path of CHOICES is empty")
	}
	files := survey.Files{Choices: *choices}
	if len(paths) > 1 {
		files.Options, err = in.loadFile(ctx, paths[1])
		if err != nil {
			return nil, err
		}
	}
	files.Supervisors, err = in.loadFile(ctx, supervisors)
	if err != nil {
		return nil, err
	}
	read, err := survey.Read(files, reading)
	for _, table := range read.Tables() {
		for _, note := range table.Notes {
			in.note("%s: %s", table.File, note)
		}
		for _, warning := range table.Warnings {
			in.note("%s: warning: %s", table.File, warning)
		}
	}
	return read, err
}
