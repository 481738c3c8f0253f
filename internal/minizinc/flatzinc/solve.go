package flatzinc

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/goegcc/go-egcc/search"
)

// freeRestartFailures is the unit of restarts when the model gives no search.
const freeRestartFailures = 100

// settings are the standard flags.
type settings struct {
	all, intermediate, free, statistics bool
	// maxSolutions is negative if it was not given.
	maxSolutions int
	seed         int64
}

// session is one run of the solver.
type session struct {
	settings
	*builder
	model  *model
	stdout io.Writer
	warn   func(format string, arguments ...any)
	began  time.Time
	// writeErr is the first failure to write, which ends the search.
	writeErr error
	buffer   []byte
}

// run solves a model and prints the outcome. Running out of time is no error.
func (s *session) run(ctx context.Context, source string) (err error) {
	defer catch(&err)
	if s.model, err = parse(ctx, source); err == nil {
		s.builder, err = build(ctx, s.model)
	}
	if err != nil {
		return s.unknownIfStopped(ctx, err)
	}
	s.model.constraints = nil // They take more memory than the store does.
	options, searchBegan := s.searchOptions(), time.Now()
	var result search.Result
	if s.model.goal.method == "satisfy" {
		result, err = s.satisfy(ctx, options)
	} else {
		result, err = s.optimize(ctx, options)
	}
	if err != nil {
		return err
	}
	s.printVerdict(result)
	if s.statistics {
		s.printStatistics(result, searchBegan)
	}
	return s.writeErr
}

func (s *session) unknownIfStopped(ctx context.Context, err error) error {
	if !errors.Is(err, ctx.Err()) {
		return err
	}
	s.write([]byte(unknownLine))
	return s.writeErr
}

func (s *session) searchOptions() search.Options {
	plan := strategy{builder: s.builder, line: s.model.goal.line, warn: s.warn}
	options := search.Options{Seed: uint64(s.seed), Variables: vars{}}
	if !s.free {
		options.Brancher = plan.sequence(s.model.goal.annotations)
	}
	if options.RestartFailures = plan.restartFailures; options.Brancher == nil && plan.restartFailures == 0 {
		options.RestartFailures = freeRestartFailures
	}
	if s.model.goal.method == "satisfy" && s.solutionLimit() != 1 {
		for _, printed := range s.model.outputs {
			for _, item := range printed.items {
				options.Variables = append(options.Variables, s.variable(item))
			}
		}
		return options
	}
	for i, v := range s.model.variables {
		if !v.derived {
			options.Variables = append(options.Variables, s.variables[i])
		}
	}
	return options
}

// solutionLimit returns how many solutions to find, or 0 for all.
func (s *session) solutionLimit() int {
	if s.maxSolutions < 0 && !s.all && s.model.goal.method == "satisfy" {
		return 1
	}
	return max(s.maxSolutions, 0)
}

func (s *session) satisfy(ctx context.Context, options search.Options) (search.Result, error) {
	solutions, outcome := search.All(ctx, s.store, options)
	count := 0
	for solution := range solutions {
		s.printSolution(solution)
		if count++; count == s.solutionLimit() || s.writeErr != nil {
			break
		}
	}
	result, err := outcome()
	result.Complete = result.Complete && (count == 0 || s.solutionLimit() != 1)
	return result, err
}

func (s *session) optimize(ctx context.Context, options search.Options) (search.Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	objective := s.variable(s.model.goal.objective)
	if objective == nil {
		refuse(s.model.goal.line, "the objective must be a variable or a constant")
	}
	printEach, count := s.all || s.intermediate || s.maxSolutions >= 0, 0
	options.OnImprovement = func(solution search.Solution) {
		if printEach {
			s.printSolution(solution)
		}
		if count++; count == s.solutionLimit() || s.writeErr != nil {
			stop()
		}
	}
	find := search.Minimize
	if s.model.goal.method == "maximize" {
		find = search.Maximize
	}
	result, err := find(ctx, s.store, objective, options)
	if err == nil && count > 0 && !printEach {
		s.printSolution(result.Solution)
	}
	return result, err
}
