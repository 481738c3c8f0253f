// Package compare is the command egcc-bench: it runs our engines and the
// installed peers on the same instances, and reports the times.
package compare

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/goegcc/go-egcc/internal/benchmark/results"
	"github.com/goegcc/go-egcc/internal/system/toolchain"
)

const (
	exitAgreed      = 0
	exitDisagreed   = 1
	exitBadUsage    = 2
	exitInterrupted = 3
)

// Main runs the command and returns its exit code: 1 if solvers disagree or
// one fails, 2 for bad usage, and 3 if it was interrupted.
func Main(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
	records, err := dispatch(ctx, arguments, stdin, stdout, stderr)
	if errors.Is(err, flag.ErrHelp) {
		return exitAgreed
	}
	if err != nil {
		fmt.Fprintln(stderr, "egcc-bench:", err)
		return exitBadUsage
	}
	if err := results.Check(records); err != nil {
		fmt.Fprintln(stderr, "egcc-bench:", err)
		return exitDisagreed
	}
	if ctx.Err() != nil {
		return exitInterrupted
	}
	return exitAgreed
}

func dispatch(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) ([]results.Record, error) {
	if len(arguments) == 1 && arguments[0] == workerArgument {
		return nil, work(ctx, stdin, stdout)
	}
	o, err := parseOptions(arguments, stdout)
	if err != nil {
		return nil, err
	}
	if o.generate != "" {
		return nil, writeGenerated(stdout, o.generate)
	}
	return o.benchmark(ctx, stdout, stderr)
}

func (o options) benchmark(ctx context.Context, stdout, stderr io.Writer) ([]results.Record, error) {
	records, setup, err := o.earlierResults()
	if err != nil {
		return nil, err
	}
	if !o.render {
		fresh, description, err := o.run(ctx, stderr)
		if err != nil {
			return nil, err
		}
		records = results.Merge(records, fresh)
		setup += description
	}
	if err := results.Write(o.out, records, setup); err != nil {
		return nil, err
	}
	fmt.Fprintf(stdout, "%d results are in %s\n", len(records), o.out)
	return records, nil
}

func (o options) earlierResults() ([]results.Record, string, error) {
	if !o.merge && !o.render {
		return nil, "", nil
	}
	path := filepath.Join(o.out, results.CSVFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, "", err
	}
	records, err := results.ReadCSV(bytes.NewReader(text))
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", path, err)
	}
	setup, _ := os.ReadFile(filepath.Join(o.out, results.SetupFile)) // The CSV is enough to go on.
	return records, string(setup), nil
}

// run returns the new records, and a line of Markdown on how they were measured.
func (o options) run(ctx context.Context, progress io.Writer) ([]results.Record, string, error) {
	sources, err := o.sources()
	if err != nil {
		return nil, "", err
	}
	solvers, err := chooseSolvers(splitList(o.solvers))
	if err != nil {
		return nil, "", err
	}
	available := lookFor(ctx, solvers)
	if len(available.missing) > 0 {
		fmt.Fprintln(progress, "Skipping peers that are not installed:", strings.Join(available.missing, ", "))
	}
	if len(available.solvers) == 0 {
		return nil, "", errors.New("none of the chosen solvers is installed")
	}
	if err := os.MkdirAll(o.out, 0o755); err != nil {
		return nil, "", err
	}
	setup := o.describe(commit(ctx), available)
	contest := race{options: o, solvers: available.solvers, progress: progress, beaten: map[entry]bool{}}
	err = contest.runAll(ctx, sources)
	if ctx.Err() != nil {
		setup += " The run was interrupted."
	}
	return contest.records, setup + "\n", err
}

func (o options) describe(commit string, available availability) string {
	setup := fmt.Sprintf("- `%s` at %s, on %s, %d cores, %s, %s. Limits: %s, %s with costs, %d MB.",
		o.command, commit, processor(), runtime.NumCPU(), runtime.GOOS, runtime.Version(), o.limit, o.costLimit, o.megabytes)
	if len(available.found) > 0 {
		setup += " Peers: " + strings.Join(available.found, ", ") + "."
	}
	if len(available.missing) > 0 {
		setup += " Not installed: " + strings.Join(available.missing, ", ") + "."
	}
	return setup
}

// commit names the state of the clone that the command is run in. Go records none in a program that "go run" builds.
func commit(ctx context.Context) string {
	const unknown = "an unknown commit"
	source, err := toolchain.FindSource(ctx)
	if err != nil {
		return unknown
	}
	name, err := source.CheckedOut(ctx)
	if err != nil {
		return unknown
	}
	return "commit " + name
}

var modelName = regexp.MustCompile(`model name\s*: (.+)`)

func processor() string {
	text, _ := os.ReadFile("/proc/cpuinfo") // Other systems get the architecture's name.
	if match := modelName.FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return runtime.GOARCH
}
