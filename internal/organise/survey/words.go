package survey

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// The words by which a header says what its column holds.
const (
	choiceWords = "choice choices preference preferences pref prefs wish wishes pick picks priority priorities rank ranks ranking ranked " +
		"option options favourite favorite wahl wunsch choix voeu keuze"
	optionWords = "option options choice topic project course club activity workshop session group class seminar centre center room shift projectid"
	rankWords   = "rank ranking priority preference position order score rating points choice"
	personWords = "student person pupil participant member child employee applicant who studentid"
	nameWords   = "name firstname lastname surname forename vorname nachname nom prénom"
	// partWords mark the two halves of a name.
	partWords  = "first last given family firstname lastname surname forename vorname nachname nom prénom"
	asideWords = "timestamp time date submitted email mail phone comment comments note notes remarks age year grade id gender total zeitstempel horodateur"
	// fillerWords add nothing to a header: "Your full name" is "Name", and "Year group" is "Year".
	fillerWords = "your the s of full number no address start completion last modified birth group"
)

// key is equal for names that differ only in letter case, spacing, Unicode form or a trailing ".0".
func key(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		name = strings.ReplaceAll(cases.Fold().String(norm.NFKC.String(name)), "’", "'")
	}
	if name = strings.ToLower(name); strings.ContainsFunc(name, unicode.IsSpace) {
		name = strings.Join(strings.Fields(name), " ")
	}
	if whole, fraction, found := strings.Cut(name, "."); found && fraction != "" && strings.Trim(fraction, "0") == "" && isDigits(whole) {
		return whole
	}
	return name
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// words splits a header into runs of letters and runs of digits.
func words(header string) (list []string) {
	for _, field := range strings.FieldsFunc(key(header), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		for field != "" {
			end := strings.IndexFunc(field, func(r rune) bool { return (r >= '0' && r <= '9') != isDigits(field[:1]) })
			if end < 0 {
				end = len(field)
			}
			list, field = append(list, field[:end]), field[end:]
		}
	}
	return list
}

func mentions(header, vocabulary string) bool {
	return slices.ContainsFunc(words(header), func(word string) bool { return isOneOf(word, vocabulary) })
}

// saysOnly reports whether a header mentions the vocabulary and nothing else that matters.
func saysOnly(header, vocabulary string) bool {
	return mentions(header, vocabulary) &&
		!slices.ContainsFunc(words(header), func(word string) bool { return !isOneOf(word, vocabulary) && !isOneOf(word, fillerWords) })
}

// isNothing reports whether a cell is a way of leaving it blank.
func isNothing(cell string) bool {
	switch key(cell) {
	case "", "-", "–", "—", "n/a", "none", "no choice", "no preference":
		return true
	}
	return false
}

func isYes(cell string) bool { return isOneOf(key(cell), "yes y true x ✓ ✔ ja oui wahr") }

func isNo(cell string) bool { return isOneOf(key(cell), "no n false nein non falsch") }

// isNear reports whether one name could be a slip for the other. Names that differ in a number, as "Room 1" and "Room 2" do, are not.
func isNear(a, b string) bool {
	digits := func(r rune) rune {
		if unicode.IsDigit(r) {
			return r
		}
		return -1
	}
	a, b = key(a), key(b)
	allowed := min(max(len(a), len(b))/4, 2)
	return max(len(a)-len(b), len(b)-len(a)) <= allowed && strings.Map(digits, a) == strings.Map(digits, b) && distance(a, b) <= allowed
}

func isOneOf(word, vocabulary string) bool { return strings.Contains(" "+vocabulary+" ", " "+word+" ") }

// refuseTotal keeps a row of sums from being read as a person or an option.
func refuseTotal(name string) error {
	if slices.Contains([]string{"total", "totals", "grand total"}, strings.TrimSuffix(key(name), ":")) {
		return fmt.Errorf("%q looks like a row of sums; delete it or rename it", name)
	}
	return nil
}

// bracketed returns the end of a form's header such as "Wishes [Choice 2]", or else all of it.
func bracketed(header string) string {
	if open := strings.LastIndexByte(header, '['); open >= 0 && strings.HasSuffix(header, "]") {
		return strings.TrimSpace(header[open+1 : len(header)-1])
	}
	return header
}

// choiceNumber reads "2", "2nd", "Second choice", "Choice #2" or "Wishes [Choice 2]" as 2, and anything else as 0.
func choiceNumber(text string) int {
	const mostChoices = 999
	ordinals := strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
	list, number, worded := words(bracketed(text)), 0, false
	for index, word := range list {
		suffixed := index+1 < len(list) && isOneOf(list[index+1], "st nd rd th")
		if position := slices.Index(ordinals, word); position >= 0 {
			number = position + 1
			break
		}
		// In "Year 9 choice 2", the number that counts is the one after the word.
		labelled := index > 0 && isOneOf(list[index-1], choiceWords) && !worded
		if value, err := strconv.Atoi(word); err == nil && value <= mostChoices && (number == 0 || suffixed || labelled) {
			number, worded = value, suffixed
		}
	}
	if len(list) == 1 || worded && len(list) == 2 || mentions(bracketed(text), choiceWords) && !mentions(text, "why reason") {
		return number
	}
	return 0
}

// parseNumber reads a number with a decimal point or comma. "1,000" could be either, so it is refused.
func parseNumber(text string) (float64, bool) {
	text = key(text)
	whole, fraction, hasComma := strings.Cut(text, ",")
	if hasComma && len(fraction) == 3 && whole != "0" || strings.Trim(text, "0123456789.,+-eE") != "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return number, err == nil
}

// distance is the number of letters to insert, delete or replace to turn one name into the other.
func distance(a, b string) int {
	const longest = 200
	from, to := []rune(a), []rune(b)
	from, to = from[:min(len(from), longest)], to[:min(len(to), longest)]
	costs := make([]int, len(to)+1)
	for j := range costs {
		costs[j] = j
	}
	for i := range from {
		diagonal := costs[0]
		costs[0] = i + 1
		for j := range to {
			if from[i] != to[j] {
				diagonal++
			}
			diagonal, costs[j+1] = costs[j+1], min(diagonal, costs[j]+1, costs[j+1]+1)
		}
	}
	return costs[len(to)]
}
