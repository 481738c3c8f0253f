package survey

import "github.com/goegcc/go-egcc/internal/organise/survey/lexicon"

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
	answered := len(f.answerColumns())
	for _, c := range f.free() {
		strength, isPossible := f.listSupport(c, answered == 1)
		if areRepeated && c.lists == 0 {
			strength = byGuess
		}
		if c.answers == 0 {
			// Nobody may have answered yet.
			strength = byHeaders
			isPossible = answered == 0 && c.words.AreOnly(lexicon.Choice)
		}
		if isPossible && (!isRead[c] || f.settings.Layout == List) {
			readings = append(readings, f.newReading(layout, strength, []*column{c}))
		}
	}
	return readings
}

// listSupport is told whether the column is the only one that could hold anything.
func (f *frame) listSupport(c *column, isAlone bool) (strength support, isPossible bool) {
	if !f.catalogue.isListed() {
		return f.unlistedSupport(c, isAlone)
	}
	isHinted := c.asksForChoices() && !c.isAside()
	if !c.holdsOptions() {
		isMeant := isHinted && !c.holdsMarks()
		namesSome := c.options+c.lists > 0 && !c.isNumeric()
		return byHeaders, isMeant || namesSome
	}
	switch {
	case c.isUnwanted() && !c.words.Mention(lexicon.Choice, lexicon.Tick):
		return byGuess, true
	case c.isNumeric() && (c.isAside() || c.option != ""):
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

func (f *frame) unlistedSupport(c *column, isAlone bool) (strength support, isPossible bool) {
	holdsLists := isSome(c.lists, c.filled)
	isSaid := c.words.AreOnly(lexicon.Choice, lexicon.Option) && !c.words.AreOnly(lexicon.Rank)
	holdsOther := !f.mayNameOptions(c) || c.isMostly(lexicon.Date, lexicon.Ranked)
	switch {
	case isSaid && holdsLists:
		return byPattern, true
	case isSaid && c.asksForChoices():
		return byCellsAndHint, true
	case holdsOther:
		return byGuess, false
	case c.asksForChoices() && holdsLists:
		return byPattern, true
	case c.isAside():
		return byGuess, false
	case c.isNumeric() && !isSaid && (c.question != "" || !isAlone):
		return byGuess, false
	case holdsLists && !c.words.Mention(lexicon.Aside):
		return f.unhintedListSupport(c, isAlone), true
	case c.asksForChoices() || isSaid:
		return byCells, true
	case isAlone && !f.table.hasHeader():
		return byCells, true
	}
	return byGuess, true
}

func (f *frame) unhintedListSupport(c *column, isAlone bool) support {
	// Two different cells may share an item by chance.
	recur := itemsRecur(c)
	switch {
	case recur && len(c.values) > 2:
		return byCellsAndHint
	case recur || isAlone || len(f.sample) < enoughRows:
		return byCells
	}
	return byGuess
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
