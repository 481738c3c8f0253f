package branch

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// maxBridgeWidth is the most copies that two clusters can share and still count as apart.
	maxBridgeWidth = 64
	// clusterRounds bounds the passes that merge clusters. A single one costs pools a tenth more steps.
	clusterRounds = 4
	// Bridges are worth deciding first only up to this share of all capacity. Exact cover would be all bridges.
	maxBridgeShare = 1.0 / 8
)

// findBridges looks for clusters of values that are joined by few copies, and
// returns the edges of those copies. Once they are fixed each cluster has a
// known total, which may refute it at once. That halves the steps on pools.
func findBridges(graph *factor.Graph, meter *work.Meter) []int32 {
	clusters := cluster(graph, meter)
	var bridges []int32
	capacity, total := 0, 0
	for module := graph.FirstModule(); module < graph.FirstTally(); module++ {
		own := graph.Capacity(module)
		total += own
		arcs := graph.Arcs(module)
		leavesCluster := func(arc factor.Arc) bool { return clusters.Find(arc.To) != clusters.Find(arcs[0].To) }
		if !slices.ContainsFunc(arcs, leavesCluster) {
			continue
		}
		capacity += own
		for _, arc := range arcs {
			bridges = append(bridges, arc.Edge)
		}
	}
	if float64(capacity) > maxBridgeShare*float64(total) {
		return nil
	}
	return byCluster(graph, bridges, clusters)
}

// cluster merges groups of values that share more than maxBridgeWidth copies.
func cluster(graph *factor.Graph, meter *work.Meter) factor.Groups {
	clusters := factor.NewGroups(graph.Values)
	for round, merged := 0, true; merged && round < clusterRounds; round++ {
		merged = false
		shared := map[[2]int32]int{}
		for module := graph.FirstModule(); module < graph.FirstTally(); module++ {
			arcs := graph.Arcs(module)
			if !meter.Spend(20 * len(arcs)) {
				return clusters
			}
			for i := 1; i < len(arcs); i++ {
				a, b := clusters.Find(arcs[i-1].To), clusters.Find(arcs[i].To)
				pair := [2]int32{min(a, b), max(a, b)}
				shared[pair] += graph.Edges[arcs[i].Edge].Capacity
				if a != b && shared[pair] > maxBridgeWidth {
					merged = clusters.Join(a, b)
				}
			}
		}
	}
	return clusters
}

// byCluster orders the bridges so that the cluster with the fewest is cut off first.
func byCluster(graph *factor.Graph, bridges []int32, clusters factor.Groups) []int32 {
	home := func(edge int32) int32 { return clusters.Find(graph.Edges[edge].Value) }
	degree := make([]int, graph.Values)
	for _, edge := range bridges {
		degree[home(edge)]++
	}
	slices.SortStableFunc(bridges, func(a, b int32) int {
		return cmp.Or(cmp.Compare(degree[home(a)], degree[home(b)]), cmp.Compare(home(a), home(b)))
	})
	return bridges
}
