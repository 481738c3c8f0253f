// Package flatzinc is the command that MiniZinc runs: it searches a translated model
// as the annotations and the flags ask, and prints what MiniZinc expects.
package flatzinc

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/goegcc/go-egcc/internal/system/flags"
	"github.com/goegcc/go-egcc/internal/system/textfile"
)

const (
	maxFileSize  = 1 << 30
	exitBadInput = 2
)

// settings are the standard flags.
type settings struct {
	all, intermediate, free, statistics bool
	// maxSolutions is 0 for all, and counts only if limitsSolutions.
	maxSolutions    int
	limitsSolutions bool
	threads         int
	seed            seed
	milliseconds    int64
}

// seed is a flag that takes 64 bits, signed or not: MiniZinc passes a negative seed on as a large one.
type seed uint64

func (s *seed) String() string { return strconv.FormatUint(uint64(*s), 10) }

func (s *seed) Set(text string) error {
	if signed, err := strconv.ParseInt(text, 0, 64); err == nil {
		*s = seed(signed)
		return nil
	}
	unsigned, err := strconv.ParseUint(text, 0, 64)
	if err != nil {
		return errors.New("it must be an integer of at most 64 bits")
	}
	*s = seed(unsigned)
	return nil
}

// Command is "egcc fzn". As MiniZinc expects, it returns 0 for every outcome of the solver.
func Command(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) (exitCode int) {
	s := &session{printer: printer{stdout: stdout}, began: time.Now()}
	s.warn = func(format string, arguments ...any) {
		fmt.Fprintf(stderr, "egcc: warning: %s\n", fmt.Sprintf(format, arguments...))
	}
	set := s.flags()
	err := set.Parse(arguments)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintf(stdout, "Usage: egcc fzn FILE.fzn [flags]\n\n%s", set.Help())
		return 0
	case err != nil:
		err = fmt.Errorf("%w; see 'egcc help fzn'", err)
	case len(set.Operands()) != 1:
		err = fmt.Errorf("fzn takes one FlatZinc file, but got %d arguments; see 'egcc help fzn'", len(set.Operands()))
	case s.milliseconds < 0 || s.maxSolutions < 0:
		err = errors.New("-t and -n take no negative number")
	default:
		s.limitsSolutions = set.Changed("num-solutions")
		err = s.runFile(ctx, set.Operands()[0], stdin)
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
	set.BoolVar(&s.free, "free-search", false, "take the model's search annotations only as advice")
	set.Alias("f", "free-search")
	set.BoolVar(&s.statistics, "statistics", false, "print statistics at the end")
	set.Alias("s", "statistics")
	set.Var(&s.seed, "random-seed", "the `seed` of random choices")
	set.Alias("r", "random-seed")
	set.IntVar(&s.threads, "parallel", 1, "run this `number` of searches at once, at most one for each core")
	set.Alias("p", "parallel")
	set.Int64Var(&s.milliseconds, "time-limit", 0, "stop after this many `milliseconds`")
	set.Alias("t", "time-limit")
	set.Bool("verbose", false, "accepted and ignored")
	set.Alias("v", "verbose")
	return set
}

func (s *session) runFile(ctx context.Context, path string, stdin io.Reader) error {
	if 0 < s.milliseconds && s.milliseconds < math.MaxInt64/int64(time.Millisecond) {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(s.milliseconds)*time.Millisecond)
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
