package decompose_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/relax/decompose"
	"github.com/goegcc/go-egcc/propagate"
)

// Package relax holds the decomposition against brute force. These tests are about finding the right blocks.

const people, days, shifts = 10, 14, 2

// ward is one roster, written in any of several ways.
type ward struct {
	*propagate.Store
	// owners has the person of each decision, and takes[person][day][shift] is 1 for a shift that is worked.
	owners map[*kernel.Var]int
	takes  [people][days][shifts]*propagate.Var
}

func (w *ward) own(person int, x *propagate.Var) *propagate.Var {
	w.owners[(*kernel.Var)(x)] = person
	return x
}

// withIntegers has a variable for each person and day. They are made day by day.
func (w *ward) withIntegers() (rows [people][]*propagate.Var) {
	for day := range days {
		for person := range rows {
			x := w.own(person, w.NewVar(0, shifts))
			rows[person] = append(rows[person], x)
			for shift := range shifts {
				w.takes[person][day][shift] = w.BoolOf(x.Equals(shift + 1))
			}
		}
	}
	return rows
}

func (w *ward) withAutomata() {
	for _, row := range w.withIntegers() {
		w.Runs(propagate.Runs{Variables: row, Values: []int{1, 2}, Lengths: egcc.Between(2, 5)})
		w.Cardinality(propagate.Cardinality{Variables: row, Values: []int{0}, CountSets: []egcc.CountSet{egcc.Counts(4, 6)}})
	}
}

func (w *ward) withClauses() {
	for _, row := range w.withIntegers() {
		var works []*propagate.Var
		for _, x := range row {
			works = append(works, w.BoolOf(x.Differs(0)))
		}
		w.ForbidSequence(row, 2, 1)
		w.SlidingSum(works, 6, 0, 5)
		w.SumOf(works...).SetMax(9)
		w.SumOf(w.MaximumOf(works[5:7]...), w.MaximumOf(works[12:14]...)).SetMax(1)
	}
}

// withBooleans has a variable for each shift too. They are made shift by shift.
func (w *ward) withBooleans() {
	for shift := range shifts {
		for day := range days {
			for person := range people {
				w.takes[person][day][shift] = w.own(person, w.NewVar(0, 1))
			}
		}
	}
	for person := range people {
		works := w.NewVars(days, 0, 1)
		for day, takes := range w.takes[person] {
			w.Sum(nil, takes[:], works[day])
			if day > 0 {
				w.AnyOf(w.takes[person][day-1][1].Equals(0), takes[0].Equals(0))
			}
		}
		w.SlidingSum(works, 6, 0, 5)
		w.Linear(nil, works, propagate.LessEqual, 9)
	}
}

// withPairs keeps two people apart, and caps a team. Neither may merge their blocks.
func (w *ward) withPairs() {
	w.withClauses()
	var team []*propagate.Var
	for day := range days {
		w.AnyOf(w.takes[0][day][0].Equals(0), w.takes[1][day][0].Equals(0))
		team = append(team, w.takes[2][day][1], w.takes[3][day][1], w.takes[4][day][1])
	}
	w.Linear(nil, team, propagate.LessEqual, 10)
}

func (w *ward) byDistance(present *propagate.Var) {
	w.Penalize(10, w.AbsoluteOf(w.DifferenceOf(present, w.NewVarOf(3))))
}

func (w *ward) bySlack(present *propagate.Var) {
	short, spare := w.NewVar(0, 3), w.NewVar(0, people)
	w.Linear([]int{1, 1, -1}, []*propagate.Var{present, short, spare}, propagate.Equal, 3)
	w.Penalize(10, short)
	w.Penalize(1, spare)
}

// byCases is an if-then-else as MiniZinc writes it, with a Boolean that switches one case on.
func (w *ward) byCases(present *propagate.Var) {
	cost, isShort := w.NewVar(-1000, 1000), w.NewVar(0, 1)
	w.AnyOf(present.AtLeast(3), isShort.Equals(1))
	w.Imply(isShort.Equals(1), []int{1, 100}, []*propagate.Var{cost, present}, propagate.Equal, 300)
	w.Imply(present.AtLeast(3), []int{1, -1}, []*propagate.Var{cost, present}, propagate.Equal, -3)
	w.Penalize(1, cost)
}

