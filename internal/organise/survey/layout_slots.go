package survey

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// shortestAbbreviation is the length of "Mon" for "Monday".
const shortestAbbreviation = 3

// slotFinder finds time slots in headers.
type slotFinder struct {
	slots []string
	words []lexicon.Words
}

func newSlotFinder(slots []string) slotFinder {
	finder := slotFinder{slots: slots}
	for _, slot := range slots {
		finder.words = append(finder.words, lexicon.Split(slot))
	}
	return finder
}

// in returns the longest slot that a column's header names, if any. The name of an option names none.
func (s slotFinder) in(c *column) string {
	words := c.words
	if c.option != "" && !c.holdsOptions() {
		words = lexicon.Split(strings.Replace(c.header, c.option, "", 1))
	}
	best := -1
	for index, slot := range s.words {
		if namesSlot(c, words, slot) && (best < 0 || len(slot) > len(s.words[best])) {
			best = index
		}
	}
	if best < 0 {
		return ""
	}
	return s.slots[best]
}

func namesSlot(c *column, words, slot lexicon.Words) bool {
	if len(slot) != 1 {
		return words.Contain(slot)
	}
	name := slot[0]
	for position, word := range words {
		switch {
		case lexicon.IsDigits(name):
			// The number of a slot follows a word for one, or is not the number of the choice.
			followsPeriod := position > 0 && lexicon.Period.Has(words[position-1])
			if word == name && (followsPeriod || slices.Contains(c.numbering.Stem, name)) {
				return true
			}
		case word == name || lexicon.Time.Has(word) && lexicon.Time.Has(name) && abbreviates(word, name):
			return true
		}
	}
	return false
}

func abbreviates(a, b string) bool {
	return min(len(a), len(b)) >= shortestAbbreviation && (strings.HasPrefix(a, b) || strings.HasPrefix(b, a))
}

// findRowSlots returns the column that gives each row's time slot, if people have several rows.
func (f *frame) findRowSlots() *column {
	if f.catalogue.slots == nil || f.person == nil || f.repeats(f.person) == 0 {
		return nil
	}
	isSlot := func(key string) bool { return f.catalogue.findSlot(key) != "" }
	for _, c := range f.free() {
		isSaid := !c.isNumeric() || c.words.AreOnly(lexicon.Period) || Key(c.header) == Key(f.settings.Slot)
		if c.fixed == "" && isSaid && isHalf(c.countWhere(isSlot), c.filled) {
			return c
		}
	}
	return nil
}

// slotReadings returns the reading that has a list for each time slot, if the table has one.
func (f *frame) slotReadings(readings []reading) []reading {
	if f.catalogue.slots == nil || f.rowSlots != nil {
		return nil
	}
	named := where(f.free(), isChoiceForSlot)
	candidates := [][][]*column{listsOf(readings, Columns), listsOf(readings, List)}
	if slices.ContainsFunc(named, (*column).holdsOptions) {
		candidates = [][][]*column{listsBySlot(named)}
	}
	for _, lists := range candidates {
		r := f.newReading(Columns, byAllLists, lists...)
		if len(r.columns()) == len(lists) {
			r.layout = List
		}
		f.assignSlots(&r)
		if r.slots != nil {
			return []reading{r}
		}
	}
	return nil
}

// isChoiceForSlot reports whether a header names a slot, over options or over a numbered choice that few or none gave.
func isChoiceForSlot(c *column) bool {
	switch {
	case c.slot == "":
		return false
	case c.holdsOptions():
		return c.countsChoices() || !c.isUnwanted()
	case c.option != "" || !c.isNumbered:
		return false
	}
	return c.answers == 0 || c.countsChoices() && c.options > 0
}

// listsBySlot puts the columns of each slot in the order of their numbers, or else from left to right.
func listsBySlot(columns []*column) [][]*column {
	lists := groupBy(columns, func(c *column) string { return c.slot })
	for _, list := range lists {
		if all(list, func(c *column) bool { return c.isNumbered }) {
			slices.SortStableFunc(list, func(a, b *column) int { return a.numbering.Number - b.numbering.Number })
		}
	}
	return lists
}

// assignSlots gives each list the slot that its headers name. If they name none, and there is a list for each slot, it goes by their order.
func (f *frame) assignSlots(r *reading) {
	slots := f.catalogue.slots
	columns := r.columns()
	switch {
	case len(columns) > 0 && all(columns, func(c *column) bool { return c.slot != "" }):
		r.lists = groupBy(columns, func(c *column) string { return c.slot })
		for _, list := range r.lists {
			r.slots = append(r.slots, list[0].slot)
		}
	case len(r.lists) > 1 && len(r.lists) == len(slots) && !f.areExclusive(r.lists):
		r.slots = slots
		var pairs []string
		for position, list := range r.lists {
			pairs = append(pairs, fmt.Sprintf("%s for %q", f.table.label(list[0].index), shorten(slots[position])))
		}
		const text = "the headers name no time slots, so the lists are taken in order: "
		r.doubts = append(r.doubts, Warning{Text: text + someOf(pairs, mostColumnsShown)})
	}
}
