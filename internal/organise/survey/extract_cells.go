package survey

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

const (
	maxRank  = 10_000
	maxScore = 1e6
)

// isRefusal reports whether a cell is blank, a no, or a 0.
func isRefusal(cell string) bool {
	read := lexicon.ReadCell(Key(cell))
	return read.Kind == lexicon.Nothing || read.Kind == lexicon.No || read.Kind == lexicon.Number && read.Value == 0
}

func isFormulaError(cell string) bool {
	return slices.Contains([]string{"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NULL!", "#NUM!", "#ERROR!", "#NV", "#BEZUG!"}, cell)
}

// cellReader returns the function that adds the choices of the current row.
func (e *extraction) cellReader() func() {
	switch e.reading.layout {
	case Grid:
		return e.gridReader()
	case Long:
		return e.longReader()
	}
	return e.listReader()
}

// choose adds a choice of the options of one name: all of them, or the one in a slot.
func (e *extraction) choose(options []int, slot string, mark float64, column int) {
	if e.meaning.unranked {
		mark = 1
	}
	before := len(e.choices)
	for _, option := range options {
		if slot == "" || e.options.options[option].Slot == slot {
			e.choices = append(e.choices, Choice{Option: option, Mark: mark})
		}
	}
	if len(e.choices) == before {
		e.slip(column, fmt.Sprintf("%.60q is not offered in %.40q", e.options.options[options[0]].Name, slot))
	}
}

// listReader is for the layouts whose cells name options in order.
func (e *extraction) listReader() func() {
	splitters := map[*column]func(string) []string{}
	if e.reading.layout == List {
		for _, c := range e.reading.columns() {
			splitters[c] = e.splitterFor(c)
		}
	}
	return func() {
		for position, columns := range e.reading.lists {
			list := rankedList{slot: e.slot, seen: map[int]bool{}}
			if e.reading.slots != nil {
				list.slot = e.reading.slots[position]
			}
			for _, c := range columns {
				names := []string{e.row.Cell(c.index)}
				if split := splitters[c]; split != nil {
					names = split(names[0])
				}
				for _, name := range names {
					e.addNext(&list, name, c.index)
				}
			}
		}
	}
}

// rankedList is a list of one person as far as it has been read.
type rankedList struct {
	slot string
	rank int
	seen map[int]bool
}

// addNext adds the next name of a list. A blank keeps its place, and a repeat does not.
func (e *extraction) addNext(list *rankedList, name string, column int) {
	options := e.optionsIn(name, column)
	if options != nil && list.seen[options[0]] {
		e.repeated = append(e.repeated, e.here(column))
		return
	}
	list.rank++
	if options != nil {
		list.seen[options[0]] = true
		e.choose(options, list.slot, float64(list.rank), column)
	}
}

// optionsIn returns the options that a cell names, or nil if it is blank or a slip.
func (e *extraction) optionsIn(name string, column int) []int {
	key := Key(name)
	if key == "0" && e.isZeroBlank() {
		e.zeros = append(e.zeros, e.here(column))
		return nil
	}
	if found := e.options.lookUp(key); found != nil || lexicon.IsNothing(key) {
		return found
	}
	switch {
	case isFormulaError(name):
		e.slip(column, fmt.Sprintf("%q is the error of a formula", name))
		return nil
	case e.options.isListed() && isRefusal(name):
		return nil
	}
	found, err := e.options.find(name)
	if err != nil {
		e.slip(column, err.Error())
	}
	return found
}

// isZeroBlank is about a 0 in a cell that names an option.
func (e *extraction) isZeroBlank() bool {
	switch {
	case e.reading.layout == Long:
		return false
	case e.options.isListed():
		return !e.options.lists("0") || e.settings.Zero == ZeroIsBlank
	}
	return !e.meaning.zeroIsFirst
}

