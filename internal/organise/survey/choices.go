package survey

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

const (
	maxRank  = 10_000
	maxScore = 1e6
)

type reader struct {
	*layout
	options *Options
	scores  bool
	note    func(string)
	people  []Person
	// personIndex is by key, and chosen has each person's options.
	personIndex map[string]int
	chosen      map[[2]int]int
	zeros       int
}

// ReadChoices detects a table's layout, reports it to note along with any
// warnings, and returns the people in order. It adds new names to options that are not listed.
func ReadChoices(rows []sheet.Row, options *Options, hints Hints, note func(string)) ([]Person, error) {
	l, err := detect(rows, options, hints)
	if err != nil {
		return nil, err
	}
	note(l.describe())
	options.layout = l
	r := &reader{layout: l, options: options, scores: hints.Scores, note: note, personIndex: map[string]int{}, chosen: map[[2]int]int{}}
	readRow, err := r.rowReader()
	if err != nil {
		return nil, fmt.Errorf("row %d: %w", l.header.Number, err)
	}
	for _, row := range l.rows {
		person, err := r.findPerson(row)
		if err == nil {
			err = readRow(row, person)
		}
		if err != nil {
			return nil, fmt.Errorf("row %d: %w", row.Number, err)
		}
	}
	if len(r.people) == 0 {
		return nil, errors.New("there is nobody below the header")
	}
	if err := r.review(); err != nil {
		return nil, err
	}
	for _, person := range r.people {
		slices.SortFunc(person.Choices, func(a, b Choice) int { return a.Option - b.Option })
	}
	return r.people, nil
}

func (r *reader) name(row sheet.Row) string {
	var parts []string
	for _, column := range r.person {
		parts = append(parts, row.Cell(column))
	}
	return strings.TrimSpace(strings.Join(parts, " "))
}

func (r *reader) findPerson(row sheet.Row) (int, error) {
	name := r.name(row)
	index, seen := r.personIndex[key(name)]
	switch {
	case r.header.Cells != nil && len(row.Cells) > len(r.header.Cells) && !r.taken[len(row.Cells)-1] && !slices.Contains(r.columns, len(row.Cells)-1):
		return 0, fmt.Errorf("column %s has no header but holds %.40q; name the column, quote the cell that has a separator in it, or give --ignore %[1]s",
			sheet.ColumnName(len(row.Cells)-1), row.Cells[len(row.Cells)-1])
	case name == "":
		return 0, fmt.Errorf("there is no name in %s", r.labels(r.person))
	case seen && r.kind != Long:
		return 0, fmt.Errorf("%q is listed twice, here and in row %d; delete one row, or tell the two apart (--person picks another column)", name, r.people[index].Row.Number)
	case seen:
		return index, nil
	}
	r.personIndex[key(name)], r.people = len(r.people), append(r.people, Person{Name: name, Row: row})
	return len(r.people) - 1, refuseTotal(name)
}

func (r *reader) rowReader() (func(sheet.Row, int) error, error) {
	switch r.kind {
	case Grid:
		return r.gridReader()
	case List:
		return r.listReader(), nil
	case Long:
		return r.readLong, nil
	}
	for i := 1; i < len(r.columns); i++ {
		if number := choiceNumber(r.header.Cell(r.columns[i])); number > 0 && number == choiceNumber(r.header.Cell(r.columns[i-1])) {
			return nil, fmt.Errorf("%s and %s are both choice %d; leave one out with --ignore", r.label(r.columns[i-1]), r.label(r.columns[i]), number)
		}
	}
	names := make([]string, len(r.columns))
	return func(row sheet.Row, person int) error {
		for i, column := range r.columns {
			names[i] = row.Cell(column)
		}
		return r.addInOrder(row, person, names)
	}, nil
}

// addInOrder adds a ranked list. A blank keeps its place, and a repeat does not.
func (r *reader) addInOrder(row sheet.Row, person int, names []string) error {
	rank := 0
	for _, name := range names {
		if rank++; name == "" || isNothing(name) && !r.options.has(name) {
			continue
		}
		option, err := r.options.find(name)
		if err != nil {
			return err
		}
		if !r.add(row, person, Choice{option, float64(rank)}) {
			rank--
		}
	}
	return nil
}

