package survey

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// mostComparisons bounds the pairs of names that are compared to suggest spellings, at about a second.
const mostComparisons = 500_000

// catalogue is the options, and the names by which they can be chosen.
type catalogue struct {
	options   []Option
	slots     []string
	slotByKey map[string]string
	// open is the sizes of an option that is not known yet. It is zero if the options are listed, and so all known.
	open egcc.CountSet

	// byName has the options of each name: one for each slot. byAlias has them by code, and is empty where options share one.
	byName  map[string][]int
	byAlias map[string][]int
	// spellings has every name and code as it is written, and keys their keys.
	spellings []string
	keys      []string

	// separatorCounts and complaints remember answers that take long to work out.
	separatorCounts map[string]int
	complaints      map[string]error
	comparisons     int
}

func newCatalogue() *catalogue {
	return &catalogue{
		slotByKey:       map[string]string{},
		byName:          map[string][]int{},
		byAlias:         map[string][]int{},
		separatorCounts: map[string]int{},
		complaints:      map[string]error{},
	}
}

// openCatalogue accepts every name as an option with these sizes.
func openCatalogue(sizes egcc.CountSet) *catalogue {
	c := newCatalogue()
	c.open = sizes
	if sizes.IsZero() {
		c.open = anySize
	}
	return c
}

func (c *catalogue) isListed() bool { return c.open.IsZero() }

// fork returns a catalogue that a trial reading may add to.
func (c *catalogue) fork() *catalogue {
	if c.isListed() {
		return c
	}
	return openCatalogue(c.open)
}

func (c *catalogue) add(option Option) int {
	index := len(c.options)
	key := Key(option.Name)
	if c.byName[key] == nil {
		c.addSpelling(option.Name)
	}
	c.options = append(c.options, option)
	c.byName[key] = append(c.byName[key], index)
	if c.isListed() && lexicon.IsDigits(key) {
		c.addAlias(withoutPadding(key), index)
	}
	if option.Slot != "" {
		c.addAlias(Key(option.Name+" ("+option.Slot+")"), index)
	}
	return index
}

func (c *catalogue) addSpelling(name string) {
	c.spellings = append(c.spellings, name)
	c.keys = append(c.keys, Key(name))
}

// addCode lets an option be chosen by its code too, alone or before its name, as forms list it: "C7 - Art".
func (c *catalogue) addCode(code string, index int) {
	if code == "" {
		return
	}
	c.addSpelling(code)
	c.addAlias(withoutPadding(Key(code)), index)
	for _, joint := range []string{" ", " - ", " – ", ": ", ". "} {
		c.addAlias(Key(code+joint+c.options[index].Name), index)
	}
}

func (c *catalogue) addAlias(key string, index int) {
	others, isKnown := c.byAlias[key]
	switch {
	case slices.Contains(others, index):
	case !isKnown || len(others) > 0 && Key(c.options[others[0]].Name) == Key(c.options[index].Name):
		c.byAlias[key] = append(others, index)
	default:
		c.byAlias[key] = nil
	}
}

// withoutPadding makes "007" and "7" one name, since a spreadsheet adds and drops such zeros.
func withoutPadding(key string) string {
	if !lexicon.IsDigits(key) {
		return key
	}
	last := len(key) - 1
	return strings.TrimLeft(key[:last], "0") + key[last:]
}

// lookUp returns the options that a key stands for, or nil. A name comes before a code.
func (c *catalogue) lookUp(key string) []int {
	if found := c.byName[key]; found != nil {
		return found
	}
	return c.byAlias[withoutPadding(key)]
}

// lists reports whether a key stands for an option of the options' file.
func (c *catalogue) lists(key string) bool { return c.isListed() && c.lookUp(key) != nil }

// keyOf is the key of a cell, with semicolons for the line breaks of a list, which a key would lose.
func (c *catalogue) keyOf(cell string) string {
	key := Key(cell)
	if strings.Contains(cell, "\n") && !c.lists(key) {
		return Key(strings.ReplaceAll(cell, "\n", ";"))
	}
	return key
}

// find is lookUp, but adds the name if the catalogue is open.
func (c *catalogue) find(name string) ([]int, error) {
	if found := c.lookUp(Key(name)); found != nil {
		return found, nil
	}
	if c.isListed() {
		return nil, c.unknown(name)
	}
	return []int{c.add(Option{Name: name, Sizes: c.open})}, nil
}

func (c *catalogue) mayCompare() bool {
	c.comparisons += len(c.keys)
	return c.comparisons <= mostComparisons
}

// isSlipFor reports whether a key is nearly that of a listed option.
func (c *catalogue) isSlipFor(key string) bool {
	return c.isListed() && slices.ContainsFunc(c.keys, func(option string) bool { return lexicon.IsNear(key, option) })
}

// unknown returns the error for a name that is no option.
func (c *catalogue) unknown(name string) error {
	if err, isKnown := c.complaints[name]; isKnown {
		return err
	}
	err := fmt.Errorf("%.60q is not an option", name)
	if options, isCode := c.byAlias[withoutPadding(Key(name))]; isCode && options == nil {
		err = fmt.Errorf("%w, but the code of several", err)
	} else if len(c.keys) > 0 && c.mayCompare() {
		err = fmt.Errorf("%w; the nearest is %.60q", err, c.spellings[lexicon.Nearest(Key(name), c.keys)])
	}
	c.complaints[name] = err
	return err
}

// slotKey is equal for "Mon" and "Mon.".
func slotKey(slot string) string { return strings.TrimSuffix(Key(slot), ".") }

// findSlot returns a slot as it was first spelt, or nothing if there is no such slot.
func (c *catalogue) findSlot(slot string) string { return c.slotByKey[slotKey(slot)] }

// addSlot is findSlot, but adds a slot that is new.
func (c *catalogue) addSlot(slot string) string {
	if slot != "" && c.findSlot(slot) == "" {
		c.slotByKey[slotKey(slot)] = slot
		c.slots = append(c.slots, slot)
	}
	return c.findSlot(slot)
}

// firstName returns an example of an option, if there is any.
func (c *catalogue) firstName() string {
	if len(c.options) == 0 {
		return ""
	}
	return shorten(c.options[0].Name)
}
