package compare

import (
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/egcc/sat"
	"github.com/goegcc/go-egcc/internal/benchmark/peer"
	"github.com/goegcc/go-egcc/internal/system/subprocess"
)

// solver is one way to solve an instance. It may need a program or an npm package.
type solver struct {
	name             string
	program, library string
	minimizes        bool
	solve            func(context.Context, peer.Job) (peer.Answer, error)
}

func allSolvers() []solver {
	var solvers []solver
	for _, engine := range []egcc.Engine{egcc.Auto, egcc.Branch, egcc.Cells, egcc.Paper} {
		solvers = append(solvers, solver{name: engine.String(), minimizes: engine == egcc.Auto, solve: native(engine)})
	}
	for _, command := range [][]string{{"gophersat"}, {"gini", "-satcomp", "-model", "-timeout", "1000h"}, {"cadical", "-q"}} {
		for _, encoding := range []sat.Encoding{sat.Totalizer, sat.Sequential, sat.Sorter} {
			pairing := solver{name: "sat/" + command[0] + "/" + encoding.String(), solve: throughSAT(encoding, nil)}
			if len(command) > 1 {
				pairing.program, pairing.solve = command[0], throughSAT(encoding, sat.Program(command[0], command[1:]...))
			}
			solvers = append(solvers, pairing)
		}
	}
	return append(solvers,
		solver{name: "gecode/cardinality", program: peer.GecodeProgram, solve: peer.GecodeCardinality},
		solver{name: "gecode/linear", program: peer.GecodeProgram, minimizes: true, solve: peer.GecodeLinear},
		solver{name: "highs", program: "node", library: peer.HiGHSPackage, minimizes: true, solve: peer.HiGHS},
		solver{name: "cpsat", program: "node", library: peer.CPSATPackage, minimizes: true, solve: peer.CPSAT})
}

// chooseSolvers keeps those whose name, or a part of it between slashes, is listed. An empty list keeps all.
func chooseSolvers(names []string) ([]solver, error) {
	matches := func(s solver, name string) bool { return strings.Contains("/"+s.name+"/", "/"+name+"/") }
	for _, name := range names {
		if !slices.ContainsFunc(allSolvers(), func(s solver) bool { return matches(s, name) }) {
			return nil, fmt.Errorf("unknown solver %q: use auto, branch, cells, paper, sat, gophersat, gini, cadical, an encoding, gecode, highs or cpsat", name)
		}
	}
	return slices.DeleteFunc(allSolvers(), func(s solver) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return matches(s, name) })
	}), nil
}

// installed returns the solvers that can run, and the names of the peers found and missing.
func installed(ctx context.Context, solvers []solver) (usable []solver, found, missing []string) {
	for _, s := range solvers {
		name, err := s.program, error(nil)
		if s.library != "" {
			var version string
			version, err = peer.PackageVersion(ctx, s.library)
			name = strings.TrimSpace("npm " + s.library + " " + version)
		} else if s.program != "" {
			_, err = exec.LookPath(s.program)
		}
		if err != nil {
			missing = append(missing, name)
		} else if usable = append(usable, s); name != "" {
			found = append(found, name)
		}
	}
	return usable, slices.Compact(found), slices.Compact(missing)
}

func native(engine egcc.Engine) func(context.Context, peer.Job) (peer.Answer, error) {
	return func(ctx context.Context, job peer.Job) (peer.Answer, error) {
		solve := egcc.Check
		if peer.HasCosts(job.Instance) {
			solve = egcc.Minimize
		}
		job.Start()
		elapsed := stopwatch()
		result, err := solve(ctx, job.Instance, egcc.Options{Engine: engine, SkipConflict: true})
		answer := peer.Answer{Status: result.Status, Time: elapsed()}
		if err == nil && (result.Status == egcc.Feasible || result.Status == egcc.Optimal) {
			answer.Cost, err = egcc.Verify(job.Instance, result.Assignment)
		}
		return answer, err
	}
}

// throughSAT runs a program, or gophersat if that is nil.
func throughSAT(encoding sat.Encoding, program sat.Solver) func(context.Context, peer.Job) (peer.Answer, error) {
	return func(ctx context.Context, job peer.Job) (peer.Answer, error) {
		options := sat.Options{Encoding: encoding, Solver: program, SkipConflict: true}
		if program == nil {
			options.Solver = announced{sat.Gophersat(), job.Start}
		}
		result, err := sat.Check(subprocess.OnStart(ctx, job.Start), job.Instance, options)
		return peer.Answer{Status: result.Status}, err
	}
}

// announced calls start before it solves.
type announced struct {
	solver sat.Solver
	start  func()
}

func (a announced) Solve(ctx context.Context, formula *sat.Formula) (egcc.Status, []bool, error) {
	a.start()
	return a.solver.Solve(ctx, formula)
}
