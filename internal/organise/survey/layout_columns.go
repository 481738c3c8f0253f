package survey

import (
	"slices"
	"strings"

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

// series returns the sets of columns whose headers count up, each in the order of its numbers.
func (f *frame) series() [][]*column {
	numbered := where(f.free(), func(c *column) bool { return c.isNumbered })
	families := groupBy(numbered, func(c *column) string {
		// "First choice", "Choice 2" and "3" are one series, however they are worded.
		if c.countsChoices() || c.isBareNumber() {
			return ""
		}
		return stemOf(c)
	})
	var found [][]*column
	for _, family := range families {
		if len(splitAtRepeats(family)) > 1 {
			family = where(family, func(c *column) bool { return c.answers == 0 || f.mayNameOptions(c) })
		}
		for _, series := range splitAtRepeats(family) {
			slices.SortStableFunc(series, func(a, b *column) int { return a.numbering.Number - b.numbering.Number })
			if series = f.completed(series); series != nil {
				found = append(found, series)
			}
		}
	}
	return found
}

func stemOf(c *column) string { return c.question + strings.Join(c.numbering.Stem, " ") }

// splitAtRepeats makes several series of a family in which a number occurs twice.
func splitAtRepeats(family []*column) [][]*column {
	type member struct{ series, number int }
	var series [][]*column
	taken := map[member]bool{}
	latestOfStem := map[string]int{}
	for _, c := range family {
		at, isKnown := latestOfStem[stemOf(c)]
		if !isKnown {
			at = len(series) - 1
		}
		if at < 0 || taken[member{at, c.numbering.Number}] {
			at = len(series)
			series = append(series, nil)
		}
		series[at] = append(series[at], c)
		taken[member{at, c.numbering.Number}] = true
		latestOfStem[stemOf(c)] = at
	}
	return series
}

// mayNameOptions reports whether the cells of a column could be options, and are not remarks or partners.
func (f *frame) mayNameOptions(c *column) bool {
	if f.catalogue.isListed() {
		return c.holdsOptions()
	}
	isOther := c.words.Mention(lexicon.Together, lexicon.Apart, lexicon.Reason, lexicon.Somebody) || c.namesPeople
	return !isOther && !c.isMostly(lexicon.Address, lexicon.Answer, lexicon.No)
}

// completed adds to a series the first choice and the reserves that have no number. It returns nil if the numbers are not those of choices.
func (f *frame) completed(series []*column) []*column {
	first := series[0]
	last := series[len(series)-1]
	if first.numbering.Number > 2 || last.numbering.Number > 2*len(series)+1 {
		return nil
	}
	belongs := func(index int) bool {
		if index < 0 || index >= len(f.columns) {
			return false
		}
		c := f.columns[index]
		sharesValues := f.catalogue.isListed() || c.words.Mention(lexicon.Reserve) || slices.ContainsFunc(series, c.sharesValuesWith)
		return c.fixed == "" && !c.isNumbered && c.header != "" && !slices.Contains(f.person, c) && f.isPoolColumn(c) && sharesValues
	}
	if first.numbering.Number == 2 && belongs(first.index-1) {
		series = slices.Insert(series, 0, f.columns[first.index-1])
	}
	for next := last.index + 1; belongs(next) && !slices.Contains(series, f.columns[next]); next++ {
		if (last.countsChoices() || f.columns[next].isNumeric()) && !f.columns[next].words.Mention(lexicon.Reserve) {
			break
		}
		series = append(series, f.columns[next])
	}
	// A lone header such as "Pick 2 clubs" or "Your choices (1 is best)" is over a list.
	const mostWords = 3
	isOverList := isSome(first.lists, first.filled) && (f.catalogue.isListed() || len(first.words) > mostWords)
	if len(series) == 1 && (first.numbering.Number == 2 || isOverList || !first.countsChoices() && !first.isBareNumber()) {
		return nil
	}
	return series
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
	case !all(answered, f.mayNameOptions) || all(answered, func(c *column) bool { return c.isMostly(lexicon.Ranked) }):
		return byGuess
	}
	lists := testLists(series, false)
	sharesValues := slices.ContainsFunc(answered[1:], func(c *column) bool { return c.sharesValuesWith(answered[0]) || answered[0].sharesValuesWith(c) })
	switch {
	case isBare && isMost(lists.distinct, lists.rows):
		return byPattern
	case isBare:
		return byCellsAndHint
	case !isMost(lists.distinct, lists.rows):
		return byGuess
	case series[0].numbering.Stem.Mention(lexicon.Option) && !answered[0].isNumeric():
		return byPattern
	case !answered[0].isNumeric() && sharesValues:
		return byCellsAndHint
	case len(answered) == 1 || len(f.sample) < enoughRows || answered[0].isNumeric():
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
	switch fits := isHalf(options, answers); {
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
	return !c.countsChoices() || slices.Equal(c.numbering.Stem, lexicon.Words{"option"}) && !c.numbering.IsOrdinal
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
		return c.filled == 0 || c.isNumeric() && (!f.catalogue.isListed() || c.answers == 0 || c.holdsOptions())
	})
	lists := testLists(series, f.catalogue.lists("0") || first.numbering.Number == 0)
	// "Project 2" is far more often an option than a second choice, so it takes rows that are no rankings to make it one.
	namesOptions := !f.catalogue.isListed() && !first.isBareNumber() && !first.countsChoices()
	marks := testRankings(series)
	switch {
	case !holdsNames || namesOptions && (isNearlyAll(marks.valid, marks.rows) || lists.gapless < lists.rows):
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
