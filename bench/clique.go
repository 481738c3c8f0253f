package bench

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// The largest graph that ReduceClique takes.
const (
	maxParts    = 50
	maxPartSize = 300
)

// PartiteGraph is a graph whose vertices lie in parts of equal size.
type PartiteGraph struct {
	// Parts is at most 50, and PartSize at most 300.
	Parts, PartSize int
	// Edges holds pairs of vertices in different parts. Vertex v, counted from 0, lies in part v/PartSize.
	Edges [][2]int
}

// ReduceClique returns an instance that is feasible exactly if the graph has a
// clique with one vertex in each part. It is the reduction in section 3 of
// Gutin et al.: with k parts there are k(k-1)/2 + 3k values, and every variable
// takes either none or all of its domain.
//
// In an assignment, the count of the value named "part i" is one more than the
// position of the clique's vertex in part i.
func ReduceClique(graph PartiteGraph) (egcc.Instance, error) {
	if err := graph.validate(); err != nil {
		return egcc.Instance{}, err
	}
	return named(reduceClique(graph)), nil
}

func (graph PartiteGraph) validate() error {
	if graph.Parts < 1 || graph.Parts > maxParts || graph.PartSize < 1 || graph.PartSize > maxPartSize {
		return fmt.Errorf("%d parts of %d vertices: the limits are 1 to %d parts of 1 to %d", graph.Parts, graph.PartSize, maxParts, maxPartSize)
	}
	for index, edge := range graph.Edges {
		if min(edge[0], edge[1]) < 0 || max(edge[0], edge[1]) >= graph.Parts*graph.PartSize {
			return fmt.Errorf("edge %d (%d, %d): the vertices are 0 to %d", index, edge[0], edge[1], graph.Parts*graph.PartSize-1)
		}
		if edge[0]/graph.PartSize == edge[1]/graph.PartSize {
			return fmt.Errorf("edge %d (%d, %d): both ends lie in part %d", index, edge[0], edge[1], edge[0]/graph.PartSize)
		}
	}
	return nil
}

// reduceClique builds the graph H of Lemma 8. Each part selects a vertex, and
// the value h(i,j) receives the selections of parts i and j as two digits.
func reduceClique(graph PartiteGraph) egcc.Instance {
	size := graph.PartSize
	base := size + 1
	codes := map[[2]int][]int{}
	for _, edge := range graph.Edges {
		u := min(edge[0], edge[1])
		v := max(edge[0], edge[1])
		parts := [2]int{u / size, v / size}
		codes[parts] = append(codes[parts], base*(u%size+1)+v%size+1)
	}
	var h gadgets
	lower := make([][]int, graph.Parts)
	upper := make([][]int, graph.Parts)
	for i := range graph.Parts {
		for j := i + 1; j < graph.Parts; j++ {
			pair := h.addValue(fmt.Sprintf("parts %d and %d", i, j), codes[[2]int{i, j}])
			upper[i] = append(upper[i], pair)
			lower[j] = append(lower[j], pair)
		}
	}
	vertices := make([]int, size)
	for position := range vertices {
		vertices[position] = position + 1
	}
	for i := range graph.Parts {
		h.addDoubleSelection(fmt.Sprintf("part %d", i), vertices, lower[i], upper[i])
	}
	return h.Instance
}

// gadgets is an instance under construction. Outputs are values that already
// exist, so passing one to two gadgets is the paper's identification.
type gadgets struct{ egcc.Instance }

func (g *gadgets) addValue(name string, counts []int) int {
	g.Values = append(g.Values, egcc.Value{Name: name, Counts: egcc.Counts(counts...)})
	return len(g.Values) - 1
}

// addSelection adds the selection gadget of Lemma 6: it gives every output the same member of choices.
func (g *gadgets) addSelection(name string, choices, outputs []int) {
	domain := append([]int{g.addValue(name, choices)}, outputs...)
	if copies := slices.Max(choices); copies > 0 {
		g.Variables = append(g.Variables, egcc.Variable{Domain: domain, Copies: copies, Take: egcc.Counts(0, len(domain))})
	}
}

// addDoubleSelection adds the gadget of Lemma 7: for one member α of choices,
// it gives α to the lower outputs and Nα to the upper ones, N being max(choices)+1.
func (g *gadgets) addDoubleSelection(name string, choices, lower, upper []int) {
	base := slices.Max(choices) + 1
	scaled := make([]int, len(choices))
	both := make([]int, len(choices))
	for index, choice := range choices {
		scaled[index] = base * choice
		both[index] = choice + scaled[index]
	}
	link := []int{g.addValue(name+" link", both)}
	g.addSelection(name, choices, slices.Concat(link, lower))
	g.addSelection(name+" scaled", scaled, slices.Concat(link, upper))
}

func clique(random *rand.Rand, spec Spec) egcc.Instance {
	// With this density the expected number of cliques is one, where search is hardest.
	density := math.Pow(float64(spec.Variables), -2/float64(max(spec.Values-1, 1)))
	return reduceClique(randomGraph(random, spec.Values, spec.Variables, density))
}

func randomGraph(random *rand.Rand, parts, partSize int, density float64) PartiteGraph {
	graph := PartiteGraph{Parts: parts, PartSize: partSize}
	for u := range parts * partSize {
		for v := (u/partSize + 1) * partSize; v < parts*partSize; v++ {
			if random.Float64() < density {
				graph.Edges = append(graph.Edges, [2]int{u, v})
			}
		}
	}
	return graph
}
