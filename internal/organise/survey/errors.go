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
		lines = append(lines, fmt.Sprintf("%s: row %d: %s", e.File, slip.Row, slip.Text))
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
	// Settings is the settings that were given, changed so that they pick this candidate. Flags is that change on a command line.
	Settings Settings
	Flags    string
}

// Error has the question, and a line for each candidate.
func (e *AmbiguityError) Error() string {
	lines := []string{e.File + ": " + e.Question}
	for _, candidate := range e.Candidates {
		lines = append(lines, fmt.Sprintf("  %s: give %s", candidate.Description, candidate.Flags))
	}
	return strings.Join(lines, "\n")
}
