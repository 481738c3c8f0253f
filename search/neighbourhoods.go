package search

import (
	"cmp"
	"slices"
)

// This file has the ways to pick a neighbourhood. Each frees at least one decision.

// pickRuns frees a few runs of decisions that were listed next to each other, such as some rows of a grid.
// Without it, reaching a given cost takes a sixth longer.
func (p *picker) pickRuns() {
	const mostRuns = 3 // Several runs can trade with each other, and a long one can be rearranged.
	length := p.size/(1+p.Random.IntN(mostRuns)) + 1
	p.fill(func() {
		first := max(int(p.anyDecision())-p.Random.IntN(length), 0)
		for position := first; position < min(first+length, len(p.decisions)); position++ {
			p.free(int32(position))
		}
	})
}

// pickConnected grows the neighbourhood through the constraints. Without it, a sparse graph of
// soft comparisons takes 1.4 times as long to reach a given cost.
func (p *picker) pickConnected() {
	const (
		// Past stepsPerDecision, the part of the model around the first one counts as used up.
		stepsPerDecision = 50
		// More drawsPerStep free more of each constraint, and fewer reach further through the model.
		drawsPerStep = 3
	)
	p.reach(int32(p.decisions[p.anyDecision()].Index()))
	for step := 0; step < stepsPerDecision*p.size && !p.isFull(); step++ {
		scopes := p.scopesOf[p.draw(p.reached)]
		if len(scopes) == 0 {
			break
		}
		scope := p.scopes[p.draw(scopes)]
		for range drawsPerStep {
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
// Without it, teams and tours take nearly twice as long to reach a given cost.
func (p *picker) pickLinkedValues() {
	p.sortByValue()
	freeValue := func(value int) { p.freeAll(p.byValue[p.rankOf(value):p.rankOf(value+1)]) }
	freeValue(p.value(p.anyDecision()))
	p.fill(func() { freeValue(RandomValue(&p.State, p.decisions[p.draw(p.freed)]).Value) })
	p.fill(func() { freeValue(p.value(p.anyDecision())) })
}

// pickNearValues frees the decisions in a range of values, such as a window of time.
// Without it, schedules with due dates take 1.6 times as long to reach a given cost.
func (p *picker) pickNearValues() {
	p.sortByValue()
	first := p.rankOf(p.value(p.anyDecision())) - p.Random.IntN(p.size)
	first = max(0, min(first, len(p.byValue)-p.size))
	p.freeAll(p.byValue[first : first+p.size])
}
