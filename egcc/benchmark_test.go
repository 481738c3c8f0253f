package egcc_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/goegcc/go-egcc/egcc"
)

// separateVariables returns variables with random domains of their own, on values that take multiples of 4.
func separateVariables(variables, values int) egcc.Instance {
	random := rand.New(rand.NewPCG(1, 1))
	instance := egcc.Instance{Values: make([]egcc.Value, values), Variables: make([]egcc.Variable, variables)}
	for index := range instance.Values {
		instance.Values[index].Counts = egcc.NewCountSet(egcc.Span{Last: variables / values * 5 / 4, Step: 4})
	}
	for index := range instance.Variables {
		instance.Variables[index].Domain = slices.Clone(random.Perm(values)[:1+random.IntN(values)])
	}
	return instance
}

// The target is under 50 ms and under 100 MB.
func BenchmarkCheckMillionVariables(b *testing.B) {
	instance := separateVariables(1_000_000, 6)
	b.ReportAllocs()
	for b.Loop() {
		if result, err := egcc.Check(b.Context(), instance, egcc.Options{}); err != nil || result.Status != egcc.Feasible {
			b.Fatal(result.Status, err)
		}
	}
}

func BenchmarkFilterMillionVariables(b *testing.B) {
	instance := separateVariables(1_000_000, 6)
	b.ReportAllocs()
	for b.Loop() {
		if support, err := egcc.Filter(b.Context(), instance, egcc.Options{}); err != nil || support.Status != egcc.Feasible {
			b.Fatal(support.Status, err)
		}
	}
}
