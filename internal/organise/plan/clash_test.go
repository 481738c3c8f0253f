package plan

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

func TestNoIsExplainedWithWhatToLoosen(t *testing.T) {
	tests := map[string]struct {
		arguments string
		files     sheets
		want      []string
	}{
		"too small": {
			"",
			sheets{choices: "Name,Choice 1\n" + strings.Join(alike(5, "Kites"), "\n"), options: threeClubs},
			[]string{"5 people can only go to Kites", "Kites takes at most 2: allowing at most 5 would be enough", "--fill", "--allow-unassigned"},
		},
		"must run": {
			"",
			sheets{choices: "Name,Choice 1\nP1,Kites", options: "Club,Min,Max\nKites,0,2\nJudo,2,4"},
			[]string{"Judo takes 2 to 4: allowing 0, or 2 to 4 would be enough"},
		},
		"a supervisor": {
			"--supervisor Teacher --supervisor-sizes 0..1",
			sheets{choices: "Name,Choice 1\nP1,Kites\nP2,Judo", options: "Club,Max,Teacher\nKites,2,S1\nJudo,2,S1"},
			[]string{"S1 supervises at most 1, in Kites and Judo", "2 people (P1 and P2) can only go to Kites and Judo, where that leaves 1 place: 1 too few.", "allowing at most 2 would be enough"},
		},
		"friends": {
			"--together With",
			sheets{choices: "Name,Choice 1,With\nP1,Kites,P2\nP2,Judo,", options: threeClubs},
			[]string{"P1 and P2 stay together", "P1 needs 1 place among Kites. P2 needs 1 place among Judo."},
		},
		"a pin on a closed option": {
			"--pin Pin --allow-unassigned",
			sheets{choices: "Name,Choice 1,Pin\nP1,Kites,Judo", options: "Club,Max\nKites,2\nJudo,0"},
			[]string{"P1 is pinned to Judo: change or clear the pin", "Judo takes exactly 0: allowing at most 1 would be enough"},
		},
		"not eligible": {
			"--eligible Year",
			sheets{choices: "Name,Choice 1,Year\nP1,Kites,7\nP2,Kites,8\nP3,Kites,7", options: "Club,Max,Year\nKites,3,8"},
			[]string{"P1 cannot get 1 place among Kites, because Kites is open only to Year 8.", "no way to place P3 either"},
		},
		"nothing for a slot": {
			"--slot Day",
			sheets{choices: "Name,Choice 1,Choice 2\nP1,Kites,Chess\nP2,Kites,Judo", options: "Club,Day,Max\nKites,Mon,2\nJudo,Mon,2\nChess,Fri,2"},
			[]string{"P2 cannot get 2 places among Kites (Mon) and Judo (Mon)"},
		},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			plan := test.files.solve(t, strings.Fields(test.arguments)...)
			require.Equal(t, egcc.Infeasible, plan.Status)
			lines := []string{plan.Clash.Reason}
			for _, part := range plan.Clash.Parts {
				lines = append(lines, part.Text+": "+part.Advice)
			}
			for _, remedy := range plan.Clash.Remedies {
				lines = append(lines, remedy.Flags...)
			}
			for _, want := range test.want {
				require.Contains(t, strings.Join(lines, "\n"), want)
			}
		})
	}
}

func TestCountSetsArePutIntoWords(t *testing.T) {
	for set, want := range map[string]string{
		"3":       "exactly 3",
		"0..8":    "at most 8",
		"0..":     "any number",
		"0,4..6":  "0, or 4 to 6",
		"0,2..":   "0, or 2 or more",
		"0..12/4": "0 to 12 in steps of 4",
		"4../4":   "4 or more in steps of 4",
		"0,5":     "0 or 5",
	} {
		require.Equal(t, want, amount(egcc.MustParseCountSet(set)))
	}
}
