package survey

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// bothHints is the hints of a pair whose two headers say what they are.
const bothHints = 2

// longPair is a column of options and one of their ranks, with the evidence for them.
type longPair struct {
	option, rank *column
	marks        rankings
	// isListed says that the cells are options of the options' file.
	isListed bool
	// hints counts the two headers' words for their roles.
	hints int
	// evidence is compared item by item, the weightiest first.
	evidence []int
}

func (p longPair) isRanking() bool { return isMost(p.marks.valid, p.marks.rows) }

func (p longPair) isAdjacent() bool { return p.rank.index == p.option.index+1 }

func (f *frame) pairs(options, ranks []*column, g grouping) []longPair {
	var pairs []longPair
	for _, rank := range ranks[:min(len(ranks), mostLongColumns)] {
		marks := g.rankings(rank)
		varies := g.changes(rank) > 0
		for _, option := range options[:min(len(options), mostLongColumns)] {
			if option != rank {
				pairs = append(pairs, f.newPair(option, rank, marks, varies))
			}
		}
	}
	return pairs
}

func (f *frame) newPair(option, rank *column, marks rankings, varies bool) longPair {
	// "Choice" is over the option beside "Rank", and over the rank beside "Club".
	namesRank := rank.words.Mention(lexicon.Rank, lexicon.Score, lexicon.Choice)
	isAskedFor := rank.words.Mention(lexicon.Score) == f.settings.Scores
	pair := longPair{
		option:   option,
		rank:     rank,
		marks:    marks,
		isListed: f.catalogue.isListed() && option.holdsOptions(),
		hints:    count(namesOption(option)) + count(namesRank),
	}
	pair.evidence = []int{
		count(rank.fixed == RoleRank) + count(option.fixed == RoleChoice),
		count(pair.isListed),
		count(varies),
		pair.hints,
		count(namesRank && isAskedFor),
		count(pair.isRanking() && !f.settings.Scores),
		count(option.words.Mention(lexicon.Option)),
		count(!decides(rank, option)),
		count(!option.isNumeric()),
		count(pair.isAdjacent()),
	}
	return pair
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

// explains tests people that no header vouches for, since the pupils of a class repeat too. In the long
// layout, all that changes within a person is the option, its rank, what those decide, and the number of the row.
func (g grouping) explains(pair longPair, others []*column) bool {
	isLikely := pair.hints == bothHints || pair.isRanking()
	ranksRecur := len(pair.rank.values) < pair.rank.filled
	if !isLikely || !ranksRecur || len(others) > widestSearched {
		return false
	}
	return all(others, func(c *column) bool {
		isSerial := c.isNumeric() && len(c.values) == c.filled
		switch {
		case c == pair.option || !isSome(g.changes(c), g.repeats()) || decides(pair.rank, c):
			return true
		case isSerial || c.isMostly(lexicon.Date):
			return isNearlyAll(pair.marks.strict, pair.marks.rows)
		}
		return decides(pair.option, c) && !pair.option.isDistinct()
	})
}
