package flatzinc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/spf13/pflag"

	"github.com/goegcc/go-egcc/internal/textfile"
)

const (
	maxFileSize  = 1 << 30
	exitBadInput = 2
)

// Command is "egcc fzn". As MiniZinc expects, it returns 0 for every outcome of the solver.
func Command(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) (exitCode int) {
	s := &session{stdout: stdout, began: time.Now()}
	s.warn = func(format string, arguments ...any) {
		fmt.Fprintf(stderr, "egcc: warning: %s\n", fmt.Sprintf(format, arguments...))
	}
	flags := s.flags()
	milliseconds := flags.Int64P("time-limit", "t", 0, "stop after this many `milliseconds`")
	err := flags.Parse(arguments)
	switch {
	case errors.Is(err, pflag.ErrHelp):
		fmt.Fprintf(stdout, "Usage: egcc fzn FILE.fzn [flags]\n\n%s", flags.FlagUsages())
		return 0
	case err != nil:
		err = fmt.Errorf("%w; see 'egcc help fzn'", err)
	case flags.NArg() != 1:
		err = fmt.Errorf("fzn takes one FlatZinc file, but got %d arguments; see 'egcc help fzn'", flags.NArg())
	case *milliseconds < 0 || s.maxSolutions < 0:
		err = errors.New("-t and -n take no negative number")
	default:
		if !flags.Changed("num-solutions") {
			s.maxSolutions = -1
		}
		err = s.runFile(ctx, flags.Arg(0), stdin, *milliseconds)
	}
	if err != nil {
		fmt.Fprintln(stderr, "egcc:", err)
		return exitBadInput
	}
	return 0
}

func (s *settings) flags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("fzn", pflag.ContinueOnError)
	flags.SortFlags, flags.Usage = false, func() {}
	flags.SetOutput(io.Discard)
	flags.BoolVarP(&s.all, "all-solutions", "a", false, "print every solution, or each better one")
	flags.IntVarP(&s.maxSolutions, "num-solutions", "n", 0, "stop after this `number` of solutions (0 for all)")
	flags.BoolVarP(&s.intermediate, "intermediate", "i", false, "print each better solution when optimising")
	flags.BoolVarP(&s.free, "free-search", "f", false, "ignore the model's search annotations")
	flags.BoolVarP(&s.statistics, "statistics", "s", false, "print statistics at the end")
	flags.Int64VarP(&s.seed, "random-seed", "r", 0, "the `seed` of random choices")
	flags.IntP("parallel", "p", 0, "accepted and ignored: the search uses one `thread`")
	flags.BoolP("verbose", "v", false, "accepted and ignored")
	return flags
}

func (s *session) runFile(ctx context.Context, path string, stdin io.Reader, milliseconds int64) error {
	if 0 < milliseconds && milliseconds < math.MaxInt64/int64(time.Millisecond) {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(milliseconds)*time.Millisecond)
		defer cancel()
	}
	data, err := textfile.Load(ctx, path, stdin, maxFileSize)
	if err != nil {
		return s.unknownIfStopped(ctx, err)
	}
	source, err := textfile.Decode(data)
	if err == nil {
		err = s.run(ctx, source)
	}
	if path == "-" {
		path = "standard input"
	}
	if err != nil && s.writeErr == nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return err
}