func decomposed(t *testing.T, store *propagate.Store) *decompose.Decomposition {
	cost := kernel.Term{Coefficient: 1, Var: (*kernel.Var)(store.Penalty())}
	possible, err := store.Propagate(t.Context())
	require.NoError(t, err)
	require.True(t, possible)
	d, err := decompose.Decompose(t.Context(), (*kernel.Store)(store), cost)
	require.NoError(t, err)
	return d
}

func TestEachPersonIsABlockHoweverTheWardIsWritten(t *testing.T) {
	rules := map[string]func(*ward){
		"automata": (*ward).withAutomata, "clauses": (*ward).withClauses, "booleans": (*ward).withBooleans, "pairs": (*ward).withPairs,
	}
	covers := map[string]func(*ward, *propagate.Var){"distance": (*ward).byDistance, "slack": (*ward).bySlack, "cases": (*ward).byCases}
	for rulesName, postRules := range rules {
		for coverName, postCover := range covers {
			t.Run(rulesName+" and "+coverName, func(t *testing.T) {
				w := &ward{Store: &propagate.Store{}, owners: map[*kernel.Var]int{}}
				postRules(w)
				for cover := range days * shifts {
					var takers []*propagate.Var
					for person := range people {
						takers = append(takers, w.takes[person][cover/shifts][cover%shifts])
					}
					postCover(w, w.SumOf(takers...))
				}
				d := decomposed(t, w.Store)
				w.assertBlocksArePeople(t, d)
				assert.Len(t, d.Totals, days*shifts, "each cover is one link, which pays its own cost")
				assert.Zero(t, d.Omitted)
				assert.True(t, d.IsCohesive)
			})
		}
	}
}

func (w *ward) assertBlocksArePeople(t *testing.T, d *decompose.Decomposition) {
	blockOf := map[int]int{}
	ownerOf := map[int]int{}
	for block, cells := range d.Cells {
		for _, cell := range cells {
			if person, isDecision := w.owners[cell.Var]; isDecision {
				if _, isKnown := blockOf[person]; !isKnown {
					blockOf[person], ownerOf[block] = block, person
				}
				assert.Equal(t, blockOf[person], block)
			}
		}
		assert.Less(t, d.Problem.Blocks[block].Diagram.Arcs(), 40*len(cells), "the cells are in the order of the days")
	}
	assert.Len(t, ownerOf, people)
}

func TestEachWorkerIsABlockOfTestsOnTheJobs(t *testing.T) {
	const workers, jobs = 4, 20
	store := &propagate.Store{}
	chosen := store.NewVars(jobs, 0, workers-1)
	for worker := range workers {
		var hours []int
		var takes []*propagate.Var
		for job, x := range chosen {
			hours = append(hours, 3+(job*7+worker*3)%10)
			takes = append(takes, store.BoolOf(x.Equals(worker)))
		}
		store.Linear(hours, takes, propagate.LessEqual, 35)
	}
	d := decomposed(t, store)
	require.Len(t, d.Cells, workers)
	assert.Len(t, d.Problem.Links, jobs)
	for worker, cells := range d.Cells {
		require.Len(t, cells, jobs)
		for _, cell := range cells {
			assert.Equal(t, cell.Var.Equals(worker), cell.Literal(1))
		}
	}
}

func TestALinkKeepsTheHolesOfItsCount(t *testing.T) {
	w := &ward{Store: &propagate.Store{}, owners: map[*kernel.Var]int{}}
	var monday []*propagate.Var
	for _, row := range w.withIntegers() {
		w.Runs(propagate.Runs{Variables: row, Values: []int{1, 2}, Lengths: egcc.Between(1, 5)})
		monday = append(monday, row[0])
	}
	w.Cardinality(propagate.Cardinality{Variables: monday, Values: []int{1}, CountSets: []egcc.CountSet{egcc.Counts(0, 4, 5)}})
	d := decomposed(t, w.Store)
	require.Len(t, d.Totals, 1)
	split, found := d.Totals[0].Split(3)
	require.True(t, found)
	assert.Equal(t, decompose.Split{Nearer: d.Totals[0].Var.AtLeast(4), Distance: 1, Width: 4}, split)
	_, found = d.Totals[0].Split(5)
	assert.False(t, found)
}
