package survey

import (
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

const (
	// listSeparators are in the order in which they are tried.
	listSeparators = ";\n|,、，"
	// rareSeparators also occur in names, so they split only a cell that has nothing but listed options.
	rareSeparators = ">/+ "
	// mostPieces is how many separators the name of an option may have in it.
	mostPieces = 12
	// longestName is how far an open parenthesis holds a name together, in bytes.
	longestName = 500
)

// listReadings returns a reading for each column that could hold all of a person's choices, or their only one.
func (f *frame) listReadings(columns []reading) []reading {
	isRead := map[*column]bool{}
	for _, r := range columns {
		isSettled := r.support >= byCells || len(r.columns()) == 1 || all(r.columns(), namesTime)
		for _, c := range r.columns() {
			isRead[c] = isRead[c] || isSettled
		}
	}
	layout := List
	if f.settings.Layout == Columns {
		layout = Columns
	}
	// Where people have several rows, one column is as likely to be the option of the long layout.
	repeats := f.repeats(f.person)
	areRepeated := repeats > 1 && isSome(repeats, len(f.table.Rows)) && f.rowSlots == nil
	var readings []reading
	for _, c := range f.free() {
		strength, isPossible := f.listSupport(c)
		if areRepeated && c.lists == 0 {
			strength = byGuess
		}
		if isPossible && c.answers > 0 && (!isRead[c] || f.settings.Layout == List) {
			readings = append(readings, f.newReading(layout, strength, []*column{c}))
		}
	}
	return readings
}

func (f *frame) listSupport(c *column) (strength support, isPossible bool) {
	if !f.catalogue.isListed() {
		return f.unlistedSupport(c)
	}
	isHinted := c.asksForChoices() && !c.isAside()
	switch {
	case !c.holdsOptions():
		return byHeaders, isHinted && !c.holdsMarks() || c.options+c.lists > 0 && !c.isNumeric()
	case c.isUnwanted() && !c.words.Mention(lexicon.Choice, lexicon.Tick) || c.isNumeric() && (c.isAside() || c.option != ""):
		return byGuess, true
	case c.isUnwanted():
		return byCells, true
	case isHinted && c.lists > 0:
		return byPattern, true
	case isHinted || c.lists > 0:
		return byCellsAndHint, true
	}
	return byCells, true
}

func (f *frame) unlistedSupport(c *column) (strength support, isPossible bool) {
	holdsLists := isSome(c.lists, c.filled)
	isSaid := c.words.AreOnly(lexicon.Choice, lexicon.Option) && !c.words.AreOnly(lexicon.Rank)
	isAlone := len(where(f.free(), func(other *column) bool { return !other.isBlank && !other.isMostly(lexicon.Date, lexicon.Address) })) == 1
	switch {
	case isSaid && holdsLists:
		return byPattern, true
	case isSaid && c.asksForChoices():
		return byCellsAndHint, true
	case !f.mayNameOptions(c) || c.isMostly(lexicon.Date, lexicon.Ranked) || c.isAside() && !(holdsLists && c.asksForChoices()):
		return byGuess, false
	case c.asksForChoices() && holdsLists:
		return byPattern, true
	case c.isNumeric() && !isSaid && (c.question != "" || !isAlone):
		return byGuess, false
	case holdsLists && !c.words.Mention(lexicon.Aside) && len(c.values) > 2 && itemsRecur(c):
		return byCellsAndHint, true
	case c.asksForChoices() || isSaid || !f.table.hasHeader() && isAlone:
		return byCells, true
	case holdsLists && !c.words.Mention(lexicon.Aside) && (itemsRecur(c) || isAlone || len(f.sample) < enoughRows):
		return byCells, true
	}
	return byGuess, true
}

// itemsRecur reports whether different cells have the same items, as lists of options do and sentences with commas do not.
func itemsRecur(c *column) bool {
	items := 0
	seen := map[string]bool{}
	for key := range c.values {
		for _, item := range splitAt(key, listSeparators) {
			items++
			seen[item] = true
		}
	}
	return isSome(items-len(seen), items)
}

// splitAt returns the parts between any of the separators that are not blank.
func splitAt(cell, separators string) []string {
	var items []string
	for item := range strings.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if item = sheet.Trim(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// separatorOf returns the first separator that a column uses, for options that are not listed.
func separatorOf(c *column, rows []sheet.Row) string {
	for _, separator := range strings.Split(listSeparators+">", "") {
		uses := func(row sheet.Row) bool { return len(splitUnlisted(row.Cell(c.index)+"x", separator)) > 1 }
		if slices.ContainsFunc(rows, uses) {
			return separator
		}
	}
	if c.lists > 0 {
		return " "
	}
	return ";"
}

// splitUnlisted does not split inside parentheses, as in "Art (Monday, Room 2)".
func splitUnlisted(cell, separator string) []string {
	var items []string
	pending := ""
	for piece := range strings.SplitSeq(unwrap(cell), separator) {
		pending += piece
		if strings.Count(pending, "(") > strings.Count(pending, ")") && strings.Contains(cell, ")") && len(pending) < longestName {
			pending += separator
			continue
		}
		items = append(items, pending)
		pending = ""
	}
	items = append(items, strings.TrimSuffix(pending, separator))
	for index, item := range items {
		items[index] = sheet.Trim(item)
	}
	return slices.DeleteFunc(items, func(item string) bool { return item == "" })
}

// unwrap turns a list as a program prints it, ['Art', 'Band'], into a plain one.
func unwrap(cell string) string {
	inner, isOpen := strings.CutPrefix(cell, "[")
	inner, isClosed := strings.CutSuffix(inner, "]")
	if !isOpen || !isClosed || strings.ContainsAny(inner, "[]") {
		return cell
	}
	items := strings.Split(inner, ",")
	for index, item := range items {
		items[index] = strings.Trim(item, ` '"`)
	}
	return strings.Join(items, ", ")
}

// split cuts a cell into listed options, whose names may have separators in them. What is no option is an item too.
func (c *catalogue) split(cell string) []string {
	if c.lists(Key(cell)) {
		return []string{cell}
	}
	cell = unwrap(cell)
	items := c.splitAround(cell, listSeparators)
	if len(items) != 1 || c.lists(Key(items[0])) {
		return items
	}
	for _, separator := range strings.Split(rareSeparators, "") {
		other := c.splitAround(cell, separator)
		if len(other) > 1 && !slices.ContainsFunc(other, func(item string) bool { return !c.lists(Key(item)) }) {
			return other
		}
	}
	return items
}

// splitAround takes, from left to right, the longest run of pieces that is an option, or else one piece.
func (c *catalogue) splitAround(cell, separators string) []string {
	// Piece i is cell[starts[i]:ends[i]].
	starts := []int{0}
	var ends []int
	for at, r := range cell {
		if strings.ContainsRune(separators, r) {
			ends = append(ends, at)
			starts = append(starts, at+len(string(r)))
		}
	}
	ends = append(ends, len(cell))
	var items []string
	for first := 0; first < len(starts); {
		last := min(first+c.mostSeparators(separators), len(starts)-1)
		for last > first && !c.lists(Key(cell[starts[first]:ends[last]])) {
			last--
		}
		if item := sheet.Trim(cell[starts[first]:ends[last]]); item != "" {
			items = append(items, item)
		}
		first = last + 1
	}
	return items
}

// mostSeparators returns how many of the separators a name has at most.
func (c *catalogue) mostSeparators(separators string) int {
	most, isKnown := c.separatorCounts[separators]
	if !isKnown {
		for _, name := range c.spellings {
			most = max(most, min(len(splitAt(name, separators))-1, mostPieces))
		}
		c.separatorCounts[separators] = most
	}
	return most
}

// namesSome reports whether a cell is a listed option, or a list that has one.
func (c *catalogue) namesSome(cell string) bool {
	return slices.ContainsFunc(c.split(cell), func(item string) bool { return c.lists(Key(item)) })
}

// isList reports whether a cell has several names, or one and a separator. If the options are listed, half must be among them.
func (c *catalogue) isList(cell string) bool {
	if !c.isListed() {
		isNumbers := strings.Contains(cell, " ") && strings.Trim(cell, "0123456789 ") == ""
		return isNumbers || strings.Contains(cell, " > ") || strings.ContainsAny(cell, listSeparators) && hasSeveral(cell)
	}
	if c.lists(Key(cell)) {
		return false
	}
	items := c.split(cell)
	known := 0
	for _, item := range items {
		known += count(c.lists(Key(item)))
	}
	return isHalf(known, len(items))
}

func hasSeveral(cell string) bool {
	return slices.ContainsFunc(strings.Split(listSeparators, ""), func(separator string) bool { return len(splitUnlisted(cell, separator)) > 1 })
}
