package search_test

import (
	"context"
	"fmt"
	"log"

	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

func ExampleAll() {
	store := &propagate.Store{}
	x := store.NewVars(2, 0, 9)
	store.Linear([]int{2, 3}, x, propagate.Equal, 12)

	solutions, outcome := search.All(context.Background(), store, search.Options{
		Brancher: search.Branch(x, search.InputOrder, search.MinValue),
	})
	for solution := range solutions {
		fmt.Println(solution.Values(x))
	}
	result, err := outcome()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("complete:", result.Complete)
	// Output:
	// [0 4]
	// [3 2]
	// [6 0]
	// complete: true
}

func ExampleMinimize() {
	// Three people take different tasks, at the least total cost.
	costs := [][]int{{4, 1, 3}, {2, 0, 5}, {3, 2, 2}}
	store := &propagate.Store{}
	tasks := store.NewVars(3, 0, 2)
	paid := store.NewVars(3, 0, 9)
	total := store.NewVar(0, 99)
	store.AllDifferent(tasks)
	for person, task := range tasks {
		store.Lookup(task, costs[person], paid[person])
	}
	store.Sum(nil, paid, total)

	result, err := search.Minimize(context.Background(), store, total, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective, result.Bound, result.Solution.Values(tasks))
	// Output: optimal 5 5 [1 0 2]
}

func ExampleOptions_start() {
	store := &propagate.Store{}
	x := store.NewVars(3, 0, 9)
	store.AllDifferent(x)

	// The second value no longer fits, and is repaired.
	earlier := map[*propagate.Var]int{x[0]: 7, x[1]: 7, x[2]: 4}
	result, err := search.First(context.Background(), store, search.Options{Start: earlier})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solution.Value(x[0]), result.Solution.Value(x[2]))
	// Output: 7 4
}

func ExampleBrancher() {
	store := &propagate.Store{}
	x := store.NewVar(0, 9)
	// Try 7 first, and leave the rest to the default search.
	lucky := func(*search.State) (search.Decision, bool) {
		return search.Decision{Var: x, Relation: propagate.Equal, Value: 7}, x.Contains(7) && !x.IsFixed()
	}

	result, err := search.First(context.Background(), store, search.Options{Brancher: lucky})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solution.Value(x))
	// Output: 7
}
