package main

import (
	"encoding/csv"
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// costOf checks a row against the rules as the benchmark states them, and returns what its requests cost.
func costOf(t *testing.T, w *ward, number int, row []int) (cost int) {
	p := w.staff[number]
	minutes, weekends, pattern := 0, 0, ""
	worked := make([]int, len(w.shifts))
	for day, shift := range row {
		minutes += w.minutes[shift]
		worked[shift]++
		pattern += map[bool]string{true: ".", false: "w"}[shift == off]
		assert.LessOrEqual(t, worked[shift], p.mostShifts[shift])
		assert.False(t, shift != off && slices.Contains(p.daysOff, day))
		assert.False(t, day > 0 && slices.Contains(w.shifts[row[day-1]].notBefore, shift))
		if day%7 == 6 && (shift != off || row[day-1] != off) {
			weekends++
		}
	}
	assert.True(t, p.leastMinutes <= minutes && minutes <= p.mostMinutes)
	assert.LessOrEqual(t, weekends, p.mostWeekends)
	assert.NotContains(t, pattern, strings.Repeat("w", p.longestRun+1))
	for length := 1; length < p.shortestRun; length++ {
		assert.NotContains(t, pattern, "."+strings.Repeat("w", length)+".")
	}
	for length := 1; length < p.shortestRest; length++ {
		assert.NotContains(t, pattern, "w"+strings.Repeat(".", length)+"w")
	}
	for _, r := range w.requests {
		if r.person == number && (row[r.day] == r.shift) != r.isWanted {
			cost += r.weight
		}
	}
	return cost
}

func TestTheSampleIsProvedAndItsFileKeepsEveryRule(t *testing.T) {
	path := filepath.Join(t.TempDir(), "roster.csv")
	var output strings.Builder
	require.NoError(t, run(t.Context(), settings{output: path, seconds: 600}, &output, io.Discard))
	assert.Contains(t, output.String(), "optimal: cost 305, bound 305, gap 0.00%")

	data, err := os.ReadFile(path)
	require.NoError(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	require.NoError(t, err)
	w, err := readWard(sample)
	require.NoError(t, err)
	require.Len(t, rows, 1+len(w.staff))
	cost := 0
	present := map[[2]int]int{}
	for number, cells := range rows[1:] {
		var row []int
		for day, name := range cells[1:] {
			row = append(row, w.shiftNumber(name))
			present[[2]int{day, row[day]}]++
		}
		cost += costOf(t, w, number, row)
	}
	for day, covers := range w.covers {
		for _, c := range covers {
			excess := present[[2]int{day, c.shift}] - c.wanted
			cost += max(c.overWeight*excess, -c.underWeight*excess)
		}
	}
	assert.Equal(t, 305, cost)
}

func TestAFileReadsTheSameHoweverItWasSaved(t *testing.T) {
	clean, err := readWard(sample)
	require.NoError(t, err)
	text := string(sample)
	for _, saved := range []string{
		"\ufeffWard 7\r\n" + strings.ReplaceAll(text, "\n", "\r\n"),
		strings.NewReplacer(",", "; ", "\n", ";;\n\n", "SECTION_COVER", `"Section_Cover"`).Replace(text),
	} {
		w, err := readWard([]byte(saved))
		require.NoError(t, err)
		assert.Equal(t, clean, w)
	}
}

func TestAMistakeIsNamedWithItsLine(t *testing.T) {
	for _, test := range []struct{ old, new, message string }{
		{"\n21\n", "\n2100\n", `line 4: the number of days must be a whole number from 1 to 1000, not "2100"`},
		{"L,480,E", "L,480,X", `line 9: there is no shift "X"`},
		{"E,480,", "E,480,,7", "line 8: there are 4 fields, not 3"},
		{"\nN2,E", "\nN1,E", `line 15: the person "N1" has no name, or is repeated`},
		{"SECTION_STAFF", "SECTION_STUFF", `line 12: there is no section "SECTION_STUFF"`},
		{"SECTION_HORIZON", "", "SECTION_HORIZON is missing or empty"},
	} {
		_, err := readWard([]byte(strings.Replace(string(sample), test.old, test.new, 1)))
		assert.EqualError(t, err, test.message)
	}
}

func TestAnImpossibleContractIsNamed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "ward.txt")
	text := strings.Replace(string(sample), "N1,E=21|L=21|N=5,6900,5760", "N1,E=21|L=21|N=5,9900,9000", 1)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	err := run(t.Context(), settings{input: path, seconds: 600}, io.Discard, io.Discard)
	assert.ErrorContains(t, err, "no roster: ")
	assert.ErrorContains(t, err, "workload of N1")
}

func TestNamesStayTextInASpreadsheet(t *testing.T) {
	w := &ward{days: 1, staff: []person{{name: "=1+1"}}, shifts: []shift{{}, {name: "@E"}}}
	assert.Equal(t, "Person,Day 0\n'=1+1,'@E\n", string(table(w, [][]int{{1}})))
}

func FuzzReadWard(f *testing.F) {
	f.Add(sample)
	f.Add([]byte("SECTION_HORIZON\n6\nSECTION_SHIFTS\nD,1\nSECTION_STAFF\nA,,9,0,1,0,0,0\nSECTION_COVER\n5,D,2,1,1"))
	f.Fuzz(func(t *testing.T, data []byte) {
		w, err := readWard(data)
		if err == nil && len(w.staff)*w.days < 1000 {
			store, _, _ := newModel(w)
			require.NoError(t, store.Err())
		}
	})
}

func TestThePictureLabelsEachRunAndKeepsNamesAsText(t *testing.T) {
	const markup = "<b>&"
	w := &ward{days: 5, shifts: []shift{{}, {name: "E"}, {name: "L"}}, staff: []person{{name: markup}}}
	var image struct {
		Labels []string `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal(picture(w, [][]int{{1, 1, 2, off, 2}}), &image))
	assert.Equal(t, []string{"M", "T", "W", "T", "F", markup, "E", "L", "L"}, image.Labels)
}
