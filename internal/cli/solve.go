package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/egcc/sat"
	"github.com/goegcc/go-egcc/internal/cli/instancefile"
	"github.com/goegcc/go-egcc/internal/system/flags"
	"github.com/goegcc/go-egcc/internal/system/textfile"
)

// answer is a verified result.
type answer struct {
	egcc.Result
	// hasCost and hasBound say which of Cost and Bound mean something.
	hasCost, hasBound bool
}

func (a answer) found() bool { return a.Status == egcc.Feasible || a.Status == egcc.Optimal }

// withInstance parses the arguments of a command that takes one instance file, and runs it under the time limit.
func (in invocation) withInstance(ctx context.Context, set *flags.Set, s *settings,
	run func(context.Context, instancefile.File) (egcc.Status, error),
) (egcc.Status, error) {
	operands, err := in.parse(set, "FILE", 1)
	if err == nil {
		err = s.check(set)
	}
	if err != nil {
		return egcc.Unknown, err
	}
	// Reading is not under the time limit, so that a filter always has a superset to print.
	data, err := textfile.Load(ctx, operands[0], in.stdin, instancefile.MaxSize)
	ctx, cancel := s.limit(ctx)
	defer cancel()
	var file instancefile.File
	if err == nil {
		file, err = instancefile.Parse(data)
	}
	if isStop(err) && s.json {
		fmt.Fprintln(in.stdout, `{"status": "unknown"}`)
	}
	if err != nil {
		return egcc.Unknown, fmt.Errorf("%s: %w", displayName(operands[0]), err)
	}
	return run(ctx, file)
}

func solve(ctx context.Context, in invocation) (egcc.Status, error) {
	s, set := &settings{}, flags.New("solve")
	s.addFlags(set)
	return in.withInstance(ctx, set, s, func(ctx context.Context, file instancefile.File) (egcc.Status, error) {
		display := startProgress(in.stderr)
		result, err := s.solve(ctx, file.Instance, file.HasCosts, display)
		if display.stop(); err != nil {
			return egcc.Unknown, err
		}
		if s.json {
			return result.Status, writeResultJSON(in.stdout, file.Instance, result, nil)
		}
		return result.Status, writeResultReport(in.stdout, file.Instance, result)
	})
}

func (s *settings) options(display *progress) egcc.Options {
	return egcc.Options{Engine: s.engine, Threads: s.threads, OnProgress: display.showWork, OnImprovement: display.showCost}
}

// solve decides an instance and, with costs, minimises it. SAT only decides, so the native search then takes over.
func (s *settings) solve(ctx context.Context, instance egcc.Instance, withCosts bool, display *progress) (a answer, err error) {
	switch {
	case s.engine == egcc.SAT:
		a.Result, err = sat.Check(ctx, instance, s.sat)
	case !withCosts:
		a.Result, err = egcc.Check(ctx, instance, s.options(display))
	}
	a.hasCost = withCosts
	if err == nil && withCosts && (s.engine != egcc.SAT || a.found()) {
		var least egcc.Result
		options := s.options(display)
		if options.Engine == egcc.SAT {
			options.Engine = egcc.Auto
		}
		if least, err = egcc.Minimize(ctx, instance, options); least.Status != egcc.Unknown || !a.found() {
			a = answer{least, true, true}
		}
	}
	if err != nil || !a.found() {
		return a, err
	}
	cost, err := egcc.Verify(instance, a.Assignment)
	if err == nil && cost != a.Cost {
		err = fmt.Errorf("it costs %d and not %d", cost, a.Cost)
	}
	if err != nil {
		return a, fmt.Errorf("internal error, please report it: the assignment failed verification: %w", err)
	}
	return a, nil
}

func filter(ctx context.Context, in invocation) (egcc.Status, error) {
	s, set := &settings{}, flags.New("filter")
	s.addFlags(set)
	return in.withInstance(ctx, set, s, func(ctx context.Context, file instancefile.File) (_ egcc.Status, err error) {
		var support egcc.Support
		display := startProgress(in.stderr)
		if s.engine == egcc.SAT {
			support, err = sat.Filter(ctx, file.Instance, s.sat)
		} else {
			support, err = egcc.Filter(ctx, file.Instance, s.options(display))
		}
		if err == nil && support.Status == egcc.Feasible && s.engine != egcc.SAT { // SAT verifies each of its witnesses itself.
			err = s.verifySupport(ctx, file.Instance, support, display)
		}
		if display.stop(); err != nil {
			return egcc.Unknown, err
		}
		if s.json {
			return support.Status, writeSupportJSON(in.stdout, file.Instance, support)
		}
		return support.Status, writeSupportReport(in.stdout, file.Instance, support)
	})
}

// verifySupport holds a support against one verified assignment, if there is time to find it.
func (s *settings) verifySupport(ctx context.Context, instance egcc.Instance, support egcc.Support, display *progress) error {
	witness, err := s.solve(ctx, instance, false, display)
	sound := witness.Status != egcc.Infeasible
	for value, count := range witness.Counts {
		sound = sound && support.Counts[value].Contains(count)
	}
	for _, placement := range witness.Assignment {
		sound = sound && slices.Contains(support.Domains[placement.Variable], placement.Value)
	}
	if err == nil && !sound {
		err = errors.New("internal error, please report it: the filtered domains failed verification")
	}
	return err
}

func cnf(ctx context.Context, in invocation) (egcc.Status, error) {
	s, set := &settings{engine: egcc.SAT}, flags.New("cnf")
	s.addEncodingFlags(set)
	return in.withInstance(ctx, set, s, func(ctx context.Context, file instancefile.File) (egcc.Status, error) {
		display := startProgress(in.stderr)
		formula, err := sat.Encode(ctx, file.Instance, s.sat)
		if display.stop(); err != nil {
			return egcc.Unknown, err
		}
		if file.HasCosts {
			in.note("warning: the formula leaves out the costs")
		}
		return egcc.Feasible, formula.WriteDIMACS(in.stdout)
	})
}
