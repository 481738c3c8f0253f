// Package compare is the command egcc-bench: it runs our engines and the
// installed peers on the same instances, and reports the times.
package compare

import (
	"bytes"
	"cmp"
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
	"time"

	"github.com/goegcc/go-egcc/internal/benchmark/results"
	"github.com/goegcc/go-egcc/internal/system/flags"
)

type options struct {
	out, instances, families, solvers string
	generate                          string
	limit, costLimit                  time.Duration
	megabytes                         int
	seed                              uint64
	quick, noSkip, merge, render      bool
	// command is the command line without this machine's paths.
	command string
}

// Main runs the command and returns its exit code: 1 if solvers disagree or
// one fails, 2 for bad usage, and 3 if it was interrupted.
func Main(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
	var records []results.Record
	var err error
	if len(arguments) == 1 && arguments[0] == workerArgument {
		err = work(ctx, stdin, stdout)
	} else {
		records, err = benchmark(ctx, arguments, stdout, stderr)
	}
	code := 2
	if err == nil {
		code, err = 1, results.Check(records)
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
	case err != nil:
		fmt.Fprintln(stderr, "egcc-bench:", err)
		return code
	case ctx.Err() != nil:
		return 3
	}
	return 0
}

func parseOptions(arguments []string, help io.Writer) (o options, err error) {
	set := flags.New("egcc-bench")
	set.StringVar(&o.out, "out", "bench-results", "`folder` for the CSV, the table and the plots")
	set.StringVar(&o.instances, "instances", "", "`folder` of JSON instances, in place of the generated ones unless --families is given too")
	set.StringVar(&o.families, "families", "", "comma-separated `list` of families (default all)")
	set.StringVar(&o.solvers, "solvers", "", "comma-separated `list`, such as auto,cadical,gecode/linear (default all)")
	set.DurationVar(&o.limit, "limit", 0, "solving time for each run (default 1.5s)")
	set.DurationVar(&o.costLimit, "cost-limit", 0, "solving time on instances with costs (default 4 times --limit)")
	set.IntVar(&o.megabytes, "memory", 4096, "`megabytes` for each process, on Linux")
	set.Uint64Var(&o.seed, "seed", 0, "`number` added to every seed")
	set.StringVar(&o.generate, "generate", "", "run nothing, and print the instance of this `name`, such as ranked-500-60-s1")
	set.BoolVar(&o.quick, "quick", false, "the smallest sizes, with a limit of 200ms")
	set.BoolVar(&o.noSkip, "no-skip", false, "run larger sizes even after a smaller one went unsolved")
	set.BoolVar(&o.merge, "merge", false, "keep the results in the folder that this run does not replace")
	set.BoolVar(&o.render, "render", false, "run nothing, and redraw the table and plots from the folder's CSV")
	if err = set.Parse(arguments); errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(help, "egcc-bench compares the engines with SAT encodings and the installed peers.\n\nFlags:")
		fmt.Fprint(help, set.Help())
	}
	switch {
	case err != nil:
		return o, err
	case len(set.Operands()) > 0:
		return o, fmt.Errorf("unexpected argument %q: name a folder with --instances", set.Operands()[0])
	case o.limit < 0 || o.costLimit < 0 || o.megabytes < 256 || o.megabytes > 1<<30:
		return o, errors.New("time limits must be positive, and --memory from 256 to 2^30")
	}
	o.command = "egcc-bench"
	set.Visit(func(f *flag.Flag) {
		if f.Name == "instances" {
			o.command += " --instances=FOLDER"
		} else if f.Name != "out" {
			o.command += strings.TrimSuffix(fmt.Sprintf(" --%s=%s", f.Name, f.Value), "=true")
		}
	})
	if o.quick {
		o.limit = cmp.Or(o.limit, 200*time.Millisecond)
	}
	o.limit = cmp.Or(o.limit, 1500*time.Millisecond)
	o.costLimit = cmp.Or(o.costLimit, 4*o.limit)
	return o, nil
}

func benchmark(ctx context.Context, arguments []string, stdout, stderr io.Writer) ([]results.Record, error) {
	o, err := parseOptions(arguments, stdout)
	if err != nil {
		return nil, err
	}
	if o.generate != "" {
		return nil, writeGenerated(stdout, o.generate)
	}
	records, setup, err := o.earlierResults()
	if err != nil {
		return nil, err
	}
	if !o.render {
		fresh, description, err := o.run(ctx, stderr)
		if err != nil {
			return nil, err
		}
		records, setup = results.Merge(records, fresh), setup+description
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
	solvers, found, missing := installed(ctx, solvers)
	setup := fmt.Sprintf("- `%s` on %s, %d cores, %s, %s. Limits: %s, %s with costs, %d MB.",
		o.command, processor(), runtime.NumCPU(), runtime.GOOS, runtime.Version(), o.limit, o.costLimit, o.megabytes)
	if len(found) > 0 {
		setup += " Peers: " + strings.Join(found, ", ") + "."
	}
	if len(missing) > 0 {
		setup += " Not installed: " + strings.Join(missing, ", ") + "."
		fmt.Fprintln(progress, "Skipping peers that are not installed:", strings.Join(missing, ", "))
	}
	if len(solvers) == 0 {
		return nil, "", errors.New("none of the chosen solvers is installed")
	}
	if err := os.MkdirAll(o.out, 0o755); err != nil {
		return nil, "", err
	}
	records, err := runAll(ctx, o, sources, solvers, progress)
	if ctx.Err() != nil {
		setup += " The run was interrupted."
	}
	return records, setup + "\n", err
}

func (o options) sources() (sources []source, err error) {
	if o.instances == "" || o.families != "" {
		if sources, err = generated(splitList(o.families), o.quick, o.seed); err != nil || o.instances == "" {
			return sources, err
		}
	}
	files, err := inFolder(o.instances)
	return append(sources, files...), err
}

func splitList(list string) []string {
	return strings.Fields(strings.ReplaceAll(strings.ToLower(list), ",", " "))
}

func processor() string {
	text, _ := os.ReadFile("/proc/cpuinfo") // Other systems get the architecture's name.
	if match := regexp.MustCompile(`model name\s*: (.+)`).FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return runtime.GOARCH
}
