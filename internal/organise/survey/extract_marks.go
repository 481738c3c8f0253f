package survey

import (
	"cmp"
	"fmt"
	"math"

	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

const (
	maxRank  = 10_000
	maxScore = 1e6
)

func (e *extraction) gridReader() func() {
	columns := e.reading.columns()
	options := make([][]int, len(columns))
	readers := make([]markReader, len(columns))
	for position, name := range e.gridNames(columns) {
		c := columns[position]
		var err error
		options[position], err = e.options.find(name)
		if err != nil {
			e.slip(c.index, err.Error()+"; correct the header", "--ignore", e.table.reference(c.index))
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
	case !e.checkMark(cell, text, c):
		return 0, false
	case e.meaning.zeroIsFirst && !e.meaning.scores:
		return mark + 1, true
	case mark == 0:
		e.zeros = append(e.zeros, e.here(c.index))
		return 0, false
	}
	return mark, true
}

// checkMark reports whether a cell is a rank or a score, and records the slip if not.
func (e *extraction) checkMark(cell lexicon.Cell, text string, c *column) bool {
	const (
		noMark  = "%.40q is not a rank or a score; correct it, or list the answers that accept an option, best first, with --scale"
		grouped = "%.40q could be a fraction or thousands, since other numbers have a decimal comma; write it without the point"
		noScore = "%s: %.40q is not a score from 0 to %.0f"
		noRank  = "%s: %.40q is not a rank from 1 to %d; correct it"
	)
	isScore := cell.Value >= 0 && cell.Value <= maxScore
	isRank := cell.Value >= 0 && cell.Value <= maxRank && cell.Value == math.Trunc(cell.Value)
	switch {
	case !hasValue(cell):
		e.slip(c.index, fmt.Sprintf(noMark, text))
	case e.hasDecimalCommas && isGrouped(text):
		e.slip(c.index, fmt.Sprintf(grouped, text))
	case e.meaning.scores && !isScore:
		e.slip(c.index, fmt.Sprintf(noScore, e.table.label(c.index), text, maxScore))
	case !e.meaning.scores && !isRank:
		e.slip(c.index, fmt.Sprintf(noRank, e.table.label(c.index), text, maxRank), "--scores")
	default:
		return true
	}
	return false
}

func (e *extraction) markOnScale(key string) (mark float64, isAccepted bool) {
	position := e.settings.onScale(key)
	switch {
	case position < 0:
		if !isRefusal(key) {
			e.offScale[key]++
		}
		return 0, false
	case e.meaning.scores:
		return float64(len(e.settings.Scale) - position), true
	}
	return float64(position + 1), true
}
