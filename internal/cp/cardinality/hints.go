package cardinality

import "context"

// The hints of a cost follow the plan while there is one, and otherwise the cheapest matching.

func (p *costFilter) hintValue(i int) (int, bool) {
	if p.plan.isFollowed == 1 && p.flow.Has(i, p.plan.columns[i]) {
		return p.flow.valueIn(p.flow.variables[i], p.plan.columns[i])
	}
	p.refresh()
	return p.flow.valueIn(p.flow.variables[i], p.cheapest.Column[i])
}

func (p *costFilter) hintLoad(column int) (int, bool) {
	if p.plan.isFollowed == 1 && p.flow.counts[column].Contains(p.plan.loads[column]) {
		return p.plan.loads[column], true
	}
	p.refresh()
	if p.relaxation.bounder != nil && !p.avoidsHoles() {
		// With the matching's load, a search that branches on the counts first takes up to four times as long.
		return p.relaxation.bounder.SuggestLoad(int32(column)), true
	}
	return p.cheapest.Load[column], true
}

// refresh finds the cheapest matching again if backtracking has undone it. Its prices are known, so that is quick.
func (p *costFilter) refresh() {
	if p.current != p.solves {
		p.solve(context.Background())
	}
}
