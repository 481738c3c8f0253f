package propagate

import (
	"context"
	"math/bits"

	"github.com/goegcc/go-egcc/internal/engine/matching"
)

// pollSteps is how much matching work may pass between looks at the context.
const pollSteps = 1 << 20

// cardinalityFlow is the flow strength. Each counted value is a column of the
// matching, and one more column, the last, stands for all other values.
type cardinalityFlow struct {
	*matching.Matching
	variables, counts []*Var
	// values ascend. They are consecutive in the common case, which makes a mask one shift.
	values      []int
	consecutive bool
	// forced and possible count the variables that must and that may be in each column.
	forced, possible []int
	// position is where each variable is in Movable.
	position []int32
	// settle, if set, tries to move the matching out of the counts' holes before it is used as a hint.
	settle func()
}

func newCardinalityFlow(variables []*Var, values []int, counts []*Var) *cardinalityFlow {
	columns := len(values) + 1
	p := &cardinalityFlow{
		Matching: matching.New(len(variables), columns), variables: variables, counts: counts, values: values,
		consecutive: len(values) > 0 && values[len(values)-1]-values[0] == len(values)-1,
		forced:      make([]int, columns), possible: make([]int, columns), position: make([]int32, len(variables)),
	}
	for i, x := range variables {
		mask, found := p.Mask(int32(i)), 0
		for index := range mask {
			kept := p.keptColumns(x, index, lowBits(min(columns-index*wordBits, wordBits)), found)
			for mask[index] = int(kept); kept != 0; kept &= kept - 1 {
				p.possible[index*wordBits+bits.TrailingZeros(kept)]++
				found++
			}
		}
		p.position[i] = int32(i)
	}
	p.readBounds()
	return p
}

func (p *cardinalityFlow) Attach(task *Task) {
	task.SetPriority(Costly)
	task.Track(DomainChanged, p.variables...)
	task.Watch(BoundsChanged, p.counts...)
	task.OfferHints(p.variables, p.hintValue)
	task.OfferHints(p.counts, func(column int) (int, bool) {
		p.prepareHint()
		return p.Load[column], true
	})
}

func (p *cardinalityFlow) prepareHint() {
	if p.settle != nil {
		p.settle()
	}
}

func (p *cardinalityFlow) hintValue(i int) (int, bool) {
	p.prepareHint()
	return p.valueIn(i, p.Column[i])
}

// valueIn returns a value of a variable that belongs to a column.
func (p *cardinalityFlow) valueIn(i int, column int32) (int, bool) {
	if int(column) < len(p.values) {
		return p.values[column], true
	}
	value, found := p.variables[i].min, true
	for _, counted := range p.values {
		if found && counted == value {
			value, found = p.variables[i].Next(value + 1)
		}
	}
	return value, found
}

func (p *cardinalityFlow) Propagate(ctx context.Context, task *Task) Outcome {
	p.readChanges(task)
	if possible, _ := p.boundCounts(); !possible {
		return Failed
	}
	for again := true; again && p.Free > 0; {
		p.readBounds()
		possible, finished := p.Repair(p.Steps + pollSteps)
		switch {
		case !finished && ctx.Err() != nil:
			return Interrupted
		case !finished:
			continue
		case !possible || !p.prune():
			return Failed
		}
		p.readChanges(task)
		if possible, again = p.boundCounts(); !possible {
			return Failed
		}
	}
	if p.Free == 0 {
		return Entailed
	}
	return Stable
}

// readChanges brings the masks of the changed variables up to date, and keeps each matched within its mask.
func (p *cardinalityFlow) readChanges(task *Task) {
	p.Touch()
	for changed := range task.Changed() {
		i := int32(changed)
		columns := p.readMask(task, i)
		if !p.Has(i, p.Column[i]) {
			p.Rematch(i)
		}
		if at := p.position[i]; columns == 1 && int(at) < p.Free {
			last := p.Movable[p.Free-1]
			p.Movable[at], p.Movable[p.Free-1], p.position[last], p.position[i] = last, i, at, int32(p.Free-1)
			task.Set(&p.Free, p.Free-1)
			task.Set(&p.forced[p.Column[i]], p.forced[p.Column[i]]+1)
		}
	}
}

