package solve

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// maxPartners is how many other values one is traded with. Each costs a few flows, but with two, wide pools take 30 times the steps.
const maxPartners = 8

func (p *prover) show(value int32, counts intset.Set) {
	p.meter.Spend(setSteps * (1 + counts.Size() + p.shown[value].Size()))
	p.shown[value] = p.shown[value].Union(counts)
}

// showNear marks the counts that a value can have while every other load stays in its run, and returns them.
func (p *prover) showNear(value int32) (counts intset.Set, finished bool) {
	low, high, finished := p.reachable(value)
	if !finished {
		return intset.Set{}, false
	}
	counts = p.possible[value].Clip(low, high)
	p.show(value, counts)
	return counts, true
}

// showAround marks all that near tells of a value with these open counts.
func (p *prover) showAround(value int32, open intset.Set) (finished bool) {
	_, finished = p.showNear(value)
	if !finished || !isMany(open) {
		return finished
	}
	return p.showTrades(value) && (len(p.Tallies) == 0 || p.showPeriods(value))
}

// reachable returns the least and greatest load of a value in near once its own
// bounds are lifted, and puts it back where it was.
func (p *prover) reachable(value int32) (low, high int, finished bool) {
	view := factor.VertexView(value)
	load := p.near.Load(value)
	least, most := p.near.Bounds.Range(view)
	// Where its bounds stand in for a tally that no flow keeps, they must stay.
	isBeside := func(tally int32) bool { return p.Parent(tally) == factor.None }
	if !slices.ContainsFunc(p.TalliesOf(view), isBeside) {
		p.near.SetRange(view, p.possible[value].Min(), p.possible[value].Max())
	}
	high, rose := p.near.Stretch(view)
	negatedLow, fell := p.near.Stretch(view.Opposite())
	p.near.SetRange(view, load, load)
	finished = p.near.Repair() == work.Feasible && rose && fell
	p.near.SetRange(view, least, most)
	return -negatedLow, high, finished
}

// showTrades marks the counts that a value can have by trading with one
// partner while every other load stays as it is. The wide sets of pools and ragged instances need this.
func (p *prover) showTrades(value int32) bool {
	if p.hasBeside {
		return true
	}
	saved := slices.Clone(p.near.Bounds[:factor.VertexView(p.Vertices())])
	for vertex := range p.Vertices() {
		p.near.SetRange(factor.VertexView(vertex), p.near.Load(vertex), p.near.Load(vertex))
	}
	finished := p.meter.Spend(len(p.Sets))
	for _, partner := range p.partners(value) {
		finished = finished && p.showTrade(value, partner)
	}
	for view, bound := range saved {
		p.near.SetBound(factor.View(view), bound)
	}
	return finished
}

func (p *prover) showTrade(value, partner int32) bool {
	view := factor.VertexView(partner)
	load := p.near.Load(partner)
	total := load + p.near.Load(value)
	p.near.SetRange(view, p.Sets[partner].Min(), p.Sets[partner].Max())
	low, high, finished := p.reachable(value)
	p.near.SetRange(view, load, load)
	if !finished {
		return false
	}
	counts := p.possible[partner].Clip(total-high, total-low).SubtractFrom(total).Intersect(p.possible[value])
	p.show(value, counts)
	if partner > value {
		p.show(partner, counts.SubtractFrom(total))
	}
	return true
}

// partners returns a few values that share a module with this one.
func (p *prover) partners(value int32) []int32 {
	var partners []int32
	for _, toModule := range p.Arcs(value) {
		for _, arc := range p.Arcs(toModule.To) {
			if arc.To == value || slices.Contains(partners, arc.To) {
				continue
			}
			partners = append(partners, arc.To)
			if len(partners) == maxPartners {
				return partners
			}
		}
	}
	return partners
}
