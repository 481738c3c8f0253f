package bench_test

import (
	"context"
	"fmt"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

func ExampleGenerate() {
	spec := bench.Spec{Family: bench.Pools, Variables: 1_000_000, Values: 9, Seed: 1}
	instance, err := bench.Generate(spec)
	if err != nil {
		panic(err)
	}
	result, err := egcc.Check(context.Background(), instance, egcc.Options{})
	fmt.Println(spec, result.Status, err)
	// Output: pools-1000000-9-s1 infeasible <nil>
}

func ExampleReduceClique() {
	// The parts are {0, 1}, {2, 3} and {4, 5}, and 1, 2 and 5 form a triangle.
	graph := bench.PartiteGraph{Parts: 3, PartSize: 2, Edges: [][2]int{{1, 2}, {2, 5}, {1, 5}, {0, 3}}}
	instance, err := bench.ReduceClique(graph)
	if err != nil {
		panic(err)
	}
	result, err := egcc.Check(context.Background(), instance, egcc.Options{})
	fmt.Println(len(instance.Values), "values,", result.Status, err)
	// Output: 12 values, feasible <nil>
}
