package page_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func testExample(t *testing.T, b tab) {
	b.click("#example")
	assert.Equal(t, []string{"person", "choice", "choice", "choice"}, b.texts("#sheet-choices .role"))
	assert.Equal(t, []string{"name", "min", "max", "may-close", "multiple"}, b.texts("#sheet-options .role"))

	assert.Equal(t, "Placed 16 of 16 people. Proved best, at cost 4.", b.solve())
	assert.Equal(t, []string{"1st choice", "2nd choice"}, b.texts(".chart th"))
	assert.Equal(t, []string{"12", "4"}, b.texts(".chart .count"))
	assert.Len(t, b.texts(".group li"), 16)

	expected := commandResult(t, "../../examples/data/choices.csv", "../../examples/data/options.csv")
	assert.Equal(t, expected, string(b.download("Download CSV")))
	assert.Equal(t, cellsOf(t, []byte(expected)), cellsOf(t, b.download("Download xlsx")))
}

func testSamePlan(t *testing.T, b tab) {
	choices := writeFile(t, "choices.csv", randomChoices(300, 15, 4))
	options := writeFile(t, "options.csv", optionsOfSizes(15, "0,15..24"))
	b.upload("choices", choices)
	b.upload("options", options)
	assert.Contains(t, b.solve(), "Placed 300 of 300 people. Proved best")
	first := string(b.download("Download CSV"))
	assert.Equal(t, commandResult(t, choices, options), first)

	b.enter("[name=seed]", "7")
	assert.True(t, b.shows(".if-outdated"))
	b.solve()
	second := string(b.download("Download CSV"))
	assert.Equal(t, commandResult(t, choices, options, "--seed", "7"), second)
	assert.NotEqual(t, first, second)
}

func testRules(t *testing.T, b tab) {
	choices := writeFile(t, "choices.csv", randomChoices(32, 8, 4))
	options := writeFile(t, "options.csv", optionsOfSizes(8, "0,4..9"))
	b.upload("choices", choices)
	b.upload("options", options)

	b.enter("[name=supervisor-sizes]", "0-9")
	assert.Contains(t, b.text("#notes"), "People for each supervisor needs Supervisor")
	b.pick("#role-options-C", "Supervisor")
	assert.Equal(t, []string{"Teacher"}, b.texts("[name=supervisor]"))
	b.pick("[name=objective]", "Few very low choices")
	b.click("[name=keep]")
	b.click("#add-mix")
	b.pick(".mix-row select", "Class")
	b.enter(".mix-row .sizes", "0, 2+")

	assert.Contains(t, b.solve(), "Proved best")
	assert.Equal(t, []string{"T0", "T1", "T2", "T3"}, b.texts(".loads tbody th"))
	expected := commandResult(t, choices, options,
		"--supervisor", "Teacher", "--supervisor-sizes", "0..9", "--objective", "squared", "--keep", "--mix", "Class=0,2..")
	assert.Equal(t, expected, string(b.download("Download CSV")))
}

func testTimetable(t *testing.T, b tab) {
	choices := writeFile(t, "choices.csv", "Name,Size,Not,Choice 1,Choice 2,Choice 3\nP1,2,Judo,Judo,Art,Band\nP2,,,Art,Judo,Band\nP3,,,Art,Band,Judo\n")
	options := writeFile(t, "options.csv", "Club,Max,Day\nArt,2,Monday; Friday\nBand,3,Monday; Friday\nJudo,3,Friday\n")
	b.upload("choices", choices)
	b.upload("options", options)
	b.pick("[name=slot]", "Day")
	b.pick("[name=party]", "Size")
	b.pick("[name=ban]", "Not")
	b.click("[name=even]")
	assert.Contains(t, b.solve(), "Placed 4 of 4 people in 8 of 8 places")
	assert.Equal(t, []string{"Person", "Monday", "Friday"}, b.texts(".timetable thead th"))
	assert.Equal(t, []string{"Band", "Art", "Art", "Judo", "Art", "Band"}, b.texts(".timetable td"))
	expected := commandResult(t, choices, options, "--slot", "Day", "--party", "Size", "--ban", "Not", "--even")
	assert.Equal(t, expected, string(b.download("Download CSV")))

	b.reach("#result summary")
	b.await(`document.querySelector(".queue")`)
	assert.Equal(t, []string{"1", "2", "3"}, b.texts(".queue tbody th"))
}

