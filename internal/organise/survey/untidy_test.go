package survey

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

func TestUntidyTablesGiveTheCleanChoices(t *testing.T) {
	for _, text := range []string{
		"Club choices,Autumn 2026,Room 4\n\nName,Choice 1,Choice 2\np,Art,Band\nq,Band,Art",
		"Name,Year 9 choice 2,Year 9 choice 1\np,Band,Art\nq,Art,Band",
		"Name,choice_0,choice_1\np,Art,Band\nq,Band,Art",
		"Name,Choice 1,Choice 2,Choice 3\np,Art,Band,None\nq,Band,Art,no preference",
		"Name,Choice 1,Choice 2\np,Art,Band\nName,Choice 1,Choice 2\nq,Band,Art",
		"Zeitstempel;Nachname;Wunsch 1;Wunsch 2\n1.1.26;p;Art;Band\n2.1.26;q;Band;Art",
		"ID,Email,Name,Rank the clubs\np,anonymous,,Art;Band;\nq,anonymous,,Band;Art;",
		"Name,Class,Shoe,Art,Band\np,1,38,1,2\nq,8,41,2,1",
		"ID,Name,Option,Rank\n1,p,Art,1\n2,p,Band,2\n3,q,Band,1\n4,q,Art,2",
	} {
		for _, options := range []string{"club,max\nArt,5\nBand,5", ""} {
			summary, notes, err := read(text, options, detected)
			require.NoError(t, err, text)
			require.Equal(t, "p: art 1, band 2; q: art 2, band 1", summary, "%s\n%s", text, notes)
			require.NotContains(t, notes, "warning", text)
		}
	}
}

func TestNobodyAndNothingIsLost(t *testing.T) {
	for _, test := range []struct{ choices, options, want string }{
		{"Name,Art,Time travel,Year group\np,2,1,1", "", "p: art 2, time travel 1"},
		{"p,Option 1,Option 2\nq,Option 2,Option 1", "", "p: option 1 1, option 2 2; q: option 1 2, option 2 1"},
		{"Name,Art,Band,Chess\np,x,,Yes\nq,no,x,", clubs, "p: art 1, chess 1; q: band 1"},
		{"Name,Choices\np,\"Art, Band\"\nq,Band;Art", clubs, "p: art 1, band 2; q: art 2, band 1"},
		{"Name,Choice 1\np,C7\nq,Band", "Course code,Course name,Max\nC7,Art,3\nC8,Band,3", "p: art 1; q: band 1"},
		{"Smith, p;Art;Band\nJones, q;Band;Art", clubs, "Smith, p: art 1, band 2; Jones, q: art 2, band 1"},
	} {
		summary, _, err := read(test.choices, test.options, detected)
		require.NoError(t, err, test.choices)
		require.Equal(t, test.want, summary)
	}
}

func TestLikelyMisreadingsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"p,Art;Band;Chess;\nq,Band;Art;Chess;":                    "give --separator ,",
		"r,Arts\np,Art,Band\nq,Band,Art":                          `row 1: "Arts" is not an option`,
		"ID,Name,Option,Rank\n1,p,Art,1\n1,p,Band,2\n2,p,Chess,1": `row 4: "p" has another "ID" than in row 2`,
		"Name,Choice 1,Choice 2\n,Art,Band\n,Band,Chess":          "no column holds the people",
	} {
		_, _, err := read(text, clubs, detected)
		require.ErrorContains(t, err, want, text)
	}
	_, _, err := read("Name,Choice 1\np,C7", "Code,Name,Max\nC7,Art,3\nC7,Band,3\nC7,Chess,3", detected)
	require.ErrorContains(t, err, `"C7" is not an option`)
}

func TestDoubtsAreWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"Name,Choice 1,Backup\np,Art,Band\nq,Band,Art": `"Backup" holds options but is not read`,
		"Name,Choice 1\np,Chess\nq,Chesss":             `"Chess" and "Chesss" are read as two options`,
		"Name,Choices\np,\"Art, Band\"\nq,Band;Art":    `"Art, Band" is read as one option`,
	} {
		_, notes, err := read(text, "", detected)
		require.NoError(t, err)
		require.Contains(t, notes, want)
	}
	_, notes, err := read("Name,Choice 1,Choice 2\np,Group A,Room 11\nq,Group B,Room 12", "", detected)
	require.NoError(t, err)
	require.NotContains(t, notes, "warning")
}

func TestUntidyOptions(t *testing.T) {
	for text, want := range map[string]string{
		"Club sizes,Autumn\nClub,Min,Max\nA,2,3":      "2..3",
		"Club,Min age,Max age,Capacity\nA,8,12,3":     "0..3",
		"Teacher name,Club,Max\nX,A,3":                "0..3",
		"Club,Sizes\nA,0 or 4 to 6":                   "0,4..6",
		"Club,Sizes\nA,0; 4+":                         "0,4..",
		"Club,Sizes\nA,4…6":                           "4..6",
		"Club,Sizes,Notes\nA,4 or more,\nB,3,max fun": "4..",
	} {
		options, err := readOptions(text, egcc.CountSet{})
		require.NoError(t, err, text)
		require.Equal(t, []string{"A", want}, []string{options.List[0].Name, options.List[0].Counts.String()}, text)
	}
	for text, want := range map[string]string{
		"Club,Sizes,Teacher\nA,0,4..6":      "in double quotes",
		"Club,Sizes\nA,2026-04-06":          "looks like a date",
		"Club,Sizes\nA,04-Jun":              "looks like a date",
		"Club,Max,Closed\nA,4,yes":          `"Closed" is unclear`,
		"Club,Min,Max,Multiple of\nA,1,3,4": "no size meets every column",
	} {
		_, err := readOptions(text, egcc.CountSet{})
		require.ErrorContains(t, err, want, text)
	}
}
