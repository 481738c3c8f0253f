package egcc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/goegcc/go-egcc/egcc"
)

func ExampleRule() {
	const robots, drones, poetry = 0, 1, 2
	sizes := egcc.MustParseCountSet("0,2..4")
	wish := egcc.Variable{Domain: []int{robots, drones, poetry}, Costs: []int{0, 1, 2}}
	instance := egcc.Instance{
		Values:    []egcc.Value{{Name: "robots", Counts: sizes}, {Name: "drones", Counts: sizes}, {Name: "poetry", Counts: sizes}},
		Variables: []egcc.Variable{wish, wish, wish, wish, wish, wish},
		Rules: []egcc.Rule{
			{Name: "supervisor A", Values: egcc.Only(robots, drones), Counts: egcc.Between(0, 5)},
			{Name: "rivals", Kind: egcc.EachValue, Variables: egcc.Only(0, 1), Counts: egcc.Between(0, 1)},
		},
	}
	result, err := egcc.Minimize(context.Background(), instance, egcc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Cost, result.Counts)
	// Output: optimal 4 [4 0 2]
}

func ExampleRule_conflict() {
	anySize := egcc.Between(0, egcc.Unbounded)
	instance := egcc.Instance{
		Values:    []egcc.Value{{Name: "robots", Counts: anySize}, {Name: "drones", Counts: anySize}},
		Variables: []egcc.Variable{{Domain: []int{0, 1}, Copies: 9}},
		Rules:     []egcc.Rule{{Name: "supervisor A", Values: egcc.Only(0, 1), Counts: egcc.Between(0, 8)}},
	}
	result, err := egcc.Check(context.Background(), instance, egcc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Conflict.Rules)
	fmt.Println(result.Conflict.Reason)
	// Output:
	// infeasible [0]
	// supervisor A may take at most 8, but 9 people can only go to robots and drones.
}
