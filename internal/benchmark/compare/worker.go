package compare

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"sync"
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
	began := time.Now()
	started := began
	// Filtering through SAT starts its solver many times.
	start := sync.OnceFunc(func() {
		started = time.Now()
		time.AfterFunc(t.Limit+grace, cancel)
	})
	answer, support, err := t.perform(ctx, s, peer.Job{Instance: instance, Limit: t.Limit, Start: start})
	ended := time.Now()
	answer.Time = cmp.Or(answer.Time, ended.Sub(started))

	record := t.Record
	record.Solve = answer.Time.Seconds()
	record.Encode = max(ended.Sub(began)-answer.Time, 0).Seconds()
	record.Outcome = t.outcome(answer)
	if err != nil && ctx.Err() == nil {
		record.Outcome = classify(err)
		record.Note = err.Error()
	}
	if answer.Found() && record.HasCosts {
		record.Cost = &answer.Cost
	}
	if support.Status == egcc.Feasible {
		record.Support = summarise(support)
	}
	return record
}

// perform filters or solves. Only filtering gives a support.
func (t task) perform(ctx context.Context, s solver, job peer.Job) (peer.Answer, egcc.Support, error) {
	if t.Record.Filters {
		support, err := s.filter(ctx, job)
		return peer.Answer{Status: support.Status}, support, err
	}
	answer, err := s.solve(ctx, job)
	return answer, egcc.Support{}, err
}

func (t task) outcome(answer peer.Answer) results.Outcome {
	unproved := answer.Status == egcc.Unknown || t.Record.HasCosts && answer.Status == egcc.Feasible
	switch {
	case unproved || answer.Time > t.Limit:
		return results.Timeout
	case answer.Status == egcc.Infeasible:
		return results.Infeasible
	case t.Record.HasCosts:
		return results.Optimal
	}
	return results.Feasible
}

// summarise counts what a filter kept, so that solvers can be held against each other.
func summarise(support egcc.Support) string {
	edges := 0
	for _, domain := range support.Domains {
		edges += len(domain)
	}
	counts := 0
	for _, set := range support.Counts {
		counts += numMembers(set)
	}
	return fmt.Sprintf("%d edges, %d counts", edges, counts)
}

func numMembers(set egcc.CountSet) int {
	members := 0
	previous := -1
	for _, span := range set.Spans() {
		if span.First <= previous {
			return countOneByOne(set) // Progressions that interleave may share members.
		}
		members += (span.Last-span.First)/span.Step + 1
		previous = span.Last
	}
	return members
}

func countOneByOne(set egcc.CountSet) int {
	members := 0
	for member, found := set.Next(0); found; member, found = set.Next(member + 1) {
		members++
	}
	return members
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
