package egcc_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

func TestCountSetsPrintInTheirOwnSyntax(t *testing.T) {
	for text, want := range map[string]string{
		"":                        "",
		" 3 ":                     "3",
		"4 .. 6, 0":               "0,4..6",
		"2..":                     "2..",
		"0..13/4":                 "0..12/4",
		"1../2":                   "1../2",
		"0,2,4,8":                 "0,2,4,8",
		"5..9,1..6,10":            "1..10",
		"0../2,1../2":             "0..",
		"0../4,0../2":             "0../2",
		"0..9000000000000000000":  "0..9000000000000000000",
		"7../9223372036854775807": "7",
	} {
		set, err := egcc.ParseCountSet(text)
		require.NoError(t, err, text)
		require.Equal(t, want, set.String(), text)
	}
}

func TestBadCountSetsNameThePart(t *testing.T) {
	for text, want := range map[string]string{
		"0,6..4":               `part 2 ("6..4"): the range is reversed`,
		"-1":                   "negative",
		"0..-3":                "negative",
		"0..8/0":               "the step is 0",
		"1,,2":                 "part 2",
		"4-6":                  "expected a form",
		"+4":                   "expected a form",
		"4/2":                  "expected a form",
		"..4":                  "expected a form",
		"1 2":                  "expected a form",
		"99999999999999999999": "above the limit",
	} {
		_, err := egcc.ParseCountSet(text)
		require.ErrorContains(t, err, want, text)
	}
}

func TestConstructorsLeaveOutNegativeNumbers(t *testing.T) {
	require.Equal(t, "1..2", egcc.Counts(2, -1, 1).String())
	require.Equal(t, "0..", egcc.Between(math.MinInt, egcc.Unbounded).String())
	require.Equal(t, "2..11/3", egcc.NewCountSet(egcc.Span{First: -4, Last: 12, Step: 3}).String())
	require.Equal(t, "9223372036854775806", egcc.NewCountSet(egcc.Span{First: -1, Last: egcc.Unbounded, Step: egcc.Unbounded}).String())
	require.True(t, egcc.Between(3, 2).IsEmpty())
}

func TestJSONKeepsAnEmptyTakeApartFromNone(t *testing.T) {
	text, err := json.Marshal([]egcc.Variable{{}, {Take: egcc.Counts()}})
	require.NoError(t, err)
	var variables []egcc.Variable
	require.NoError(t, json.Unmarshal(text, &variables))
	require.Equal(t, "1", variables[0].Takes().String())
	require.True(t, variables[1].Takes().IsEmpty())
}

func FuzzParseCountSet(f *testing.F) {
	for _, text := range []string{"0,4..6", "1../2,0..12/4", "0../2,0../3,7", "9223372036854775807,0../9223372036854775806", "3..2"} {
		f.Add(text, 5)
	}
	f.Fuzz(func(t *testing.T, text string, probe int) {
		set, err := egcc.ParseCountSet(text)
		if err != nil {
			return
		}
		printed := egcc.MustParseCountSet(set.String())
		inSomePart := false
		for part := range strings.SplitSeq(text, ",") {
			inSomePart = inSomePart || egcc.MustParseCountSet(part).Contains(probe)
		}
		require.Equal(t, inSomePart, set.Contains(probe))
		require.Equal(t, inSomePart, printed.Contains(probe))
		next, _ := set.Next(probe)
		printedNext, _ := printed.Next(probe)
		require.Equal(t, next, printedNext)
	})
}
