package main

import (
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
)

// newModel returns a variable for each person and day, and the cost of the roster.
// A value is the number of a shift, and 0 is a day off.
func newModel(w *ward) (store *propagate.Store, roster propagate.Grid, cost *propagate.Var) {
	store = &propagate.Store{}
	for _, person := range w.staff {
		row := make([]*propagate.Var, w.days)
		for day := range row {
			row[day] = store.NewVarOf(person.possibleShifts()...)
		}
		keepContract(store, w, person, row)
		roster = append(roster, row)
	}
	for _, r := range w.requests {
		wish := roster[r.person][r.day].Equals(r.shift)
		if !r.isWanted {
			wish = wish.Not()
		}
		store.Prefer(r.weight, wish)
	}
	zero := store.NewVarOf(0)
	for day, covers := range w.covers {
		store.Group("cover on day %d", day)
		present := countShifts(store, w, roster.Column(day))
		for _, c := range covers {
			wanted := store.NewVarOf(c.wanted)
			store.Penalize(c.underWeight, store.MaximumOf(zero, store.DifferenceOf(wanted, present[c.shift])))
			store.Penalize(c.overWeight, store.MaximumOf(zero, store.DifferenceOf(present[c.shift], wanted)))
		}
	}
	return store, roster, store.Penalty()
}

func keepContract(store *propagate.Store, w *ward, p person, row []*propagate.Var) {
	store.Group("days off of %s", p.name)
	for _, day := range p.daysOff {
		row[day].Fix(off)
	}

	store.Group("workload of %s", p.name)
	worked := countShifts(store, w, row)
	for shift, most := range p.mostShifts {
		worked[shift].SetMax(most)
	}
	store.Linear(w.minutes, worked, propagate.GreaterEqual, p.leastMinutes)
	store.Linear(w.minutes, worked, propagate.LessEqual, p.mostMinutes)

	store.Group("rest of %s", p.name)
	works := make([]*propagate.Var, w.days)
	for day, x := range row {
		works[day] = store.BoolOf(x.Differs(off))
	}
	store.Runs(propagate.Runs{Variables: works, Values: []int{1}, Lengths: egcc.Between(p.shortestRun, p.longestRun), OpenEnds: true})
	store.Runs(propagate.Runs{Variables: works, Values: []int{0}, Lengths: egcc.Between(p.shortestRest, egcc.Unbounded), OpenEnds: true})
	store.Regular(row, successions(w))

	store.Group("weekends of %s", p.name)
	var weekends []*propagate.Var
	for saturday := 5; saturday < w.days; saturday += 7 {
		weekends = append(weekends, store.MaximumOf(works[saturday:min(saturday+2, w.days)]...))
	}
	store.SumOf(weekends...).SetMax(p.mostWeekends)
}

// countShifts returns how many of the variables have each shift.
func countShifts(store *propagate.Store, w *ward, variables []*propagate.Var) []*propagate.Var {
	counts := store.NewVars(len(w.shifts), 0, len(variables))
	store.Cardinality(propagate.Cardinality{Variables: variables, Values: w.values(), Counts: counts})
	return counts
}

// successions accepts the rows in which each shift may follow the one before. Its
// state is the last shift, or rather the first of those that forbid the same ones.
func successions(w *ward) propagate.Automaton {
	stateAfter := func(last int) int {
		return slices.IndexFunc(w.shifts, func(s shift) bool { return slices.Equal(s.notBefore, w.shifts[last].notBefore) })
	}
	automaton := propagate.Automaton{Start: off, Accepting: w.values()}
	for last, s := range w.shifts {
		for next := range w.shifts {
			if !slices.Contains(s.notBefore, next) {
				automaton.Transitions = append(automaton.Transitions, propagate.Transition{From: last, Value: next, To: stateAfter(next)})
			}
		}
	}
	return automaton
}
