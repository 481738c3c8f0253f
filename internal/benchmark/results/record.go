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

// The outcomes. Feasible is for instances without costs, and Optimal for those with.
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
	Series, Instance  string
	Variables, Values int
	HasCosts          bool
	Solver            string
	Outcome           Outcome
	// Cost is that of the best assignment found, if the instance has costs.
	Cost *int
	// Encode, Solve and Limit are in seconds.
	Encode, Solve, Limit float64
	Note                 string
}

// Solved reports whether the run ended with a proved answer.
func (r Record) Solved() bool {
	return r.Outcome == Feasible || r.Outcome == Optimal || r.Outcome == Infeasible
}

// Merge returns the old records with the new ones in place of those of the same run.
func Merge(old, fresh []Record) []Record {
	merged := slices.Clone(old)
	for _, record := range fresh {
		index := slices.IndexFunc(merged, func(r Record) bool {
			return r.Series == record.Series && r.Instance == record.Instance && r.Solver == record.Solver
		})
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
	for _, runs := range groupBy(records, func(r Record) string { return r.Instance }) {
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
	if r.Cost == nil {
		return string(r.Outcome)
	}
	return fmt.Sprintf("%s %d", r.Outcome, *r.Cost)
}

// groupBy keeps the groups in the order of their first records.
func groupBy(records []Record, key func(Record) string) (groups [][]Record) {
	positions := map[string]int{}
	for _, record := range records {
		if _, known := positions[key(record)]; !known {
			positions[key(record)], groups = len(groups), append(groups, nil)
		}
		groups[positions[key(record)]] = append(groups[positions[key(record)]], record)
	}
	return groups
}

func byInstance(records []Record) [][]Record {
	return groupBy(records, func(r Record) string { return r.Series + "\x00" + r.Instance })
}
