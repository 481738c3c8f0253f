// Package results holds the benchmark's measurements, checks them against each
// other, and renders them as CSV, Markdown and SVG.
package results

import (
	"errors"
	"fmt"
	"slices"
)

// Outcome is how a run ended.
type Outcome string

// The outcomes. Feasible is for runs without costs, and Optimal for those with.
const (
	Feasible    Outcome = "feasible"
	Optimal     Outcome = "optimal"
	Infeasible  Outcome = "infeasible"
	Timeout     Outcome = "timeout"
	OutOfMemory Outcome = "memory"
	TooLarge    Outcome = "too large"
	Unsupported Outcome = "unsupported"
	Skipped     Outcome = "skipped"
	Failed      Outcome = "error"
)

// Record is one solver's run on one instance.
type Record struct {
	Series, Instance         string
	Variables, Values, Rules int
	// Filters says that the task was to filter, and HasCosts that it was to minimise.
	Filters, HasCosts bool
	Solver            string
	Outcome           Outcome
	// Cost is that of the best assignment found, if the task was to minimise.
	Cost *int
	// Support sums up what a finished filter kept.
	Support string
	// Encode, Solve and Limit are in seconds.
	Encode, Solve, Limit float64
	Note                 string
}

// Solved reports whether the run ended with a proved answer.
func (r Record) Solved() bool {
	return r.Outcome == Feasible || r.Outcome == Optimal || r.Outcome == Infeasible
}

// question is what all solvers must answer alike.
type question struct {
	instance string
	filters  bool
}

func (r Record) question() question { return question{instance: r.Instance, filters: r.Filters} }

// line is a line of a table. An instance may stand in two series.
type line struct {
	series string
	question
}

func (r Record) line() line { return line{series: r.Series, question: r.question()} }

// Merge returns the old records with the new ones in place of those of the same run.
func Merge(old, fresh []Record) []Record {
	merged := slices.Clone(old)
	for _, record := range fresh {
		index := slices.IndexFunc(merged, func(r Record) bool { return r.line() == record.line() && r.Solver == record.Solver })
		if index < 0 {
			merged = append(merged, record)
		} else {
			merged[index] = record
		}
	}
	return merged
}

// Check returns an error for each run that failed, and for each that contradicts another.
func Check(records []Record) error {
	var problems []error
	for _, runs := range groupBy(records, Record.question) {
		proof := slices.IndexFunc(runs, Record.Solved)
		for _, run := range runs {
			if run.Outcome == Failed {
				problems = append(problems, fmt.Errorf("%s: %s failed: %s", run.Instance, run.Solver, run.Note))
			} else if proof >= 0 && contradicts(run, runs[proof]) {
				problems = append(problems, fmt.Errorf("%s: %s and %s disagree: %s against %s",
					run.Instance, runs[proof].Solver, run.Solver, runs[proof].answer(), run.answer()))
			}
		}
	}
	return errors.Join(problems...)
}

func contradicts(run, proof Record) bool {
	if run.Solved() {
		return run.answer() != proof.answer()
	}
	return run.Cost != nil && (proof.Cost == nil || *run.Cost < *proof.Cost)
}

func (r Record) answer() string {
	switch {
	case r.Support != "":
		return r.Support
	case r.Cost != nil:
		return fmt.Sprintf("%s %d", r.Outcome, *r.Cost)
	}
	return string(r.Outcome)
}

// groupBy keeps the groups in the order of their first records.
func groupBy[Key comparable](records []Record, keyOf func(Record) Key) [][]Record {
	var groups [][]Record
	positions := map[Key]int{}
	for _, record := range records {
		position, known := positions[keyOf(record)]
		if !known {
			position = len(groups)
			positions[keyOf(record)] = position
			groups = append(groups, nil)
		}
		groups[position] = append(groups[position], record)
	}
	return groups
}

func keep(records []Record, wanted func(Record) bool) []Record {
	return slices.DeleteFunc(slices.Clone(records), func(r Record) bool { return !wanted(r) })
}

// category is a kind of task, which has a table and a plot of its own.
type category struct {
	title    string
	includes func(Record) bool
}

var (
	deciding   = category{"Deciding", func(r Record) bool { return !r.Filters && r.Rules == 0 && !r.HasCosts }}
	minimising = category{"Least cost", func(r Record) bool { return !r.Filters && r.Rules == 0 && r.HasCosts }}
	withRules  = category{"Rules", func(r Record) bool { return !r.Filters && r.Rules > 0 }}
	filtering  = category{"Filtering", func(r Record) bool { return r.Filters }}
	categories = []category{deciding, minimising, withRules, filtering}
)
