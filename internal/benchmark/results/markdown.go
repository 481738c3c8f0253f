package results

import (
	"fmt"
	"strings"
)

// rounded writes a number with about the given digits, and never with an exponent.
func rounded(number float64, digits int) string {
	text := fmt.Sprintf("%.*g", digits, number)
	if strings.Contains(text, "e+") {
		return fmt.Sprintf("%.0f", number)
	}
	return text
}

func milliseconds(seconds float64) string { return rounded(1000*seconds, 3) }

func factor(ratio float64) string { return rounded(ratio, 2) }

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

// ratio says how many times longer the second run took, or gives a bound if it timed out.
func ratio(first, second Record) string {
	switch {
	case first.Solved() && second.Solved():
		return factor(second.timesAsLong(first))
	case first.Solved() && second.Outcome == Timeout:
		return ">" + factor(Record{Solve: second.Limit}.timesAsLong(first))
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

// section returns a heading with its text, or nothing if there is no text.
func section(title, text string) string {
	if text == "" {
		return ""
	}
	return "\n## " + title + "\n\n" + text
}
