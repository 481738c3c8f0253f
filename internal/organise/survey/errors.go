package survey

import (
	"fmt"
	"strings"
)

// mostSlipsShown keeps the message about a file that is wrong throughout to a few screens.
const mostSlipsShown = 100

// Slip is a mistake in a cell.
type Slip struct {
	// Row is the row's number, from 1. Column is an index, from 0, or negative for the whole row.
	Row    int
	Column int
	Text   string
	// Flags, if any, are the arguments that would mend it.
	Flags []string
}

// Warning is a doubt about how a table was read. Doubts of one kind make one warning.
type Warning struct {
	Text string
	// Flags, if any, are the arguments that would settle it.
	Flags []string
	// Cells has the places that it is about.
	Cells []Cell
}

// Cell is a place in a table: a row's number, from 1, and a column's index, from 0, or negative for the whole row.
type Cell struct {
	Row    int
	Column int
}

// String is the text and its remedy.
func (w Warning) String() string { return withRemedy(w.Text, w.Flags) }

func withRemedy(text string, flags []string) string {
	if len(flags) == 0 {
		return text
	}
	return text + ": give " + strings.Join(flags, " ")
}

// SlipsError lists all the mistakes in the cells of a file.
type SlipsError struct {
	File  string
	Slips []Slip
}

// Error has a line for each slip.
func (e *SlipsError) Error() string {
	var lines []string
	for _, slip := range e.Slips[:min(len(e.Slips), mostSlipsShown)] {
		lines = append(lines, fmt.Sprintf("%s: row %d: %s", e.File, slip.Row, withRemedy(slip.Text, slip.Flags)))
	}
	return strings.Join(lines, "\n")
}

// AmbiguityError says that a file can be read in several ways.
type AmbiguityError struct {
	File       string
	Question   string
	Candidates []Candidate
}

// Candidate is one way to read a file.
type Candidate struct {
	// Description is one line, which shows a person as they would be read.
	Description string
	// Flags are the arguments that pick it, when added to those that were given.
	Flags []string
}

// Error has the question, and a line for each candidate.
func (e *AmbiguityError) Error() string {
	lines := []string{e.File + ": " + e.Question}
	for _, candidate := range e.Candidates {
		lines = append(lines, "  "+withRemedy(candidate.Description, candidate.Flags))
	}
	return strings.Join(lines, "\n")
}
