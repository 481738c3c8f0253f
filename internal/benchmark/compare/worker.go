package compare

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"time"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/egcc/sat"
	"github.com/goegcc/go-egcc/internal/benchmark/peer"
	"github.com/goegcc/go-egcc/internal/benchmark/results"
)

// workerArgument makes the program run one task from its standard input.
const workerArgument = "worker"

// grace lets a solver that keeps its own time report before it is killed.
const grace = 150 * time.Millisecond

// task is one run, in a process of its own. Record describes it, and comes back with the outcome.
type task struct {
	Source    source
	Record    results.Record
	Limit     time.Duration
	Megabytes int
}

func stopwatch() func() time.Duration {
	started := time.Now()
	return func() time.Duration { return time.Since(started) }
}

func work(ctx context.Context, input io.Reader, output io.Writer) error {
	var t task
	if err := json.NewDecoder(input).Decode(&t); err != nil {
		return fmt.Errorf("reading the task: %w", err)
	}
	if err := limitMemory(t.Megabytes); err != nil {
		return err
	}
	solvers, err := chooseSolvers([]string{t.Record.Solver})
	if err != nil {
		return err
	}
	instance, err := t.Source.load()
	if err != nil {
		return err
	}
	return json.NewEncoder(output).Encode(measure(ctx, t, solvers[0], instance))
}

// measure times a solver. The limit runs from the moment that its model is built.
func measure(ctx context.Context, t task, s solver, instance egcc.Instance) results.Record {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	elapsed, encoding := stopwatch(), time.Duration(0)
	answer, err := s.solve(ctx, peer.Job{Instance: instance, Limit: t.Limit, Start: func() {
		encoding = elapsed()
		time.AfterFunc(t.Limit+grace, cancel)
	}})
	total := elapsed()
	solving := cmp.Or(answer.Time, total-encoding)
	record := t.Record
	record.Encode, record.Solve = max(total-solving, 0).Seconds(), solving.Seconds()
	hasAssignment := answer.Status == egcc.Feasible || answer.Status == egcc.Optimal
	if hasAssignment && record.HasCosts {
		record.Cost = &answer.Cost
	}
	switch {
	case err != nil && ctx.Err() == nil:
		record.Outcome, record.Note = classify(err), err.Error()
	case answer.Status == egcc.Unknown || solving > t.Limit || record.HasCosts && answer.Status == egcc.Feasible:
		record.Outcome = results.Timeout
	case !hasAssignment:
		record.Outcome = results.Infeasible
	case record.HasCosts:
		record.Outcome = results.Optimal
	default:
		record.Outcome = results.Feasible
	}
	return record
}

var memoryComplaint = regexp.MustCompile(`(?i)out of memory|bad_alloc|allocate memory|memory exhausted|allocation failed|enlarge memory|\bOOM\b|pthread_create failed`)

func classify(err error) results.Outcome {
	switch {
	case errors.Is(err, sat.ErrTooLarge):
		return results.TooLarge
	case errors.Is(err, peer.ErrUnsupported):
		return results.Unsupported
	case memoryComplaint.MatchString(err.Error()):
		return results.OutOfMemory
	}
	return results.Failed
}
