package survey

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// columnsReadings returns a reading for each series of numbered headers, and for each set of columns with the same values.
func (f *frame) columnsReadings() []reading {
	var readings []reading
	for _, series := range f.series() {
		readings = append(readings, f.seriesReadings(series)...)
	}
	levelRivals(readings)
	return append(readings, f.poolReadings(readings)...)
}

// levelRivals gives the same support to all series that fit, where no header says which of them holds the choices.
func levelRivals(readings []reading) {
	isRival := func(r reading) bool { return r.support >= byCells && r.support < byNumberedChoices }
	best := byGuess
	for _, r := range readings {
		if isRival(r) {
			best = max(best, r.support)
		}
	}
	for index, r := range readings {
		if isRival(r) {
			readings[index].support = best
		}
	}
}

// mayNameOptions reports whether the cells of a column could be options, and are not remarks or partners.
func (f *frame) mayNameOptions(c *column) bool {
	if f.catalogue.isListed() {
		return c.holdsOptions()
	}
	isOther := c.words.Mention(lexicon.Together, lexicon.Apart, lexicon.Reason, lexicon.Somebody) || c.namesPeople
	return !isOther && !c.isMostly(lexicon.Address, lexicon.Answer, lexicon.No)
}

func (f *frame) seriesReadings(series []*column) []reading {
	answered := where(series, func(c *column) bool { return c.answers > 0 })
	if len(answered) == 0 && !slices.ContainsFunc(series, (*column).countsChoices) {
		return nil
	}
	if all(series, countsPeriods) && f.catalogue.slots == nil && all(answered, f.mayNameOptions) {
		return f.eachOrAll(series)
	}
	return []reading{f.newReading(Columns, f.seriesSupport(series, answered), series)}
}

// countsPeriods reports whether a header is such as "Session 2", which is no second choice.
func countsPeriods(c *column) bool {
	stem := c.numbering.Stem
	return c.isNumbered && !c.countsChoices() && len(stem) > 0 && lexicon.Period.Has(stem[len(stem)-1])
}

// eachOrAll offers columns that may be for different times: as one list, or time by time.
func (f *frame) eachOrAll(columns []*column) []reading {
	readings := []reading{f.newReading(Columns, byGuess, columns)}
	timeOf := func(c *column) string {
		if at := slices.IndexFunc(c.words, lexicon.Time.Has); at >= 0 && !countsPeriods(c) {
			return c.words[at]
		}
		return c.header
	}
	for _, group := range groupBy(columns, timeOf) {
		readings = append(readings, f.newReading(Columns, byGuess, group))
	}
	return readings
}

func (f *frame) seriesSupport(series, answered []*column) support {
	isWorded := slices.ContainsFunc(series, (*column).countsChoices)
	isBare := all(series, (*column).isBareNumber)
	switch {
	case len(answered) == 0:
		return byHeaders
	case f.mayBeGrid(series):
		return f.supportAgainstGrid(series)
	case f.catalogue.isListed():
		return listedSupport(answered, isWorded, isBare)
	case isWorded && !series[0].words.Mention(lexicon.Together, lexicon.Somebody):
		return byNumberedChoices
	case isBare && all(answered, func(c *column) bool { return c.namesPeople }):
		return byCells
	case !all(answered, f.mayNameOptions) || all(answered, func(c *column) bool { return c.isMostly(lexicon.Ranked) }):
		return byGuess
	}
	return f.unwordedSupport(series, answered)
}

// unwordedSupport is for a series whose headers have no word for a choice, and whose options are not listed.
func (f *frame) unwordedSupport(series, answered []*column) support {
	first := answered[0]
	isBare := all(series, (*column).isBareNumber)
	lists := testLists(series, false)
	sharesValues := slices.ContainsFunc(answered[1:], func(c *column) bool { return c.sharesValuesWith(first) || first.sharesValuesWith(c) })
	switch {
	case isBare && isMost(lists.distinct, lists.rows):
		return byPattern
	case isBare:
		return byCellsAndHint
	case !isMost(lists.distinct, lists.rows):
		return byGuess
	case series[0].numbering.Stem.Mention(lexicon.Option) && !first.isNumeric():
		return byPattern
	case !first.isNumeric() && sharesValues:
		return byCellsAndHint
	case len(answered) == 1 || len(f.sample) < enoughRows || first.isNumeric():
		return byCells
	}
	return byGuess
}

func listedSupport(answered []*column, isWorded, isBare bool) support {
	options := 0
	answers := 0
	for _, c := range answered {
		options += c.options + c.lists
		answers += c.answers
	}
	fits := isHalf(options, answers)
	switch {
	case fits && isWorded:
		return byNumberedChoices
	case fits:
		return byPattern
	case isWorded || isBare || options > 0:
		return byHeaders
	}
	return byGuess
}

// mayNameItsOption reports whether a numbered header could be that of an option, as "2" and "Option 2" could, and "Choice 2" could not.
func (f *frame) mayNameItsOption(c *column) bool {
	if f.catalogue.isListed() {
		return c.option != ""
	}
	isOptionNumber := slices.Equal(c.numbering.Stem, lexicon.Words{"option"}) && !c.numbering.IsOrdinal
	return !c.countsChoices() || isOptionNumber
}

// mayBeGrid reports whether the headers could be options, and the cells their ranks or ticks.
func (f *frame) mayBeGrid(series []*column) bool {
	holdsMarks := func(c *column) bool { return c.filled == 0 || c.holdsMarks() && !c.isMostly(lexicon.Labelled) }
	return len(series) > 1 && all(series, f.mayNameItsOption) && all(series, holdsMarks) && testRankings(series).beyond(len(series)) == 0
}

// supportAgainstGrid is for a table whose headers and cells are the same few numbers. A list has no gaps, and a grid may.
func (f *frame) supportAgainstGrid(series []*column) support {
	first := series[0]
	holdsNames := all(series, func(c *column) bool {
		mayBeOptions := !f.catalogue.isListed() || c.holdsOptions()
		return c.answers == 0 || c.isNumeric() && mayBeOptions
	})
	lists := testLists(series, f.catalogue.lists("0") || first.numbering.Number == 0)
	// "Project 2" is far more often an option than a second choice, so it takes rows that are no rankings to make it one.
	namesOptions := !f.catalogue.isListed() && !first.isBareNumber() && !first.countsChoices()
	marks := testRankings(series)
	switch {
	case !holdsNames:
		return byGuess
	case namesOptions && (isNearlyAll(marks.valid, marks.rows) || lists.gapless < lists.rows):
		return byGuess
	case !isMost(lists.gapless, lists.rows):
		return byCells
	case lists.gapless == lists.rows && !isNearlyAll(marks.valid, marks.rows):
		return byNumberedChoices
	case len(f.catalogue.byName) > len(series):
		// A grid would have a column for every option.
		return byNumberedChoices
	}
	return byPattern
}
