package plan

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

const threeClubs = "Club,Max\nKites,2\nOrigami,2\nJudo,2"

// alike returns the rows of people who all gave the same answer.
func alike(count int, answer string) []string {
	rows := make([]string, count)
	for index := range rows {
		rows[index] = pupilName(index) + "," + answer
	}
	return rows
}

// requireEvenChances holds the draws of many seeds against an even share, within four standard deviations.
func requireEvenChances(t *testing.T, files sheets, people int, option string, chance float64, arguments ...string) {
	const draws = 600
	won := map[string]int{}
	for seed := range draws {
		for person, got := range placesOf(files.solve(t, append(arguments, fmt.Sprint("--seed=", seed))...)) {
			if got == option {
				won[person]++
			}
		}
	}
	for index := range people {
		deviation := float64(won[pupilName(index)]) - draws*chance
		require.Less(t, deviation*deviation, 16*draws*chance*(1-chance), "%v", won)
	}
}

func TestEqualAnswersHaveEqualChances(t *testing.T) {
	ranked := sheets{choices: "Name,Choice 1,Choice 2,Choice 3\n" + strings.Join(alike(6, "Kites,Origami,Judo"), "\n"), options: threeClubs}
	requireEvenChances(t, ranked, 6, "Kites", 1.0/3)
	requireEvenChances(t, ranked, 6, "Judo", 1.0/3, "--objective=fair")

	crowded := sheets{choices: "Name,Choice 1\n" + strings.Join(alike(6, "Kites"), "\n"), options: "Club,Max\nKites,3"}
	requireEvenChances(t, crowded, 6, "Kites", 0.5, "--allow-unassigned")
}

func TestTheOrderOfTheOptionsFavoursNobody(t *testing.T) {
	files := sheets{choices: "Name,Choice 1,Choice 2\nP1,Kites,Judo\nP2,Kites,Origami", options: "Club,Max\nKites,1\nJudo,1\nOrigami,1"}
	requireEvenChances(t, files, 2, "Kites", 0.5)
}

func TestTheOrderOfTheRowsChangesNothing(t *testing.T) {
	rows := append(alike(5, "Kites,Origami,Judo"), "P6,KITES,judo,origami")
	solve := func() string {
		plan := sheets{choices: "Name,Choice 1,Choice 2,Choice 3\n" + strings.Join(rows, "\n")}.solve(t, "--sizes=0..2")
		return strings.ToLower(fmt.Sprint(placesOf(plan)))
	}
	forwards := solve()
	slices.Reverse(rows)
	require.Equal(t, forwards, solve())
}

func TestTheSeedIsShown(t *testing.T) {
	files := sheets{choices: "Name,Choice 1\nP1,Kites", options: threeClubs}
	require.Contains(t, files.solve(t).Remarks, "Ties were broken by lottery, with seed 1.")
	require.Contains(t, files.solve(t, "--seed=42").Remarks, "Ties were broken by lottery, with seed 42.")
}

func TestAGainFromAShortListIsPointedOut(t *testing.T) {
	files := sheets{
		choices: "Name,Choice 1,Choice 2,Choice 3\nP1,Kites,Origami,Judo\nP2,Kites,Origami,Judo\nP3,Kites,,",
		options: "Club,Max\nKites,1\nOrigami,1\nJudo,1",
	}
	warnings := files.solve(t).Warnings
	require.Len(t, warnings, 1)
	require.Contains(t, warnings[0], "P3 gave fewer choices than the usual 3")

	files.options = "Club,Max\nKites,3\nOrigami,1\nJudo,1"
	require.Empty(t, files.solve(t).Warnings, "nobody missed Kites")
}

func TestManyPrioritiesAreServedInOrder(t *testing.T) {
	const people = 30
	choices := "Name,Priority,Choice 1,Choice 2,Choice 3"
	for index := range people {
		choices += fmt.Sprintf("\n%s,%d,Kites,Origami,Judo", pupilName(index), index)
	}
	plan := sheets{choices: choices}.solve(t, "--priority=Priority", "--sizes=0,8", "--allow-unassigned")
	require.Equal(t, egcc.Optimal, plan.Status)
	places := placesOf(plan)
	for index := range people {
		require.Equal(t, []string{"Kites", "Origami", "Judo", ""}[index/8], places[pupilName(index)])
	}
}
