package propagate_test

import (
	"context"
	"fmt"

	"github.com/goegcc/go-egcc/propagate"
)

// printPropagated propagates the store, and prints the domains of the variables.
func printPropagated(store *propagate.Store, variables ...*propagate.Var) {
	if possible, err := store.Propagate(context.Background()); !possible || err != nil {
		fmt.Println("no solution:", err)
		return
	}
	fmt.Println(variables)
}

func ExampleStore_Cumulative() {
	// Two of three cranes are busy from 0 to 4, so a job that needs two must wait. One that needs one need not.
	var store propagate.Store
	one, two, four := store.NewVarOf(1), store.NewVarOf(2), store.NewVarOf(4)
	starts := []*propagate.Var{store.NewVarOf(0), store.NewVar(0, 9), store.NewVar(0, 9)}
	store.Cumulative(starts, []*propagate.Var{four, two, two}, []*propagate.Var{two, two, one}, store.NewVarOf(3))
	printPropagated(&store, starts...)
	// Output: [0 4..9 0..9]
}

func ExampleStore_NoOverlap() {
	var store propagate.Store
	starts := []*propagate.Var{store.NewVar(0, 2), store.NewVar(0, 9)}
	store.NoOverlap(starts, []*propagate.Var{store.NewVarOf(5), store.NewVarOf(3)})
	printPropagated(&store, starts...)
	// Output: [0..2 5..9]
}

func ExampleStore_Inverse() {
	var store propagate.Store
	seatOf, guestAt := store.NewVars(3, 0, 2), store.NewVars(3, 0, 2)
	store.Inverse(seatOf, guestAt)
	seatOf[0].Fix(2)
	printPropagated(&store, guestAt...)
	// Output: [1..2 1..2 0]
}

func ExampleStore_Product() {
	var store propagate.Store
	workers, days := store.NewVar(1, 4), store.NewVar(1, 30)
	store.Product(workers, days, store.NewVar(20, 24))
	printPropagated(&store, days)
	// Output: [5..24]
}

func ExampleStore_Quotient() {
	var store propagate.Store
	day, week := store.NewVar(0, 364), store.NewVar(2, 3)
	store.Quotient(day, store.NewVarOf(7), week)
	printPropagated(&store, day)
	// Output: [14..27]
}

func ExampleStore_Remainder() {
	var store propagate.Store
	day, weekday := store.NewVar(10, 30), store.NewVarOf(5)
	store.Remainder(day, store.NewVarOf(7), weekday)
	printPropagated(&store, day)
	// Output: [12..26]
}

func ExampleStore_Absolute() {
	var store propagate.Store
	lateness, penalty := store.NewVar(-9, 5), store.NewVar(0, 6)
	store.Absolute(lateness, penalty)
	printPropagated(&store, lateness)
	// Output: [-6..5]
}
