package search

import (
	"cmp"
	"slices"
)

// This file has the ways to pick a neighbourhood. Each frees at least one decision.

func (p *picker) pickAtRandom() {
	p.free(p.seed())
	p.fill(func() { p.free(p.anyDecision()) })
}

// pickRuns frees a few runs of decisions that were listed next to each other.
func (p *picker) pickRuns() {
	const mostRuns = 3
	length := p.size/(1+p.Random.IntN(mostRuns)) + 1
	p.fill(func() {
		first := max(int(p.seed())-p.Random.IntN(length), 0)
		for position := first; position < min(first+length, len(p.decisions)); position++ {
			p.free(int32(position))
		}
	})
}

// pickConnected grows the neighbourhood through the constraints, and prefers the shorter ones.
func (p *picker) pickConnected() {
	const stepsPerDecision = 50 // Past that, the part of the model around the seed counts as used up.
	p.reach(int32(p.decisions[p.seed()].Index()))
	for step := 0; step < stepsPerDecision*p.size && !p.isFull(); step++ {
		scopes := p.scopesOf[p.draw(p.reached)]
		if len(scopes) == 0 {
			break
		}
		scope := p.scopes[p.draw(scopes)]
		if other := p.scopes[p.draw(scopes)]; len(other) < len(scope) {
			scope = other
		}
		for range shortScope {
			p.reach(p.draw(scope))
		}
	}
	for _, variable := range p.reached {
		p.isReached[variable] = false
	}
	p.reached = p.reached[:0]
	p.fill(func() { p.free(p.anyDecision()) })
}

func (p *picker) reach(variable int32) {
	if p.isReached[variable] {
		return
	}
	p.isReached[variable] = true
	p.reached = append(p.reached, variable)
	if p.position[variable] != noDecision {
		p.free(p.position[variable])
	}
}

func (p *picker) sortByValue() {
	p.Random.Shuffle(len(p.byValue), func(i, j int) { p.byValue[i], p.byValue[j] = p.byValue[j], p.byValue[i] })
	slices.SortFunc(p.byValue, func(a, b int32) int { return cmp.Compare(p.value(a), p.value(b)) })
}

// rankOf returns how many decisions have less than a value.
func (p *picker) rankOf(value int) int {
	rank, _ := slices.BinarySearchFunc(p.byValue, value, func(position int32, value int) int {
		return cmp.Compare(p.value(position), value)
	})
	return rank
}

// pickLinkedValues frees all who have some value, then all who have a value that one of those could take, and so on.
func (p *picker) pickLinkedValues() {
	p.sortByValue()
	freeValue := func(value int) { p.freeAll(p.byValue[p.rankOf(value):p.rankOf(value+1)]) }
	freeValue(p.value(p.seed()))
	p.fill(func() { freeValue(RandomValue(&p.State, p.decisions[p.draw(p.freed)]).Value) })
	p.fill(func() { freeValue(p.value(p.anyDecision())) })
}

// pickNearValues frees the decisions in a range of values, such as a window of time.
func (p *picker) pickNearValues() {
	p.sortByValue()
	first := p.rankOf(p.value(p.seed())) - p.Random.IntN(p.size)
	first = max(0, min(first, len(p.byValue)-p.size))
	p.freeAll(p.byValue[first : first+p.size])
}

// firstLine returns a line through a seed, if it has one.
func (p *picker) firstLine() int {
	if lines := p.linesOf[p.seed()]; len(lines) > 0 {
		return int(p.draw(lines))
	}
	return p.Random.IntN(len(p.lines))
}

// pickAdjacentLines frees lines that were posted next to each other, such as some days in a row.
func (p *picker) pickAdjacentLines() {
	low := p.firstLine()
	high := low
	p.freeAll(p.lines[low])
	p.fill(func() {
		if p.Random.IntN(2) == 0 {
			low = max(low-1, 0)
			p.freeIfApart(low)
		} else {
			high = min(high+1, len(p.lines)-1)
			p.freeIfApart(high)
		}
	})
}

// pickParallelLines frees lines that do not cross, such as the rows of some people.
func (p *picker) pickParallelLines() {
	p.freeAll(p.lines[p.firstLine()])
	p.fill(func() { p.freeIfApart(p.firstLine()) })
}

// freeIfApart frees a line that crosses none of the freed decisions.
func (p *picker) freeIfApart(line int) {
	if !slices.ContainsFunc(p.lines[line], func(position int32) bool { return p.isFreed[position] }) {
		p.freeAll(p.lines[line])
	}
}
