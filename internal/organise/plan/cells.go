package plan

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey"
)

// separators are the ways of listing several things in one cell, the surest first.
// Each later one also occurs inside names, as in "Smith, J" and "Arts and crafts".
var separators = []*regexp.Regexp{
	regexp.MustCompile(`[;|\n]`),
	regexp.MustCompile(`,`),
	regexp.MustCompile(`(?i)[&/+]|\s(and|und|et|en|y)\s`),
	regexp.MustCompile(`\s`),
}

// splitAt returns the parts of a text that are not empty.
func splitAt(separator *regexp.Regexp, text string) []string {
	var parts []string
	for _, part := range separator.Split(text, -1) {
		if part = sheet.Trim(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// splitKnown cuts a cell into the things that it lists. It never cuts what is known,
// and it cuts at an unsure separator only where that brings something known to light.
func splitKnown(cell string, known func(string) bool) []string {
	if known(cell) {
		return []string{cell}
	}
	var parts []string
	for _, part := range splitAt(separators[0], cell) {
		parts = append(parts, splitUnsure(part, separators[1:], known)...)
	}
	return parts
}

func splitUnsure(text string, unsure []*regexp.Regexp, known func(string) bool) []string {
	if known(text) || len(unsure) == 0 {
		return []string{text}
	}
	var parts []string
	for _, part := range splitAt(unsure[0], text) {
		parts = append(parts, splitUnsure(part, unsure[1:], known)...)
	}
	isUnknown := func(part string) bool { return !known(part) }
	// Spaces are in most names, so they separate only where that explains everything.
	atSpaces := len(unsure) == 1
	if !slices.ContainsFunc(parts, known) || atSpaces && slices.ContainsFunc(parts, isUnknown) {
		return []string{text}
	}
	return parts
}

// saysNothing reports whether a cell of a rule is a way of leaving it blank.
func saysNothing(cell string) bool {
	return survey.IsBlank(cell) || slices.Contains([]string{"no", "nobody", "no one", "na"}, survey.Key(cell))
}

// A directory finds names as people write them: in any letter case, and with their words in any order.
type directory struct {
	names []string
	byKey map[string]int
	// byWords has ambiguous for words that several names share.
	byWords map[string]int
}

const ambiguous = -1

func newDirectory(names []string) directory {
	d := directory{names: names, byKey: map[string]int{}, byWords: map[string]int{}}
	for index, name := range names {
		d.byKey[survey.Key(name)] = index
		words := sortedWords(name)
		if _, taken := d.byWords[words]; taken || words == "" {
			d.byWords[words] = ambiguous
		} else {
			d.byWords[words] = index
		}
	}
	return d
}

func (d directory) find(name string) (index int, found bool) {
	if index, found = d.byKey[survey.Key(name)]; found {
		return index, true
	}
	index, found = d.byWords[sortedWords(name)]
	return index, found && index != ambiguous
}

func (d directory) has(name string) bool {
	_, found := d.find(name)
	return found
}

// sortedWords is equal for "Smith, Jo" and "jo smith".
func sortedWords(name string) string {
	words := strings.FieldsFunc(survey.Key(name), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",.:()[]", r) })
	slices.Sort(words)
	return strings.Join(words, " ")
}

// A label is a text in a column, and the people who have it.
type label struct {
	text    string
	holders []int
}

// labels gathers people by their labels, in the order in which those first occur.
type labels struct {
	list  []label
	byKey map[string]int
}

func (l *labels) add(text string, person int) {
	if l.byKey == nil {
		l.byKey = map[string]int{}
	}
	key := survey.Key(text)
	index, found := l.byKey[key]
	if !found {
		index = len(l.list)
		l.byKey[key] = index
		l.list = append(l.list, label{text: text})
	}
	// People are added in order, so a repeat can only be the last.
	holders := l.list[index].holders
	if len(holders) == 0 || holders[len(holders)-1] != person {
		l.list[index].holders = append(holders, person)
	}
}

func (l *labels) find(text string) (label, bool) {
	index, found := l.byKey[survey.Key(text)]
	if !found {
		return label{}, false
	}
	return l.list[index], true
}

func (l *labels) has(text string) bool {
	_, found := l.find(text)
	return found
}

func (l *labels) texts() []string {
	texts := make([]string, len(l.list))
	for i, label := range l.list {
		texts[i] = label.text
	}
	return texts
}

// readLabels gathers the labels of a column. A cell may list several.
func (j *Job) readLabels(column int) *labels {
	whole := &labels{}
	for index, person := range j.Survey.People {
		whole.add(person.Row.Cell(column), index)
	}
	found := &labels{}
	for index, person := range j.Survey.People {
		cell := person.Row.Cell(column)
		if cell == "" || survey.IsBlank(cell) {
			continue
		}
		for _, part := range splitLabels(cell, whole.has) {
			found.add(part, index)
		}
	}
	return found
}

// splitLabels cuts a cell at the sure separators, and at commas if that sets free a label that stands alone elsewhere.
func splitLabels(cell string, standsAlone func(string) bool) []string {
	var parts []string
	for _, part := range splitAt(separators[0], cell) {
		if pieces := splitAt(separators[1], part); slices.ContainsFunc(pieces, standsAlone) {
			parts = append(parts, pieces...)
		} else {
			parts = append(parts, part)
		}
	}
	return parts
}

// heading names a column in a message.
func heading(table *survey.Table, column int) string {
	if header := table.Header.Cell(column); header != "" {
		return header
	}
	return "column " + sheet.ColumnName(column)
}
