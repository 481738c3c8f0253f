package decompose

import "slices"

// A block gains tightGain for a constraint that would do as well as a link, and cellGain for each cell of another.
const tightGain, cellGain = 0.5, 0.25

// candidate is a set of cells that could be a block.
type candidate struct {
	// cells has first so many seeds, and then the auxiliary cells that they define.
	cells []int32
	seeds int
	// score is what it gains for each cell by the constraints within it, less what it loses by those that it cuts through.
	score float64
}

// partitioner chooses the blocks of a graph.
type partitioner struct {
	*graph
	// inside counts the cells that each edge has in the candidate, and touched lists the edges that have any.
	inside          []int32
	touched         []int32
	isIn, isTouched []bool
	work            int
}

// grow adds to a seed the auxiliary cells that it defines, and scores the result.
// Without them, a ward that is written in clauses has up to four times as many blocks as people.
func (p *partitioner) grow(seed []int32) candidate {
	c := candidate{cells: slices.Clip(seed), seeds: len(seed)}
	p.touched = p.touched[:0]
	for _, cell := range seed {
		p.enter(cell)
	}
	for size := 0; size < len(c.cells) && 2*len(c.cells) <= len(p.cells); {
		size = len(c.cells)
		c.cells = append(c.cells, p.enterDefined()...)
	}
	for _, i := range p.touched {
		c.score += p.edges[i].worth(int(p.inside[i]))
	}
	c.score /= float64(len(c.cells))
	for _, cell := range c.cells {
		p.isIn[cell] = false
	}
	for _, i := range p.touched {
		p.inside[i] = 0
		p.isTouched[i] = false
	}
	return c
}

func (p *partitioner) enter(cell int32) {
	p.isIn[cell] = true
	for _, i := range p.edgesOf[cell] {
		if !p.isTouched[i] {
			p.isTouched[i] = true
			p.touched = append(p.touched, i)
		}
		p.inside[i]++
	}
	p.work += len(p.edgesOf[cell])
}

func (p *partitioner) leave(cell int32) {
	p.isIn[cell] = false
	for _, i := range p.edgesOf[cell] {
		p.inside[i]--
	}
}

// enterDefined takes in, and returns, the auxiliary cells that complete a constraint and belong with the candidate.
// Those that several of its cells define are judged together, since their other constraints are often among themselves.
func (p *partitioner) enterDefined() []int32 {
	var completing, likely []int32
	for _, i := range p.touched {
		e := &p.edges[i]
		if p.inside[i] == 0 || int(p.inside[i]) != len(e.cells)-1 || !e.suitsBlock() {
			continue
		}
		cell := e.cells[slices.IndexFunc(e.cells, func(cell int32) bool { return !p.isIn[cell] })]
		if p.isAuxiliary[cell] {
			completing = append(completing, cell)
		}
		if p.isAuxiliary[cell] && len(e.cells) > 2 {
			likely = append(likely, cell)
		}
	}
	p.work += len(p.touched)
	likely = slices.Compact(sorted(likely))
	for _, cell := range likely {
		p.enter(cell)
	}
	defined := slices.DeleteFunc(slices.Compact(sorted(completing)), func(cell int32) bool { return !p.belongs(cell) })
	for _, cell := range likely {
		p.leave(cell)
	}
	for _, cell := range defined {
		p.enter(cell)
	}
	return defined
}

// belongs reports whether most of a cell's constraints would be within the candidate.
func (p *partitioner) belongs(cell int32) bool {
	within := 0
	for _, i := range p.edgesOf[cell] {
		within += oneIf(int(p.inside[i])+oneIf(!p.isIn[cell]) == len(p.edges[i].cells))
	}
	p.work += len(p.edgesOf[cell])
	return 2*within >= len(p.edgesOf[cell])
}

// worth returns what a block gains by having so many of the constraint's cells. A link should
// meet a block in one cell, as a day meets a person. If it meets it in more, the block is likely
// a fragment, or several people.
func (e *edge) worth(inside int) float64 {
	switch {
	case e.isChoice || inside == 0:
		return 0
	case inside == len(e.cells) && e.suitsBlock() && e.isTight:
		return tightGain
	case inside == len(e.cells) && e.suitsBlock():
		return cellGain * float64(inside)
	case e.isTight || e.linear == nil:
		return -float64(inside - 1)
	}
	// A budget over many people takes in all the cells of each, and should not outweigh the rest.
	// Without this cap a curriculum does not fall into blocks.
	const fullLosses = 3
	return -min(float64(inside-1), fullLosses+cellGain*float64(inside))
}
