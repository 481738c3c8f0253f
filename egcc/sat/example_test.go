package sat_test

import (
	"context"
	"fmt"
	"os"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/egcc/sat"
)

// clubs shares seven pupils between a choir and rowing crews.
func clubs() egcc.Instance {
	return egcc.Instance{
		Values: []egcc.Value{
			{Name: "choir", Counts: egcc.MustParseCountSet("0,3..6")},
			{Name: "rowing", Counts: egcc.MustParseCountSet("0../4")},
		},
		Variables: []egcc.Variable{{Name: "pupils", Domain: []int{0, 1}, Copies: 7}},
	}
}

func ExampleCheck() {
	result, err := sat.Check(context.Background(), clubs(), sat.Options{Encoding: sat.Sorter})
	fmt.Println(result.Status, result.Counts, err)
	// Output: feasible [3 4] <nil>
}

// SAT takes over if the native engine has no answer after about a second of work.
func ExampleCheck_fallback() {
	result, err := sat.Check(context.Background(), clubs(), sat.Options{NativeSteps: 300_000_000})
	fmt.Println(result.Status, result.Counts, err)
	// Output: feasible [3 4] <nil>
}

func ExampleFilter() {
	support, err := sat.Filter(context.Background(), clubs(), sat.Options{})
	fmt.Println(support.Domains, support.Counts, err)
	// Output: [[0 1]] [3 4] <nil>
}

func ExampleProgram() {
	result, err := sat.Check(context.Background(), clubs(), sat.Options{Solver: sat.Program("cadical", "-q")})
	fmt.Println(result.Status, err)
}

func ExampleEncode() {
	formula, err := sat.Encode(context.Background(), clubs(), sat.Options{})
	if err == nil {
		err = formula.WriteDIMACS(os.Stdout)
	}
	if err != nil {
		fmt.Println(err)
	}
}
