package decompose

import (
	"cmp"
	"slices"
)

// absorb merges each block into another that most of its outside constraints lead to, such as
// the days that a person works into the shifts that define them. It returns the blocks in order.
// Without it, a ward with counters for its runs takes over four times as long to prove.
func (g *graph) absorb(blocks [][]int32) [][]int32 {
	slices.SortStableFunc(blocks, func(a, b []int32) int { return cmp.Compare(len(a), len(b)) })
	blockOf := g.blockOf(blocks)
	const passes = 2 // A block may lead to its host only through another that is absorbed later.
	for range passes {
		for block, cells := range blocks {
			host, found := g.hostOf(cells, blockOf)
			if !found || 2*(len(cells)+len(blocks[host])) > len(g.cells) {
				continue
			}
			for _, cell := range cells {
				blockOf[cell] = host
			}
			blocks[host] = append(blocks[host], cells...)
			blocks[block] = nil
		}
	}
	blocks = slices.DeleteFunc(blocks, func(cells []int32) bool { return len(cells) == 0 })
	for _, cells := range blocks {
		slices.Sort(cells)
	}
	slices.SortFunc(blocks, func(a, b []int32) int { return cmp.Compare(a[0], b[0]) })
	return blocks
}

// hostOf returns the block that would complete most of the constraints that leave some cells.
func (g *graph) hostOf(cells []int32, blockOf []int) (host int, found bool) {
	var leaving []int32
	for _, cell := range cells {
		leaving = append(leaving, g.edgesOf[cell]...)
	}
	completed := map[int]int{}
	crossing := 0
	for _, i := range slices.Compact(sorted(leaving)) {
		e := &g.edges[i]
		others := otherBlocks(e, blockOf[cells[0]], blockOf)
		crossing += oneIf(len(others) > 0)
		if len(others) == 1 && e.suitsBlock() && !e.isChoice {
			completed[others[0]]++
		}
	}
	const most = 0.6
	for block, count := range completed {
		if float64(count) > most*float64(crossing) {
			return block, true
		}
	}
	return 0, false
}

// otherBlocks returns up to two blocks that have cells of an edge, apart from one block.
func otherBlocks(e *edge, own int, blockOf []int) []int {
	var others []int
	for _, cell := range e.cells {
		if block := blockOf[cell]; block != own && !slices.Contains(others, block) {
			others = append(others, block)
		}
		if len(others) == 2 {
			break
		}
	}
	return others
}

func (g *graph) blockOf(blocks [][]int32) []int {
	blockOf := make([]int, len(g.cells))
	for block, cells := range blocks {
		for _, cell := range cells {
			blockOf[cell] = block
		}
	}
	return blockOf
}
