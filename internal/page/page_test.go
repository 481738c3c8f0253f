package page_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/cli"
	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/page"
	"github.com/goegcc/go-egcc/internal/system/toolchain"
)

type scenario struct {
	name string
	run  func(*testing.T, tab)
}

// visits each get the page in a tab of their own, which takes seconds to start. The files are removed
// after each scenario, so only one that leaves a wish set, or changes the browser, must come last.
var visits = [][]scenario{
	{
		{"every flag has a control", testEveryFlag},
		{"nothing can be sent", testNoNetwork},
		{"keyboard", testKeyboard},
		{"the example", testExample},
		{"an upload gives the command's plan", testSamePlan},
	},
	{
		{"a dropped file", testDrop},
		{"text stays text", testTextStaysText},
		{"phone width", testPhoneWidth},
	},
	{
		{"one workbook with both sheets", testWorkbook},
		{"a role is corrected", testRole},
		{"an ambiguous sheet", testAmbiguousSheet},
		{"a slip is marked and mended", testSlip},
		{"a broken file", testBrokenFile},
		{"no points at the sizes to change", testInfeasible},
	},
	{{"pasted choices and typed sizes", testTypedSizes}},
	{{"rules give the command's plan", testRules}},
	{{"time slots give a timetable and a queue", testTimetable}},
	{{"printing", testPrinting}},
	{{"priority first, and ranges of places", testPriorityAndRanges}},
	{{"a download serves as the earlier plan", testEarlierPlan}},
	{{"Stop keeps the best so far", testStop}},
}

func TestPage(t *testing.T) {
	if testing.Short() {
		t.Skip("building and driving the page is not short")
	}
	markup := build(t)
	require.Less(t, len(markup), 10_000_000)
	// Optimising the WebAssembly takes longer than these small plans do.
	browser := startChromium(t, markup, chromedp.Flag("js-flags", "--liftoff-only"))
	for number, visit := range visits {
		t.Run(fmt.Sprint("visit ", number), func(t *testing.T) {
			opened := browser.open(t)
			for _, s := range visit {
				t.Run(s.name, func(t *testing.T) { s.run(t, tab{t: t, ctx: opened.ctx}) })
				opened.removeFiles()
			}
		})
	}
}

// BenchmarkThreeThousandPeople times the page from the press of the button to the drawn plan, in a fresh tab.
func BenchmarkThreeThousandPeople(b *testing.B) {
	browser := startChromium(b, build(b))
	choices := writeFile(b, "choices.csv", randomChoices(3000, 100, 5))
	options := writeFile(b, "options.csv", optionsOfSizes(100, "0,28..36"))
	for b.Loop() {
		b.StopTimer()
		opened := browser.open(b)
		opened.upload("choices", choices)
		opened.upload("options", options)
		b.StartTimer()
		require.Contains(b, opened.solve(), "Placed 3000 of 3000 people. Proved best")
	}
}

func build(t testing.TB) []byte {
	source, err := toolchain.FindSource(t.Context())
	require.NoError(t, err)
	markup, err := page.Build(t.Context(), source)
	require.NoError(t, err)
	return markup
}

// randomChoices has people P0, P1... rank options Club 0, Club 1..., of which the first are the more popular.
func randomChoices(people, options, ranks int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("Name,Class")
	for rank := range ranks {
		fmt.Fprintf(&text, ",Choice %d", rank+1)
	}
	for person := range people {
		fmt.Fprintf(&text, "\nP%d,7%c", person, 'a'+person%3)
		chosen := map[int]bool{}
		for len(chosen) < ranks {
			option := min(random.IntN(options), random.IntN(2*options))
			if !chosen[option] {
				chosen[option] = true
				fmt.Fprintf(&text, ",Club %d", option)
			}
		}
	}
	return text.String()
}

// optionsOfSizes lists the options of randomChoices, with a teacher for every two.
func optionsOfSizes(options int, sizes string) string {
	var text strings.Builder
	text.WriteString("Club,Sizes,Teacher")
	for option := range options {
		fmt.Fprintf(&text, "\nClub %d,%q,T%d", option, sizes, option/2)
	}
	return text.String()
}

// commandResult returns the CSV that egcc assign writes.
func commandResult(t *testing.T, arguments ...string) string {
	path := filepath.Join(t.TempDir(), "plan.csv")
	var output bytes.Buffer
	code := cli.Run(t.Context(), append([]string{"assign", "-o", path}, arguments...), nil, &output, &output)
	require.Zero(t, code, output.String())
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}

// cellsOf reads a CSV or xlsx file.
func cellsOf(t *testing.T, content []byte) [][]string {
	rows, err := sheet.Read(content, sheet.Format{}, func(string) {})
	require.NoError(t, err)
	var cells [][]string
	for _, row := range rows {
		cells = append(cells, row.Cells)
	}
	return cells
}

func writeFile(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
	return path
}