// add reports whether the choice is new. Of a repeated one it keeps the better mark.
func (r *reader) add(row sheet.Row, index int, choice Choice) bool {
	person := &r.people[index]
	at, repeated := r.chosen[[2]int{index, choice.Option}]
	if !repeated {
		r.chosen[[2]int{index, choice.Option}], person.Choices = len(person.Choices), append(person.Choices, choice)
		return true
	}
	if choice.Mark > person.Choices[at].Mark == r.scores {
		person.Choices[at] = choice
	}
	r.note(fmt.Sprintf("warning: row %d: %q chose %q more than once; it counts once", row.Number, person.Name, r.options.List[choice.Option].Name))
	return false
}

// listReader splits at the first separator that the column uses outside the options' own names.
func (r *reader) listReader() func(sheet.Row, int) error {
	separator := ";"
	for _, candidate := range listSeparators {
		if slices.ContainsFunc(r.rows, func(row sheet.Row) bool {
			cell := row.Cell(r.columns[0])
			return strings.ContainsRune(cell, candidate) && !r.options.has(cell)
		}) {
			separator = string(candidate)
			break
		}
	}
	return func(row sheet.Row, person int) error {
		cell := row.Cell(r.columns[0])
		if r.options.isListed() && r.options.has(cell) {
			return r.addInOrder(row, person, []string{cell})
		}
		names := splitList(cell, separator)
		if len(names) == 1 && !r.options.has(names[0]) && r.options.isListed() {
			names = splitList(cell, listSeparators) // This person used another separator than the rest.
		}
		return r.addInOrder(row, person, names)
	}
}

func (r *reader) gridReader() (func(sheet.Row, int) error, error) {
	options := make([]int, len(r.columns))
	for i, column := range r.columns {
		name := r.header.Cell(column)
		if !r.options.has(name) {
			name = bracketed(name)
		}
		var err error
		if options[i], err = r.options.find(name); err != nil {
			return nil, fmt.Errorf("%w; if the column is something else, give --ignore %s", err, sheet.ColumnName(column))
		}
	}
	return func(row sheet.Row, person int) error {
		for i, column := range r.columns {
			if err := r.addMarked(row, person, options[i], column); err != nil {
				return err
			}
		}
		return nil
	}, nil
}

func (r *reader) readLong(row sheet.Row, person int) error {
	name, mark := row.Cell(r.columns[0]), row.Cell(r.columns[1])
	switch {
	case name == "" && mark == "":
		return nil
	case name == "":
		return fmt.Errorf("there is no option in %s", r.label(r.columns[0]))
	case !r.scores && (mark == "" || key(mark) == "0"):
		return fmt.Errorf("%s must hold a rank from 1 up", r.label(r.columns[1]))
	}
	option, err := r.options.find(name)
	if err != nil {
		return err
	}
	return r.addMarked(row, person, option, r.columns[1])
}

func (r *reader) addMarked(row sheet.Row, person, option, column int) error {
	cell := row.Cell(column)
	if isNothing(cell) || isNo(cell) {
		return nil
	}
	mark, ok := parseNumber(cell)
	if !ok && isYes(cell) {
		mark, ok = 1, true
	}
	if !ok && !r.scores {
		mark, ok = float64(choiceNumber(cell)), choiceNumber(cell) > 0
	}
	switch {
	case r.scores && (!ok || mark < 0 || mark > maxScore):
		return fmt.Errorf("%s: %.40q is not a score from 0 to %.0f", r.label(column), cell, maxScore)
	case !r.scores && (!ok || mark < 0 || mark > maxRank || mark != math.Trunc(mark)):
		return fmt.Errorf("%s: %.40q is not a rank from 1 to %d; if higher is better, give --scores", r.label(column), cell, maxRank)
	case mark == 0:
		r.zeros++
	default:
		r.add(row, person, Choice{option, mark})
	}
	return nil
}
