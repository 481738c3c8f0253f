package lexicon

import (
	"slices"
	"strconv"
	"strings"
)

// mostChoices keeps a year or a room from passing for the number of a choice.
const mostChoices = 999

// ordinals has the words for first, second and so on.
var ordinals = []*Vocabulary{
	newVocabulary("first erst* premier première primer primera primero primeira prima eerste første första* pierwszy birinci первый *第一*"),
	newVocabulary("second zweit* deuxième seconde segunda segundo seconda tweede andet andre andra* drugi ikinci второй *第二*"),
	newVocabulary("third dritt* troisième tercer tercera tercero terceira terza derde tredje* trzeci üçüncü третий *第三*"),
	newVocabulary("fourth viert* quatrième cuarta cuarto quarta vierde fjerde fjärde* czwarty dördüncü четвёртый *第四*"),
	newVocabulary("fifth fünft* cinquième quinta quinto vijfde femte* piąty beşinci пятый *第五*"),
	newVocabulary("sixth sechst* sixième sexta sesta zesde *第六*"),
	newVocabulary("seventh siebt*"),
	newVocabulary("eighth"),
	newVocabulary("ninth"),
	newVocabulary("tenth"),
}

var (
	// cardinals number a choice only after a word for one, as in "Choice two".
	cardinals = strings.Fields("one two three four five six seven eight nine ten")
	// ordinalEndings follow a number. The weak ones need a word for a choice after them, since "7a" is a class.
	ordinalEndings = newVocabulary("st nd rd th er ère ème")
	weakEndings    = newVocabulary("re e a o ra da ste de te")
)

// Numbering is the number in a header such as "2nd choice", "Wunsch 2" or "Morning_2".
type Numbering struct {
	Number int
	// Stem is the rest of the header, which the columns of one series share.
	Stem Words
	// IsOrdinal says that the number is written as "2nd" or "second".
	IsOrdinal bool

	// sureness ranks the numbers of one header, as in "Year 9 choice 2".
	sureness int
}

// How surely a number in a header is that of a choice.
const (
	anyNumber = iota + 1
	beforeChoiceWord
	anyOrdinal
	// Of two such, the first counts, as in "Choice 2 (not your first choice)".
	ofChoice
)

// Numbering returns the number that most surely counts choices, if there is any.
func (w Words) Numbering() (best Numbering, found bool) {
	for index := range w {
		numbering := w.numberingAt(index)
		// Of plain numbers the last counts, as in "Q2_1".
		if numbering.sureness > best.sureness || numbering.sureness == anyNumber && best.sureness == anyNumber {
			best = numbering
		}
	}
	return best, best.sureness > 0
}

func (w Words) numberingAt(index int) Numbering {
	word := w[index]
	followsChoice := Choice.Has(w.at(index - 1))
	end := index + 1
	var n Numbering
	value, err := strconv.Atoi(word)
	ordinal := slices.IndexFunc(ordinals, func(words *Vocabulary) bool { return words.Has(word) })
	switch {
	case err == nil && value <= mostChoices:
		n.Number = value
		hasEnding := ordinalEndings.Has(w.at(end)) || weakEndings.Has(w.at(end)) && Choice.Has(w.at(end+1))
		n.IsOrdinal = hasEnding && !followsChoice
		if n.IsOrdinal {
			end++
		}
	case ordinal >= 0:
		n.Number = ordinal + 1
		n.IsOrdinal = true
	case followsChoice && slices.Contains(cardinals, word):
		n.Number = slices.Index(cardinals, word) + 1
	default:
		return n
	}
	n.Stem = slices.Concat(w[:index], w[end:])
	// A compound such as "Erstwunsch" is its own word for a choice.
	if Choice.Has(word) {
		n.Stem = append(n.Stem, "choice")
	}
	n.sureness = sureness(n.IsOrdinal, followsChoice, Choice.Has(word) || Choice.Has(w.at(end)))
	return n
}

func sureness(isOrdinal, followsChoice, precedesChoice bool) int {
	switch {
	case isOrdinal && precedesChoice || followsChoice:
		return ofChoice
	case isOrdinal:
		return anyOrdinal
	case precedesChoice:
		return beforeChoiceWord
	}
	return anyNumber
}

// CountsChoices reports whether the header says by itself that it numbers a choice, as "Choice 2" and "2nd" do.
func (n Numbering) CountsChoices() bool {
	return n.IsOrdinal && len(n.Stem) == 0 || n.Stem.Mention(Choice) && !n.Stem.Mention(Reason)
}

// Ordinal returns "1st", "2nd" and so on.
func Ordinal(number int) string {
	text := strconv.Itoa(number)
	if isTeen := number%100/10 == 1; isTeen {
		return text + "th"
	}
	switch number % 10 {
	case 1:
		return text + "st"
	case 2:
		return text + "nd"
	case 3:
		return text + "rd"
	}
	return text + "th"
}

// CutLabel splits the header that a form gives each row of a question: "Rank them [Art]", "Rank them - Art" or
// "Q1->Art". Without such a mark, the question is empty.
func CutLabel(header string) (question, label string) {
	if inner, isClosed := strings.CutSuffix(header, "]"); isClosed {
		if open := openingBracket(inner); open >= 0 {
			return header[:open+1], strings.TrimSpace(inner[open+1:])
		}
	}
	for _, mark := range []string{"->", " - ", " – ", ": "} {
		if at := strings.LastIndex(header, mark); at > 0 {
			return header[:at+len(mark)], strings.TrimSpace(header[at+len(mark):])
		}
	}
	return "", header
}

// openingBracket returns the position of the last bracket that is not closed, or -1.
func openingBracket(text string) int {
	closed := 0
	for at := len(text) - 1; at >= 0; at-- {
		switch {
		case text[at] == ']':
			closed++
		case text[at] == '[' && closed == 0:
			return at
		case text[at] == '[':
			closed--
		}
	}
	return -1
}
