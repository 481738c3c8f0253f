// Package survey reads an organiser's spreadsheets into people, options and choices.
// It touches no file system and no terminal.
//
// [Read] finds the sheet of each file that is meant (source.go). The options and the supervisors are
// listings of names and sizes (listing*.go), and the options make a catalogue. The choices take five steps:
//
//  1. The header is the likeliest row above the first that is like those below it (header.go, verdict.go).
//  2. A frame describes each column by its header and a sample of its cells, and finds the people (frame.go, person.go).
//  3. Each layout forms every reading that the frame could have, and gives it the support that the cells
//     bear out (layout_*.go). One is taken if it has more than all others (reading.go). If not, the organiser is asked (asking.go).
//  4. What the cells mean is settled: ranks or scores, ranked or ticked, and what a 0 is (meaning.go).
//  5. Every row is read (extract*.go), and all that was left out or is doubtful is reported (review.go).
//
// Words in headers are only hints. They are all in package lexicon, which is where a language is added.
package survey
