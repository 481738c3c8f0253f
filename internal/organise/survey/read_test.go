package survey

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

const (
	clubs    = "club,capacity\nArt,5\nBand,5\nChess,5\n"
	numbered = "topic,capacity\n1,5\n2,5\n3,5\n"
)

func readOptions(text string, fallback egcc.CountSet) (*Options, error) {
	rows, err := sheet.Read([]byte(text), sheet.Format{}, func(string) {})
	if err != nil {
		return nil, err
	}
	return ReadOptions(rows, fallback)
}

// read returns the choices as "p: art 1, band 2; q: ...", and the notes. Without a table of options, any will do.
func read(choices, optionTable string, hints Hints) (summary, notes string, err error) {
	options, note := AnyOptions(egcc.Between(0, 5)), func(text string) { notes += text + "\n" }
	if optionTable != "" {
		if options, err = readOptions(optionTable, egcc.CountSet{}); err != nil {
			return "", "", err
		}
	}
	rows, err := sheet.Read([]byte(choices), sheet.Format{}, note)
	if err != nil {
		return "", "", err
	}
	people, err := ReadChoices(rows, options, hints, note)
	var lines []string
	for _, person := range people {
		var marks []string
		for _, choice := range person.Choices {
			marks = append(marks, fmt.Sprint(key(options.List[choice.Option].Name), " ", choice.Mark))
		}
		slices.Sort(marks)
		lines = append(lines, person.Name+": "+strings.Join(marks, ", "))
	}
	return strings.Join(lines, "; "), notes, err
}

var detected = Hints{HeaderRow: -1}

func TestEveryLayoutGivesTheSameChoices(t *testing.T) {
	for _, test := range []struct{ kind, text string }{
		{Columns, "Name,1st choice,2nd choice,3rd choice\np,Band,Art,Chess\nq,Art,Band"},
		{Columns, "Clubs 2026\nExported,today\n\nTimestamp,Your name,Wishes [Choice 2],Wishes [Choice 1],Wishes [Choice 3],Why your 1st choice?\n9:00,p, art ,BAND,Chess,fun\n,,,\n9:05,q,Band,Art,,"},
		{Columns, "who;1;2;3\np;Band;Art;Chess\nq;Art;Art;Band"},
		{Columns, "ID\tEmail\tName\tFirst choice\tSecond choice\tThird choice\n1\ta@b\tp\tBand\tArt\tChess\n2\tc@d\tq\tArt\tBand\t-"},
		{Columns, "p,Band,Art,Chess\nq,Art,Band"},
		{Grid, "Name,Art,Band,Chess\np,2,1,3\nq,1,2,"},
		{Grid, "Title\nTimestamp,Student,Rank them [Art],Rank them [Band],Rank them [Chess],Comments\n45000.5,p,2nd,1st,3rd,\n45000.6,q,1.0,2,0,hello"},
		{Grid, ",Art,Band,Chess\np,2,1,3\nq,1,2"},
		{List, "Name,Choices\np,Band;Art;Chess;\nq,Art; Band"},
		{List, "Name;Which clubs?\np;Band, Art, Chess\nq;Art, Band"},
		{List, "Start time;Name;Please rank\n9:00;p;\"Band;Art;Chess;\"\n9:01;q;\"Art;Band;\""},
		{Long, "person,option,rank\np,Band,1\nq,Art,1\np,Art,2\nq,Band,2\nP,Chess,3"},
		{Long, "rank,student,club name\n1,p,Band\n2,p,Art\n3,p,Chess\n1,q,Art\n2,q,Band\n3,q,Band"},
		{Long, "p;Band;1;8\np;Art;2;4\np;Chess;3;2\nq;Art;1;8\nq;Band;2;4"},
	} {
		for _, options := range []string{clubs, ""} {
			summary, notes, err := read(test.text, options, detected)
			require.NoError(t, err, test.text)
			require.Equal(t, "p: art 2, band 1, chess 3; q: art 1, band 2", summary, "%s\n%s", test.text, notes)
			require.Contains(t, notes, "layout "+test.kind)
		}
	}
}

