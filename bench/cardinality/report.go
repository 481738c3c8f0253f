package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
)

// A run shorter than shortRun is noisy, so it gets the best of several.
const (
	shortRun = 50 * time.Millisecond
	repeats  = 20
)

// The positions in strengthSolvers.
const (
	byFlow = iota
	byAuto
	byExact
	byGecode
)

// strengthSolvers all search the same tree, so they differ only by their filtering.
var strengthSolvers = []solver{
	byFlow:   native(propagate.Flow, depthFirst),
	byAuto:   native(propagate.Auto, depthFirst),
	byExact:  native(propagate.Exact, depthFirst),
	byGecode: gecode.solve,
}

type report struct {
	output io.Writer
	seeds  uint64
}

func (r report) writeRow(cells ...string) {
	fmt.Fprintf(r.output, "| %s |\n", strings.Join(cells, " | "))
}

func (r report) startTable(title string, headers ...string) {
	fmt.Fprintf(r.output, "\n%s:\n\n", title)
	r.writeRow(headers...)
	fmt.Fprintf(r.output, "|---|%s\n", strings.Repeat("--:|", len(headers)-1))
}

func (r report) writeRates(limit time.Duration) error {
	r.startTable("Interval counts, in thousands of nodes a second", "Model", "Flow", "Auto", "Exact", "Gecode", "Flow ÷ Gecode", "Flow ÷ Auto")
	for _, f := range intervalFamilies {
		cells := []string{f.name}
		var rates []float64
		for _, solve := range strengthSolvers {
			result, err := solve(f.model(1), limit)
			if err != nil {
				return err
			}
			rate := float64(result.nodes) / result.time.Seconds() / 1000
			rates = append(rates, rate)
			cells = append(cells, fmt.Sprintf("%.0f", rate))
		}
		for _, other := range []int{byGecode, byAuto} {
			cells = append(cells, fmt.Sprintf("%.1f", rates[byFlow]/rates[other]))
		}
		r.writeRow(cells...)
	}
	return nil
}

func (r report) writeHoles(limit time.Duration) error {
	r.startTable("Counts with holes, as nodes and milliseconds to the answer", "Model", "Seed", "Solution", "Flow", "Auto", "Exact", "Gecode")
	rows, err := r.race(holeFamilies, strengthSolvers, limit)
	if err != nil {
		return err
	}
	mean, _ := speedup(rows, byAuto, byGecode)
	_, least := speedup(rows, byAuto, byFlow)
	fmt.Fprintf(r.output, "\nWith holes, Auto is %.0f times faster than Gecode in geometric mean, counting a timeout as its limit.\n", mean)
	fmt.Fprintf(r.output, "At worst it takes %.1f times as long as Flow.\n", 1/least)
	return nil
}

func (r report) writeLarge(limit time.Duration) error {
	r.startTable("Large rosters, as nodes and milliseconds to the answer",
		"Model", "Seed", "Solution", "Auto, in order", "Chuffed, in order", "Auto, free", "Chuffed, free")
	solvers := []solver{native(propagate.Auto, learning), chuffed.solve, native(propagate.Auto, free), freeChuffed.solve}
	rows, err := r.race(largeFamilies, solvers, limit)
	if err != nil {
		return err
	}
	fmt.Fprintln(r.output)
	for pair, search := range []string{"In order", "In free search"} {
		ours := 2 * pair
		mean, least := speedup(rows, ours, ours+1)
		fmt.Fprintf(r.output, "%s, Auto is %.0f times faster than Chuffed in geometric mean, and %.1f times at worst.\n", search, mean, least)
	}
	return nil
}

// race writes and returns a row of runs for each seed of each family.
func (r report) race(families []family, solvers []solver, limit time.Duration) (rows [][]run, err error) {
	for _, f := range families {
		for seed := uint64(1); seed <= r.seeds; seed++ {
			runs, status, err := runAll(f.model(seed), solvers, limit)
			if err != nil {
				return nil, fmt.Errorf("%s, seed %d: %w", f.name, seed, err)
			}
			answers := map[egcc.Status]string{egcc.Feasible: "yes", egcc.Infeasible: "no"}
			cells := []string{f.name, fmt.Sprint(seed), answers[status]}
			for _, result := range runs {
				cells = append(cells, result.cell(limit))
			}
			r.writeRow(cells...)
			rows = append(rows, runs)
		}
	}
	return rows, nil
}

// runAll also returns the answer, on which the solvers must agree.
func runAll(m *model, solvers []solver, limit time.Duration) (runs []run, status egcc.Status, err error) {
	for _, solve := range solvers {
		result, err := fastestRun(m, solve, limit)
		switch {
		case err != nil:
			return nil, status, err
		case result.status == egcc.Unknown:
			result.time = limit
		case status != egcc.Unknown && status != result.status:
			return nil, status, fmt.Errorf("one solver says %v and another %v", status, result.status)
		default:
			status = result.status
		}
		runs = append(runs, result)
	}
	return runs, status, nil
}

func fastestRun(m *model, solve solver, limit time.Duration) (run, error) {
	best, err := solve(m, limit)
	for repeat := 1; repeat < repeats && best.time < shortRun && err == nil; repeat++ {
		var again run
		again, err = solve(m, limit)
		best.time = min(best.time, again.time)
	}
	return best, err
}

func (r run) cell(limit time.Duration) string {
	switch {
	case r.status == egcc.Unknown:
		return fmt.Sprintf("%d, >%d", r.nodes, limit.Milliseconds())
	case r.time >= shortRun:
		return fmt.Sprintf("%d, %d", r.nodes, r.time.Milliseconds())
	}
	return fmt.Sprintf("%d, %.2f", r.nodes, 1000*r.time.Seconds())
}

// speedup returns the geometric mean and the least of how many times faster one solver was than another.
func speedup(rows [][]run, ours, theirs int) (mean, least float64) {
	least = math.Inf(1)
	logSum := 0.0
	for _, runs := range rows {
		ratio := runs[theirs].time.Seconds() / runs[ours].time.Seconds()
		logSum += math.Log(ratio)
		least = min(least, ratio)
	}
	return math.Exp(logSum / float64(len(rows))), least
}
