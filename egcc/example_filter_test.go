package egcc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/goegcc/go-egcc/egcc"
)

// hostVariable stands for the variable type of another solver.
type hostVariable struct{ domain []int }

// propagateSizes is that solver's propagator. It reports whether a solution may be left.
func propagateSizes(ctx context.Context, variables []*hostVariable, sizes []egcc.Value) (bool, error) {
	instance := egcc.Instance{Values: sizes}
	for _, variable := range variables {
		instance.Variables = append(instance.Variables, egcc.Variable{Domain: variable.domain})
	}
	// If the steps run out the status is Unknown, and the domains still hold every solution.
	support, err := egcc.Filter(ctx, instance, egcc.Options{MaxSteps: 100_000, SkipConflict: true})
	if err != nil || support.Status == egcc.Infeasible {
		return false, err
	}
	for i, variable := range variables {
		variable.domain = support.Domains[i]
	}
	return true, nil
}

// Filter keeps no state, so another solver can call it at any node with its current domains.
func ExampleFilter_inAnotherSolver() {
	pairs := egcc.Value{Counts: egcc.MustParseCountSet("0,2")}
	sizes := []egcc.Value{pairs, pairs, pairs}

	// The solver's search has fixed a, and tries two values for b. Nobody may be left without a partner.
	for _, b := range []int{0, 1} {
		c, d := &hostVariable{[]int{0, 1}}, &hostVariable{[]int{0, 2}}
		variables := []*hostVariable{{[]int{0}}, {[]int{b}}, c, d}
		possible, err := propagateSizes(context.Background(), variables, sizes)
		if err != nil {
			log.Fatal(err)
		}
		if !possible {
			fmt.Printf("b = %d fails\n", b)
			continue
		}
		fmt.Printf("b = %d leaves c in %v and d in %v\n", b, c.domain, d.domain)
	}
	// Output:
	// b = 0 fails
	// b = 1 leaves c in [1] and d in [0]
}
