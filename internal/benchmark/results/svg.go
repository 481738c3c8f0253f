package results

import (
	"bytes"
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

// The measures of an image, in points.
const (
	panelWidth    = 290
	panelHeight   = 280
	panelGap      = 14
	margin        = 6
	legendWidth   = 130
	legendTop     = 30
	tickFontSize  = 9
	lineWidth     = 1.4
	autoLineWidth = 2.6
	dotRadius     = 2.4
)

var (
	// palette is Okabe and Ito's, in the order of the contenders.
	palette = []color.RGBA{
		{0, 0, 0, 255}, {0, 114, 178, 255}, {86, 180, 233, 255}, {153, 153, 153, 255},
		{213, 94, 0, 255}, {0, 158, 115, 255}, {230, 159, 0, 255}, {204, 121, 167, 255},
	}
	gridColor  = color.Gray{Y: 230}
	peerDashes = []vg.Length{5, 2}
)

// newLine draws the contender of that index: our engines with solid lines, and the peers with dashes.
func newLine(index int, points plotter.XYs) *plotter.Line {
	line := &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: palette[index], Width: lineWidth}}
	if contenders[index] == auto {
		line.Width = autoLineWidth
	}
	if slices.Contains(peers, contenders[index]) {
		line.Dashes = peerDashes
	}
	return line
}

func newDots(index int, points plotter.XYs) *plotter.Scatter {
	style := draw.GlyphStyle{Color: palette[index], Radius: dotRadius, Shape: draw.CircleGlyph{}}
	return &plotter.Scatter{XYs: points, GlyphStyle: style}
}

func newPanel(title, xLabel, yLabel string) *plot.Plot {
	panel := plot.New()
	panel.Title.Text = title
	panel.Title.TextStyle.Font.Variant = "Sans"
	labelAxis(&panel.X, xLabel)
	labelAxis(&panel.Y, yLabel)
	grid := plotter.NewGrid()
	grid.Vertical.Color = gridColor
	grid.Horizontal.Color = gridColor
	panel.Add(grid)
	return panel
}

func labelAxis(axis *plot.Axis, label string) {
	axis.Label.Text = label
	axis.Label.TextStyle.Font.Variant = "Sans"
	axis.Tick.Label.Font.Variant = "Sans"
	axis.Tick.Label.Font.Size = tickFontSize
}

func setLogAxis(axis *plot.Axis, least, most float64, ticks plot.ConstantTicks) {
	axis.Scale = plot.LogScale{}
	axis.Min = least
	axis.Max = most
	axis.Tick.Marker = ticks
}

// setTimeAxis runs to the longest limit, and at least to a second.
func setTimeAxis(axis *plot.Axis, records []Record) {
	longest := 1.0
	for _, record := range records {
		longest = max(longest, record.Limit)
	}
	var ticks plot.ConstantTicks
	for power, label := range []string{"0.1 ms", "1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s", "1000 s"} {
		ticks = append(ticks, plot.Tick{Value: fastest * math.Pow10(power), Label: label})
	}
	setLogAxis(axis, fastest, longest, ticks)
}

// formatSVG draws the panels side by side, with one legend.
func formatSVG(panels []*plot.Plot) ([]byte, error) {
	if len(panels) == 0 {
		panels = []*plot.Plot{newPanel("This run has no such series", "", "")}
	}
	image := vgsvg.New(vg.Length(panelWidth*len(panels)+legendWidth), panelHeight)
	canvas := draw.New(image)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	tiles := draw.Tiles{Rows: 1, Cols: len(panels), PadX: panelGap, PadLeft: margin, PadTop: margin, PadBottom: margin, PadRight: legendWidth}
	for index, panel := range panels {
		panel.Draw(tiles.At(canvas, index, 0))
	}
	drawLegend(canvas)
	var text bytes.Buffer
	_, err := image.WriteTo(&text)
	// The layout assumes these fonts' widths, and few readers have the first.
	return bytes.ReplaceAll(text.Bytes(), []byte("Liberation Sans"), []byte("Liberation Sans,Arial,Helvetica,sans-serif")), err
}

func drawLegend(canvas draw.Canvas) {
	legend := plot.NewLegend()
	legend.Top = true
	legend.Left = true
	legend.XOffs = canvas.Max.X - legendWidth + panelGap
	legend.YOffs = -legendTop
	legend.Padding = margin
	legend.TextStyle.Font.Variant = "Sans"
	for index, c := range contenders {
		legend.Add(c.title, newLine(index, nil))
	}
	legend.Draw(canvas)
}
