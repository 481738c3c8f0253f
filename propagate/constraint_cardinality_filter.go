package propagate

import (
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// marksPerStep is how many marks of loads are cleared in one step.
const marksPerStep = 8

// filterBySearch dives for a witness of every column of every module, and of every
// load of every column. Each witness marks all that it shows, so few dives are needed.
func (p *cardinalityExact) filterBySearch() work.Verdict {
	p.modules.Update()
	clear(p.decided.Bits[:p.modules.Count*p.Words])
	for column, count := range p.counts {
		p.shown[column] = append(p.shown[column][:0], make([]bool, count.max+1)...)
		p.Steps += count.max / marksPerStep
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
func (p *cardinalityExact) prepareDive() {
	p.branches = 0
	p.diveLimit = min(p.filterLimit, p.Steps+patience(p.Matching))
	if p.context.Err() != nil {
		p.diveLimit = 0
	}
	p.readBounds()
}

// proveColumns tries a variable in each column that is not decided for its module.
func (p *cardinalityExact) proveColumns(i int) work.Verdict {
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
func (p *cardinalityExact) diveWith(i, column int) work.Verdict {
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

func (p *cardinalityExact) removeFromModule(module, column int) bool {
	p.Steps += p.Free
	for _, i := range p.FreeVariables() {
		if p.modules.Of[i] == module && !p.removeColumn(p.variables[i], column) {
			return false
		}
	}
	return true
}

// proveLoads tries each stretch of a column's loads that has no witness yet.
func (p *cardinalityExact) proveLoads(column int) work.Verdict {
	count := p.counts[column]
	from := count.min
	for {
		stretch, found := p.unshownLoads(column, from)
		if !found {
			return work.Feasible
		}
		from = stretch.low
		p.prepareDive()
		p.Low[column] = stretch.low
		p.High[column] = count.previous(stretch.high)
		switch p.dive() {
		case work.Undecided:
			return work.Undecided
		case work.Feasible:
			if !p.markLoads(column) {
				return work.Undecided
			}
		case work.Infeasible:
			if !count.RemoveRange(stretch.low, stretch.high) {
				return work.Infeasible
			}
		}
	}
}

// unshownLoads returns the first stretch without a witness, from a load on. It starts at an allowed load.
func (p *cardinalityExact) unshownLoads(column, from int) (stretch span, found bool) {
	count := p.counts[column]
	shown := p.shown[column]
	low, found := count.Next(from)
	for found && shown[low] {
		low, found = count.Next(low + 1)
	}
	if !found {
		return span{}, false
	}
	high := low
	for high < count.max && !shown[high+1] {
		high++
	}
	p.Steps += 1 + high - low
	return span{low, high}, true
}

// confine bounds every column to the run of allowed loads around its own, so that every matching within the bounds is a witness.
func (p *cardinalityExact) confine() {
	p.readBounds()
	for column, count := range p.counts {
		p.Low[column] = p.runStart(count, p.Load[column])
		p.High[column] = count.runEnd(p.Load[column])
	}
}

// markWitness marks the loads of the witness, which spares every column a search for its own.
func (p *cardinalityExact) markWitness() {
	for column, shown := range p.shown {
		shown[p.Load[column]] = true
	}
}

// markColumns marks what the witness and the matchings on its cycles use.
func (p *cardinalityExact) markColumns() {
	p.confine()
	p.FindCycles()
	for _, i := range p.FreeVariables() {
		p.decided.Row(p.modules.Of[i]).AddAll(p.Reachable(p.Column[i]))
	}
	p.Steps += variableSteps * p.Free * p.Words
}

// markLoads marks the loads that a column can have while the others stay in their runs.
func (p *cardinalityExact) markLoads(column int) (finished bool) {
	p.keepWitness()
	p.confine()
	least, finished := p.pushLoad(column, p.counts[column].min)
	if !finished {
		return false
	}
	greatest, finished := p.pushLoad(column, p.counts[column].max)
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
func (p *cardinalityExact) pushLoad(column, target int) (load int, finished bool) {
	p.Low[column] = target
	p.High[column] = target
	verdict := p.Repair(p.diveLimit)
	return p.Load[column], verdict != work.Undecided
}
