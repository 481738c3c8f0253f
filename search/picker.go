package search

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

const (
	// blameSteps is how far from the objective a decision that adds to the cost is looked for.
	blameSteps = 8
	// blameDraws is how many variables of a constraint are drawn to find one above its least value.
	blameDraws = 16
	// maxMisses is how many draws in a row may free nothing before a neighbourhood counts as complete.
	maxMisses = 30
)

// picker chooses the decisions that a neighbourhood frees.
type picker struct {
	*job
	*structure
	current Solution
	// freed lists the positions of the freed decisions, of which there are to be size.
	freed   []int32
	isFreed []bool
	size    int
	// byValue has the positions, sorted by their values in a recent solution.
	byValue []int32
	// reached has the variables that a walk through the graph has met.
	reached   []int32
	isReached []bool
}

func newPicker(j *job) *picker {
	p := &picker{job: j, structure: newStructure(j), isReached: make([]bool, len(j.variables))}
	p.isFreed = make([]bool, len(p.decisions))
	for position := range p.decisions {
		p.byValue = append(p.byValue, int32(position))
	}
	return p
}

// ways returns the ways to pick that suit the model.
func (p *picker) ways() []func(*picker) {
	if len(p.decisions) == 0 {
		return nil
	}
	ways := []func(*picker){(*picker).pickAtRandom, (*picker).pickRuns, (*picker).pickConnected}
	if slices.ContainsFunc(p.decisions, func(x *propagate.Var) bool { return x.Size() > 2 }) {
		ways = append(ways, (*picker).pickLinkedValues, (*picker).pickNearValues)
	}
	if len(p.lines) > 1 {
		ways = append(ways, (*picker).pickAdjacentLines, (*picker).pickParallelLines)
	}
	return ways
}

// start prepares to pick so many decisions of a solution.
func (p *picker) start(current Solution, size int) {
	p.current = current
	p.size = min(size, len(p.decisions))
	p.freed = p.freed[:0]
	clear(p.isFreed)
}

func (p *picker) isFull() bool { return len(p.freed) >= p.size }

func (p *picker) free(position int32) {
	if !p.isFreed[position] && !p.isFull() {
		p.isFreed[position] = true
		p.freed = append(p.freed, position)
	}
}

// freeAll frees a list, from a random member on in case it does not all fit.
func (p *picker) freeAll(positions []int32) {
	if len(positions) == 0 {
		return
	}
	first := p.Random.IntN(len(positions))
	for i := range positions {
		p.free(positions[(first+i)%len(positions)])
	}
}

// fill repeats a step until the neighbourhood is full, or the step frees no more.
func (p *picker) fill(step func()) {
	misses := 0
	for !p.isFull() && misses < maxMisses {
		before := len(p.freed)
		step()
		misses++
		if len(p.freed) > before {
			misses = 0
		}
	}
}

func (p *picker) draw(list []int32) int32 { return list[p.Random.IntN(len(list))] }

func (p *picker) anyDecision() int32 { return int32(p.Random.IntN(len(p.decisions))) }

func (p *picker) value(position int32) int { return p.current.Value(p.decisions[position]) }

// seed returns a decision to build a neighbourhood around: as often as not, one that seems to add to the cost.
func (p *picker) seed() int32 {
	if p.Random.Float64() >= 0.5 {
		return p.anyDecision()
	}
	variable := int32(p.objective.Index())
	for step := 0; step < blameSteps && len(p.scopesOf[variable]) > 0; step++ {
		variable = p.drawCostly(p.scopes[p.draw(p.scopesOf[variable])], variable)
		if p.position[variable] != noDecision {
			return p.position[variable]
		}
	}
	return p.anyDecision()
}

// drawCostly prefers a decision, or a variable above its least value, as a penalty that is paid would be.
func (p *picker) drawCostly(scope []int32, from int32) int32 {
	for range blameDraws {
		variable := p.draw(scope)
		x := p.variables[variable]
		isCostly := p.position[variable] != noDecision || p.current.Value(x) > x.Min()
		if isCostly && variable != from && x != p.objective {
			return variable
		}
	}
	return p.draw(scope)
}

func (p *picker) pickAtRandom() {
	p.free(p.seed())
	p.fill(func() { p.free(p.anyDecision()) })
}

// pickRuns frees a few runs of decisions that were listed next to each other.
func (p *picker) pickRuns() {
	const mostRuns = 3
	length := p.size/(1+p.Random.IntN(mostRuns)) + 1
	p.fill(func() {
		first := int(p.seed()) - p.Random.IntN(length) + len(p.decisions)*2
		for i := range length {
			p.free(int32((first + i) % len(p.decisions)))
		}
	})
}

// pickConnected grows the neighbourhood through the constraints, the shorter ones rather.
func (p *picker) pickConnected() {
	const stepsPerDecision = 50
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
