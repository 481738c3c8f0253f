package survey

import (
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// findListingHeader returns the index of the header, or -1. A title such as "Club sizes" reads
// like one, so it gives way to a later header that comes before any number.
func findListingHeader(rows []sheet.Row) int {
	header := -1
	for index, row := range topOf(rows) {
		if hasSizes(row) && header >= 0 {
			break
		}
		// Only the first row may be a header with a number in it, such as a year.
		mayBeHeader := !hasSizes(row) || index == 0 && !hasSizesLike(row, rows[len(rows)-1])
		isWidest := header < 0 || row.Filled() >= rows[header].Filled()
		if mayBeHeader && isWidest && len(row.Cells) > 1 && slices.ContainsFunc(row.Cells, saysSizes) {
			header = index
		}
	}
	if header < 0 {
		return findPlainHeader(topOf(rows))
	}
	return header
}

func saysSizes(header string) bool {
	return !isUnlimited(header) && sizeRoleOf(lexicon.Split(header)) != ""
}

func hasSizes(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, isSizes) }

// hasSizesLike reports whether a row has numbers wherever another has them.
func hasSizesLike(row, other sheet.Row) bool {
	for column, cell := range other.Cells {
		if isSizes(cell) && !isSizes(row.Cell(column)) {
			return false
		}
	}
	return true
}

// findPlainHeader finds a header that has no word for sizes: the widest row above the first that has a number.
// In a table without numbers, it takes a word for what is listed.
func findPlainHeader(top []sheet.Row) int {
	hasNumbers := slices.ContainsFunc(top, hasSizes)
	header := -1
	for index, row := range top {
		if hasSizes(row) {
			break
		}
		isAboveNumbers := hasNumbers && row.Filled() > 1
		isAtTop := index == 0 || row.Filled() > top[0].Filled()
		isWorded := isAtTop && slices.ContainsFunc(row.Cells, saysWhatIsListed)
		isWidest := header < 0 || row.Filled() > top[header].Filled()
		if isWidest && (isAboveNumbers || isWorded) {
			header = index
		}
	}
	return header
}

func saysWhatIsListed(header string) bool {
	return lexicon.Split(header).AreOnly(lexicon.Name, lexicon.Title, lexicon.Option, lexicon.Place, lexicon.Supervisor, lexicon.Code)
}

// warnOfHeader warns where a table is read without a header, and the choices use its names but not the first.
func (l *listing) warnOfHeader() {
	first := l.table.Rows[0]
	if l.table.hasHeader() || l.settings.HeaderRow != 0 || l.ofSupervisors || hasSizes(first) {
		return
	}
	names := l.at[RoleName]
	if !l.mentioned(names.keys[0]) && isHalf(names.countWhere(l.mentioned), names.filled) {
		text := fmt.Sprintf("%q is read as an option that nobody chose, and not as a header", shorten(first.Cell(names.index)))
		l.table.warn(text, "--options-header-row", fmt.Sprint(first.Number))
	}
}
