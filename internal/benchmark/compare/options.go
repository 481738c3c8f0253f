package compare

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/goegcc/go-egcc/internal/system/flags"
)

const (
	defaultLimit = 2500 * time.Millisecond
	quickLimit   = 200 * time.Millisecond
	// costLimitFactor is how much longer a run with costs may take by default.
	costLimitFactor = 4
	// Below the least memory Go does not start, and above the most the bytes would overflow.
	defaultMegabytes = 4096
	leastMegabytes   = 256
	mostMegabytes    = 1 << 30
)

// everything stands for all the families, or all the solvers.
const everything = "all"

type options struct {
	out, instances, families, solvers, task string
	generate                                string
	limit, costLimit                        time.Duration
	megabytes                               int
	seed                                    uint64
	quick, noSkip, merge, render            bool
	// command is the command line without this machine's paths.
	command string
}

func (o *options) addFlags(set *flags.Set) {
	set.StringVar(&o.out, "out", "bench-results", "`folder` for the CSV, the table and the plots")
	set.StringVar(&o.instances, "instances", "", "`folder` of JSON instances, in place of the generated ones unless --families is given too")
	set.StringVar(&o.families, "families", "", "comma-separated `list` of families, or all (default all)")
	set.StringVar(&o.solvers, "solvers", "", "comma-separated `list`, such as auto,cadical,gecode/linear, or all (default the usual ones)")
	set.StringVar(&o.task, "task", "", "only this `task`: solve or filter (default both, but a folder's files are solved)")
	set.DurationVar(&o.limit, "limit", 0, "solving time for each run (default 2.5s)")
	set.DurationVar(&o.costLimit, "cost-limit", 0, "solving time on instances with costs (default 4 times --limit)")
	set.IntVar(&o.megabytes, "memory", defaultMegabytes, "`megabytes` for each process, on Linux")
	set.Uint64Var(&o.seed, "seed", 0, "`number` added to every seed")
	set.BoolVar(&o.quick, "quick", false, "the smallest sizes, with a limit of 200ms")
	set.BoolVar(&o.noSkip, "no-skip", false, "run larger sizes even after a smaller one went unsolved")
	set.BoolVar(&o.merge, "merge", false, "keep the results in the folder that this run does not replace")
	set.BoolVar(&o.render, "render", false, "run nothing, and redraw the table and plots from the folder's CSV")
	set.StringVar(&o.generate, "generate", "", "run nothing, and print the instance of this `name`, such as ranked-500-60-s1")
}

func parseOptions(arguments []string, help io.Writer) (options, error) {
	var o options
	set := flags.New("egcc-bench")
	o.addFlags(set)
	err := set.Parse(arguments)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(help, "egcc-bench compares the engines with SAT encodings and the installed peers.\n\nFlags:")
		fmt.Fprint(help, set.Help())
	}
	switch {
	case err != nil:
		return o, err
	case len(set.Operands()) > 0:
		return o, fmt.Errorf("unexpected argument %q: name a folder with --instances", set.Operands()[0])
	case o.limit < 0 || o.costLimit < 0 || o.megabytes < leastMegabytes || o.megabytes > mostMegabytes:
		return o, errors.New("time limits must be positive, and --memory from 256 to 2^30")
	case o.task != "" && o.task != "solve" && o.task != "filter":
		return o, fmt.Errorf("unknown task %q: use solve or filter", o.task)
	}
	o.command = commandLine(set)
	if o.quick {
		o.limit = cmp.Or(o.limit, quickLimit)
	}
	o.limit = cmp.Or(o.limit, defaultLimit)
	o.costLimit = cmp.Or(o.costLimit, costLimitFactor*o.limit)
	return o, nil
}

func commandLine(set *flags.Set) string {
	words := []string{set.Name()}
	set.Visit(func(f *flag.Flag) {
		switch f.Name {
		case "out":
		case "instances":
			words = append(words, "--instances=FOLDER")
		default:
			words = append(words, strings.TrimSuffix(fmt.Sprintf("--%s=%s", f.Name, f.Value), "=true"))
		}
	})
	return strings.Join(words, " ")
}

func splitList(list string) []string {
	return strings.Fields(strings.ReplaceAll(strings.ToLower(list), ",", " "))
}
