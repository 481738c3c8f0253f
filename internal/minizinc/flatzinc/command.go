package flatzinc

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/goegcc/go-egcc/internal/system/flags"
	"github.com/goegcc/go-egcc/internal/system/textfile"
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
	set := s.flags()
	milliseconds := set.Int64("time-limit", 0, "stop after this many `milliseconds`")
	set.Alias("t", "time-limit")
	err := set.Parse(arguments)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintf(stdout, "Usage: egcc fzn FILE.fzn [flags]\n\n%s", set.Help())
		return 0
	case err != nil:
		err = fmt.Errorf("%w; see 'egcc help fzn'", err)
	case len(set.Operands()) != 1:
		err = fmt.Errorf("fzn takes one FlatZinc file, but got %d arguments; see 'egcc help fzn'", len(set.Operands()))
	case *milliseconds < 0 || s.maxSolutions < 0:
		err = errors.New("-t and -n take no negative number")
	default:
		if !set.Changed("num-solutions") {
			s.maxSolutions = -1
		}
		err = s.runFile(ctx, set.Operands()[0], stdin, *milliseconds)
	}
	if err != nil {
		fmt.Fprintln(stderr, "egcc:", err)
		return exitBadInput
	}
	return 0
}

func (s *settings) flags() *flags.Set {
	set := flags.New("fzn")
	set.BoolVar(&s.all, "all-solutions", false, "print every solution, or each better one")
	set.Alias("a", "all-solutions")
	set.IntVar(&s.maxSolutions, "num-solutions", 0, "stop after this `number` of solutions (0 for all)")
	set.Alias("n", "num-solutions")
	set.BoolVar(&s.intermediate, "intermediate", false, "print each better solution when optimising")
	set.Alias("i", "intermediate")
	set.BoolVar(&s.free, "free-search", false, "ignore the model's search annotations")
	set.Alias("f", "free-search")
	set.BoolVar(&s.statistics, "statistics", false, "print statistics at the end")
	set.Alias("s", "statistics")
	set.Int64Var(&s.seed, "random-seed", 0, "the `seed` of random choices")
	set.Alias("r", "random-seed")
	set.Int("parallel", 0, "accepted and ignored: the search uses one `thread`")
	set.Alias("p", "parallel")
	set.Bool("verbose", false, "accepted and ignored")
	set.Alias("v", "verbose")
	return set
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
