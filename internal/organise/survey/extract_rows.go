package survey

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// checkRow reports whether the row is a person's, and notes its slot.
func (e *extraction) checkRow() bool {
	person := e.reading.person
	name := nameIn(e.row, person)
	switch {
	case name == "" && !e.hasAnswers():
		e.skipped = append(e.skipped, e.here(-1))
		return false
	case isTotal(name) || e.isRowOfSizes(name):
		e.slip(person[0].index, fmt.Sprintf(totalText, name))
		return false
	case e.isRemark():
		e.remarks = append(e.remarks, e.here(-1))
		return false
	case isFormulaError(name):
		e.slip(person[0].index, fmt.Sprintf("%q is the error of a formula", name))
		return false
	case name == "":
		e.slip(person[0].index, "there is no name in "+e.table.labels(indexesOf(person), mostColumnsShown))
	}
	e.checkEnd()
	if e.rowSlots == nil {
		return true
	}
	slot := e.row.Cell(e.rowSlots.index)
	e.slot = e.options.findSlot(slot)
	if e.slot == "" {
		e.slip(e.rowSlots.index, fmt.Sprintf("%.40q is not one of the time slots", slot))
	}
	return true
}

// isRemark reports whether a row has only a text such as "-- late --" or "Note: ask the office", and the names are not like that.
func (e *extraction) isRemark() bool {
	if len(e.row.Cells) > 1 || !isProse(e.row.Cells[0]) {
		return false
	}
	names := e.reading.person[0]
	return !slices.ContainsFunc(e.sample, func(row sheet.Row) bool { return len(row.Cells) > 1 && isProse(row.Cell(names.index)) })
}

func isProse(text string) bool {
	const mostNameWords = 5
	return strings.IndexAny(text, "-*(>[_") == 0 || strings.Contains(text+" ", ": ") || strings.Count(text, " ") >= mostNameWords
}

// isRowOfSizes reports whether the row of a grid has the options' sizes, and is not the ranking of somebody called Max.
func (e *extraction) isRowOfSizes(name string) bool {
	const longest = len("Maximum group size")
	if e.reading.layout != Grid || e.meaning.scores || len(name) > longest || !isHalf(e.reading.marks.valid, e.reading.marks.rows) {
		return false
	}
	if !lexicon.Split(name).AreOnly(lexicon.Most, lexicon.Least, lexicon.Sizes) {
		return false
	}
	var cells []lexicon.Cell
	for _, c := range e.reading.columns() {
		cells = append(cells, lexicon.ReadCell(Key(e.row.Cell(c.index))))
	}
	var marks rankings
	marks.add(cells)
	return marks.valid < marks.rows
}

func (e *extraction) hasAnswers() bool {
	return slices.ContainsFunc(e.reading.columns(), func(c *column) bool { return !isRefusal(e.row.Cell(c.index)) })
}

// checkEnd finds a cell beyond the header, which is often the second half of one that has a separator in it.
func (e *extraction) checkEnd() {
	last := e.columns[len(e.row.Cells)-1]
	if !e.table.hasHeader() || last.index < len(e.table.Header.Cells) || last.fixed != "" || slices.Contains(e.reading.columns(), last) {
		return
	}
	const text = "column %s has no header but holds %.40q; name the column, quote the cell that has a separator in it"
	e.slip(last.index, fmt.Sprintf(text, sheet.ColumnName(last.index), e.row.Cell(last.index)), "--ignore", e.table.reference(last.index))
}
