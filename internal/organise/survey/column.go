package survey

import (
	"math"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// Readings are tested on a sample of at most sampleRows rows, and fewer if that would be more than sampleCells cells.
const (
	sampleRows  = 1000
	sampleCells = 250_000
)

// column is what a column's header says, and what its cells are like in a sample of the rows.
type column struct {
	index  int
	header string
	words  lexicon.Words
	// fixed is the role that the settings give it, if any.
	fixed Role
	// isBlank is true of all rows, not only the sample.
	isBlank bool
	// isLeading marks the first column with anything in it, since a table need not start in column A.
	isLeading bool

	// keys and cells have an entry for each row of the sample. A key is empty where the cell says nothing.
	keys  []string
	cells []lexicon.Cell
	// filled counts the keys that are not empty. values and kinds count them by key and by kind.
	filled int
	values map[string]int
	kinds  map[lexicon.Kind]int

	heading
	contents
}

// sampleOf returns rows from all over the table, and among them, one that fills each column.
func sampleOf(rows []sheet.Row, width int) []sheet.Row {
	size := min(sampleRows, sampleCells/max(width, 1))
	if len(rows) <= size {
		return rows
	}
	var sample []sheet.Row
	isSampled := make([]bool, width)
	stride := len(rows)/size + 1
	for index, row := range rows {
		isWanted := index%stride == 0
		for column, cell := range row.Cells {
			if cell != "" && !isSampled[column] {
				isSampled[column] = true
				isWanted = isWanted || len(sample) < size
			}
		}
		if isWanted {
			sample = append(sample, row)
		}
	}
	return sample
}

// profile describes every column of a table. A word for nothing counts as filled if it is a listed option.
func profile(table *Table, sample []sheet.Row, options *catalogue) []*column {
	columns := make([]*column, len(table.Columns))
	for index := range columns {
		columns[index] = newColumn(index, table.Header.Cell(index), sample, options)
	}
	for _, row := range table.Rows {
		for index, cell := range row.Cells {
			if cell != "" {
				columns[index].isBlank = false
			}
		}
	}
	firstOrAny(columns, func(c *column) bool { return !c.isBlank }).isLeading = true
	return columns
}

func newColumn(index int, header string, sample []sheet.Row, options *catalogue) *column {
	c := &column{
		index:   index,
		header:  header,
		words:   lexicon.Split(header),
		isBlank: true,
		keys:    make([]string, len(sample)),
		cells:   make([]lexicon.Cell, len(sample)),
		values:  map[string]int{},
		kinds:   map[lexicon.Kind]int{},
	}
	marks := newMarkReader(header)
	for row := range sample {
		key := options.keyOf(sample[row].Cell(index))
		c.cells[row] = marks.read(key)
		if c.cells[row].Kind == lexicon.Nothing && !options.lists(key) {
			continue
		}
		c.keys[row] = key
		c.filled++
		c.values[key]++
		c.kinds[c.cells[row].Kind]++
	}
	return c
}

// markReader tells the kinds of the cells of one column, and remembers them.
type markReader map[string]lexicon.Cell

// newMarkReader reads the header's own label as a tick, since some forms export a ticked box so.
func newMarkReader(header string) markReader {
	_, label := lexicon.CutLabel(header)
	key := Key(label)
	if lexicon.ReadCell(key).Kind != lexicon.Text {
		return markReader{}
	}
	return markReader{key: {Kind: lexicon.Answer, Value: 1}}
}

func (m markReader) read(key string) lexicon.Cell {
	cell, isKnown := m[key]
	if !isKnown {
		cell = lexicon.ReadCell(key)
		m[key] = cell
	}
	return cell
}

// count returns how many cells are of these kinds.
func (c *column) count(kinds ...lexicon.Kind) int {
	count := 0
	for _, kind := range kinds {
		count += c.kinds[kind]
	}
	return count
}

// isMostly reports whether at least half of the filled cells are of these kinds.
func (c *column) isMostly(kinds ...lexicon.Kind) bool { return isHalf(c.count(kinds...), c.filled) }

func (c *column) isNumeric() bool { return c.filled > 0 && c.count(lexicon.Number) == c.filled }

// holdsMarks reports whether the cells are ranks, scores, ticks or refusals.
func (c *column) holdsMarks() bool {
	return c.isMostly(lexicon.Number, lexicon.Ranked, lexicon.Labelled, lexicon.Answer, lexicon.No)
}

// holdsRanks is holdsMarks for a column that has more numbers than ticks.
func (c *column) holdsRanks() bool {
	ranks := c.count(lexicon.Number, lexicon.Ranked, lexicon.Labelled)
	return c.holdsMarks() && isHalf(ranks, ranks+c.count(lexicon.Answer))
}

func (c *column) hasDecimalCommas() bool {
	return c.countWhere(func(key string) bool {
		_, isNumber := lexicon.ParseNumber(key)
		return isNumber && strings.Contains(key, ",")
	}) > 0
}

// valueRange returns the least and the greatest number or rank.
func (c *column) valueRange() (least, most float64) {
	least = math.Inf(1)
	most = math.Inf(-1)
	for _, cell := range c.cells {
		if hasValue(cell) {
			least = min(least, cell.Value)
			most = max(most, cell.Value)
		}
	}
	return least, most
}

func hasValue(cell lexicon.Cell) bool {
	return cell.Kind == lexicon.Number || cell.Kind == lexicon.Ranked || cell.Kind == lexicon.Labelled
}

// countWhere returns how many filled cells have a key that passes the test.
func (c *column) countWhere(test func(key string) bool) int {
	count := 0
	for key, times := range c.values {
		if test(key) {
			count += times
		}
	}
	return count
}

// sharesValuesWith reports whether a good part of the cells also occur in another column.
func (c *column) sharesValuesWith(other *column) bool {
	// A 0 is as often a blank.
	shared := c.countWhere(func(key string) bool { return key != "0" && other.values[key] > 0 })
	return isSome(shared, c.filled-c.values["0"])
}

func (c *column) isDistinct() bool { return isNearlyAll(len(c.values), c.filled) }
