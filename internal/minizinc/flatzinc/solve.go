package flatzinc

import (
	"context"
	"crypto/sha256"
	"errors"
	"runtime"
	"slices"
	"time"

	"github.com/goegcc/go-egcc/internal/cp/bridge"
	"github.com/goegcc/go-egcc/internal/cp/parallel"
	"github.com/goegcc/go-egcc/internal/minizinc/decimal"
	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// session is one run of the solver.
type session struct {
	settings
	warn func(format string, arguments ...any)
	// searchBegan is zero if the time ran out before that.
	began, searchBegan time.Time
	model              *syntax.Model
	// workers has the model once for each thread. The first one prints.
	workers []*worker
	// hasRay says that the objective can improve without end, if there is a solution at all.
	hasRay bool

	printer
	solutions int
	// objective is that of the latest solution that counts. isAhead says that a better one came when there were enough.
	objective int
	isAhead   bool
	result    search.Result
}

// run solves a model and prints the outcome. Running out of time is no error.
func (s *session) run(ctx context.Context, source string) error {
	if err := s.prepare(ctx, source); err != nil {
		return s.unknownIfStopped(ctx, err)
	}
	s.searchBegan = time.Now()
	if err := s.search(ctx); err != nil {
		return err
	}
	return s.finish(s.verdict())
}

// finish prints what follows the solutions.
func (s *session) finish(verdict string) error {
	s.write([]byte(verdict))
	if s.statistics {
		s.printStatistics()
	}
	return s.writeErr
}

func (s *session) unknownIfStopped(ctx context.Context, err error) error {
	if !errors.Is(err, ctx.Err()) {
		return err
	}
	return s.finish(unknownLine)
}

// prepare reads the model, and translates it once for each thread.
func (s *session) prepare(ctx context.Context, source string) (err error) {
	s.model, err = syntax.Parse(ctx, source)
	if err != nil {
		return err
	}
	if err := decimal.Scale(s.model); err != nil {
		return err
	}
	threads := max(1, min(s.threads, runtime.GOMAXPROCS(0)))
	if s.enumerates() {
		threads = 1 // Solutions come in the order of the search annotation.
	}
	s.workers = make([]*worker, threads)
	err = parallel.Run(threads, func(number int) (err error) {
		s.workers[number], err = s.newWorker(ctx, number)
		return err
	})
	if err != nil {
		return err
	}
	s.hasRay = s.workers[0].problem.HasRay(ctx, s.model)
	s.model.Constraints = nil // They take more memory than a store does.
	return nil
}

// enumerates reports whether more than one solution of a satisfaction problem is wanted.
func (s *session) enumerates() bool {
	if s.model.Goal.Method != syntax.Satisfy {
		return false
	}
	if s.limitsSolutions {
		return s.maxSolutions != 1
	}
	return s.all
}

// hasEnough reports whether the search should stop after the solutions so far.
func (s *session) hasEnough() bool {
	return s.writeErr != nil || (s.maxSolutions > 0 && s.solutions >= s.maxSolutions)
}

// search lets package search run the workers.
func (s *session) search(ctx context.Context) error {
	w := s.workers[0]
	var replicas []bridge.Replica[search.Brancher]
	for _, other := range s.workers[1:] {
		replicas = append(replicas, bridge.Replica[search.Brancher]{Store: other.problem.Store, Brancher: other.options.Brancher})
	}
	ctx = bridge.WithReplicas(ctx, replicas)
	switch {
	case s.enumerates():
		return s.enumerate(ctx, w)
	case s.model.Goal.Method == syntax.Satisfy || s.hasRay:
		return s.satisfy(ctx, w)
	}
	return s.optimize(ctx, w)
}

func (s *session) satisfy(ctx context.Context, w *worker) (err error) {
	s.result, err = search.First(ctx, w.problem.Store, w.options)
	if !s.result.HasSolution() {
		return err
	}
	s.result.Complete = false // Nothing is claimed about other solutions.
	s.solutions = 1
	if !s.hasRay {
		s.write(w.format(s.result.Solution))
	}
	return nil
}

func (s *session) optimize(ctx context.Context, w *worker) (err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	printsEach := s.all || s.intermediate || s.limitsSolutions
	w.options.OnImprovement = func(solution search.Solution) {
		if s.hasEnough() {
			s.isAhead = true
			return
		}
		s.solutions++
		s.objective = solution.Value(w.objective)
		w.incumbent.Store(&solution)
		if printsEach {
			s.write(w.format(solution))
		}
		if s.hasEnough() {
			stop()
		}
	}
	find := search.Minimize
	if s.model.Goal.Method == syntax.Maximize {
		find = search.Maximize
	}
	s.result, err = find(ctx, w.problem.Store, w.objective, w.options)
	if s.result.HasSolution() && !printsEach {
		s.write(w.format(s.result.Solution))
	}
	return err
}

func (s *session) enumerate(ctx context.Context, w *worker) (err error) {
	printed := map[[sha256.Size]byte]bool{}
	solutions, outcome := search.All(ctx, w.problem.Store, w.options)
	for solution := range solutions {
		text := w.format(solution)
		if w.mayRepeat {
			digest := sha256.Sum256(text)
			if printed[digest] {
				continue
			}
			printed[digest] = true
		}
		s.write(text)
		s.solutions++
		if s.hasEnough() {
			break
		}
	}
	s.result, err = outcome()
	return err
}

// verdict returns the line that ends the output, if any.
func (s *session) verdict() string {
	complete := s.result.Complete && !s.isAhead
	if complete && slices.ContainsFunc(s.workers, func(w *worker) bool { return w.problem.Horizon.Reached() }) {
		s.warn("nothing is proved: an unbounded variable came near ±%d, the limit of integers here", propagate.Limit)
		complete = false
	}
	switch solved := s.solutions > 0; {
	case solved && s.hasRay:
		return unboundedLine
	case solved && complete:
		return completeLine
	case solved:
		return ""
	case complete:
		return unsatisfiableLine
	}
	return unknownLine
}