func (e *extraction) gridReader() func() {
	columns := e.reading.columns()
	options := make([][]int, len(columns))
	readers := make([]markReader, len(columns))
	for position, name := range e.gridNames(columns) {
		c := columns[position]
		var err error
		options[position], err = e.options.find(name)
		if err != nil {
			flags := []string{"--ignore", e.table.reference(c.index)}
			e.slips = append(e.slips, Slip{Row: e.table.firstRow(), Column: c.index, Text: err.Error() + "; correct the header", Flags: flags})
		}
		readers[position] = newMarkReader(c.header)
	}
	return func() {
		for position, c := range columns {
			mark, isAccepted := e.markIn(c, readers[position])
			if isAccepted && options[position] != nil {
				e.choose(options[position], cmp.Or(e.slot, c.slot), mark, c.index)
			}
		}
	}
}

// gridNames returns the option of each column. Without a list of options, that is its label if the question adds nothing.
func (f *frame) gridNames(columns []*column) []string {
	questions := groupBy(columns, func(c *column) string { return c.question })
	labelsRepeat := len(groupBy(columns, func(c *column) string { return Key(c.label) })) < len(columns)
	labelsSuffice := len(questions) == 1 || f.areExclusive(questions) || !labelsRepeat && all(columns, (*column).isBracketed)
	names := make([]string, len(columns))
	for position, c := range columns {
		names[position] = c.header
		if labelsSuffice || f.catalogue.isListed() {
			names[position] = cmp.Or(c.option, c.label, c.header)
		}
	}
	return names
}

func (e *extraction) longReader() func() {
	columns := e.reading.lists[0]
	option := columns[0]
	marks := markReader{}
	return func() {
		name := e.row.Cell(option.index)
		mark := 1.0
		isAccepted := name != ""
		if e.reading.hasMarks() {
			mark, isAccepted = e.markIn(columns[1], marks)
			if name != "" && e.row.Cell(columns[1].index) == "" && !e.meaning.scores {
				e.slip(columns[1].index, e.table.label(columns[1].index)+" must hold a rank from 1 up")
			}
		}
		if name == "" && isAccepted {
			e.slip(option.index, "there is no option in "+e.table.label(option.index))
		}
		if options := e.optionsIn(name, option.index); options != nil && isAccepted {
			e.choose(options, e.slot, mark, option.index)
		}
	}
}

// markIn returns the rank or score in the current row of a column, unless that refuses the option or is a slip.
func (e *extraction) markIn(c *column, marks markReader) (mark float64, isAccepted bool) {
	text := e.row.Cell(c.index)
	if text == "" {
		return 0, false
	}
	key := Key(text)
	if e.settings.Scale != nil {
		return e.markOnScale(key)
	}
	cell := marks.read(key)
	mark = cell.Value
	switch {
	case cell.Kind == lexicon.Nothing || cell.Kind == lexicon.No:
		return 0, false
	case cell.Kind == lexicon.Answer && e.meaning.scores:
		// A maybe is worth half a yes.
		return 1 / mark, true
	case cell.Kind == lexicon.Answer:
		return mark, true
	case !hasValue(cell):
		e.slip(c.index, fmt.Sprintf("%.40q is not a rank or a score; correct it, or list the answers that accept an option, best first, with --scale", text))
	case e.hasDecimalCommas && isGrouped(text):
		e.slip(c.index, fmt.Sprintf("%.40q could be a fraction or thousands, since other numbers have a decimal comma; write it without the point", text))
	case e.meaning.scores && (mark < 0 || mark > maxScore):
		e.slip(c.index, fmt.Sprintf("%s: %.40q is not a score from 0 to %.0f", e.table.label(c.index), text, maxScore))
	case !e.meaning.scores && (mark < 0 || mark > maxRank || mark != math.Trunc(mark)):
		e.slip(c.index, fmt.Sprintf("%s: %.40q is not a rank from 1 to %d; correct it", e.table.label(c.index), text, maxRank), "--scores")
	case e.meaning.zeroIsFirst && !e.meaning.scores:
		return mark + 1, true
	case mark == 0:
		e.zeros = append(e.zeros, e.here(c.index))
	default:
		return mark, true
	}
	return 0, false
}

func (e *extraction) markOnScale(key string) (mark float64, isAccepted bool) {
	scale := e.settings.Scale
	position := slices.IndexFunc(scale, func(answer string) bool { return Key(answer) == key })
	switch {
	case position < 0:
		if !isRefusal(key) {
			e.offScale[key]++
		}
		return 0, false
	case e.meaning.scores:
		return float64(len(scale) - position), true
	}
	return float64(position + 1), true
}
