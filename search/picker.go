package search

import (
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

// maxMisses is how many draws in a row may free nothing before a neighbourhood counts as complete.
const maxMisses = 30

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
func (p *picker) ways() []func() {
	if len(p.decisions) == 0 {
		return nil
	}
	ways := []func(){p.pickRuns, p.pickConnected}
	if slices.ContainsFunc(p.decisions, func(x *propagate.Var) bool { return x.Size() > 2 }) {
		ways = append(ways, p.pickLinkedValues, p.pickNearValues)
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
