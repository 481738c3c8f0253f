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
	"github.com/goegcc/go-egcc/internal/benchmark/results"
)

// solver is one way to solve an instance, and perhaps to filter it.
type solver struct {
	name  string
	needs requirement
	solve func(context.Context, peer.Job) (peer.Answer, error)
	// filter is nil for a solver that cannot.
	filter                              func(context.Context, peer.Job) (egcc.Support, error)
	minimizes, takesRules, startsSlowly bool
}

// requirement is software that must be installed. The zero value is none.
type requirement struct {
	name string
	// version fails if the software is missing. It may return "".
	version func(context.Context) (string, error)
}

func program(name string) requirement {
	return requirement{name: name, version: func(context.Context) (string, error) {
		_, err := exec.LookPath(name)
		return "", err
	}}
}

// takes reports whether the solver can do the task of a record.
func (s solver) takes(r results.Record) bool {
	switch {
	case r.Rules > 0 && !s.takesRules:
		return false
	case r.Filters:
		return s.filter != nil
	}
	return s.minimizes || !r.HasCosts
}

func allSolvers() []solver {
	solvers := []solver{
		{name: "auto", solve: solveNatively(egcc.Auto), filter: filterNatively, minimizes: true, takesRules: true},
		{name: "branch", solve: solveNatively(egcc.Branch), takesRules: true},
		{name: "cells", solve: solveNatively(egcc.Cells)},
		{name: "paper", solve: solveNatively(egcc.Paper)},
	}
	solvers = append(solvers, pairings("gophersat", requirement{}, nil)...)
	solvers = append(solvers, pairings("gini", program("gini"), sat.Program("gini", "-satcomp", "-model", "-timeout", "1000h"))...)
	solvers = append(solvers, pairings("cadical", program("cadical"), sat.Program("cadical", "-q"))...)
	gecode := program(peer.GecodeProgram)
	highs := requirement{name: peer.HiGHSProgram, version: peer.HiGHSVersion}
	cpsat := requirement{name: "npm " + peer.CPSATPackage, version: peer.CPSATVersion}
	return append(solvers,
		solver{name: "gecode/cardinality", needs: gecode, solve: peer.GecodeCardinality},
		solver{name: "gecode/linear", needs: gecode, solve: peer.GecodeLinear, minimizes: true, takesRules: true},
		solver{name: "highs", needs: highs, solve: peer.HiGHS, minimizes: true, takesRules: true},
		solver{name: "highs/direct", needs: highs, solve: peer.HiGHSDirect, minimizes: true, takesRules: true},
		solver{name: "cpsat", needs: cpsat, solve: peer.CPSAT, minimizes: true, takesRules: true, startsSlowly: true})
}

// pairings returns a SAT solver with each encoding. Without a program it is gophersat.
func pairings(name string, needs requirement, program sat.Solver) []solver {
	var solvers []solver
	for _, encoding := range []sat.Encoding{sat.Totalizer, sat.Sequential, sat.Sorter} {
		pairing := throughSAT{encoding: encoding, program: program}
		solvers = append(solvers, solver{
			name:       "sat/" + name + "/" + encoding.String(),
			needs:      needs,
			solve:      pairing.solve,
			filter:     pairing.filter,
			takesRules: true,
		})
	}
	return solvers
}

// isCalled reports whether name is the solver's, or a part of it between slashes.
func (s solver) isCalled(name string) bool { return strings.Contains("/"+s.name+"/", "/"+name+"/") }

// usualSolvers leaves out what takes minutes and tells little: the sequential counter is hardly ever
// the best encoding, CP-SAT is slowed by WebAssembly, and Gecode does not prove even the smallest optima.
func usualSolvers() []solver {
	solvers := slices.DeleteFunc(allSolvers(), func(s solver) bool { return s.isCalled("sequential") || s.isCalled("cpsat") })
	for index, s := range solvers {
		solvers[index].minimizes = s.minimizes && !s.isCalled("gecode")
	}
	return solvers
}

// chooseSolvers keeps the solvers that are named. An empty list keeps the usual ones.
func chooseSolvers(names []string) ([]solver, error) {
	solvers := allSolvers()
	switch {
	case len(names) == 0:
		return usualSolvers(), nil
	case slices.Contains(names, everything):
		return solvers, nil
	}
	for _, name := range names {
		if !slices.ContainsFunc(solvers, func(s solver) bool { return s.isCalled(name) }) {
			return nil, fmt.Errorf("unknown solver %q: use all, auto, branch, cells, paper, sat, gophersat, gini, cadical, an encoding, gecode, highs or cpsat", name)
		}
	}
	return slices.DeleteFunc(solvers, func(s solver) bool { return !slices.ContainsFunc(names, s.isCalled) }), nil
}

// availability has the solvers that can run, and the names of the peers found and missing.
type availability struct {
	solvers        []solver
	found, missing []string
}

func lookFor(ctx context.Context, solvers []solver) availability {
	var a availability
	for _, s := range solvers {
		if s.needs.version == nil {
			a.solvers = append(a.solvers, s)
			continue
		}
		version, err := s.needs.version(ctx)
		if err != nil {
			a.missing = append(a.missing, s.needs.name)
			continue
		}
		a.solvers = append(a.solvers, s)
		a.found = append(a.found, strings.TrimSpace(s.needs.name+" "+version))
	}
	a.found = slices.Compact(a.found)
	a.missing = slices.Compact(a.missing)
	return a
}
