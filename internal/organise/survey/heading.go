package survey

import (
	"strings"
	"unicode"

	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// mostHeaderWords is how long a header may be for the name of an option to be looked for inside it.
const mostHeaderWords = 30

// heading is what the header of a column of choices says.
type heading struct {
	// question is the part of the header that it shares with others, as in "Rank them [Art]", and label is the rest.
	question, label string
	// option is the part of the header that names a listed option, if any does.
	option     string
	numbering  lexicon.Numbering
	isNumbered bool
	// slot is the time slot that it names, if any.
	slot string
}

func (f *frame) readHeadings() {
	for _, c := range f.columns {
		c.label = c.header
		if !f.catalogue.lists(Key(c.header)) {
			c.question, c.label = lexicon.CutLabel(c.header)
		}
		if f.catalogue.lists(Key(c.label)) {
			c.option = c.label
		}
	}
	f.findOptionsInside()
	for _, group := range groupBy(f.columns, func(c *column) string { return c.question }) {
		if c := group[0]; len(group) == 1 && !c.isBracketed() {
			c.question = ""
			c.label = c.header
		}
	}
	slots := newSlotFinder(f.catalogue.slots)
	for _, c := range f.columns {
		c.numbering, c.isNumbered = lexicon.Split(c.label).Numbering()
		// In "Rank from 1 to 3 [Art]", the number is not that of a choice.
		isGrid := c.option != "" || c.holdsMarks() && !f.catalogue.isListed()
		if !c.isNumbered && !isGrid {
			c.numbering, c.isNumbered = c.words.Numbering()
		}
		c.slot = slots.in(c)
	}
}

// findOptionsInside finds headers that are the same but for the option in them, as "Do you like Art?" and "Do you like Band?" are.
func (f *frame) findOptionsInside() {
	if !f.catalogue.isListed() {
		return
	}
	options := map[*column]string{}
	around := map[*column]string{}
	unnamed := where(f.columns, func(c *column) bool {
		return c.option == "" && (c.filled == 0 || c.holdsMarks()) && !numbersChoice(c.label)
	})
	for _, c := range unnamed {
		options[c], around[c] = f.longestOptionIn(c.header)
	}
	named := where(unnamed, func(c *column) bool { return options[c] != "" })
	for _, group := range groupBy(named, func(c *column) string { return lexicon.Skeleton(around[c]) }) {
		if len(group) < 2 {
			continue
		}
		for _, c := range group {
			c.option = options[c]
			c.label = options[c]
			c.question = lexicon.Skeleton(around[c])
		}
	}
}

// longestOptionIn returns the longest run of whole words that is a listed option, and the text around it.
func (f *frame) longestOptionIn(header string) (option, around string) {
	starts, ends := wordBounds(header)
	if len(starts) > mostHeaderWords {
		return "", ""
	}
	for first, start := range starts {
		for _, end := range ends[first:] {
			if end-start <= len(option) || !f.catalogue.lists(Key(header[start:end])) {
				continue
			}
			// A number needs a word that makes it an option: "Topic 1" is one, and "Q4_1" is not.
			rest := header[:start] + "…" + header[end:]
			if !lexicon.IsDigits(header[start:end]) || lexicon.Split(rest).AreOnly(lexicon.Rank, lexicon.Score, lexicon.Option) {
				option = header[start:end]
				around = rest
			}
		}
	}
	return option, around
}

// wordBounds returns where each run of letters and digits starts and ends.
func wordBounds(text string) (starts, ends []int) {
	for at, r := range text + " " {
		isInWord := len(starts) > len(ends)
		isLetter := unicode.IsLetter(r) || unicode.IsDigit(r)
		switch {
		case isLetter && !isInWord:
			starts = append(starts, at)
		case !isLetter && isInWord:
			ends = append(ends, at)
		}
	}
	return starts, ends
}

func (c *column) isBracketed() bool { return strings.HasSuffix(c.question, "[") }

// countsChoices reports whether the header says by itself that it numbers a choice.
func (c *column) countsChoices() bool { return c.isNumbered && c.numbering.CountsChoices() }

func (c *column) isBareNumber() bool {
	return c.isNumbered && len(c.numbering.Stem) == 0 && !c.numbering.IsOrdinal
}

// asksForChoices reports whether the header has a word for choosing.
func (c *column) asksForChoices() bool {
	return c.words.Mention(lexicon.Choice, lexicon.Tick) && !c.words.Mention(lexicon.Reason)
}

// isAside reports whether the header says that the column is about the person, or about the form.
func (c *column) isAside() bool {
	return c.words.AreOnly(lexicon.Aside, lexicon.Person, lexicon.Class, lexicon.Code, lexicon.Priority, lexicon.Places, lexicon.Mix)
}

// isUnwanted reports whether the header says that the options in the column are not wishes.
func (c *column) isUnwanted() bool {
	isLastChoice := c.words.Contain(lexicon.Words{"last", "choice"}) || c.words.Mention(lexicon.Reserve)
	return c.words.Mention(lexicon.Refusal, lexicon.Pin) && !isLastChoice
}
