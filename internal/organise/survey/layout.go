package survey

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

// The layouts of a table of choices.
const (
	// Columns has a column for each choice, holding an option.
	Columns = "columns"
	// Grid has a column for each option, holding a rank or a score.
	Grid = "grid"
	// List has all the choices in one cell.
	List = "list"
	// Long has a row for each person, option and rank.
	Long = "long"
)

// Hints overrides what is otherwise detected. Columns are given by header, letter or number.
type Hints struct {
	Layout string
	Scores bool
	// HeaderRow is the header's row number, 0 if there is none, or negative to detect it.
	HeaderRow int
	Person    string
	Ignore    []string
}

// layout says where everything is in a table.
type layout struct {
	kind string
	// header has no cells if the table has none.
	header sheet.Row
	rows   []sheet.Row
	width  int
	// person has the columns that make up a name.
	person []int
	// columns holds the choices in order, the options, the list, or the option and its rank.
	columns []int
	// taken marks the columns that cannot hold choices.
	taken []bool
}

func newLayout(header sheet.Row, rows []sheet.Row, hints Hints) (*layout, error) {
	l := &layout{header: header, rows: rows, width: len(header.Cells)}
	// Tables that were pasted together repeat their header.
	if isHeader := func(row sheet.Row) bool { return slices.Equal(row.Cells, header.Cells) }; namesPeople(header) && slices.ContainsFunc(rows, isHeader) {
		l.rows = slices.DeleteFunc(slices.Clone(rows), isHeader)
	}
	for _, row := range rows {
		l.width = max(l.width, len(row.Cells))
	}
	l.taken = make([]bool, l.width)
	for index, name := range append([]string{hints.Person}, hints.Ignore...) {
		if name == "" {
			continue
		}
		column := l.findColumn(name)
		if column < 0 {
			return nil, fmt.Errorf("there is no column %q", name)
		}
		if l.taken[column] = true; index == 0 {
			l.person = []int{column}
		}
	}
	if l.person == nil {
		l.person = l.findPerson()
	}
	for _, column := range l.person {
		l.taken[column] = true
	}
	return l, nil
}

func (l *layout) findColumn(name string) int {
	if column := slices.IndexFunc(l.header.Cells, func(header string) bool { return key(header) == key(name) }); column >= 0 {
		return column
	}
	for column := range l.width {
		if strings.EqualFold(name, sheet.ColumnName(column)) || name == strconv.Itoa(column+1) {
			return column
		}
	}
	return -1
}

// free returns the columns that are not taken and that pass the test.
func (l *layout) free(test func(column int, header string) bool) (columns []int) {
	for column, taken := range l.taken {
		if !taken && test(column, l.header.Cell(column)) {
			columns = append(columns, column)
		}
	}
	return columns
}

// share returns the part of a column's filled cells that pass the test, and how many are filled. It looks at a sample.
func (l *layout) share(column int, test func(cell string) bool) (share float64, filled int) {
	const sample = 1000
	passed := 0
	for _, row := range l.rows[:min(len(l.rows), sample)] {
		if cell := row.Cell(column); cell != "" {
			if filled++; test(cell) {
				passed++
			}
		}
	}
	return float64(passed) / float64(max(filled, 1)), filled
}

func (l *layout) mostly(column int, test func(cell string) bool) bool {
	share, _ := l.share(column, test)
	return share >= 0.5
}

func (l *layout) isBlank(column int) bool {
	return !slices.ContainsFunc(l.rows, func(row sheet.Row) bool { return row.Cell(column) != "" })
}

// findPerson prefers a name, then a word for a person, then an address or a number, then the first column that could be one.
func (l *layout) findPerson() []int {
	saying := func(vocabulary string) []int {
		return l.free(func(column int, header string) bool {
			return mentions(header, vocabulary) && choiceNumber(header) == 0 && !mentions(header, choiceWords) && !l.isBlank(column)
		})
	}
	names := slices.DeleteFunc(saying(nameWords), func(column int) bool {
		return mentions(l.header.Cell(column), optionWords+" teacher parent") && !mentions(l.header.Cell(column), personWords)
	})
	parts := slices.DeleteFunc(slices.Clone(names), func(column int) bool {
		return !mentions(l.header.Cell(column), partWords)
	})
	if len(parts) == 2 {
		return parts
	}
	plain := l.free(func(column int, header string) bool {
		return !mentions(header, asideWords) && !l.isBlank(column) && (column == 0 && !mentions(header, choiceWords) || choiceNumber(header) == 0)
	})
	// An anonymous form fills its column of addresses with one word.
	addresses := slices.DeleteFunc(saying("email mail"), func(column int) bool {
		return l.mostly(column, func(cell string) bool { return key(cell) == "anonymous" })
	})
	// An unlabelled first column beats an address further right.
	leading := plain[:min(len(plain), 1)]
	if len(leading) > 0 && leading[0] > 0 {
		leading = nil
	}
	candidates := slices.Concat(names, saying(personWords), leading, addresses, saying("id"), plain)
	return candidates[:min(len(candidates), 1)]
}

func (l *layout) label(column int) string {
	if header := l.header.Cell(column); header != "" {
		return fmt.Sprintf("%.40q", header)
	}
	return "column " + sheet.ColumnName(column)
}

func (l *layout) labels(columns []int) string {
	const shown = 6
	var labels []string
	for _, column := range columns[:min(len(columns), shown)] {
		labels = append(labels, l.label(column))
	}
	if len(columns) > shown {
		labels = append(labels, fmt.Sprintf("and %d more", len(columns)-shown))
	}
	return strings.Join(labels, ", ")
}

func (l *layout) describe() string {
	meaning := map[string]string{
		Columns: "one column per choice", Grid: "one column per option", List: "the whole list in one cell", Long: "one row per person, option and rank",
	}
	header := "no header"
	if l.header.Cells != nil {
		header = fmt.Sprintf("header in row %d", l.header.Number)
	}
	text := fmt.Sprintf("layout %s (%s); %s; people in %s; choices in %s", l.kind, meaning[l.kind], header, l.labels(l.person), l.labels(l.columns))
	if ignored := l.ignored(); ignored != nil {
		text += "; ignoring " + l.labels(ignored)
	}
	return text
}

// ignored returns the columns that hold something and are not read.
func (l *layout) ignored() (columns []int) {
	used := make([]bool, l.width)
	for _, column := range slices.Concat(l.person, l.columns) {
		used[column] = true
	}
	for column := range l.width {
		if !used[column] && !l.isBlank(column) {
			columns = append(columns, column)
		}
	}
	return columns
}
