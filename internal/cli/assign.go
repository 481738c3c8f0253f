package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/assign"
	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey"
	"github.com/goegcc/go-egcc/internal/system/flags"
)

// assignment holds the flags of egcc assign.
type assignment struct {
	invocation
	settings
	problem assign.Problem
	reading survey.Settings
	output  string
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
	set.Func("objective", "the `aim`: rank (default), squared, or fair for the best worst rank first", oneOf(&a.problem.Objective, assign.Rank, assign.Squared, assign.Fair))
	set.IntVar(&a.problem.Take, "take", 1, "give each person this `number` of options (default 1)")
	set.BoolVar(&a.problem.AllowUnassigned, "allow-unassigned", false, "place as many as possible, and list the rest")
	a.reading.AddFlags(set)
	a.addFlags(set)
	return set
}

func (a *assignment) validate(paths []string) error {
	switch {
	case a.problem.Take < 1:
		return errors.New("--take must be at least 1")
	case len(paths) == 1 && a.reading.Sizes.IsZero():
		return errors.New(`give an OPTIONS file, or the sizes of all options, as in --sizes "0,4..6"`)
	case len(paths) == 2 && paths[0] == "-" && paths[1] == "-":
		return errors.New("only one file can be standard input")
	case a.reading.Scores && (a.reading.Layout == survey.Columns || a.reading.Layout == survey.List):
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

func (a *assignment) read(ctx context.Context, paths []string) (egcc.Instance, error) {
	read, err := a.readSurvey(ctx, paths, "", a.reading)
	if err != nil {
		return egcc.Instance{}, err
	}
	a.problem.People = read.People
	a.problem.Scores = read.Scores
	for _, option := range read.Options {
		a.problem.Options = append(a.problem.Options, egcc.Value{Name: option.Name, Counts: option.Sizes})
	}
	instance, err := a.problem.Instance()
	if err != nil {
		return instance, fmt.Errorf("%s: %w", read.ChoicesTable.File, err)
	}
	return instance, nil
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
