package propagate_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// BenchmarkCardinality enumerates a lone constraint with holes, and reports the time of a node.
func BenchmarkCardinality(b *testing.B) {
	for _, size := range []struct{ variables, values int }{{30, 5}, {300, 20}, {1000, 70}} {
		for strength, name := range []string{propagate.Auto: "auto", propagate.Flow: "flow", propagate.Exact: "exact"} {
			b.Run(fmt.Sprintf("%dx%d/%s", size.variables, size.values, name), func(b *testing.B) {
				nodes := 0
				for b.Loop() {
					store, constraint, _ := loneCardinality(newRandom(1), size.variables, size.values, propagate.Strength(strength))
					store.Cardinality(constraint)
					solutions, outcome := search.All(b.Context(), store, search.Options{
						Brancher: search.Branch(constraint.Variables, search.InputOrder, search.MinValue), MaxNodes: 60_000 / size.values,
					})
					for range solutions {
					}
					result, err := outcome()
					require.NoError(b, err)
					nodes += result.Stats.Nodes
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(nodes), "ns/node")
			})
		}
	}
}
