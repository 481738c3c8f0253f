package survey

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// The long layout is tried with this many columns for each of the person, the option and the rank.
const mostLongColumns = 8

// bothHints is the hints of a pair whose two headers say what they are.
const bothHints = 2

// grouping is a sample of the people, each with all their rows.
type grouping struct {
	people [][]sheet.Row
	rows   int
}

// groupRows takes people apart by their time slots too, where the rows have those.
func (f *frame) groupRows(person []*column) grouping {
	if f.rowSlots != nil {
		person = append(slices.Clip(person), f.rowSlots)
	}
	var g grouping
	positions := map[string]int{}
	for _, row := range f.table.Rows {
		key := Key(nameIn(row, person))
		position, isKnown := positions[key]
		if key == "" || !isKnown && g.rows >= sampleRows || isKnown && len(g.people[position]) >= sampleRows {
			continue
		}
		if !isKnown {
			position = len(g.people)
			positions[key] = position
			g.people = append(g.people, nil)
		}
		g.people[position] = append(g.people[position], row)
		g.rows++
	}
	return g
}

func (g grouping) repeats() int { return g.rows - len(g.people) }

// differs reports whether a column mostly has another value in each of a person's rows.
func (g grouping) differs(c *column) bool {
	return g.repeats() == 0 || isHalf(g.changes(c), g.repeats())
}

// changes counts the rows that have a value in a column that no earlier row of the person has.
func (g grouping) changes(c *column) int {
	fresh := 0
	for _, rows := range g.people {
		seen := map[string]bool{}
		for _, row := range rows {
			seen[Key(row.Cell(c.index))] = true
		}
		fresh += len(seen) - 1
	}
	return fresh
}

func (g grouping) rankings(c *column) rankings {
	var r rankings
	marks := markReader{}
	for _, rows := range g.people {
		cells := make([]lexicon.Cell, len(rows))
		for position, row := range rows {
			cells[position] = marks.read(Key(row.Cell(c.index)))
		}
		r.add(cells)
	}
	return r
}

// decides reports whether the value in one column always gives that in another, as a rank gives its weight.
func decides(from, to *column) bool {
	given := map[string]string{}
	for row, key := range from.keys {
		if earlier, isKnown := given[key]; isKnown && earlier != to.keys[row] {
			return false
		}
		given[key] = to.keys[row]
	}
	return true
}

// longPeople returns the columns that could hold the people: one that is said to, or else those that repeat.
func (f *frame) longPeople() [][]*column {
	candidates := f.personCandidates()
	if len(candidates) == 0 || f.isTrusted(candidates[0]) {
		return candidates[:min(len(candidates), 1)]
	}
	// A first column that never repeats holds the people, unless it only numbers the rows.
	if first := candidates[0]; first[0].index == 0 && !first[0].isNumeric() && f.repeats(first) == 0 {
		return candidates[:1]
	}
	var repeating [][]*column
	for _, person := range candidates[:min(len(candidates), mostLongColumns)] {
		if g := f.groupRows(person); g.repeats() > 0 && (len(g.people) > 1 || slices.Equal(person, candidates[0])) {
			repeating = append(repeating, person)
		}
	}
	return append(repeating, f.person)
}

// longPerson returns the people that go with a column of options.
func (f *frame) longPerson(option *column) []*column {
	for _, person := range f.longPeople() {
		if f.groupRows(person).differs(option) {
			return person
		}
	}
	return f.person
}

// longReadings returns the readings with a row for each person and option, for the likeliest people that have any.
func (f *frame) longReadings() []reading {
	candidates := f.personCandidates()
	for _, person := range f.longPeople() {
		isTrusted := slices.Equal(person, candidates[0]) || slices.Equal(person, f.person)
		if readings := f.longReadingsFor(person, isTrusted); readings != nil {
			return readings
		}
	}
	return nil
}

// longPair is a column of options and one of their ranks, with the evidence for them.
type longPair struct {
	option, rank *column
	marks        rankings
	// hints counts the two headers' words for their roles.
	hints int
	// evidence is compared item by item.
	evidence []int
}

func (f *frame) longReadingsFor(person []*column, isTrusted bool) []reading {
	g := f.groupRows(person)
	free := where(f.freeOf(person), func(c *column) bool { return c.filled > 0 && (c.fixed != "" || !f.isWideColumn(c)) })
	options := where(free, func(c *column) bool { return f.mayBeLongOption(c) && g.differs(c) })
	ranks := where(free, func(c *column) bool {
		isAside := c.isAside() && !c.words.Mention(lexicon.Rank)
		return c.fixed == RoleRank || c.fixed == "" && !isAside && (c.holdsMarks() || f.settings.Scale != nil)
	})
	options = options[:min(len(options), mostLongColumns)]
	var pairs []longPair
	for _, rank := range ranks[:min(len(ranks), mostLongColumns)] {
		marks := g.rankings(rank)
		varies := g.changes(rank) > 0
		for _, option := range options {
			if option != rank {
				pairs = append(pairs, f.newPair(option, rank, marks, varies))
			}
		}
	}
	var readings []reading
	for _, pair := range likeliestPairs(pairs) {
		if !isTrusted && !g.explains(pair, f.freeOf(person)) {
			continue
		}
		if strength, isPossible := f.longSupport(pair, g); isPossible {
			readings = append(readings, reading{layout: Long, person: person, lists: [][]*column{{pair.option, pair.rank}}, support: strength, marks: pair.marks})
		}
	}
	if readings != nil || len(options) == 0 || !isTrusted || !isSome(g.repeats(), g.rows) {
		return readings
	}
	// Without ranks, each row is a tick.
	ticks := reading{layout: Long, person: person, lists: [][]*column{{firstOrAny(options, namesOption)}}}
	if f.settings.Unranked {
		ticks.support = byCellsAndHint
	}
	return []reading{ticks}
}