// readMask returns the number of columns that are left.
func (p *cardinalityFlow) readMask(task *Task, i int32) (columns int) {
	x, mask := p.variables[i], p.Mask(i)
	for index := range mask {
		old, first := uint(mask[index]), index*wordBits
		if old == 0 {
			continue
		}
		kept := p.keptColumns(x, index, old, columns)
		columns += bits.OnesCount(kept)
		for gone := old &^ kept; gone != 0; gone &= gone - 1 {
			possible := &p.possible[first+bits.TrailingZeros(gone)]
			task.Set(possible, *possible-1)
		}
		task.Set(&mask[index], int(kept))
	}
	p.Steps += 15 * len(mask)
	return columns
}

// keptColumns returns the columns of one word of a mask that a variable can still
// take. earlier is how many it has in the words before.
func (p *cardinalityFlow) keptColumns(x *Var, index int, word uint, earlier int) uint {
	first := index * wordBits
	otherBit := word & (1 << uint(len(p.values)-first))
	kept := word &^ otherBit
	if p.consecutive && kept != 0 {
		kept &= x.window(p.values[first])
	}
	for rest := kept; !p.consecutive && rest != 0; rest &= rest - 1 {
		if !x.Contains(p.values[first+bits.TrailingZeros(rest)]) {
			kept &^= rest & -rest
		}
	}
	if otherBit != 0 && x.Size() > earlier+bits.OnesCount(kept) {
		kept |= otherBit
	}
	return kept
}

func (p *cardinalityFlow) readBounds() {
	for column, count := range p.counts {
		p.Low[column], p.High[column] = count.min, count.max
	}
	other := len(p.counts)
	p.Low[other], p.High[other] = p.forced[other], p.possible[other]
}

// boundCounts keeps each count between the variables that must and that may
// take its value, and the counts' sum at the number of variables. It also
// reports whether a hole moved a bound further than that, so that the flow must run again.
func (p *cardinalityFlow) boundCounts() (possible, jumped bool) {
	other := len(p.counts)
	for spare, room, changed := len(p.variables), len(p.variables), true; changed; {
		least, most := p.forced[other], p.possible[other]
		for column, count := range p.counts {
			low, high := max(p.forced[column], count.max-room), min(p.possible[column], count.min+spare)
			if low > count.min || high < count.max {
				low, high = max(low, count.min), min(high, count.max)
				if !count.SetMin(low) || !count.SetMax(high) {
					return false, false
				}
				jumped = jumped || count.min > low || count.max < high
			}
			least, most = least+count.min, most+count.max
		}
		if spare, room = len(p.variables)-least, most-len(p.variables); spare < 0 || room < 0 {
			return false, false
		}
		changed = false
		for _, count := range p.counts {
			changed = changed || count.max-count.min > min(spare, room)
		}
		p.Steps += 4 * other
	}
	return true, jumped
}

// prune removes the values that lie on no cycle, and fixes the counts that cannot move.
func (p *cardinalityFlow) prune() bool {
	p.FindCycles()
	for column, count := range p.counts {
		if p.IsPinned(column) && !count.Fix(p.Load[column]) {
			return false
		}
	}
	if !p.HasDeadEnd() {
		return true
	}
	for _, i := range p.Movable[:p.Free] {
		for index, reachable := range p.Reachable(p.Column[i]) {
			if gone := uint(p.Masks[int(i)*p.Words+index]) &^ reachable; gone != 0 && !p.remove(i, index*wordBits, gone) {
				return false
			}
		}
	}
	p.Steps += p.Free * p.Words
	return true
}

// remove takes from a variable the column first+b for each bit b.
func (p *cardinalityFlow) remove(i int32, first int, columns uint) bool {
	x := p.variables[i]
	if otherBit := uint(1) << uint(len(p.values)-first); columns&otherBit != 0 {
		if columns &^= otherBit; !x.keepSorted(p.values) {
			return false
		}
	}
	if p.consecutive && columns != 0 {
		return x.removeBits(p.values[first], columns)
	}
	for ; columns != 0; columns &= columns - 1 {
		if !x.Remove(p.values[first+bits.TrailingZeros(columns)]) {
			return false
		}
	}
	return true
}
