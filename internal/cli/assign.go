package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/assign"
	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey"
	"github.com/goegcc/go-egcc/internal/system/flags"
	"github.com/goegcc/go-egcc/internal/system/textfile"
)

// maxNotes keeps a flood of warnings about one file from hiding the result.
const maxNotes = 20

// assignment holds the flags of egcc assign.
type assignment struct {
	invocation
	settings
	problem              assign.Problem
	hints                survey.Hints
	format               sheet.Format
	sizes                egcc.CountSet
	output, optionsSheet string
}

func oneOf(target *string, allowed ...string) func(string) error {
	return func(text string) error {
		if *target = text; !slices.Contains(allowed, text) {
			return fmt.Errorf("expected one of %s", strings.Join(allowed, ", "))
		}
		return nil
	}
}

func (a *assignment) flags() *flags.Set {
	set := flags.New("assign")
	set.StringVar(&a.output, "output", "", "write the assignment to this .csv, .tsv or .xlsx `file`")
	set.Alias("o", "output")
	set.Func("sizes", "the allowed `sizes`, such as \"0,4..6\", of each option that OPTIONS does not size", func(text string) (err error) {
		a.sizes, err = survey.ParseSizes(text)
		return err
	})
	set.Func("objective", "the `aim`: rank (default), squared, or fair for the best worst rank first", oneOf(&a.problem.Objective, assign.Rank, assign.Squared, assign.Fair))
	set.IntVar(&a.problem.Take, "take", 1, "give each person this `number` of options (default 1)")
	set.BoolVar(&a.problem.AllowUnassigned, "allow-unassigned", false, "place as many as possible, and list the rest")
	set.BoolVar(&a.hints.Scores, "scores", false, "the numbers are scores: higher is better, and blank or 0 refuses")
	set.Func("layout", "the `layout` of CHOICES: columns, grid, list or long (default: detected)", oneOf(&a.hints.Layout, survey.Columns, survey.Grid, survey.List, survey.Long))
	set.StringVar(&a.hints.Person, "person", "", "the `column` of names, by header, letter or number (default: detected)")
	set.Func("ignore", "leave out this `column`; may be repeated", func(column string) error {
		a.hints.Ignore = append(a.hints.Ignore, column)
		return nil
	})
	set.IntVar(&a.hints.HeaderRow, "header-row", -1, "the `row` of the header in CHOICES, or 0 for none (default: detected)")
	set.StringVar(&a.format.Sheet, "sheet", "", "the `sheet` of CHOICES, if it is a workbook (default: the first with data)")
	set.StringVar(&a.optionsSheet, "options-sheet", "", "the `sheet` of OPTIONS, likewise")
	set.Func("separator", "the `character` between the cells of CHOICES, or \"tab\" (default: detected)", a.setSeparator)
	set.StringVar(&a.format.Charset, "charset", "", "the `encoding` of text that is not Unicode (default windows-1252)")
	a.addFlags(set)
	return set
}

func (a *assignment) setSeparator(text string) error {
	if text == "tab" || text == `\t` {
		text = "\t"
	}
	if a.format.Separator, _ = utf8.DecodeRuneInString(text); len(text) != 1 || strings.ContainsAny(text, "\"\r\n") {
		return errors.New(`expected one character, or "tab"`)
	}
	return nil
}

func (a *assignment) validate(paths []string) error {
	switch {
	case a.problem.Take < 1:
		return errors.New("--take must be at least 1")
	case len(paths) == 1 && a.sizes.IsZero():
		return errors.New(`give an OPTIONS file, or the sizes of all options, as in --sizes "0,4..6"`)
	case len(paths) == 2 && paths[0] == "-" && paths[1] == "-":
		return errors.New("only one file can be standard input")
	case a.hints.Scores && (a.hints.Layout == survey.Columns || a.hints.Layout == survey.List):
		return errors.New("--scores needs the layout grid or long")
	case a.output == "":
		return nil
	}
	var inputs []os.FileInfo
	for _, path := range paths {
		info, err := os.Stat(path)
		if file, isFile := a.stdin.(*os.File); path == "-" && isFile {
			info, err = file.Stat()
		}
		if err == nil {
			inputs = append(inputs, info)
		}
	}
	if err := sheet.CheckTarget(a.output, inputs); err != nil {
		return fmt.Errorf("cannot write %s: %w", a.output, err)
	}
	return nil
}

