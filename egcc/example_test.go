package egcc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/goegcc/go-egcc/egcc"
)

func Example() {
	instance := egcc.Instance{
		Values: []egcc.Value{
			{Name: "choir", Counts: egcc.MustParseCountSet("0,4..6")},  // closed, or 4 to 6
			{Name: "rowing", Counts: egcc.MustParseCountSet("0..8/4")}, // whole crews of 4
		},
		Variables: []egcc.Variable{{Domain: []int{0, 1}, Copies: 9}}, // nine people, either club
	}
	result, err := egcc.Check(context.Background(), instance, egcc.Options{})
	fmt.Println(result.Status, result.Counts, err)
	// Output: feasible [5 4] <nil>
}

func ExampleCheck_conflict() {
	crews := egcc.MustParseCountSet("0../4")
	instance := egcc.Instance{
		Values:    []egcc.Value{{Name: "Rowing", Counts: crews}, {Name: "Sailing", Counts: crews}},
		Variables: []egcc.Variable{{Domain: []int{0, 1}, Copies: 25}},
	}
	result, err := egcc.Check(context.Background(), instance, egcc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Conflict.Values)
	fmt.Println(result.Conflict.Reason)
	// Output:
	// infeasible [0 1]
	// 25 people cannot be split into groups of 4, as Rowing and Sailing require.
}

func ExampleMinimize() {
	instance := egcc.Instance{
		Values: []egcc.Value{
			{Name: "pottery", Counts: egcc.MustParseCountSet("0,3..4")},
			{Name: "drama", Counts: egcc.MustParseCountSet("0,3..6")},
		},
		Variables: []egcc.Variable{
			{Name: "potters", Domain: []int{0, 1}, Costs: []int{0, 2}, Copies: 2},
			{Name: "actors", Domain: []int{1, 0}, Costs: []int{0, 1}, Copies: 4},
		},
	}
	result, err := egcc.Minimize(context.Background(), instance, egcc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "at cost", result.Cost)
	for _, placement := range result.Assignment {
		fmt.Println(placement.Copies, "of the", instance.Variables[placement.Variable].Name, "do", instance.Values[placement.Value].Name)
	}
	// Output:
	// optimal at cost 1
	// 2 of the potters do pottery
	// 3 of the actors do drama
	// 1 of the actors do pottery
}

func ExampleParseCountSet() {
	set, err := egcc.ParseCountSet("10../5, 0, 4..6")
	if err != nil {
		log.Fatal(err)
	}
	next, _ := set.Next(11)
	fmt.Println(set, set.Contains(7), next)
	// Output: 0,4..6,10../5 false 15
}