func testPriorityAndRanges(t *testing.T, b tab) {
	choices := writeFile(t, "choices.csv", "Name,Band,Wants,Choice 1,Choice 2\nP1,2,,Art,\nP2,1,2..3,Judo,Art\nP3,1,,Judo,Art\n")
	options := writeFile(t, "options.csv", "Club,Max\nArt,2\nJudo,1\n")
	b.upload("choices", choices)
	b.upload("options", options)
	b.enter("[name=take]", "1-2")
	b.pick("[name=places]", "Wants")
	b.pick("[name=priority]", "Band")
	b.click("[name=allow-unassigned]")
	b.click("[name=priority-first]")
	assert.Contains(t, b.solve(), "Placed 2 of 3 people")
	assert.ElementsMatch(t, []string{"P2", "P2", "P3"}, b.texts(".group bdi"))
	expected := commandResult(t, choices, options,
		"--take", "1..2", "--places", "Wants", "--priority", "Band", "--allow-unassigned", "--priority-first")
	assert.Equal(t, expected, string(b.download("Download CSV")))
}

func testEarlierPlan(t *testing.T, b tab) {
	b.upload("choices", writeFile(t, "choices.csv", randomChoices(100, 8, 3)))
	b.upload("options", writeFile(t, "options.csv", optionsOfSizes(8, "0..13")))
	b.solve()
	earlier := b.texts(".group li")
	b.upload("previous", writeFile(t, "plan.xlsx", string(b.download("Download xlsx"))))
	b.enter("[name=seed]", "7")
	b.solve()
	assert.Contains(t, b.text("#result"), "Nobody moved")
	assert.Equal(t, earlier, b.texts(".group li"))
}

// testStop packs people into teams of five from options that have about five takers each, which no solver settles soon.
func testStop(t *testing.T, b tab) {
	choices := randomChoices(600, 600, 5)
	b.upload("choices", writeFile(t, "choices.csv", choices))
	b.upload("options", writeFile(t, "options.csv", optionsOfSizes(600, "0,5")))
	b.click("[name=allow-unassigned]")
	b.click("#solve")
	b.await(`/still to fill/.test(document.querySelector("#progress").textContent)`)
	b.click("#stop")
	assert.Contains(t, b.headline(), "Stopped early")

	chosen := map[string][]string{}
	for _, row := range cellsOf(t, []byte(choices))[1:] {
		chosen[row[0]] = row[2:]
	}
	sizes := map[string]int{}
	placed := 0
	for _, row := range cellsOf(t, b.download("Download CSV"))[1:] {
		if len(row) > 1 {
			assert.Contains(t, chosen[row[0]], row[1])
			sizes[row[1]]++
			placed++
		}
	}
	for option, size := range sizes {
		assert.Equal(t, 5, size, option)
	}
	assert.Positive(t, placed)
	assert.Contains(t, b.headline(), "Placed "+strconv.Itoa(placed)+" of 600")
	assert.Len(t, b.texts(".unplaced li"), 600-placed)

	b.click("#example")
	assert.Contains(t, b.solve(), "Proved best", "Stop must not end a later search")
}

func testInfeasible(t *testing.T, b tab) {
	b.upload("choices", writeFile(t, "choices.csv", "Name,1st choice\nP1,Chess\nP2,Chess\nP3,Chess\nP4,Judo\n"))
	b.upload("options", writeFile(t, "options.csv", "Club,Max\nJudo,5\nChess,2\n"))
	b.solve()
	require.True(t, b.shows("#result.infeasible"))
	assert.Contains(t, b.text("#result .clash"), "Chess")
	assert.Equal(t, []string{"2"}, b.texts("#sheet-options .clash input"))
	assert.NotContains(t, b.text("#result"), "Download")

	b.clickText("options.csv, cell B3")
	assert.Equal(t, "cell-options-3-1", evaluate[string](b, "document.activeElement.id"))
	b.enter("#cell-options-3-1", "3")
	assert.Contains(t, b.solve(), "Placed 4 of 4 people")

	b.clickText("Undo my corrections")
	b.solve()
	b.clickText("Place as many as possible")
	assert.Contains(t, b.headline(), "Placed 3 of 4 people")
	assert.Len(t, b.texts(".unplaced li"), 1)
	assert.Equal(t, []string{"75%", "25%"}, b.texts(".chart .share"))
}
