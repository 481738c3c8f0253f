// Roster plans four weeks of shifts for 30 staff. The head count of each shift and
// each person's number of nights have holes, and the rest rules are an automaton.
// The data is made up.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

const (
	staff = 30
	days  = 28
)

const (
	off = iota
	early
	late
	night
)

// letters shows each shift.
const letters = ".ELN"

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, output io.Writer) error {
	store := &propagate.Store{}
	shifts := make([][]*propagate.Var, staff)
	for person := range shifts {
		shifts[person] = store.NewVars(days, off, night)
		constrainPerson(store, person, shifts[person])
	}
	for day := range days {
		constrainDay(store, day, column(shifts, day))
	}

	result, err := search.First(ctx, store, search.Options{})
	if err != nil {
		return err
	}
	if result.Status != egcc.Feasible {
		return fmt.Errorf("no roster: the search ended as %v", result.Status)
	}
	roster := make([][]int, staff)
	for person := range roster {
		roster[person] = result.Solution.Values(shifts[person])
	}
	_, err = fmt.Fprintf(output, "%s\nFound in %d nodes, with %d failures.\n", format(roster), result.Stats.Nodes, result.Stats.Failures)
	return err
}

// constrainPerson gives 8 to 12 days off, and either no nights or 4 to 6. Every fifth person has booked three days of leave.
func constrainPerson(store *propagate.Store, person int, shifts []*propagate.Var) {
	store.Regular(shifts, restRules())
	store.Cardinality(propagate.Cardinality{
		Variables: shifts,
		Values:    []int{off, night},
		CountSets: []egcc.CountSet{egcc.Between(8, 12), egcc.MustParseCountSet("0,4..6")},
	})
	if person%5 == 0 {
		for _, shift := range shifts[person : person+3] {
			shift.Fix(off)
		}
	}
}

// constrainDay staffs the day shifts in pairs, and the night with a leader and one or two pairs.
func constrainDay(store *propagate.Store, day int, shifts []*propagate.Var) {
	daytime := egcc.Counts(6, 8)
	if day%7 >= 5 {
		daytime = egcc.Counts(4, 6)
	}
	store.Cardinality(propagate.Cardinality{
		Variables: shifts,
		Values:    []int{early, late, night},
		CountSets: []egcc.CountSet{daytime, daytime, egcc.Counts(3, 5)},
	})
}

// restRules allows at most five shifts in a row, which may only get later, and wants two days off after nights.
func restRules() propagate.Automaton {
	const longestRun = 5
	// The states are these two, and one for each shift and each length of the run that it ends.
	const rested, recovering = 0, 1
	working := func(shift, run int) int { return shift*longestRun + run }
	rules := propagate.Automaton{Start: rested, Accepting: []int{rested, recovering}}
	allow := func(from, shift, to int) {
		rules.Transitions = append(rules.Transitions, propagate.Transition{From: from, Value: shift, To: to})
	}
	allow(rested, off, rested)
	allow(recovering, off, rested)
	for shift := early; shift <= night; shift++ {
		allow(rested, shift, working(shift, 1))
		for run := 1; run <= longestRun; run++ {
			state := working(shift, run)
			rules.Accepting = append(rules.Accepting, state)
			if shift == night {
				allow(state, off, recovering)
			} else {
				allow(state, off, rested)
			}
			for next := shift; next <= night && run < longestRun; next++ {
				allow(state, next, working(next, run+1))
			}
		}
	}
	return rules
}

func column[T any](rows [][]T, index int) []T {
	cells := make([]T, len(rows))
	for i, row := range rows {
		cells[i] = row[index]
	}
	return cells
}

func count(shifts []int, wanted int) (total int) {
	for _, shift := range shifts {
		if shift == wanted {
			total++
		}
	}
	return total
}

func format(roster [][]int) string {
	var text strings.Builder
	line := func(label string, cell func(day int) byte, totals string) {
		fmt.Fprintf(&text, "%-8s", label)
		for day := range days {
			if day%7 == 0 {
				text.WriteString("  ")
			}
			text.WriteByte(cell(day))
		}
		fmt.Fprintln(&text, totals)
	}
	line("", func(day int) byte { return "MTWTFSS"[day%7] }, "  shifts  nights")
	for person, shifts := range roster {
		totals := fmt.Sprintf("%8d%8d", days-count(shifts, off), count(shifts, night))
		line(fmt.Sprintf("staff %d", person+1), func(day int) byte { return letters[shifts[day]] }, totals)
	}
	text.WriteString("\n")
	for i, name := range []string{"Early", "Late", "Night"} {
		line(name, func(day int) byte { return byte('0' + count(column(roster, day), early+i)) }, "")
	}
	return text.String()
}
