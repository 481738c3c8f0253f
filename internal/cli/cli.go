// Package cli is the egcc command line, as docs/format.md describes it.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/minizinc/flatzinc"
	"github.com/goegcc/go-egcc/internal/minizinc/install"
	"github.com/goegcc/go-egcc/internal/system/flags"
	"github.com/goegcc/go-egcc/internal/system/version"
)

const (
	exitFound      = 0
	exitInfeasible = 1
	exitBadInput   = 2
	exitUnknown    = 3
)

type entryPoint func(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) (exitCode int)

var commands = []struct {
	name, operands, summary string
	run                     entryPoint
}{
	{"solve", "FILE", "find an assignment, the cheapest if there are costs, or prove there is none", entry(solve)},
	{"filter", "FILE", "print exactly the values and counts that occur in some solution", entry(filter)},
	{"assign", "CHOICES [OPTIONS]", "find the best assignment from spreadsheets of choices", entry(assignPeople)},
	{"cnf", "FILE", "write the instance as DIMACS", entry(cnf)},
	{"fzn", "FILE.fzn", "solve FlatZinc, with the standard flags and output", flatzinc.Command},
	{"minizinc", "[--dir DIR]", "install egcc as a MiniZinc solver", install.Command},
}

// Run runs the command that the arguments name, and returns the exit code.
func Run(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
	if len(arguments) == 0 {
		usage(stderr)
		return exitBadInput
	}
	if len(arguments) == 2 && arguments[0] == "help" {
		arguments = []string{arguments[1], "--help"}
	}
	for _, command := range commands {
		if command.name == arguments[0] {
			return command.run(ctx, arguments[1:], stdin, stdout, stderr)
		}
	}
	switch arguments[0] {
	case "help", "--help", "-h":
		usage(stdout)
	case "version", "--version":
		fmt.Fprintln(stdout, "egcc", version.String())
	default:
		fmt.Fprintf(stderr, "egcc: unknown command %q; see 'egcc help'\n", arguments[0])
		return exitBadInput
	}
	return exitFound
}

func usage(w io.Writer) {
	fmt.Fprint(w, "egcc assigns variables to values whose counts must lie in arbitrary sets, such as \"0,4..6\".\n\n")
	for _, command := range commands {
		fmt.Fprintf(w, "  egcc %-26s %s\n", command.name+" "+command.operands, command.summary)
	}
	fmt.Fprint(w, "\nFILE may be - for standard input. 'egcc help COMMAND' lists a command's flags.\n")
}

// invocation is one run of a command.
type invocation struct {
	arguments      []string
	stdin          io.Reader
	stdout, stderr io.Writer
}

// entry turns a command's status or error into the exit code.
func entry(command func(context.Context, invocation) (egcc.Status, error)) entryPoint {
	return func(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
		status, err := command(ctx, invocation{arguments, stdin, stdout, stderr})
		switch {
		case errors.Is(err, flag.ErrHelp):
			return exitFound
		case isStop(err):
			fmt.Fprintln(stderr, "egcc: stopped before an answer")
			return exitUnknown
		case err != nil:
			for line := range strings.SplitSeq(err.Error(), "\n") {
				fmt.Fprintln(stderr, "egcc:", printable(line))
			}
			return exitBadInput
		case status == egcc.Infeasible:
			return exitInfeasible
		case status == egcc.Unknown:
			return exitUnknown
		}
		return exitFound
	}
}

func isStop(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// parse reads the flags, and returns the operands, of which there must be from one to most.
func (in invocation) parse(set *flags.Set, operands string, most int) ([]string, error) {
	err := set.Parse(in.arguments)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(in.stdout, "Usage: egcc %s %s [flags]\n\n%s", set.Name(), operands, set.Help())
		return nil, err
	}
	if err == nil && (len(set.Operands()) == 0 || len(set.Operands()) > most) {
		err = fmt.Errorf("%s takes %s, but got %d arguments", set.Name(), operands, len(set.Operands()))
	}
	if err != nil {
		return nil, fmt.Errorf("%w; see 'egcc help %s'", err, set.Name())
	}
	return set.Operands(), nil
}

func (in invocation) note(format string, arguments ...any) {
	fmt.Fprintln(in.stderr, printable(fmt.Sprintf(format, arguments...)))
}

func displayName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}
