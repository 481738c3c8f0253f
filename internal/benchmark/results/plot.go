package results

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// fastest is the least time plotted, in seconds.
const fastest = 1e-4

// palette is Okabe and Ito's, in the order of the contenders.
var palette = []color.RGBA{
	{0, 0, 0, 255}, {0, 114, 178, 255}, {86, 180, 233, 255}, {153, 153, 153, 255},
	{213, 94, 0, 255}, {0, 158, 115, 255}, {230, 159, 0, 255}, {204, 121, 167, 255},
}

// newLine draws our engines with solid lines and the peers with dashes.
func newLine(index int, points plotter.XYs) (*plotter.Line, *plotter.Scatter) {
	line := &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: palette[index], Width: 1.4}}
	if contenders[index] == auto {
		line.Width = 2.6
	} else if slices.Contains(peers, contenders[index]) {
		line.Dashes = []vg.Length{5, 2}
	}
	return line, &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: palette[index], Radius: 2.4, Shape: draw.CircleGlyph{}}}
}

func newPanel(title, xLabel, yLabel string) *plot.Plot {
	panel := plot.New()
	panel.Title.Text, panel.X.Label.Text, panel.Y.Label.Text = title, xLabel, yLabel
	for _, style := range []*draw.TextStyle{&panel.Title.TextStyle, &panel.X.Label.TextStyle, &panel.Y.Label.TextStyle, &panel.X.Tick.Label, &panel.Y.Tick.Label} {
		style.Font.Variant = "Sans"
	}
	panel.X.Tick.Label.Font.Size, panel.Y.Tick.Label.Font.Size = 9, 9
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 230}, color.Gray{Y: 230}
	panel.Add(grid)
	return panel
}

func setTimeAxis(axis *plot.Axis, records []Record) {
	axis.Scale, axis.Min, axis.Max = plot.LogScale{}, fastest, 1
	for _, record := range records {
		axis.Max = max(axis.Max, record.Limit)
	}
	var ticks plot.ConstantTicks
	for power, label := range []string{"0.1 ms", "1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s", "1000 s"} {
		ticks = append(ticks, plot.Tick{Value: fastest * math.Pow10(power), Label: label})
	}
	axis.Tick.Marker = ticks
}

// scalingPanels has a panel for each series in which one size grows and the other is fixed.
func scalingPanels(records []Record, label, title string, growing, fixed func(Record) int) (panels []*plot.Plot) {
	for _, series := range groupBy(records, func(r Record) string { return r.Series }) {
		instances := byInstance(series)
		slices.SortStableFunc(instances, func(a, b []Record) int { return growing(a[0]) - growing(b[0]) })
		first, last := growing(instances[0][0]), growing(instances[len(instances)-1][0])
		if first < 1 || first == last || slices.ContainsFunc(series, func(r Record) bool { return fixed(r) != fixed(series[0]) }) {
			continue
		}
		panel := newPanel(fmt.Sprintf(title, series[0].Series, fixed(series[0])), label, "solving time")
		for index, c := range slices.Backward(contenders) {
			var points plotter.XYs
			for _, runs := range instances {
				if run := best(runs, c); run.Solved() {
					points = append(points, plotter.XY{X: float64(growing(run)), Y: max(run.Solve, fastest)})
				}
			}
			if len(points) > 0 {
				panel.Add(newLine(index, points))
			}
		}
		var ticks plot.ConstantTicks
		for _, runs := range instances {
			ticks = append(ticks, plot.Tick{Value: float64(growing(runs[0])), Label: shortNumber(growing(runs[0]))})
		}
		panel.X.Scale, panel.X.Tick.Marker, panel.X.Min, panel.X.Max = plot.LogScale{}, ticks, float64(first), float64(last)
		setTimeAxis(&panel.Y, series)
		panels = append(panels, panel)
	}
	return panels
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

// solvedPanels counts the instances that each contender solves within a time, without and with costs.
func solvedPanels(records []Record) (panels []*plot.Plot) {
	for _, kind := range groupBy(records, func(r Record) string { return fmt.Sprint(r.HasCosts) }) {
		instances := groupBy(kind, func(r Record) string { return r.Instance })
		title := map[bool]string{false: "%d instances without costs", true: "%d instances with costs"}[kind[0].HasCosts]
		panel := newPanel(fmt.Sprintf(title, len(instances)), "solving time per instance", "instances solved")
		setTimeAxis(&panel.X, kind)
		for index, c := range slices.Backward(contenders) {
			var times []float64
			for _, runs := range instances {
				if run := best(runs, c); run.Solved() {
					times = append(times, max(run.Solve, fastest))
				}
			}
			if len(times) == 0 {
				continue
			}
			slices.Sort(times)
			points := plotter.XYs{{X: times[0]}}
			for rank, time := range times {
				points = append(points, plotter.XY{X: time, Y: float64(rank + 1)})
			}
			line, _ := newLine(index, append(points, plotter.XY{X: panel.X.Max, Y: float64(len(times))}))
			line.StepStyle = plotter.PostStep
			panel.Add(line)
		}
		panel.Y.Min, panel.Y.Max = 0, float64(len(instances))
		panels = append(panels, panel)
	}
	return panels
}

// formatSVG draws the panels side by side, with one legend.
func formatSVG(panels []*plot.Plot) ([]byte, error) {
	const panelWidth, legendWidth, height = 290, 105, 280
	if len(panels) == 0 {
		panels = []*plot.Plot{newPanel("This run has no such series", "", "")}
	}
	image := vgsvg.New(vg.Length(panelWidth*len(panels)+legendWidth), height)
	canvas := draw.New(image)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	tiles := draw.Tiles{Rows: 1, Cols: len(panels), PadX: 14, PadLeft: 6, PadTop: 6, PadBottom: 6, PadRight: legendWidth}
	for index, panel := range panels {
		panel.Draw(tiles.At(canvas, index, 0))
	}
	legend := plot.NewLegend()
	legend.Top, legend.Left, legend.XOffs, legend.YOffs = true, true, canvas.Max.X-legendWidth+12, -30
	legend.Padding, legend.TextStyle.Font.Variant = 4, "Sans"
	for index, c := range contenders {
		line, _ := newLine(index, nil)
		legend.Add(c.title, line)
	}
	legend.Draw(canvas)
	var text bytes.Buffer
	_, err := image.WriteTo(&text)
	// The layout assumes these fonts' widths, and few readers have the first.
	return bytes.ReplaceAll(text.Bytes(), []byte("Liberation Sans"), []byte("Liberation Sans,Arial,Helvetica,sans-serif")), err
}
