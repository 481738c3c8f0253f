package results

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
)

// dimension is a size of an instance.
type dimension struct {
	noun, symbol string
	of           func(Record) int
}

var (
	variables = dimension{"variables", "n", func(r Record) int { return r.Variables }}
	values    = dimension{"values", "k", func(r Record) int { return r.Values }}
)

// scalingPanels has a panel for each series in which one size grows and the other is fixed.
func scalingPanels(records []Record, growing, fixed dimension) []*plot.Plot {
	var panels []*plot.Plot
	solving := keep(records, func(r Record) bool { return !r.Filters })
	for _, series := range groupBy(solving, func(r Record) string { return r.Series }) {
		slices.SortStableFunc(series, func(a, b Record) int { return growing.of(a) - growing.of(b) })
		least := growing.of(series[0])
		grows := least > 0 && least < growing.of(series[len(series)-1])
		if grows && len(groupBy(series, fixed.of)) == 1 {
			panels = append(panels, scalingPanel(series, growing, fixed))
		}
	}
	return panels
}

// scalingPanel draws a series that is sorted by its growing size.
func scalingPanel(series []Record, growing, fixed dimension) *plot.Plot {
	title := fmt.Sprintf("%s, %s = %d", series[0].Series, fixed.symbol, fixed.of(series[0]))
	panel := newPanel(title, fmt.Sprintf("%s (%s)", growing.noun, growing.symbol), "solving time")
	instances := groupBy(series, Record.line)
	for index, c := range slices.Backward(contenders) {
		var points plotter.XYs
		for _, run := range solvedBy(c, instances) {
			points = append(points, plotter.XY{X: float64(growing.of(run)), Y: max(run.Solve, fastest)})
		}
		if len(points) > 0 {
			panel.Add(newLine(index, points), newDots(index, points))
		}
	}
	var ticks plot.ConstantTicks
	for _, runs := range instances {
		size := growing.of(runs[0])
		ticks = append(ticks, plot.Tick{Value: float64(size), Label: shortNumber(size)})
	}
	setLogAxis(&panel.X, ticks[0].Value, ticks[len(ticks)-1].Value, ticks)
	setTimeAxis(&panel.Y, series)
	return panel
}

// solvedBy returns a contender's best run on each of the instances that it solved.
func solvedBy(c contender, instances [][]Record) []Record {
	var solved []Record
	for _, runs := range instances {
		if run := best(runs, c); run.Solved() {
			solved = append(solved, run)
		}
	}
	return solved
}

func shortNumber(number int) string {
	switch {
	case number%1_000_000 == 0:
		return fmt.Sprintf("%dM", number/1_000_000)
	case number%1000 == 0:
		return fmt.Sprintf("%dk", number/1000)
	}
	return fmt.Sprint(number)
}

// solvedPanels counts, for each category, the instances that each contender solves within a time.
func solvedPanels(records []Record) []*plot.Plot {
	var panels []*plot.Plot
	for _, c := range categories {
		if included := keep(records, c.includes); len(included) > 0 {
			panels = append(panels, solvedPanel(c.title, included))
		}
	}
	return panels
}

func solvedPanel(title string, records []Record) *plot.Plot {
	instances := groupBy(records, Record.question)
	panel := newPanel(fmt.Sprintf("%s: %d instances", title, len(instances)), "solving time per instance", "instances solved")
	setTimeAxis(&panel.X, records)
	for index, c := range slices.Backward(contenders) {
		if solved := solvedBy(c, instances); len(solved) > 0 {
			line := newLine(index, staircase(solved, panel.X.Max))
			line.StepStyle = plotter.PostStep
			panel.Add(line)
		}
	}
	panel.Y.Min = 0
	panel.Y.Max = float64(len(instances))
	return panel
}

// staircase rises by one at the time of each run, and stays level until end.
func staircase(solved []Record, end float64) plotter.XYs {
	var times []float64
	for _, run := range solved {
		times = append(times, max(run.Solve, fastest))
	}
	slices.Sort(times)
	points := plotter.XYs{{X: times[0]}}
	for rank, time := range times {
		points = append(points, plotter.XY{X: time, Y: float64(rank + 1)})
	}
	return append(points, plotter.XY{X: end, Y: float64(len(times))})
}