// readTable hands a file's rows to use, and puts the file's name on every error and note.
func (a *assignment) readTable(ctx context.Context, path string, format sheet.Format, use func([]sheet.Row, func(string)) error) error {
	notes := 0
	note := func(text string) {
		if notes++; notes <= maxNotes {
			a.note("%s: %s", displayName(path), text)
		}
	}
	data, err := textfile.Load(ctx, path, a.stdin, sheet.MaxSize)
	var rows []sheet.Row
	if err == nil {
		rows, err = sheet.Read(data, format, note)
	}
	if err == nil {
		err = use(rows, note)
	}
	if notes > maxNotes {
		a.note("%s: and %d more warnings", displayName(path), notes-maxNotes)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", displayName(path), err)
	}
	return nil
}

func (a *assignment) read(ctx context.Context, paths []string) (instance egcc.Instance, err error) {
	options := survey.AnyOptions(a.sizes)
	if len(paths) == 2 {
		err = a.readTable(ctx, paths[1], sheet.Format{Charset: a.format.Charset, Sheet: a.optionsSheet}, func(rows []sheet.Row, _ func(string)) (err error) {
			options, err = survey.ReadOptions(rows, a.sizes)
			return err
		})
	}
	if err != nil {
		return instance, err
	}
	err = a.readTable(ctx, paths[0], a.format, func(rows []sheet.Row, note func(string)) (err error) {
		if a.problem.People, err = survey.ReadChoices(rows, options, a.hints, note); err == nil {
			a.problem.Options, a.problem.Scores = options.List, a.hints.Scores
			instance, err = a.problem.Instance()
		}
		return err
	})
	return instance, err
}

func assignPeople(ctx context.Context, in invocation) (egcc.Status, error) {
	a := &assignment{invocation: in}
	set := a.flags()
	paths, err := in.parse(set, "CHOICES [OPTIONS]", 2)
	if err == nil {
		err = cmp.Or(a.check(set), a.validate(paths))
	}
	if err != nil {
		return egcc.Unknown, err
	}
	instance, err := a.read(ctx, paths)
	if err != nil {
		return egcc.Unknown, err
	}
	ctx, cancel := a.limit(ctx)
	defer cancel()
	display, result := startProgress(in.stderr), answer{hasCost: true, hasBound: true}
	result.Result, err = a.problem.Solve(instance, func(instance egcc.Instance, withCosts bool) (egcc.Result, error) {
		stage, err := a.solve(ctx, instance, withCosts, display)
		return stage.Result, err
	})
	if display.stop(); err != nil {
		return egcc.Unknown, err
	}
	return result.Status, a.write(instance, result)
}

// write prints the result even if the file cannot be saved, so that the work is not lost.
func (a *assignment) write(instance egcc.Instance, result answer) error {
	var saveErr error
	if a.output != "" && result.found() {
		if saveErr = sheet.Write(a.output, a.rows(result)); saveErr != nil {
			a.output, saveErr = "", fmt.Errorf("cannot write %s: %w", a.output, saveErr)
		}
	}
	if !a.json {
		return cmp.Or(a.report(instance, result).writeTo(a.stdout), saveErr)
	}
	return cmp.Or(writeResultJSON(a.stdout, instance, result, func(out jsonWriter) {
		short := a.shortOfPlaces(result)
		out.field("unassigned")
		out.each("[]", len(short), func(i int) { out.text(short[i]) })
	}), saveErr)
}
