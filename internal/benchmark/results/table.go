package results

import (
	"slices"
	"strings"
)

const introduction = `# Benchmark results

Written by ` + "`egcc-bench`" + `. The method is in docs/benchmark.md. Times are solving times in milliseconds.
A dot marks a run skipped after a smaller instance went unsolved, and an empty cell one that was not made.
A column "× PEER" says how many times faster ` + "`auto`" + ` is.

`

func formatMarkdown(records []Record, setup string) string {
	text := introduction + setup + section("Summary", summary(records))
	text += section("By family", familyTable(records))
	text += section("Where `auto` loses", losses(records))
	for _, c := range []category{deciding, minimising, withRules} {
		text += section(c.title, solvingTable(keep(records, c.includes)))
	}
	text += section(filtering.title, filteringTable(records))
	text += section("SAT: solving + encoding time", satTable(keep(records, bestSAT.includes)))
	return text
}

// timesTable has a column for each contender that ran, and then the extra ones.
func timesTable(records []Record, extraTitles []string, extraCells func(runs []Record) []string) string {
	if len(records) == 0 {
		return ""
	}
	columns := present(contenders, records)
	titles := []string{"instance", "answer"}
	for _, c := range columns {
		titles = append(titles, c.title)
	}
	text := tableHead(slices.Concat(titles, extraTitles)...)
	for _, runs := range groupBy(records, Record.line) {
		answer := "unknown"
		if proof := best(runs, contenders...); proof.Solved() {
			answer = proof.answer()
		}
		cells := []string{escape(runs[0].Instance), answer}
		for _, c := range columns {
			cells = append(cells, cell(best(runs, c)))
		}
		text += tableRow(slices.Concat(cells, extraCells(runs))...)
	}
	return text
}

func solvingTable(records []Record) string {
	rivals := present([]contender{bestSAT, highs}, records)
	var titles []string
	for _, rival := range rivals {
		titles = append(titles, "× "+rival.title)
	}
	return timesTable(records, append(titles, "× best peer"), func(runs []Record) []string {
		ours := best(runs, auto)
		var cells []string
		for _, rival := range rivals {
			cells = append(cells, ratio(ours, best(runs, rival)))
		}
		return append(cells, ratio(ours, best(runs, peers...)))
	})
}

// filteringTable also sets filtering beside deciding the same instance, if that was measured.
func filteringTable(records []Record) string {
	decisions := keep(records, func(r Record) bool { return !r.Filters && !r.HasCosts })
	return timesTable(keep(records, filtering.includes), []string{"× best peer", "`Filter` ÷ `Check`"}, func(runs []Record) []string {
		ours := best(runs, auto)
		decision := best(keep(decisions, func(r Record) bool { return r.Instance == runs[0].Instance }), auto)
		return []string{ratio(ours, best(runs, peers...)), ratio(decision, ours)}
	})
}

// label names a line in a table that mixes tasks.
func (r Record) label() string {
	if r.Filters {
		return escape(r.Instance) + ", filtering"
	}
	return escape(r.Instance)
}

func losses(records []Record) string {
	var rows string
	for _, runs := range groupBy(records, Record.question) {
		ours := best(runs, auto)
		theirs := best(runs, peers...)
		if ours.Outcome != "" && theirs.Solved() && theirs.beats(ours) {
			rows += tableRow(ours.label(), cell(ours), cell(theirs), theirs.Solver)
		}
	}
	if rows == "" {
		return "No peer was faster on any instance of this run.\n"
	}
	return tableHead("instance", "auto (ms)", "peer (ms)", "peer") + rows
}

func satTable(records []Record) string {
	if len(records) == 0 {
		return ""
	}
	titles := []string{"instance"}
	var pairings []contender
	for _, runs := range groupBy(records, func(r Record) string { return r.Solver }) {
		titles = append(titles, strings.TrimPrefix(runs[0].Solver, bestSAT.prefix))
		pairings = append(pairings, contender{prefix: runs[0].Solver})
	}
	text := tableHead(titles...)
	for _, runs := range groupBy(records, Record.line) {
		cells := []string{runs[0].label()}
		for _, pairing := range pairings {
			cells = append(cells, satCell(best(runs, pairing)))
		}
		text += tableRow(cells...)
	}
	return text
}

func satCell(run Record) string {
	if run.Encode == 0 {
		return cell(run)
	}
	return cell(run) + " + " + milliseconds(run.Encode)
}
