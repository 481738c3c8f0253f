package strong

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestComponentsMatchReachability(t *testing.T) {
	const size = 9
	random := rand.New(rand.NewPCG(1, 1))
	var graph Graph
	for range 300 {
		var reaches [size][size]bool
		graph.Reset()
		for node := range size {
			reaches[node][node] = true
			for range random.IntN(3) {
				head := random.Int32N(size)
				reaches[node][head] = true
				graph.AddArc(head)
			}
			graph.EndNode()
		}
		for middle := range size {
			for from := range size {
				for to := range size {
					reaches[from][to] = reaches[from][to] || reaches[from][middle] && reaches[middle][to]
				}
			}
		}
		labels := graph.Components()
		for a := range size {
			for b := range size {
				require.Equal(t, reaches[a][b] && reaches[b][a], labels[a] == labels[b])
			}
		}
	}
}
