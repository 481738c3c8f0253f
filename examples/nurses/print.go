package main

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// progressLine reports the cost and the bound, a few times a second at most.
type progressLine struct {
	output         io.Writer
	start, printed time.Time
	cost, bound    int
	hasCost        bool
}

func (p *progressLine) setCost(cost int) {
	if !p.hasCost {
		p.printed = time.Time{}
	}
	p.cost, p.hasCost = cost, true
	p.print()
}

func (p *progressLine) setBound(bound int) {
	p.bound = bound
	p.print()
}

func (p *progressLine) print() {
	if time.Since(p.printed) < 250*time.Millisecond {
		return
	}
	p.printed = time.Now()
	text := fmt.Sprintf("no roster yet, bound %d", p.bound)
	if p.hasCost {
		text = summary(p.cost, p.bound)
	}
	fmt.Fprintf(p.output, "%5.1f s  %s\n", time.Since(p.start).Seconds(), text)
}

func summary(cost, bound int) string {
	return fmt.Sprintf("cost %d, bound %d, gap %.2f%%", cost, bound, 100*float64(cost-bound)/float64(max(cost, 1)))
}

// longestNames returns the most letters in the name of a person, and of a shift.
func (w *ward) longestNames() (ofPerson, ofShift int) {
	ofShift = 1
	for _, p := range w.staff {
		ofPerson = max(ofPerson, utf8.RuneCountInString(p.name))
	}
	for _, s := range w.shifts {
		ofShift = max(ofShift, utf8.RuneCountInString(s.name))
	}
	return ofPerson, ofShift
}

func weekday(day int) string { return string("MTWTFSS"[day%7]) }

// grid shows a row for each person, with a dot for a day off and a space between weeks.
func grid(w *ward, roster [][]int) string {
	nameWidth, shiftWidth := w.longestNames()
	var text strings.Builder
	writeRow := func(name string, cell func(day int) string) {
		row := fmt.Sprintf("%-*s", nameWidth, name)
		for day := range w.days {
			if day%7 == 0 {
				row += " "
			}
			row += fmt.Sprintf(" %-*s", shiftWidth, cell(day))
		}
		text.WriteString(strings.TrimRight(row, " ") + "\n")
	}
	writeRow("", weekday)
	for i, p := range w.staff {
		writeRow(p.name, func(day int) string { return cmp.Or(w.shifts[roster[i][day]].name, ".") })
	}
	return text.String()
}

// table returns a CSV file with a header, and then each person's name and shifts. A day off is empty.
func table(w *ward, roster [][]int) []byte {
	rows := [][]string{{"Person"}}
	for day := range w.days {
		rows[0] = append(rows[0], "Day "+strconv.Itoa(day))
	}
	for i, p := range w.staff {
		row := []string{asText(p.name)}
		for _, shift := range roster[i] {
			row = append(row, asText(w.shifts[shift].name))
		}
		rows = append(rows, row)
	}
	var buffer bytes.Buffer
	_ = csv.NewWriter(&buffer).WriteAll(rows) // A buffer takes everything.
	return buffer.Bytes()
}

// asText keeps a spreadsheet from taking a name for a formula.
func asText(name string) string {
	if strings.IndexAny(name, "=+-@") == 0 {
		return "'" + name
	}
	return name
}
