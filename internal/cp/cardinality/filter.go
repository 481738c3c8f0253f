package cardinality

import (
	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// marksPerStep is how many marks of loads are cleared in one step.
const marksPerStep = 8

// filterBySearch dives for a witness of every column of every module, and of every
// load of every column. Each witness marks all that it shows, so few dives are needed.
// The engines alone take five times as long.
func (p *exactFilter) filterBySearch() work.Verdict {
	p.modules.Update()
	clear(p.decided.Bits[:p.modules.Count*p.Words])
	for column, count := range p.counts {
		p.shown[column] = append(p.shown[column][:0], make([]bool, count.Max()+1)...)
		p.Steps += count.Max() / marksPerStep
	}
	p.markWitness()
	p.markColumns()
	p.replay()
	for _, i := range p.FreeVariables() {
		if verdict := p.proveColumns(i); verdict != work.Feasible {
			return verdict
		}
	}
	for column, count := range p.counts {
		if count.IsFixed() {
			continue
		}
		if verdict := p.proveLoads(column); verdict != work.Feasible {
			return verdict
		}
	}
	return work.Feasible
}

// prepareDive gives the next dive its own patience, or none once the context has ended.
func (p *exactFilter) prepareDive() {
	p.branches = 0
	p.diveLimit = min(p.filterLimit, p.Steps+patience(p.Matching))
	if p.context.Err() != nil {
		p.diveLimit = 0
	}
	p.readBounds()
}

// proveColumns tries a variable in each column that is not decided for its module.
func (p *exactFilter) proveColumns(i int) work.Verdict {
	module := p.modules.Of[i]
	decided := p.decided.Row(module)
	if p.Mask(i).IsWithin(decided) {
		return work.Feasible
	}
	for column := range p.Mask(i).All() {
		if decided.Has(column) {
			continue
		}
		switch p.diveWith(i, column) {
		case work.Undecided:
			return work.Undecided
		case work.Feasible:
			p.keepWitness()
			p.markColumns()
		case work.Infeasible:
			if !p.removeFromModule(module, column) {
				return work.Infeasible
			}
		}
		decided.Add(column)
	}
	return work.Feasible
}

// diveWith looks for a witness that has a variable in a column, by hiding the variable's mask.
func (p *exactFilter) diveWith(i, column int) work.Verdict {
	mask := p.Mask(i)
	copy(p.hidden, mask)
	clear(mask)
	p.Move(i, column)
	p.prepareDive()
	verdict := p.dive()
	copy(mask, p.hidden)
	p.Touch()
	return verdict
}

func (p *exactFilter) removeFromModule(module, column int) bool {
	p.Steps += p.Free
	for _, i := range p.FreeVariables() {
		if p.modules.Of[i] == module && !p.removeColumn(p.variables[i], column) {
			return false
		}
	}
	return true
}

// proveLoads tries each stretch of a column's loads that has no witness yet.
func (p *exactFilter) proveLoads(column int) work.Verdict {
	count := p.counts[column]
	from := count.Min()
	for {
		stretch, found := p.unshownLoads(column, from)
		if !found {
			return work.Feasible
		}
		from = stretch.Low
		p.prepareDive()
		p.Low[column] = stretch.Low
		p.High[column] = kernel.Floor(count, stretch.High)
		switch p.dive() {
		case work.Undecided:
			return work.Undecided
		case work.Feasible:
			if !p.markLoads(column) {
				return work.Undecided
			}
		case work.Infeasible:
			if !count.RemoveRange(stretch.Low, stretch.High) {
				return work.Infeasible
			}
		}
	}
}

// unshownLoads returns the first stretch without a witness, from a load on. It starts at an allowed load.
func (p *exactFilter) unshownLoads(column, from int) (stretch ints.Span, found bool) {
	count := p.counts[column]
	shown := p.shown[column]
	low, found := count.Next(from)
	for found && shown[low] {
		low, found = count.Next(low + 1)
	}
	if !found {
		return ints.Span{}, false
	}
	high := low
	for high < count.Max() && !shown[high+1] {
		high++
	}
	p.Steps += 1 + high - low
	return ints.Span{Low: low, High: high}, true
}

// confine bounds every column to the run of allowed loads around its own, so that every matching within the bounds is a witness.
func (p *exactFilter) confine() {
	p.readBounds()
	for column, count := range p.counts {
		p.Low[column] = p.runStart(count, p.Load[column])
		p.High[column] = kernel.RunEnd(count, p.Load[column])
	}
}

// markWitness marks the loads of the witness, which spares every column a search for its own.
func (p *exactFilter) markWitness() {
	for column, shown := range p.shown {
		shown[p.Load[column]] = true
	}
}

// markColumns marks what the witness and the matchings on its cycles use.
func (p *exactFilter) markColumns() {
	p.confine()
	p.FindCycles()
	for _, i := range p.FreeVariables() {
		p.decided.Row(p.modules.Of[i]).AddAll(p.Reachable(p.Column[i]))
	}
	p.Steps += variableSteps * p.Free * p.Words
}

// markLoads marks the loads that a column can have while the others stay in their runs.
// With a dive for each load instead, counts with wide runs take four times as long.
func (p *exactFilter) markLoads(column int) (finished bool) {
	p.keepWitness()
	p.confine()
	least, finished := p.pushLoad(column, p.counts[column].Min())
	if !finished {
		return false
	}
	greatest, finished := p.pushLoad(column, p.counts[column].Max())
	if !finished {
		return false
	}
	for load := least; load <= greatest; load++ {
		p.shown[column][load] = true
	}
	p.Steps += greatest - least
	return true
}

// pushLoad moves a column's load as near to a target as the bounds of the others allow.
func (p *exactFilter) pushLoad(column, target int) (load int, finished bool) {
	p.Low[column] = target
	p.High[column] = target
	verdict := p.Repair(p.diveLimit)
	return p.Load[column], verdict != work.Undecided
}
