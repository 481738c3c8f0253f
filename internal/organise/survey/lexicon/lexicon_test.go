package lexicon

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestKeysIgnoreHowANameIsTyped(t *testing.T) {
	for a, b := range map[string]string{"Große  Halle": "GROSSE HALLE", "Café": "cafe\u0301", "7.00": "7", "P’s": "p's", "１": "1"} {
		assert.Equal(t, Key(a), Key(b))
	}
	assert.NotEqual(t, Key("7.10"), Key("7.1"))
}

func TestSlipsAreNearButNumbersAreNot(t *testing.T) {
	assert.True(t, IsNear("kites", "kitse"))
	assert.True(t, IsNear("judo", "jdo"))
	assert.False(t, IsNear("room 1", "room 2"))
	assert.False(t, IsNear("art", "ant"))
	assert.Equal(t, 1, Nearest("chss", []string{"art", "chess", "choir"}))
}

func TestHeadersAreCutIntoWords(t *testing.T) {
	assert.Equal(t, Words{"max", "pupils", "voeu", "1", "eleve"}, Split("MaxPupils (Vœu1, Élève)"))
	assert.True(t, Split("Your full name").AreOnly(Name))
	assert.False(t, Split("Room name").AreOnly(Name))
	assert.True(t, Split("Teilnehmerplätze").Mention(Most))
}

func TestTheNumberOfAChoice(t *testing.T) {
	for _, header := range []string{
		"2nd", "Second choice", "Choice #2", "Choice two", "Year 9 choice 2", "3. Second choice", "First term choice 2",
		"Choice 2 (not your first choice)", "2. Wunsch", "Zweitwunsch", "2ème vœu", "Segunda opción", "第2希望", "第二志愿", "2지망",
	} {
		numbering, found := Split(header).Numbering()
		assert.True(t, found && numbering.CountsChoices(), header)
		assert.Equal(t, 2, numbering.Number, header)
	}
	for _, header := range []string{"Q1_2", "Morning 2", "Why your 2nd choice?"} {
		numbering, _ := Split(header).Numbering()
		assert.Equal(t, 2, numbering.Number, header)
		assert.False(t, numbering.CountsChoices(), header)
	}
}

func TestKindsOfCells(t *testing.T) {
	for want, keys := range map[Cell]string{
		{Kind: Nothing}:                                "|-|n/a|none",
		{Kind: No}:                                     "no|false|not interested",
		{Kind: Answer, Value: 1}:                       "x|yes|✓|oui",
		{Kind: Answer, Value: 2}:                       "maybe|if need be",
		{Kind: Number, Value: 0.5}:                     "0.5|0,5|5e-1",
		{Kind: Ranked, Value: 1}:                       "1st|first choice|1 (best)|1 - top|#1|1. wahl|第1希望",
		{Kind: Ranked, Value: 5, HigherIsBetter: true}: "5 (best)|best (5)|5 - very interested",
		{Kind: Labelled, Value: 2}:                     "2 - judo|2 (gern)",
		{Kind: Date}:                                   "2026-01-05|5/1/2026 9:00:00|9:05|2018/11/12 1:26:21 pm pst|2026-01-05t10:00:00z",
		{Kind: Address}:                                "p1@example.org",
		{Kind: Text}:                                   "judo|option 1|group 2|7a|3d printing|first aid|high jump (8)|1,000|4-6",
	} {
		for key := range strings.SplitSeq(keys, "|") {
			assert.Equal(t, want, ReadCell(key), key)
		}
	}
}

func TestLabelsOfAQuestion(t *testing.T) {
	for header, want := range map[string]string{"Rank [Art [new]]": "Art [new]", "Rank - all - Art": "Art", "Q1->Art": "Art", "T-shirts": "T-shirts"} {
		_, label := CutLabel(header)
		assert.Equal(t, want, label)
	}
}

func TestOrdinals(t *testing.T) {
	for number, want := range map[int]string{1: "1st", 2: "2nd", 3: "3rd", 4: "4th", 12: "12th", 21: "21st", 113: "113th"} {
		assert.Equal(t, want, Ordinal(number))
	}
}
