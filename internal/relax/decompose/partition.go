package decompose

import (
	"cmp"
	"hash/maphash"
	"slices"
)

const (
	// shortScope is the most cells of a constraint that counts as local, such as a window of days.
	shortScope = 8
	// scoringPasses is how often, on average, each cell of each edge may be read to score candidates. The wards and
	// workloads that were tried find their blocks within 20. More only makes a model without blocks wait.
	scoringPasses = 50
)

// partition returns disjoint sets of cells that have many constraints within them and few across them.
// The candidates are the scopes of the constraints, and the components that the local ones form.
// A block has at most half of the cells, or it would be no easier than the model.
func (g *graph) partition() [][]int32 {
	p := &partitioner{graph: g, inside: make([]int32, len(g.edges)), isIn: make([]bool, len(g.cells)), isTouched: make([]bool, len(g.edges))}
	var candidates []candidate
	size := 0
	for _, e := range g.edges {
		size += len(e.cells)
	}
	for _, seed := range g.seeds() {
		if p.work > scoringPasses*size || g.budget.hasEnded() {
			break
		}
		if c := p.grow(seed); 2*len(c.cells) <= len(g.cells) {
			candidates = append(candidates, c)
		}
	}
	g.budget.scored += p.work
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	for _, e := range g.edges {
		if e.isChoice {
			candidates = append(candidates, candidate{cells: e.cells, seeds: len(e.cells)})
		}
	}
	var blocks [][]int32
	isTaken := make([]bool, len(g.cells))
	for _, c := range candidates {
		wasTaken := func(cell int32) bool { return isTaken[cell] }
		if slices.ContainsFunc(c.cells[:c.seeds], wasTaken) {
			continue
		}
		block := slices.DeleteFunc(sorted(c.cells), wasTaken)
		for _, cell := range block {
			isTaken[cell] = true
		}
		blocks = append(blocks, block)
	}
	for cell := range int32(len(g.cells)) {
		if !isTaken[cell] {
			blocks = append(blocks, []int32{cell})
		}
	}
	return g.absorb(blocks)
}

// seeds returns the distinct sets of cells to grow candidates from, the most promising first.
func (g *graph) seeds() [][]int32 {
	seeds := g.localComponents()
	components := len(seeds)
	for _, e := range g.edges {
		if e.suitsBlock() && !e.isChoice && len(e.cells) > 1 {
			seeds = append(seeds, sorted(e.cells))
		}
	}
	slices.SortStableFunc(seeds[components:], func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	isSeen := map[uint64]bool{}
	var hash maphash.Hash
	return slices.DeleteFunc(seeds, func(cells []int32) bool {
		hash.Reset()
		for _, cell := range cells {
			maphash.WriteComparable(&hash, cell)
		}
		wasSeen := isSeen[hash.Sum64()]
		isSeen[hash.Sum64()] = true
		return wasSeen
	})
}

// localComponents returns the sets of cells that automata and short constraints hold together.
func (g *graph) localComponents() [][]int32 {
	var components [][]int32
	isReached := make([]bool, len(g.cells))
	isFollowed := make([]bool, len(g.edges))
	for start := range int32(len(g.cells)) {
		if isReached[start] {
			continue
		}
		isReached[start] = true
		component := []int32{start}
		for next := 0; next < len(component); next++ {
			for _, i := range g.edgesOf[component[next]] {
				e := &g.edges[i]
				if isFollowed[i] || !e.suitsBlock() || e.isChoice || (e.automaton == nil && len(e.cells) > shortScope) {
					continue
				}
				isFollowed[i] = true
				for _, cell := range e.cells {
					if !isReached[cell] {
						isReached[cell] = true
						component = append(component, cell)
					}
				}
			}
		}
		if len(component) > 1 {
			components = append(components, sorted(component))
		}
	}
	return components
}

// edgesWithin returns for each block the edges that lie within it, and then the others.
func (g *graph) edgesWithin(blocks [][]int32) (within [][]*edge, across []*edge) {
	blockOf := g.blockOf(blocks)
	within = make([][]*edge, len(blocks))
	for i := range g.edges {
		e := &g.edges[i]
		if e.suitsBlock() && !slices.ContainsFunc(e.cells, func(cell int32) bool { return blockOf[cell] != blockOf[e.cells[0]] }) {
			within[blockOf[e.cells[0]]] = append(within[blockOf[e.cells[0]]], e)
		} else {
			across = append(across, e)
		}
	}
	return within, across
}

// strength counts the cells of the constraints within blocks that would be weaker as links.
func (g *graph) strength(blocks [][]int32) int {
	strength := 0
	within, _ := g.edgesWithin(blocks)
	for _, e := range slices.Concat(within...) {
		if !e.isTight || len(e.cells) <= shortScope && !e.isChoice {
			strength += len(e.cells)
		}
	}
	return strength
}
