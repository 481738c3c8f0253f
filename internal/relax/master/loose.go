package master

import (
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/relax/diagram"
)

// looseSum is a sum of a block that its diagram does not enforce. It costs nothing until a
// shortest path breaks it. Then it joins the diagram if there is room (decremental state-space
// relaxation: Righini and Salani). If not, it gets a multiplier, and a beam search keeps it.
type looseSum struct {
	*diagram.Sum
	// isWatched says that it has been broken.
	isWatched bool
	// resource is the sum laid out for the diagram and the domains, or nil.
	resource *diagram.Resource
	// multiplier is scaled. It is positive if the total tends to be too high.
	multiplier int
	// step is its last change.
	step float64
	// triedAt is the size of the diagram when the sum last failed to fit, or 0.
	triedAt int
	// heaviest is the greatest weight, and reach the greatest total.
	heaviest, reach int
}

func newLooseSum(sum *diagram.Sum) looseSum {
	loose := looseSum{Sum: sum, heaviest: 1, reach: 1}
	for _, term := range sum.Terms {
		loose.heaviest = max(loose.heaviest, slices.Max(term.Weights))
		loose.reach += slices.Max(term.Weights)
	}
	return loose
}

// watchBrokenSums reports whether a sequence keeps the loose sums, and watches those that it does not.
func (b *block) watchBrokenSums(sequence []uint8) (isValid bool) {
	isValid = true
	for i := range b.loose {
		if !b.loose[i].Holds(sequence) {
			b.loose[i].isWatched = true
			isValid = false
		}
	}
	return isValid
}

func (b *block) dropResources() {
	for i := range b.loose {
		b.loose[i].resource = nil
	}
}

func (b *block) hasMultipliers() bool {
	return slices.ContainsFunc(b.loose, func(loose looseSum) bool { return loose.multiplier != 0 })
}

// draftsPerArc is how many arcs a diagram may have before reduction for each one after.
const draftsPerArc = 3

// absorbSum makes a watched sum part of the diagram, and reports whether one fitted.
func (m *Master) absorbSum(b *block) bool {
	room := m.MaxArcs / max(m.largeBlocks, 1)
	for i := range b.loose {
		loose := &b.loose[i]
		arcs := b.diagram.Arcs()
		if !loose.isWatched || arcs > room || (loose.triedAt > 0 && 2*arcs >= loose.triedAt) {
			continue
		}
		if !m.mayBuild() {
			return false
		}
		loose.triedAt = arcs + 1
		m.builder.MaxArcs = draftsPerArc * room
		both := m.builder.Constrain(b.diagram, loose.Sum, b.domains)
		if both == nil || both.Arcs() > max(room, arcs) {
			continue
		}
		b.loose = slices.Delete(b.loose, i, i+1)
		if both.IsEmpty() {
			b.layout = &layout{diagram: both}
		} else {
			m.setDiagram(b, both)
		}
		return true
	}
	return false
}

// mayBuild keeps the making of diagrams to a first allowance, and then to half of all work.
func (m *Master) mayBuild() bool {
	const firstDraftsPerArc = 12
	return 2*diagram.StepsPerDraft*(m.builder.Steps-firstDraftsPerArc*m.MaxArcs) <= m.Steps() && m.ctx.Err() == nil
}

// limit returns the end of the allowed totals that the multiplier pushes away from.
func (l *looseSum) limit() int {
	if l.multiplier > 0 {
		return l.Allowed.Hull().High
	}
	return l.Allowed.Hull().Low
}

// charge adds the price of a loose sum to the costs, and returns the most that an allowed total pays at the open positions.
func (m *Master) charge(b *block, loose *looseSum) (rebate int) {
	m.steps += 2 * len(loose.Terms)
	if loose.multiplier == 0 {
		return 0
	}
	total := loose.limit()
	for _, term := range loose.Terms {
		if !b.isOpen[term.Position] {
			total -= term.Weights[b.domains[term.Position].First()]
			continue
		}
		costs := m.costs[term.Position]
		for value := range b.domains[term.Position].All() {
			costs[value] += loose.multiplier * term.Weights[value]
		}
	}
	m.steps += 2 * b.values
	return loose.multiplier * total
}

const (
	// The step of a multiplier grows while it goes one way, and shrinks when it turns. It starts at and keeps above a share of a typical cost.
	stepGrowth, stepShrinkage = 1.3, 0.5
	firstStep, leastStep      = 0.2, 0.003
)

// stepMultipliers moves each against the excess of a shortest path. Only the sign counts, as in resilient
// propagation (Riedmiller and Braun, 1993), so it needs no estimate of the optimum and can follow the prices.
func (m *Master) stepMultipliers(b *block, sequence []uint8) {
	for i := range b.loose {
		loose := &b.loose[i]
		total, allowed := loose.Total(sequence), loose.Allowed.Hull()
		excess := total - min(max(total, allowed.Low), allowed.High)
		if loose.multiplier != 0 {
			excess = total - loose.limit()
		}
		if excess == 0 {
			continue
		}
		unit := m.unit * float64(m.scale) / float64(loose.heaviest)
		most := float64(diagram.Limit / 8 / len(b.loose) / loose.reach)
		length := math.Abs(loose.step)
		switch {
		case loose.step == 0:
			length = firstStep * unit
		case (loose.step > 0) == (excess > 0):
			length = min(stepGrowth*length, most)
		default:
			length = max(stepShrinkage*length, leastStep*unit)
		}
		loose.step = math.Copysign(length, float64(excess))
		next := int(min(max(float64(loose.multiplier)+loose.step, -most), most))
		if (next < 0) != (loose.multiplier < 0) && loose.multiplier != 0 {
			next = 0
		}
		loose.multiplier = next
	}
}
