package results

import (
	"fmt"
	"slices"
	"strings"
)

// contender is a column of the table and a line in the plots: the best run of the solvers with a prefix.
type contender struct{ title, prefix string }

var (
	auto       = contender{"auto", "auto"}
	bestSAT    = contender{"best SAT", "sat/"}
	peers      = []contender{bestSAT, {"Gecode", "gecode/"}, {"HiGHS", "highs"}, {"CP-SAT", "cpsat"}}
	contenders = append([]contender{auto, {"branch", "branch"}, {"cells", "cells"}, {"paper", "paper"}}, peers...)
)

// best returns the contenders' fastest run, or else the one that tells most. Its Outcome is empty if none ran.
func best(runs []Record, among ...contender) (found Record) {
	rank := func(r Record) int {
		if r.Solved() {
			return 10
		}
		return slices.Index([]Outcome{"", Unsupported, Skipped, TooLarge, OutOfMemory, Timeout, Failed}, r.Outcome)
	}
	for _, run := range runs {
		isEntered := slices.ContainsFunc(among, func(c contender) bool { return strings.HasPrefix(run.Solver, c.prefix) })
		if isEntered && (rank(run) > rank(found) || run.Solved() && run.Solve < found.Solve) {
			found = run
		}
	}
	return found
}

func milliseconds(seconds float64) string {
	if seconds >= 0.1 {
		return fmt.Sprintf("%.0f", 1000*seconds)
	}
	return fmt.Sprintf("%.3g", 1000*seconds)
}

func cell(run Record) string {
	switch {
	case run.Solved():
		return milliseconds(run.Solve)
	case run.Outcome == Timeout:
		return ">" + milliseconds(run.Limit)
	case run.Outcome == Skipped:
		return "·"
	}
	return string(run.Outcome)
}

// ratio says how many times faster ours was, or gives a bound if theirs timed out.
func ratio(ours, theirs Record) string {
	format := func(x float64) string {
		if x < 10 {
			return fmt.Sprintf("%.2g", x)
		}
		return fmt.Sprintf("%.0f", x)
	}
	switch {
	case ours.Solved() && theirs.Solved():
		return format(theirs.Solve / max(ours.Solve, 1e-6))
	case ours.Solved() && theirs.Outcome == Timeout:
		return ">" + format(theirs.Limit/max(ours.Solve, 1e-6))
	}
	return ""
}

func escape(text string) string {
	var escaped strings.Builder
	for _, character := range text {
		if character < ' ' || strings.ContainsRune("\\`*_[]<>|&", character) {
			fmt.Fprintf(&escaped, "&#%d;", character)
		} else {
			escaped.WriteRune(character)
		}
	}
	return escaped.String()
}

func tableRow(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func tableHead(titles ...string) string {
	return tableRow(titles...) + "|---" + strings.Repeat("|--:", len(titles)-1) + "|\n"
}

func formatMarkdown(records []Record, setup string) string {
	return "# Benchmark results\n\nWritten by `egcc-bench`. The method is in docs/benchmark.md.\n\n" + setup +
		"\n## Solving time in milliseconds\n\nA dot marks a run skipped after a smaller instance went unsolved. " +
		"The last columns say how many times faster `auto` is.\n\n" + mainTable(records) +
		"\n## Where `auto` loses\n\n" + losses(records) +
		"\n## SAT: solving + encoding time in milliseconds\n\n" + satTable(records)
}

func mainTable(records []Record) string {
	titles := []string{"instance", "answer"}
	for _, c := range contenders {
		titles = append(titles, c.title)
	}
	text := tableHead(append(titles, "× SAT", "× best peer")...)
	for _, runs := range byInstance(records) {
		cells := []string{escape(runs[0].Instance), "unknown"}
		if proof := best(runs, contenders...); proof.Solved() {
			cells[1] = proof.answer()
		}
		for _, c := range contenders {
			cells = append(cells, cell(best(runs, c)))
		}
		text += tableRow(append(cells, ratio(best(runs, auto), best(runs, bestSAT)), ratio(best(runs, auto), best(runs, peers...)))...)
	}
	return text
}

func losses(records []Record) (text string) {
	for _, runs := range byInstance(records) {
		ours, theirs := best(runs, auto), best(runs, peers...)
		if ours.Outcome != "" && theirs.Solved() && (!ours.Solved() || ours.Solve > theirs.Solve) {
			text += tableRow(escape(ours.Instance), cell(ours), cell(theirs), theirs.Solver)
		}
	}
	if text == "" {
		return "No peer was faster on any instance of this run.\n"
	}
	return tableHead("instance", "auto (ms)", "peer (ms)", "peer") + text
}

func satTable(records []Record) string {
	records = slices.DeleteFunc(slices.Clone(records), func(r Record) bool { return !strings.HasPrefix(r.Solver, bestSAT.prefix) })
	if len(records) == 0 {
		return "No SAT solver ran.\n"
	}
	titles := []string{"instance"}
	for _, runs := range groupBy(records, func(r Record) string { return r.Solver }) {
		titles = append(titles, strings.TrimPrefix(runs[0].Solver, bestSAT.prefix))
	}
	text := tableHead(titles...)
	for _, runs := range byInstance(records) {
		cells := []string{escape(runs[0].Instance)}
		for _, title := range titles[1:] {
			run := best(runs, contender{prefix: bestSAT.prefix + title})
			if cells = append(cells, cell(run)); run.Encode > 0 {
				cells[len(cells)-1] += " + " + milliseconds(run.Encode)
			}
		}
		text += tableRow(cells...)
	}
	return text
}