// explains tests people that no header vouches for, since the pupils of a class repeat too. In the long
// layout, all that changes within a person is the option, its rank, what those decide, and the number of the row.
func (g grouping) explains(pair longPair, others []*column) bool {
	isExplained := func(c *column) bool {
		numbersRows := c.isNumeric() && len(c.values) == c.filled || c.isMostly(lexicon.Date)
		return numbersRows && isNearlyAll(pair.marks.strict, pair.marks.rows) || !isSome(g.changes(c), g.repeats()) ||
			decides(pair.rank, c) || decides(pair.option, c) && !pair.option.isDistinct() || c == pair.option
	}
	isLikely := pair.hints == bothHints || isMost(pair.marks.valid, pair.marks.rows)
	return isLikely && len(pair.rank.values) < pair.rank.filled && len(others) <= widestSearched && all(others, isExplained)
}

// isWideColumn reports whether a header is one of several for choices or for options, and so not of the long layout.
func (f *frame) isWideColumn(c *column) bool {
	hasSibling := func(other *column) bool { return other != c && other.question == c.question }
	return c.option != "" || c.countsChoices() && c.numbering.Number > 0 && !c.holdsMarks() || c.isBareNumber() ||
		c.question != "" && slices.ContainsFunc(f.columns, hasSibling) || c.countsChoices() && len(c.words) <= len("1st")
}

func namesOption(c *column) bool { return c.words.Mention(lexicon.Option, lexicon.Place) }

func (f *frame) mayBeLongOption(c *column) bool {
	switch {
	case c.fixed != "":
		return c.fixed == RoleChoice
	case f.catalogue.isListed():
		return isHalf(c.options, c.answers) && !(c.isNumeric() && c.isAside()) || c.words.AreOnly(lexicon.Option, lexicon.Name) && !c.holdsMarks() && c.lists == 0
	}
	return namesOption(c) || f.mayNameOptions(c) && !c.isAside() && !c.isMostly(lexicon.Date, lexicon.Ranked)
}

func (f *frame) newPair(option, rank *column, marks rankings, varies bool) longPair {
	// "Choice" is over the option beside "Rank", and over the rank beside "Club".
	hintsRank := rank.words.Mention(lexicon.Rank, lexicon.Score, lexicon.Choice)
	isAsked := rank.words.Mention(lexicon.Score) == f.settings.Scores
	hints := count(namesOption(option)) + count(hintsRank)
	isRanking := isMost(marks.valid, marks.rows)
	return longPair{option: option, rank: rank, marks: marks, hints: hints, evidence: []int{
		count(rank.fixed == RoleRank) + count(option.fixed == RoleChoice),
		count(option.holdsOptions() && f.catalogue.isListed()),
		count(varies),
		hints,
		count(hintsRank && isAsked),
		count(isRanking != f.settings.Scores),
		count(option.words.Mention(lexicon.Option)),
		count(!decides(rank, option)),
		count(!option.isNumeric()),
		count(rank.index == option.index+1),
	}}
}

// likeliestPairs returns the pairs with the most evidence. A code and a title of the same option make one pair.
func likeliestPairs(pairs []longPair) []longPair {
	var best []longPair
	for _, pair := range pairs {
		order := 1
		if best != nil {
			order = slices.Compare(pair.evidence, best[0].evidence)
		}
		isSame := func(other longPair) bool {
			return other.rank == pair.rank && decides(other.option, pair.option) && decides(pair.option, other.option)
		}
		switch {
		case order > 0:
			best = []longPair{pair}
		case order == 0 && !slices.ContainsFunc(best, isSame):
			best = append(best, pair)
		}
	}
	return best
}

func (f *frame) longSupport(pair longPair, g grouping) (strength support, isPossible bool) {
	holdsOptions := f.catalogue.isListed() && pair.option.holdsOptions()
	isRanking := isMost(pair.marks.valid, pair.marks.rows)
	// A few people may have answered twice, but not so that their ranks are 1 and 2.
	areRepeated := isSome(g.repeats(), g.rows) || g.repeats() > 0 && pair.marks.strict == len(g.people)
	if !areRepeated {
		// With one row each, a "Class" and a "Priority" are as likely to be about the person.
		isSure := (holdsOptions || pair.option.words.Mention(lexicon.Option)) && (pair.marks.valid == pair.marks.rows || !pair.rank.words.AreOnly(lexicon.Priority))
		if pair.hints == bothHints && isSure && pair.option.lists == 0 {
			return byCellsAndHint, true
		}
		return byGuess, pair.hints == bothHints || f.settings.Layout == Long
	}
	optionsRecur := len(pair.option.values) < pair.option.filled || len(f.sample) < enoughRows
	switch {
	case pair.hints == bothHints:
		return byNumberedChoices, true
	case !optionsRecur && !holdsOptions:
		return byGuess, true
	case g.repeats() > 1 && pair.marks.strict == len(g.people):
		return byNumberedChoices, true
	case isRanking || holdsOptions && !pair.option.isNumeric():
		return byPattern, true
	case pair.rank.index == pair.option.index+1:
		return byCellsAndHint, true
	}
	return byGuess, true
}