func TestNumberedOptions(t *testing.T) {
	const square = "name,1,2,3\np,2,3,1\n"
	_, _, err := read(square, numbered, detected)
	require.ErrorContains(t, err, "--layout columns or --layout grid")
	for want, hints := range map[string]Hints{
		"p: 1 3, 2 1, 3 2": {HeaderRow: -1, Layout: Columns},
		"p: 1 2, 2 3, 3 1": {HeaderRow: -1, Layout: Grid},
	} {
		summary, _, err := read(square, numbered, hints)
		require.NoError(t, err)
		require.Equal(t, want, summary)
	}
	summary, _, err := read("id;1;2;3\n7.0;0;0,5;1.0\n", numbered, Hints{HeaderRow: -1, Scores: true})
	require.NoError(t, err)
	require.Equal(t, "7.0: 2 0.5, 3 1", summary)
}

func TestRepeatsWarnAndNamesCanComeInParts(t *testing.T) {
	summary, notes, err := read("First name,Last name,Choice 1,Choice 2\np,one,Art,art\np,two,Band,", clubs, detected)
	require.NoError(t, err)
	require.Equal(t, "p one: art 1; p two: band 1", summary)
	require.Contains(t, notes, `warning: row 2: "p one" chose "Art" more than once`)
}

func TestMistakesInChoicesNameTheRow(t *testing.T) {
	for text, want := range map[string]string{
		"name,choice 1\np,Art\n\nq,Chss":            `row 4: "Chss" is not an option; the nearest is "Chess"`,
		"name,choice 1\np,Art\nP ,Band":             `row 3: "P" is listed twice, here and in row 2`,
		"name,choice 1\np,Art\n,Band":               `row 3: there is no name in "name"`,
		"name,choice 1\np,Art,Band\nq,Art":          `row 2: column C has no header but holds "Band"`,
		"name,Art,Bnad,Chess\np,1,2,3":              `row 1: "Bnad" is not an option; the nearest is "Band"`,
		"name,Art,Band,Chess\np,1,2,3\nq,1,two,0.5": `row 3: "Band": "two" is not a rank`,
		"name,choice 1,1st choice\np,Art,Band":      `are both choice 1`,
		"name,Art,Band\np,1,2\nTotal,1,2":           `row 3: "Total" looks like a row of sums`,
		"name,shoe\np,red":                          `row 1: cannot tell where the choices are`,
		"name,choice 1":                             `there is nobody`,
	} {
		_, _, err := read(text, clubs, detected)
		require.ErrorContains(t, err, want, text)
	}
}

func TestOptionColumns(t *testing.T) {
	for text, want := range map[string]string{
		"option,sizes\nA,\"0,4..6\"":                           "0,4..6",
		"Our clubs\nSizes;Name\n0, 4-6;A":                      "0,4..6",
		"ProjectID,Capacity\nA,24.0":                           "0..24",
		"Name,Min size,Max size,May close?,Room\nA,4,6,YES,12": "0,4..6",
		"club,min,max,multiple of,may_close\nA,1,13,4,no":      "4,8,12",
		"club,min,max\nA,3":                                    "3..",
		"club\nA":                                              "7",
	} {
		options, err := readOptions(text, egcc.Counts(7))
		require.NoError(t, err, text)
		require.Equal(t, []string{"A", want}, []string{options.List[0].Name, options.List[0].Counts.String()}, text)
	}
	for text, want := range map[string]string{
		"option,sizes\nA,0,4..6":          "row 2: there are more cells than the header has",
		"option,max\nA,4\na,5":            `row 3: "a" is already in row 2`,
		"option,min,max\nA,6,4":           `row 2: "A": min 6 is above max 4`,
		"option,max\nA,many":              `max must be a whole number`,
		"option;max\nA;1.000":             `max must be a whole number`,
		"option,max\nA,":                  `no size is given`,
		"option,max,may close\nA,4,dunno": `must be yes or no`,
		"A,4\nB,5":                        `row 1: expected a header`,
	} {
		_, err := readOptions(text, egcc.CountSet{})
		require.ErrorContains(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("Name,1st choice,2nd choice\np,Band,Art\n", clubs, false)
	f.Add("id;1;2;3\n7;0;0,5;1\n", numbered, true)
	f.Add("p;Band;1\np;Art;2\nq;\"Art,Band\";1", "", false)
	f.Fuzz(func(t *testing.T, choices, options string, scores bool) {
		if summary, _, err := read(choices, options, Hints{HeaderRow: -1, Scores: scores}); err == nil {
			require.NotEmpty(t, summary)
		}
	})
}
