package results

import (
	"slices"
	"strings"
)

// contender is a column of a table and a line in the plots: the best run of the solvers with a prefix.
type contender struct{ title, prefix string }

var (
	auto       = contender{"auto", "auto"}
	engines    = []contender{auto, {"branch", "branch"}, {"cells", "cells"}, {"paper", "paper"}}
	bestSAT    = contender{"best SAT", "sat/"}
	highs      = contender{"HiGHS", "highs"}
	peers      = []contender{bestSAT, {"Gecode", "gecode/"}, highs, {"CP-SAT (wasm)", "cpsat"}}
	contenders = slices.Concat(engines, peers)
)

func (c contender) includes(r Record) bool { return strings.HasPrefix(r.Solver, c.prefix) }

// present keeps the contenders that have a record.
func present(among []contender, records []Record) []contender {
	return slices.DeleteFunc(slices.Clone(among), func(c contender) bool { return !slices.ContainsFunc(records, c.includes) })
}

// unsolvedOutcomes is in the order of how much each tells about a solver.
var unsolvedOutcomes = []Outcome{"", Unsupported, Skipped, TooLarge, OutOfMemory, Timeout, Failed}

func (r Record) beats(other Record) bool {
	switch {
	case r.Solved() && other.Solved():
		return r.Solve < other.Solve
	case r.Solved() || other.Solved():
		return r.Solved()
	}
	return slices.Index(unsolvedOutcomes, r.Outcome) > slices.Index(unsolvedOutcomes, other.Outcome)
}

// best returns the contenders' fastest run, or else the one that tells most. Its Outcome is empty if none ran.
func best(runs []Record, among ...contender) Record {
	var found Record
	for _, run := range runs {
		isEntered := slices.ContainsFunc(among, func(c contender) bool { return c.includes(run) })
		if isEntered && run.beats(found) {
			found = run
		}
	}
	return found
}

// resolution is the least time that the CSV file holds, in seconds.
const resolution = 1e-6

// timesAsLong returns how many times longer a solved run took than another.
func (r Record) timesAsLong(other Record) float64 {
	return max(r.Solve, resolution) / max(other.Solve, resolution)
}
