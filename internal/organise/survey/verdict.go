package survey

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// A row is judged by its first judgedColumns cells, against the judgedRows rows below it.
const (
	judgedColumns = 60
	judgedRows    = 100
)

// verdict is the evidence on whether a row is a header or data.
type verdict struct {
	row sheet.Row
	// fits counts the cells that are like those below them, and misfits those that are unlike.
	fits, misfits int
	// numberFits counts those of the fits that are numbers, which a header may be too.
	numberFits int
	// namesPeople and numbersChoices say that a cell has the words of a header.
	namesPeople, numbersChoices bool
}

type fit int

const (
	unclear fit = iota
	fitting
	unfitting
)

// namesPeople reports whether a header says that the people are below it, and nothing else.
func namesPeople(header string) bool {
	words := lexicon.Split(header)
	return words.Mention(lexicon.Name, lexicon.NamePart, lexicon.Person) &&
		words.AreOnly(lexicon.Name, lexicon.NamePart, lexicon.WhichName, lexicon.Person, lexicon.Code)
}

// opensForm reports whether a cell is one that the header of a form starts with.
func opensForm(cell string) bool {
	return namesPeople(cell) || lexicon.Split(cell).AreOnly(lexicon.Email) || Key(cell) == "timestamp"
}

func judge(row sheet.Row, below []sheet.Row, options *catalogue) verdict {
	recurring := keysOf(below)
	v := verdict{row: row}
	for index, cell := range row.Cells[:min(len(row.Cells), judgedColumns)] {
		key := Key(cell)
		if lexicon.IsNothing(key) {
			continue
		}
		c := newColumn(index, "", below, options)
		outcome := fitOf(key, c, recurring, options)
		if outcome == fitting {
			v.fits++
			if c.isMostly(lexicon.Number) {
				v.numberFits++
			}
			continue
		}
		if outcome == unfitting {
			v.misfits++
		}
		v.namesPeople = v.namesPeople || opensForm(cell)
		v.numbersChoices = v.numbersChoices || c.filled > 0 && numbersChoice(cell)
	}
	return v
}

func numbersChoice(cell string) bool {
	numbering, found := lexicon.Split(cell).Numbering()
	return found && numbering.CountsChoices()
}

// keysOf returns the keys of the cells, and of the items of those that are lists.
func keysOf(rows []sheet.Row) map[string]bool {
	keys := map[string]bool{}
	for _, row := range rows {
		for _, cell := range row.Cells[:min(len(row.Cells), judgedColumns)] {
			keys[Key(cell)] = true
			for _, item := range splitAt(cell, listSeparators) {
				keys[Key(item)] = true
			}
		}
	}
	return keys
}

// fitOf compares a cell with the column below it.
func fitOf(key string, c *column, recurring map[string]bool, options *catalogue) fit {
	cell := lexicon.ReadCell(key)
	if options.isListed() && !c.isMostly(lexicon.Number) {
		isOption := func(key string) bool {
			return options.namesSome(key) || len(c.values) <= fewValues && options.isSlipFor(key)
		}
		switch {
		case isHalf(c.countWhere(isOption), c.filled):
			return fitIf(isOption(key))
		case options.namesSome(key) && cell.Kind != lexicon.Number:
			return fitIf(c.filled == 0)
		}
	}
	switch {
	case c.filled == 0:
		return unclear
	case c.values[key] > 0:
		return fitting
	case c.isMostly(lexicon.Number):
		return fitOfNumber(key, cell, c)
	case c.isMostly(lexicon.Date), c.isMostly(lexicon.Address):
		return fitIf(c.kinds[cell.Kind] > 0 && cell.Kind != lexicon.Text)
	case c.holdsMarks() && !c.isMostly(lexicon.Labelled):
		return fitIf(cell.Kind != lexicon.Text && cell.Kind != lexicon.Date)
	}
	return fitOfText(key, c, recurring)
}

func fitIf(isAlike bool) fit {
	if isAlike {
		return fitting
	}
	return unfitting
}

// fitOfNumber allows a number about as many digits as those below it.
func fitOfNumber(key string, cell lexicon.Cell, c *column) fit {
	if cell.Kind == lexicon.No || cell.Kind == lexicon.Answer {
		return unclear
	}
	isAsLong := func(other string) bool { return len(key) <= len(other)+1 }
	return fitIf(cell.Kind == lexicon.Number && c.countWhere(isAsLong) > 0)
}

func fitOfText(key string, c *column, recurring map[string]bool) fit {
	skeleton := lexicon.Skeleton(key)
	isAlike := func(other string) bool { return lexicon.Skeleton(other) == skeleton }
	items := splitAt(key, listSeparators)
	recurs := func(item string) bool { return recurring[item] }
	switch {
	case lexicon.IsDigits(key):
		return unfitting
	case recurs(key) || len(items) > 1 && recurs(items[0]) && recurs(items[1]) || isHalf(c.countWhere(isAlike), c.filled):
		return fitting
	case isHalf(c.filled-len(c.values), c.filled):
		return unfitting
	}
	return unclear
}

func (v verdict) isWorded() bool { return v.namesPeople || v.numbersChoices }

func (v verdict) isData() bool {
	onlyNumbersFit := v.fits == v.numberFits
	return v.fits > v.misfits && !v.namesPeople && !(onlyNumbersFit && countsUp(v.row))
}

// countsUp reports whether a row ends in 1, 2, 3 or 0, 1, 2, and has no other number.
func countsUp(row sheet.Row) bool {
	first := slices.IndexFunc(row.Cells, func(cell string) bool { return lexicon.IsDigits(Key(cell)) })
	if first < 1 || first == len(row.Cells)-1 {
		return false
	}
	start, _ := ParseNumber(row.Cells[first])
	for offset, cell := range row.Cells[first:] {
		if number, ok := ParseNumber(cell); !ok || number != start+float64(offset) {
			return false
		}
	}
	return start <= 1
}

// continues reports whether a row is the lower half of a header: it is blank below the first cell of the upper half.
func (v verdict) continues(upper verdict) bool {
	first := slices.IndexFunc(upper.row.Cells, func(cell string) bool { return cell != "" })
	return upper.namesPeople && v.row.Cell(first) == "" && (v.misfits > 0 || v.isWorded() || countsUp(v.row))
}
