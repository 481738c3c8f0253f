package survey

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const timetable = "Club,When,Max\nArt,Monday,2\nArt,Tuesday,3\nBand,monday,2\nChess,Tuesday,2"

func TestOneListServesEverySlot(t *testing.T) {
	survey := mustRead(t, "Name,Choice 1,Choice 2,Choice 3\np,Band,Art,Chess", timetable, "--slot", "When")
	require.Equal(t, "p: art@monday 2, art@tuesday 2, band@monday 1, chess@tuesday 3", summary(survey))
	require.Equal(t, []string{"Monday", "Tuesday"}, survey.Slots)
	options, err := survey.FindOption("art")
	require.NoError(t, err)
	require.Equal(t, []int{0, 1}, options)
}

func TestEachSlotHasItsOwnList(t *testing.T) {
	const want = "p: art@monday 2, art@tuesday 2, band@monday 1, chess@tuesday 1"
	for _, choices := range []string{
		"Name,Monday_1,Monday_2,Tuesday_1,Tuesday_2\np,Band,Art,Chess,Art",
		"Name,Tue choice 2,Mon choice 1,Tue choice 1,Mon choice 2\np,Art,Band,Chess,Art",
		"Name,Tuesday [1st choice],Tuesday [2nd choice],Monday [1st choice],Monday [2nd choice]\np,Chess,Art,Band,Art",
		"Name,Monday,,Tuesday,\n,1st,2nd,1st,2nd\np,Band,Art,Chess,Art",
		"Name,Tuesday,Monday\np,Chess;Art,Band;Art",
		"Name,Monday [Art],Monday [Band],Tuesday [Art],Tuesday [Chess]\np,2,1,2,1",
		"Name,Day,Choice 1,Choice 2\np,Tuesday,Chess,Art\np,Monday,Band,Art",
		"Name,Day,Club,Rank\np,Monday,Band,1\np,Monday,Art,2\np,Tuesday,Chess,1\np,Tuesday,Art,2",
		"Name,Choice 1,Choice 2,Choice 1,Choice 2\np,Band,Art,Chess,Art",
	} {
		assertRead(t, want, choices, timetable, "--slot", "When")
	}
	assertRead(t, want, "Name,A,B,C,D\np,Chess,Art,Band,Art", timetable, "--slot", "When", "--choices", "C,D+A,B")
	assertRead(t, "p: band@monday 1, chess@tuesday 1", "Name,Monday,Tuesday\np,Band,Chess", timetable, "--slot", "When")
}

func TestSlotsMayBeNumbers(t *testing.T) {
	numbers := strings.NewReplacer("Monday", "1", "monday", "1", "Tuesday", "2").Replace(timetable)
	const want = "p: art@1 2, art@2 2, band@1 1, chess@2 1"
	assertRead(t, want, "Name,Slot 2 choice 1,Slot 2 choice 2,Slot 1 choice 1,Slot 1 choice 2\np,Chess,Art,Band,Art", numbers, "--slot", "When")
	assertRead(t, want, "Name,P2_1,P2_2,P1_1,P1_2\np,Chess,Art,Band,Art", numbers, "--slot", "When")
	assertRead(t, "p: band@1 1, chess@2 1", "Name,Session 1,Session 2\np,Band,Chess", numbers, "--slot", "When")
	assertRead(t, "p: art@1 1, art@2 1, chess@2 2", "Name,Choice 1,Choice 2\np,Art,Chess", numbers, "--slot", "When")
}

func TestSlipsOfSlots(t *testing.T) {
	_, err := read(t, "Name,Monday 1,Monday 2,Tuesday 1\np,Chess,Art,Art", timetable+"\nArt,Monday,1\nDrama,,1", "--slot", "When")
	require.ErrorContains(t, err, `options: row 6: "Art" is already in row 2`)
	require.ErrorContains(t, err, `options: row 7: "Drama" has no time slot`)
	require.ErrorContains(t, err, `choices: row 2: "Chess" is not offered in "Monday"`)
}
