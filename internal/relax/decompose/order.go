package decompose

import (
	"cmp"
	"slices"
)

// The order of a block is refined for at most orderRounds, and for orderPatience without a gain.
const orderRounds, orderPatience = 40, 4

// order returns the cells of a block in an order that keeps those of each short constraint close, and so the
// diagram narrow. It is the FORCE heuristic (Aloul, Markov and Sakallah, 2003), from the order of creation: each
// cell moves towards the centres of its constraints. The longest automaton keeps its own order.
func order(cells []int32, edges []*edge) []int32 {
	// Within this function, a cell goes by its place in the list, which is sorted.
	localsOf := func(e *edge) []int {
		locals := make([]int, len(e.cells))
		for i, cell := range e.cells {
			locals[i], _ = slices.BinarySearch(cells, cell)
		}
		return locals
	}
	var scopes [][]int
	var chain []int
	for _, e := range edges {
		switch {
		case e.automaton != nil && len(e.cells) > len(chain):
			chain = localsOf(e)
		case e.automaton == nil && len(e.cells) <= 2*shortScope && 2*len(e.cells) <= len(cells):
			scopes = append(scopes, localsOf(e))
		}
	}
	ranks := make([]int, len(cells))
	for cell := range ranks {
		ranks[cell] = cell
	}
	keepOrder(chain, ranks)
	isPinned := make([]bool, len(cells))
	for _, cell := range chain {
		isPinned[cell] = true
	}
	// The mean draws the whole order together. The median then frees a cell from one scope that is far apart.
	// The diagrams of some wards have four times the arcs without the first, and 1.3 times without the second.
	for _, middle := range []func([]float64) float64{mean, median} {
		next, leastSpan := ranks, totalSpan(scopes, ranks)
		for round, bestRound := 0, 0; round < min(orderRounds, bestRound+orderPatience); round++ {
			next = pulled(scopes, next, isPinned, middle)
			if span := totalSpan(scopes, next); span < leastSpan {
				ranks, leastSpan, bestRound = next, span, round
			}
		}
	}
	ordered := make([]int32, len(cells))
	for cell, rank := range ranks {
		ordered[rank] = cells[cell]
	}
	return ordered
}

// pulled returns the ranks after each cell that is not pinned has moved to the middle of its own place and the centres of its scopes.
func pulled(scopes [][]int, ranks []int, isPinned []bool, middle func([]float64) float64) []int {
	pulls := make([][]float64, len(ranks))
	cells := make([]int, len(ranks))
	for cell, rank := range ranks {
		pulls[cell] = []float64{float64(rank)}
		cells[rank] = cell
	}
	for _, scope := range scopes {
		total := 0
		for _, cell := range scope {
			total += ranks[cell]
		}
		for _, cell := range scope {
			if !isPinned[cell] {
				pulls[cell] = append(pulls[cell], float64(total)/float64(len(scope)))
			}
		}
	}
	targets := make([]float64, len(ranks))
	for cell, pull := range pulls {
		targets[cell] = middle(pull)
	}
	slices.SortStableFunc(cells, func(a, b int) int { return cmp.Compare(targets[a], targets[b]) })
	next := make([]int, len(ranks))
	for rank, cell := range cells {
		next[cell] = rank
	}
	return next
}

func mean(numbers []float64) float64 {
	total := 0.0
	for _, number := range numbers {
		total += number
	}
	return total / float64(len(numbers))
}

func median(numbers []float64) float64 {
	slices.Sort(numbers)
	return (numbers[len(numbers)/2] + numbers[(len(numbers)-1)/2]) / 2
}

// keepOrder shares out the ranks of some cells so that they increase.
func keepOrder(chain, ranks []int) {
	taken := make([]int, len(chain))
	for i, cell := range chain {
		taken[i] = ranks[cell]
	}
	slices.Sort(taken)
	for i, cell := range chain {
		ranks[cell] = taken[i]
	}
}

func totalSpan(scopes [][]int, ranks []int) int {
	total := 0
	for _, scope := range scopes {
		first, last := len(ranks), 0
		for _, cell := range scope {
			first, last = min(first, ranks[cell]), max(last, ranks[cell])
		}
		total += last - first
	}
	return total
}
