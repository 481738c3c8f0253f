package plan

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

// FuzzRuleCells puts any text where rules are read. The job is refused, or else it is decided.
func FuzzRuleCells(f *testing.F) {
	f.Add("P2, P3 & x", "Kites (Mon); judo", "7-9", "S1 and S2", "Year:7=0,2..", "person,option\nP1,Kites")
	f.Add("1", "0", "9+", "-", "With=0..1", "option,person,slot\n'=a,P2,Mon")
	f.Fuzz(func(t *testing.T, with, pin, years, teacher, mix, previous string) {
		if _, err := parseMix(mix); err != nil {
			t.Skip()
		}
		files := sheets{
			choices: csvOf(t, [][]string{
				{"Name", "Choice 1", "Choice 2", "With", "Pin", "Year"},
				{"P1", "Kites", "Judo", with, pin, "7"},
				{"P2", "Judo", "Kites", with, "", years},
				{"P3", "Judo", "", "", "", "9"},
			}),
			options: csvOf(t, [][]string{
				{"Club", "Max", "Day", "Year", "Teacher"},
				{"Kites", "2", "Mon", years, teacher},
				{"Kites", "2", "Fri", "", "S1"},
				{"Judo", "2", "Fri", "", teacher},
			}),
			previous: previous,
		}
		arguments := strings.Fields("--together With --pin Pin --eligible Year --slot Day --supervisor Teacher --supervisor-sizes 0..4 --allow-unassigned --keep")
		job, err := files.read(t, append(arguments, "--mix="+mix)...)
		if err != nil {
			return
		}
		plan, err := job.Solve(t.Context(), Run{})
		require.NoError(t, err)
		require.Contains(t, []egcc.Status{egcc.Optimal, egcc.Infeasible}, plan.Status)
	})
}

func csvOf(t *testing.T, rows [][]string) string {
	var text bytes.Buffer
	require.NoError(t, csv.NewWriter(&text).WriteAll(rows))
	return text.String()
}
