package propagate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/propagate/propagatetest"
)

func ExampleStore_Propagate() {
	var store propagate.Store
	x, y, z := store.NewVarOf(1, 3), store.NewVarOf(1, 3), store.NewVar(0, 1_000_000_000)
	store.AllDifferent([]*propagate.Var{x, y, z})
	store.Linear([]int{1, 2}, []*propagate.Var{x, z}, propagate.LessEqual, 13)

	possible, err := store.Propagate(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(possible, z)
	// Output: true 0,2,4..6
}

func ExampleStore_Cardinality() {
	for _, strength := range []propagate.Strength{propagate.Flow, propagate.Exact} {
		// Values 0 and 1 are each taken an even number of times, so the third variable cannot be 0.
		var store propagate.Store
		x := []*propagate.Var{store.NewVarOf(0, 1), store.NewVarOf(0, 1), store.NewVarOf(0, 2), store.NewVarOf(2, 3)}
		store.Cardinality(propagate.Cardinality{
			Variables: x,
			Values:    []int{0, 1},
			CountSets: []egcc.CountSet{egcc.Counts(0, 2), egcc.Counts(0, 2)},
			Strength:  strength,
		})
		if _, err := store.Propagate(context.Background()); err != nil {
			log.Fatal(err)
		}
		fmt.Println(x)
	}
	// Output:
	// [0..1 0..1 0,2 2..3]
	// [0..1 0..1 2 2..3]
}

func ExampleStore_Regular() {
	const off, day, night = 0, 1, 2
	const rested, tired = 0, 1
	var store propagate.Store
	shifts := store.NewVars(3, off, night)
	store.Regular(shifts, propagate.Automaton{ // No day shift follows a night.
		Start:     rested,
		Accepting: []int{rested, tired},
		Transitions: []propagate.Transition{
			{From: rested, Value: off, To: rested}, {From: rested, Value: day, To: rested}, {From: rested, Value: night, To: tired},
			{From: tired, Value: off, To: rested}, {From: tired, Value: night, To: tired},
		},
	})
	shifts[0].Fix(night)

	if _, err := store.Propagate(context.Background()); err != nil {
		log.Fatal(err)
	}
	fmt.Println(shifts)
	// Output: [2 0,2 0..2]
}

// apart keeps two variables at least gap apart.
type apart struct {
	x, y *propagate.Var
	gap  int
}

func (p apart) Attach(task *propagate.Task) { task.Watch(propagate.BoundsChanged, p.x, p.y) }

func (p apart) Propagate(context.Context, *propagate.Task) propagate.Outcome {
	// A value goes if it is too near to both ends of the other variable.
	p.x.RemoveRange(p.y.Max()-p.gap+1, p.y.Min()+p.gap-1)
	p.y.RemoveRange(p.x.Max()-p.gap+1, p.x.Min()+p.gap-1)
	return propagate.Active
}

func ExamplePropagator() {
	err := propagatetest.Check(propagatetest.Constraint{
		Domains:     [][]int{{0, 1, 2, 4, 5, 7}, {1, 2, 3, 6}},
		Holds:       func(v []int) bool { return max(v[0]-v[1], v[1]-v[0]) >= 3 },
		Post:        func(store *propagate.Store, x []*propagate.Var) { store.Post(apart{x[0], x[1], 3}) },
		Consistency: propagatetest.Domain,
	}, 1)
	fmt.Println(err)
	// Output: <nil>
}
