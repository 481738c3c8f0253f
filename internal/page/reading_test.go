package page_test

import (
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

const (
	threePeople = "Name,1st choice,2nd choice\nP1,Chess,Judo\nP2,Chess,Kites\nP3,Chess,Judo\n"
	threeClubs  = "Club,Max\nChess,1\nJudo,1\nKites,1\n"
)

func testTypedSizes(t *testing.T, b tab) {
	b.click("[data-file=choices] .paste")
	pasted := "Name\t1st choice\t2nd choice\nP1\tChess\tJudo\nP2\tChess\tKites\nP3\tChess\tJudo\n"
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: pasted})
	require.NoError(t, err)
	b.clickText("Use this text")
	assert.ElementsMatch(t, []string{"All options", "Chess", "Judo", "Kites"}, b.texts(".sizes tbody th"))

	b.enter(`[aria-label="All options: Most"]`, "1")
	assert.Contains(t, b.solve(), "at cost 2")
	b.enter(`[aria-label="Chess: Most"]`, "2")
	assert.Contains(t, b.solve(), "at cost 1")

	b.enter(`[aria-label="Judo: Fewest"]`, "2")
	assert.Equal(t, []string{"Judo"}, b.texts(".sizes .slip th"), "the fewest is above the most")
	b.enter(`[aria-label="Judo: Most"]`, "2")
	assert.Contains(t, b.solve(), "at cost 2")
	b.click(`[aria-label="Judo: May close"]`)
	assert.Contains(t, b.solve(), "at cost 1")
}

func testWorkbook(t *testing.T, b tab) {
	pageOf := func(name, text string) sheet.Page {
		page := sheet.Page{Name: name}
		for _, row := range cellsOf(t, []byte(text)) {
			var cells []any
			for _, cell := range row {
				cells = append(cells, cell)
			}
			page.Add(cells...)
		}
		return page
	}
	workbook, err := sheet.Encode("both.xlsx", pageOf("Answers", threePeople), pageOf("Clubs", threeClubs))
	require.NoError(t, err)
	b.upload("choices", writeFile(t, "both.xlsx", string(workbook)))
	b.clickText("Use the sheet “Clubs”")
	assert.Equal(t, "Placed 3 of 3 people. Proved best, at cost 2.", b.solve())
}

func testAmbiguousSheet(t *testing.T, b tab) {
	b.upload("choices", writeFile(t, "choices.csv", threePeople))
	b.upload("options", writeFile(t, "options.csv", "Club,Max in spring,Max in autumn\nChess,1,3\nJudo,1,3\nKites,1,3\n"))
	require.True(t, b.shows("#notes .question"), b.text("#reading"))
	b.click("#solve")
	b.await(`document.querySelector("#stop").hidden`)
	assert.False(t, b.shows("#result"))

	b.click("#notes .question .buttons button:nth-child(2)")
	assert.False(t, b.shows("#notes .question"))
	assert.Equal(t, []string{"name", "ignore", "max"}, b.texts("#sheet-options .role"))
	assert.Contains(t, b.solve(), "at cost 0")
}

func testRole(t *testing.T, b tab) {
	b.upload("choices", writeFile(t, "choices.csv", threePeople))
	b.upload("options", writeFile(t, "options.csv", "Club,Max\nChess,3\nJudo,3\nKites,3\n"))
	b.pick("#role-choices-B", "Not used")
	assert.Equal(t, []string{"person", "ignore", "choice"}, b.texts("#sheet-choices .role"))
	b.solve()
	assert.Equal(t, []string{"Judo", "Kites"}, b.texts(".group h4"))

	b.pick("#role-choices-B", "Choice")
	b.solve()
	assert.Equal(t, []string{"Chess"}, b.texts(".group h4"))
}

func testDrop(t *testing.T, b tab) {
	const drop = `((files) => {
		files.items.add(new File([%q], "dropped.csv"));
		return document.querySelector("[data-file=choices]").dispatchEvent(new DragEvent("drop", {dataTransfer: files, bubbles: true, cancelable: true}));
	})(new DataTransfer())`
	assert.False(t, evaluate[bool](b, drop, threePeople), "the browser must not open the file itself")
	b.await(`document.querySelector("#sheet-choices")`)
	assert.Equal(t, "3 people and 3 options.", b.text("#status"))
}

func testSlip(t *testing.T, b tab) {
	// The slip lies far below the rows that are shown anyway.
	b.upload("choices", writeFile(t, "choices.csv", randomChoices(800, 4, 2)+"\nLate,7a,Club 1,Clbu 2"))
	b.upload("options", writeFile(t, "options.csv", optionsOfSizes(4, "0..900")))
	assert.Equal(t, []string{"Clbu 2"}, b.texts("#sheet-choices td.slip input"))
	assert.Contains(t, b.text("#notes .slip"), "choices.csv, cell D802")

	b.enter("#cell-choices-802-3", "Club 2")
	assert.False(t, b.shows("#notes .slip"))
	assert.Equal(t, "cell-choices-802-3", evaluate[string](b, "document.activeElement.id"))
	assert.Contains(t, b.solve(), "Placed 801 of 801 people")
}

func testBrokenFile(t *testing.T, b tab) {
	b.upload("choices", writeFile(t, "cut short.xlsx", "PK\x03\x04 and nothing more"))
	assert.Contains(t, b.text("#notes .slip"), "cut short.xlsx")
	b.upload("choices", writeFile(t, "empty.csv", ""))
	assert.Contains(t, b.text("#notes .slip"), "empty.csv")

	b.upload("choices", writeFile(t, "choices.csv", threePeople))
	b.upload("options", writeFile(t, "options.csv", threeClubs))
	assert.Contains(t, b.solve(), "Placed 3 of 3 people")
}
