package lexicon

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// longestHeader is how many bytes of a header are looked at. Forms put whole paragraphs there.
const longestHeader = 1000

// Words is a header cut into runs of letters and runs of digits, in lower case and without accents.
type Words []string

// Split cuts a header into words, also where a capital follows a small letter, as in "MaxPupils".
func Split(header string) Words {
	var spaced strings.Builder
	previous := ' '
	for _, r := range norm.NFKD.String(header[:min(len(header), longestHeader)]) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsDigit(r) != unicode.IsDigit(previous), unicode.IsUpper(r) && unicode.IsLower(previous):
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	return strings.Fields(strings.ReplaceAll(Key(spaced.String()), "œ", "oe"))
}

// Mention reports whether some word is in one of the vocabularies.
func (w Words) Mention(vocabularies ...*Vocabulary) bool {
	return slices.ContainsFunc(w, func(word string) bool { return isInAny(word, vocabularies) })
}

// MentionYear reports whether some word is a year of this century.
func (w Words) MentionYear() bool {
	return slices.ContainsFunc(w, func(word string) bool {
		return len(word) == len("2000") && IsDigits(word) && strings.HasPrefix(word, "20")
	})
}

// AskForTicks reports whether the words are such as "Tick the clubs" or "Choose any that you like".
func (w Words) AskForTicks() bool {
	for index, word := range w {
		if selecting.Has(word) && unbounded.Has(w.at(index+1)) {
			return true
		}
	}
	return w.Mention(Tick)
}

// AreOnly reports whether the words mention the vocabularies, and nothing else that matters.
func (w Words) AreOnly(vocabularies ...*Vocabulary) bool {
	matters := func(word string) bool { return !isInAny(word, vocabularies) && !filler.Has(word) }
	return w.Mention(vocabularies...) && !slices.ContainsFunc(w, matters)
}

// Contain reports whether a phrase occurs among the words.
func (w Words) Contain(phrase Words) bool {
	for start := 0; len(phrase) > 0 && start+len(phrase) <= len(w); start++ {
		if slices.Equal(w[start:start+len(phrase)], phrase) {
			return true
		}
	}
	return false
}

// at returns a word, which is empty beyond either end.
func (w Words) at(index int) string {
	if index < 0 || index >= len(w) {
		return ""
	}
	return w[index]
}

func isInAny(word string, vocabularies []*Vocabulary) bool {
	return slices.ContainsFunc(vocabularies, func(vocabulary *Vocabulary) bool { return vocabulary.Has(word) })
}

// Vocabulary is the words for one idea, in several languages.
type Vocabulary struct {
	// entries is indexed at first use, so that other commands do not pay for it at start-up.
	entries string
	index   sync.Once

	whole                      map[string]bool
	beginnings, endings, parts []string
}

// newVocabulary takes words apart by spaces. A star before or after a word stands for the
// rest of a compound, or of a phrase in a script that has no spaces.
func newVocabulary(entries ...string) *Vocabulary {
	return &Vocabulary{entries: strings.Join(entries, " ")}
}

func (v *Vocabulary) build() {
	v.whole = map[string]bool{}
	for entry := range strings.FieldsSeq(v.entries) {
		word := strings.Join(Split(entry), "")
		openBefore := strings.HasPrefix(entry, "*")
		openAfter := strings.HasSuffix(entry, "*")
		switch {
		case openBefore && openAfter:
			v.parts = append(v.parts, word)
		case openBefore:
			v.endings = append(v.endings, word)
		case openAfter:
			v.beginnings = append(v.beginnings, word)
		default:
			v.whole[word] = true
		}
	}
}

// Has reports whether one of a header's words is in the vocabulary.
func (v *Vocabulary) Has(word string) bool {
	v.index.Do(v.build)
	matches := func(entries []string, test func(word, entry string) bool) bool {
		return slices.ContainsFunc(entries, func(entry string) bool { return test(word, entry) })
	}
	return v.whole[word] || matches(v.beginnings, strings.HasPrefix) || matches(v.endings, strings.HasSuffix) || matches(v.parts, strings.Contains)
}
