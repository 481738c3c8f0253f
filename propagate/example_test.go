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

// noLaterThan is x + gap ≤ y, and explains itself.
type noLaterThan struct {
	x, y *propagate.Var
	gap  int
}

func (p noLaterThan) Attach(task *propagate.Task) { task.Watch(propagate.BoundsChanged, p.x, p.y) }

func (p noLaterThan) Propagate(context.Context, *propagate.Task) propagate.Outcome {
	p.y.SetMin(p.x.Min() + p.gap)
	p.x.SetMax(p.y.Max() - p.gap)
	return propagate.Stable
}

func (p noLaterThan) Explain(reason *propagate.Reason, change propagate.Literal) {
	if change.IsLowerBound() {
		reason.Add(p.x.AtLeast(change.Low - p.gap))
	} else {
		reason.Add(p.y.AtMost(change.High + p.gap))
	}
}

func ExampleExplainer() {
	// Check replays every reason against brute force.
	err := propagatetest.Check(propagatetest.Constraint{
		Domains:     [][]int{{0, 1, 2, 4, 5, 7}, {1, 2, 3, 6, 9}},
		Holds:       func(v []int) bool { return v[0]+2 <= v[1] },
		Post:        func(store *propagate.Store, x []*propagate.Var) { store.Post(noLaterThan{x[0], x[1], 2}) },
		Consistency: propagatetest.Domain,
	}, 1)
	fmt.Println(err)
	// Output: <nil>
}

// sameIfOn gives y the value of x if a switch is on, and gives its reason at once.
type sameIfOn struct{ on, x, y *propagate.Var }

func (p sameIfOn) Attach(task *propagate.Task) { task.Watch(propagate.Fixed, p.on, p.x) }

func (p sameIfOn) Propagate(_ context.Context, task *propagate.Task) propagate.Outcome {
	if p.on.Min() == 1 && p.x.IsFixed() {
		task.Because(p.on.Equals(1), p.x.Equals(p.x.Min()))
		p.y.Fix(p.x.Min())
	}
	return propagate.Stable
}

func ExampleTask_Because() {
	err := propagatetest.Check(propagatetest.Constraint{
		Domains: [][]int{{0, 1}, {1, 2, 3}, {2, 3, 4}},
		Holds:   func(v []int) bool { return v[0] == 0 || v[1] == v[2] },
		Post:    func(store *propagate.Store, x []*propagate.Var) { store.Post(sameIfOn{x[0], x[1], x[2]}) },
	}, 1)
	fmt.Println(err)
	// Output: <nil>
}

func ExampleStore_AnyOf() {
	var store propagate.Store
	start, room := store.NewVar(8, 17), store.NewVar(1, 3)
	store.AnyOf(room.Differs(2), start.AtLeast(13)) // Room 2 is free only after lunch.
	room.Fix(2)

	if _, err := store.Propagate(context.Background()); err != nil {
		log.Fatal(err)
	}
	fmt.Println(start)
	// Output: 13..17
}

func ExampleStore_Imply() {
	var store propagate.Store
	shift, hours := store.NewVar(0, 2), store.NewVars(2, 5, 8)
	store.Imply(shift.Equals(2), nil, hours, propagate.LessEqual, 9)

	if _, err := store.Propagate(context.Background()); err != nil {
		log.Fatal(err)
	}
	fmt.Println(shift)
	// Output: 0..1
}

func ExampleStore_Sum() {
	var store propagate.Store
	total := store.NewVar(-propagate.Limit, propagate.Limit)
	store.Sum([]int{2, 10}, store.NewVars(2, 1, 3), total)

	if _, err := store.Propagate(context.Background()); err != nil {
		log.Fatal(err)
	}
	fmt.Println(total)
	// Output: 12..36
}

func ExampleLiteral() {
	var store propagate.Store
	x := store.NewVar(0, 9)
	late := x.AtLeast(6)
	late.Not().Enforce()
	fmt.Println(late, late.IsFalse(), x)
	// Output: x0>=6 true 0..5
}
