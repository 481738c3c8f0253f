package cli

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/assign"
)

const barWidth = 40

// rows is the assignment as a table: a row for each place, filled or not.
func (a *assignment) rows(result answer) [][]any {
	rows := [][]any{{"person", "option", "choice"}}
	if a.problem.Scores {
		rows[0][2] = "score"
	}
	var own []egcc.Placement
	for index, person := range a.problem.People {
		own, result.Assignment = placementsOf(index, result.Assignment)
		for _, placement := range own {
			rows = append(rows, []any{person.Name, a.problem.Options[placement.Value].Name, a.problem.Mark(placement)})
		}
		if len(own) < a.problem.Take {
			rows = append(rows, []any{person.Name, "", ""})
		}
	}
	return rows
}

func (a *assignment) shortOfPlaces(result answer) (names []string) {
	for index, shortfall := range a.problem.Shortfalls(result.Assignment) {
		if shortfall > 0 {
			names = append(names, a.problem.People[index].Name)
		}
	}
	return names
}

func (a *assignment) report(instance egcc.Instance, result answer) *report {
	r := &report{}
	if result.Status == egcc.Unknown {
		r.line(stoppedText)
		return r
	}
	if result.Status == egcc.Infeasible {
		r.infeasible(instance, result.Conflict)
		r.line("")
		if r.line("Allow other sizes, or ask for more choices."); !a.problem.AllowUnassigned {
			r.line("With --allow-unassigned, as many as possible are placed.")
		}
		return r
	}
	short, people := a.shortOfPlaces(result), len(a.problem.People)
	r.line("Placed %d of %d people. %s", people-len(short), people, a.verdict(result))
	a.chart(r, result)
	a.sizesTable(r, result)
	if len(short) > 0 {
		r.line("")
		r.line("%s: %s", map[bool]string{true: "Not placed", false: "Not fully placed"}[a.problem.Take == 1], strings.Join(short, ", "))
	}
	if r.line(""); a.output == "" {
		r.line("To see who goes where, add -o result.xlsx or -o result.csv.")
	} else {
		r.line("Who goes where is in %s.", a.output)
	}
	return r
}

func (a *assignment) verdict(result answer) string {
	switch {
	case result.Status != egcc.Optimal:
		return fmt.Sprintf("Stopped early, so not proved best: the cost is %d, and the best costs at least %d.", result.Cost, result.Bound)
	case a.problem.Objective == assign.Fair:
		return fmt.Sprintf("Proved best: the worst choice given cannot be better, and the cost is %d.", result.Cost)
	}
	return fmt.Sprintf("Proved best, at cost %d.", result.Cost)
}

// chart shows how many got each rank or score, down to the worst that was given.
func (a *assignment) chart(r *report, result answer) {
	got, most := map[float64]int{}, 0
	for _, placement := range result.Assignment {
		mark := a.problem.Mark(placement)
		got[mark]++
		most = max(most, got[mark])
	}
	marks := a.problem.Marks()
	for len(marks) > 0 && got[marks[len(marks)-1]] == 0 {
		marks = marks[:len(marks)-1]
	}
	if len(marks) > maxReportRows {
		marks = slices.DeleteFunc(marks, func(mark float64) bool { return got[mark] == 0 })
	}
	r.table([]string{"got", "people"}, len(marks), maxReportRows, func(index int) []string {
		label, count := fmt.Sprint("score ", marks[index]), got[marks[index]]
		if !a.problem.Scores {
			label = ordinal(int(marks[index])) + " choice"
		}
		return []string{label, fmt.Sprint(count), strings.Repeat("█", int(math.Ceil(float64(count*min(most, barWidth))/float64(most))))}
	})
}

func ordinal(number int) string {
	if last := number % 10; last >= 1 && last <= 3 && number/10%10 != 1 {
		return fmt.Sprint(number, []string{"st", "nd", "rd"}[last-1])
	}
	return fmt.Sprint(number, "th")
}

func (a *assignment) sizesTable(r *report, result answer) {
	var running []int
	var closed []string
	for index, option := range a.problem.Options {
		if result.Counts[index] > 0 {
			running = append(running, index)
		} else {
			closed = append(closed, option.Name)
		}
	}
	r.table([]string{"option", "size", "allowed"}, len(running), len(running), func(index int) []string {
		option := a.problem.Options[running[index]]
		return []string{option.Name, fmt.Sprint(result.Counts[running[index]]), option.Counts.String()}
	})
	if len(closed) > 0 {
		r.line("")
		r.line("Closed: %s", strings.Join(closed, ", "))
	}
}
