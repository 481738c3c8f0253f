package survey

import (
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

const (
	// mostTrimmed is how many columns at either end of a grid may turn out to be something else.
	mostTrimmed = 3
	// widestSearched is the widest grid in which each inner column is tested for being something else.
	widestSearched = 40
	// leastOrders is in how many orders the rankings must have been possible for them to be no accident: two rows of three.
	leastOrders = 35
)

// gridReadings returns a reading for each set of columns whose headers could be the options.
func (f *frame) gridReadings() []reading {
	if !f.table.hasHeader() {
		return nil
	}
	var sets [][]*column
	if f.catalogue.isListed() {
		sets = [][]*column{f.listedGrid()}
	} else {
		sets = f.unlistedGrids()
	}
	var readings []reading
	for _, columns := range sets {
		for _, question := range f.questions(columns) {
			if slices.ContainsFunc(question, func(c *column) bool { return c.filled > 0 }) {
				readings = append(readings, f.gridReading(question))
			}
		}
	}
	return readings
}

// listedGrid returns the columns that an option heads, and those that seem to belong with them, so that their headers are reported.
func (f *frame) listedGrid() []*column {
	named := where(f.free(), func(c *column) bool { return c.option != "" })
	if len(named) == 0 {
		return nil
	}
	first := named[0]
	last := named[len(named)-1]
	lacksOptions := len(named) < len(f.catalogue.byName)
	strict := testRankings(named).strict
	return where(f.free(), func(c *column) bool {
		switch {
		case c.option != "":
			return true
		case c.header == "" || c.isAside() || c.filled > 0 && !f.mayHoldRanks(c) && !c.isMostly(lexicon.Answer, lexicon.No):
			return false
		case c.question != "" && c.question == first.question || f.catalogue.isSlipFor(Key(c.label)):
			return true
		case !f.mayHoldRanks(c):
			return false
		case first.index < c.index && c.index < last.index && (lacksOptions || f.settings.Scores):
			return true
		case f.settings.Scores:
			return lacksOptions
		}
		return len(f.columns) <= widestSearched && testRankings(append(slices.Clip(named), c)).strict > strict
	})
}

// mayHoldRanks tells a column of ranks or scores from one of other numbers, such as a shoe size.
func (f *frame) mayHoldRanks(c *column) bool {
	least, _ := c.valueRange()
	return c.holdsRanks() && (f.settings.Scores || least <= float64(max(len(f.columns), len(f.catalogue.options))))
}

// unlistedGrids returns the columns of ranks, those of ticks, and those of other answers to one question.
func (f *frame) unlistedGrids() [][]*column {
	isForced := f.settings.Layout == Grid || f.settings.Scores || f.settings.Scale != nil
	headed := where(f.free(), func(c *column) bool {
		isOther := c.isAside() || c.words.AreOnly(lexicon.Rank, lexicon.Score, lexicon.Total)
		return c.header != "" && !isOther && (isForced || f.mayNameItsOption(c))
	})
	onScale := func(key string) bool {
		return slices.ContainsFunc(f.settings.Scale, func(answer string) bool { return Key(answer) == key })
	}
	ranks := where(headed, f.mayHoldRanks)
	ticks := where(headed, func(c *column) bool {
		isQuestion := c.words.Mention(lexicon.Consent) && c.question == ""
		return c.holdsMarks() && c.count(lexicon.Answer) > 0 && !c.holdsRanks() && !isQuestion || c.countWhere(onScale) > 0
	})
	worded := where(headed, func(c *column) bool {
		return c.filled > 0 && !c.holdsMarks() && !c.isNumbered && (c.question != "" || holdOpinions([]*column{c}))
	})
	sets := [][]*column{ranks, ticks}
	if f.settings.Scale == nil && len(worded) > 1 && (repeatsAnswers(worded) || holdOpinions(worded)) {
		sets = append(sets, worded)
	}
	for index, set := range sets {
		sets[index] = withSiblings(set, headed)
	}
	return sets
}

// repeatsAnswers reports whether people give one answer several times, which they would not do with options.
func repeatsAnswers(columns []*column) bool {
	lists := testLists(columns, false)
	return isSome(lists.rows-lists.distinct, lists.rows)
}

// withSiblings adds the other columns of the same questions, and the options that nobody chose between two that somebody did.
func withSiblings(columns, headed []*column) []*column {
	if len(columns) == 0 {
		return nil
	}
	isIn := map[*column]bool{}
	questions := map[string]bool{}
	for _, c := range columns {
		isIn[c] = true
		questions[c.question] = c.question != ""
	}
	return where(headed, func(c *column) bool {
		isUnchosen := c.filled == c.count(lexicon.No)
		isInside := columns[0].index < c.index && c.index < columns[len(columns)-1].index
		return isIn[c] || questions[c.question] && (c.isBracketed() || isUnchosen) || isUnchosen && isInside && !c.words.Mention(lexicon.Aside)
	})
}

// questions splits the columns by their questions, unless they are one ranking.
func (f *frame) questions(columns []*column) [][]*column {
	groups := groupBy(columns, func(c *column) string { return c.question })
	together := [][]*column{columns}
	haveSlots := all(columns, func(c *column) bool { return c.slot != "" })
	switch {
	case len(groups) < 2 || haveSlots || f.areExclusive(groups):
		return together
	case f.catalogue.isListed() && !repeatsOptions(columns):
		return together
	case f.catalogue.isListed():
		return groups
	}
	whole := testRankings(columns)
	isRanking := func(group []*column) bool {
		marks := testRankings(group)
		return len(group) > 1 && marks.areRankings() && isNearlyAll(marks.strict, marks.rows)
	}
	asked := where(columns, (*column).isBracketed)
	switch {
	case isNearlyAll(whole.strict, whole.rows):
		return together
	case slices.ContainsFunc(groups, isRanking):
		return groups
	case len(asked) > 1:
		return [][]*column{asked}
	}
	return together
}

func repeatsOptions(columns []*column) bool {
	named := where(columns, func(c *column) bool { return c.option != "" })
	return len(groupBy(named, func(c *column) string { return Key(c.option) })) < len(named)
}

func (f *frame) gridReading(columns []*column) reading {
	r := f.newReading(Grid, byCells, columns)
	if !f.catalogue.isListed() && !f.settings.Scores && columns[0].question == "" {
		f.trim(&r)
	}
	r.marks = testRankings(r.lists[0])
	r.support = f.gridSupport(r.lists[0], r.marks)
	if f.mayBeNumberedChoices(r.lists[0]) {
		text := "the headers are read as options and the cells as their ranks, and not as numbered choices of numbered options"
		r.doubts = append(r.doubts, Warning{Text: text, Flags: []string{"--layout", Columns}})
	}
	r.isTurned = f.isTurned(r.lists[0], r.marks)
	if r.isTurned {
		r.support = byGuess
	}
	return r
}

// mayBeNumberedChoices reports whether a grid headed "Club 1", "Club 2" would also make lists.
func (f *frame) mayBeNumberedChoices(columns []*column) bool {
	if f.catalogue.isListed() || f.settings.Layout != "" || f.settings.Scores {
		return false
	}
	lists := testLists(columns, false)
	return lists.gapless == lists.rows && all(columns, func(c *column) bool { return c.isNumbered && c.isNumeric() && c.question == "" })
}

func (f *frame) roleFlags(c *column, role Role) []string {
	return []string{"--column", f.table.reference(c.index) + "=" + string(role)}
}

// trim leaves out the columns without which the rows are rankings. With too few rows to be sure, it only warns.
func (f *frame) trim(r *reading) {
	columns := r.lists[0]
	part, marks := rankingAmong(columns)
	if part == nil {
		return
	}
	text := " is read as an option, though the rows are rankings only without it"
	other := RoleIgnored
	if marks.orders >= math.Log(leastOrders) {
		r.lists[0] = part
		text = " is not read as an option, since the rows are rankings only without it"
		other = RoleRank
	}
	for _, c := range columns {
		if !slices.Contains(part, c) {
			cells := []Cell{{Row: f.table.firstRow(), Column: c.index}}
			r.doubts = append(r.doubts, Warning{Text: f.table.label(c.index) + text, Flags: f.roleFlags(c, other), Cells: cells})
		}
	}
}

// rankingAmong returns the largest part of the columns in which nearly every row is a ranking, if in all of them it is not.
func rankingAmong(columns []*column) ([]*column, rankings) {
	whole := testRankings(columns)
	if isNearlyAll(whole.strict, whole.rows) || !isMost(whole.ranked, whole.rows) {
		return nil, whole
	}
	var parts [][]*column
	for trimmed := 1; trimmed <= min(mostTrimmed, len(columns)-2); trimmed++ {
		for left := 0; left <= trimmed; left++ {
			parts = append(parts, columns[left:len(columns)-(trimmed-left)])
		}
	}
	for inner := 1; inner < len(columns)-1 && len(columns) <= widestSearched; inner++ {
		parts = append(parts, slices.Concat(columns[:inner], columns[inner+1:]))
	}
	for _, part := range parts {
		marks := testRankings(part)
		if isNearlyAll(marks.strict, whole.rows) && isSome(marks.strict-whole.strict, whole.rows) {
			return part, marks
		}
	}
	return nil, whole
}

func (f *frame) gridSupport(columns []*column, marks rankings) support {
	answered := where(columns, func(c *column) bool { return c.filled > 0 })
	holdsMarks := isHalf(len(where(answered, (*column).holdsMarks)), len(answered)) || f.settings.Scale != nil
	isNumbered := all(columns, func(c *column) bool {
		return c.isBareNumber() || c.countsChoices() || c.isNumbered && lexicon.IsDigits(c.option)
	})
	switch {
	case !holdsMarks:
		return byHeaders
	case f.settings.Scores && (f.catalogue.isListed() || len(columns) > 1):
		return byCells + support(count(f.catalogue.isListed()))
	case isNumbered && isHalf(marks.beyond(max(len(columns), len(f.catalogue.options))), marks.rows):
		return byGuess
	case isNumbered && marks.ranked > 0 && !marks.areRankings():
		return byCells
	case f.catalogue.isListed():
		return listedGridSupport(columns, marks)
	case len(columns) < 2:
		return byGuess
	case columns[0].question == "" && all(answered, func(c *column) bool { return c.count(lexicon.Labelled) == c.filled }):
		// The cells may as well be options with their numbers.
		return byCells
	case marks.areRankings():
		return byPattern
	case columns[0].question != "":
		return byCellsAndHint
	case marks.ranked == 0 && len(where(f.free(), f.mayHoldRanks)) > 1:
		return byGuess
	}
	return byCells
}

func listedGridSupport(columns []*column, marks rankings) support {
	if columns[0].question != "" && !marks.areRankings() {
		// Another question about the same options may have the ranks.
		return byCellsAndHint
	}
	return byPattern
}

// isTurned reports whether the columns are rankings of the rows, and not the rows of the columns.
func (f *frame) isTurned(columns []*column, marks rankings) bool {
	if f.catalogue.isListed() || f.settings.Scores || isMost(marks.strict, marks.rows) {
		return false
	}
	var down rankings
	for _, c := range columns {
		down.add(c.cells)
	}
	return len(f.sample) > 2 && down.strict == len(columns) && down.orders >= math.Log(leastOrders) && down.orders > marks.orders
}
