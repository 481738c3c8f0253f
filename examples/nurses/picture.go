package main

import (
	"bytes"
	"encoding/xml"
	"fmt"
)

// The measures of the picture, in pixels.
const (
	letterWidth = 8
	rowHeight   = 18
	padding     = 6
	baseline    = 12
)

// colours are for the shifts in turn: Okabe and Ito's, paled to carry black text.
var colours = []string{"#f3cf80", "#abdaf4", "#80cfb9", "#e6bcd3", "#f8f2a1", "#eaaf80", "#80b9d9"}

// drawing lays out a roster as a table, with the days in row 0.
type drawing struct {
	bytes.Buffer
	nameWidth, dayWidth int
}

// picture returns an SVG image with a row for each person, and a bar for each run of one shift.
func picture(w *ward, roster [][]int) []byte {
	longestName, longestShift := w.longestNames()
	d := &drawing{nameWidth: longestName*letterWidth + 2*padding, dayWidth: longestShift*letterWidth + 2*padding}
	width := d.left(w.days) + padding
	height := (len(roster)+1)*rowHeight + padding
	fmt.Fprintf(d, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="11" text-anchor="middle">`, width, height)
	d.box(0, 0, width, height, "white")
	for day := range w.days {
		if day%7 >= 5 {
			d.box(d.left(day), 0, d.dayWidth, height, "#eee")
		}
		d.label(d.left(day), 0, d.dayWidth, weekday(day))
	}
	for i, p := range w.staff {
		top := (i + 1) * rowHeight
		d.label(0, top, d.nameWidth, p.name)
		d.bars(w, top, roster[i])
	}
	d.WriteString("</svg>\n")
	return d.Bytes()
}

func (d *drawing) bars(w *ward, top int, shifts []int) {
	for first, end := 0, 0; first < len(shifts); first = end {
		shift := shifts[first]
		for end < len(shifts) && shifts[end] == shift {
			end++
		}
		if shift != off {
			width := (end-first)*d.dayWidth - 2
			d.box(d.left(first)+1, top, width, rowHeight-2, colours[(shift-1)%len(colours)])
			d.label(d.left(first)+1, top, width, w.shifts[shift].name)
		}
	}
}

func (d *drawing) left(day int) int { return d.nameWidth + day*d.dayWidth }

func (d *drawing) box(left, top, width, height int, colour string) {
	fmt.Fprintf(d, "\n"+`<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`, left, top, width, height, colour)
}

func (d *drawing) label(left, top, width int, text string) {
	fmt.Fprintf(d, `<text x="%d" y="%d">`, left+width/2, top+baseline)
	_ = xml.EscapeText(d, []byte(text)) // A buffer takes everything.
	d.WriteString("</text>")
}
