package propagate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/goegcc/go-egcc/propagate"
)

func ExampleLiteral() {
	var store propagate.Store
	x := store.NewVar(0, 9)
	late := x.AtLeast(6)
	late.Not().Enforce()
	fmt.Println(late, late.IsFalse(), x)
	// Output: x0>=6 true 0..5
}

func ExampleStore_Scopes() {
	var store propagate.Store
	x := store.NewVars(3, 0, 9)
	store.Linear(nil, x, propagate.LessEqual, 12)
	store.AnyOf(x[0].Equals(1), x[2].Equals(1))
	for scope := range store.Scopes() {
		fmt.Println(len(scope))
	}
	// Output:
	// 3
	// 2
}

func ExampleVar_Summands() {
	var store propagate.Store
	x := store.NewVars(3, 0, 9)
	part, total := store.NewVar(0, 99), store.NewVar(-99, 999)
	store.Sum([]int{2, 1}, x[:2], part)
	store.Sum([]int{10, -1}, []*propagate.Var{part, x[2]}, total)
	for summand, weight := range total.Summands() {
		fmt.Println(summand.Index(), weight, summand.IsDerived())
	}
	// Output:
	// 0 20 false
	// 1 10 false
	// 2 -1 false
}

func ExampleVar_ID() {
	var first, second propagate.Store
	x, y := first.NewVar(0, 1), second.NewVar(0, 1)
	fmt.Println(x.Index() == y.Index(), x.ID() == y.ID())
	// Output: true false
}

func ExampleStore_Probe() {
	var store propagate.Store
	cost := store.NewVar(0, 99)
	store.Cardinality(propagate.Cardinality{
		Variables: store.NewVars(3, 0, 1),
		Values:    []int{0, 1},
		Counts:    []*propagate.Var{store.NewVarOf(0, 2), store.NewVar(0, 3)},
		Cost:      cost,
		CostOf:    func(_, value int) int { return 5 * value },
	})
	if _, err := store.Probe(context.Background(), 1); err != nil {
		log.Fatal(err)
	}
	fmt.Println(cost.Min())
	// Output: 5
}
