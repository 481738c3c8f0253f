package lagrange

import (
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// Each product in this package is converted before it is added. That keeps a
// compiler from fusing the two, so the search is the same on every processor.

const (
	// The penalty begins as a typical step in cost, or as this share of the gap to the
	// cutoff if that is less. A long one travels quickly, and a short one settles precisely.
	penaltyByGap = 0.4
	// It grows after a better bound, and shrinks after a worse, which saves supervised a third of the steps.
	growth, shrinkage = 1.1, 0.75
	// Centres follow their multipliers by fullDualStep, or by cautiousDualStep beside
	// columns that cannot be projected, which lag and would make them swing: supervised would take three times the steps.
	fullDualStep, cautiousDualStep = 1, 0.4
	// An exact bound costs about as much as two sweeps, so it is not taken after each.
	sweepsPerBound = 4
	// An ascent goes on, up to maxSweeps, while each bound closes this share of the gap that is left.
	// Under time slots, the nodes that it would leave just short of the cutoff have huge subtrees.
	closingShare, maxSweeps = 0.25, 120
	// The ascent has stalled if stallSweeps sweeps close less than stallShare of
	// the gap. A gap counts as at most stallSteps typical steps in cost. Real ballots and bids take 1.6 times the steps without this.
	stallSweeps, stallShare, stallSteps = 16, 0.007, 10
)

// ascent is one call of Improve: the method of multipliers on an augmented Lagrangian
// (Hestenes, 1969; Powell, 1969), minimised by one pass of block coordinate descent at a time.
//
// It keeps a fractional solution, the primal estimates. A row's multiplier is its centre
// plus the penalty times what the primal estimates fall short of it. A sweep moves each
// column's primal estimates to where those multipliers want them, one column after another,
// and then pulls the centres towards the multipliers.
type ascent struct {
	*Relaxation
	*model
	// penalty is in scaled cost for each unit of shortfall, and dualStep is the share of the way that a centre moves.
	penalty, dualStep float64
	// best is the highest scaled bound so far. atBest says that the latest evaluation gave it.
	best   int
	atBest bool
}

// Improve raises the bound by about this many sweeps, and stops early once it
// passes the cutoff, the greatest cost that is of interest. No factor within the
// bounds costs less than the result, which is math.MaxInt if there plainly is none.
func (r *Relaxation) Improve(bounds factor.Bounds, cutoff, sweeps int) int {
	r.canFocus = r.load(bounds)
	if !r.canFocus {
		return math.MaxInt
	}
	a := ascent{Relaxation: r, model: r.current, best: math.MinInt, dualStep: fullDualStep}
	if !a.bound() {
		return math.MaxInt
	}
	a.startPrimals()
	if slices.ContainsFunc(a.columns, func(c column) bool { return c.inBlock || !c.isConvex() }) {
		a.dualStep = cautiousDualStep
	}
	a.penalty = min(r.costStep, penaltyByGap*a.gap(cutoff)) * float64(r.scale)
	a.climb(cutoff, sweeps)
	a.keepPrimals()
	a.returnToBest()
	return r.ceiling(r.total)
}

// returnToBest leaves the relaxation solved at the best multipliers. The next
// ascent goes on from the centres, which are nearer the end.
func (a *ascent) returnToBest() {
	copy(a.multipliers, a.scratch.bestMultipliers)
	for index := firstRow; index < len(a.rows); index++ {
		id := a.rows[index].id
		a.centres[id] = a.duals[index].centre
		a.Multipliers[id] = a.unscale(a.multipliers[index])
	}
	if !a.atBest {
		a.evaluate()
	}
}

func (a *ascent) gap(cutoff int) float64 { return float64(cutoff) + 1 - a.unscale(a.best) }

// climb sweeps as often as it is asked to, and then for as long as the bound is about to pass the cutoff.
func (a *ascent) climb(cutoff, sweeps int) {
	checkpoint := a.best
	isClosing := false
	for done := 0; done < sweeps || isClosing && done < maxSweeps; {
		if a.ceiling(a.best) > cutoff || a.meter.Stopped() {
			return
		}
		before := a.total
		a.renewMultipliers(0)
		a.sift()
		for range sweepsPerBound {
			a.sweep()
		}
		a.unsift()
		done += sweepsPerBound
		a.bound()
		isClosing = a.unscale(a.total-before) > closingShare*(float64(cutoff)-a.unscale(a.total))
		if a.atBest {
			a.penalty *= growth
		} else {
			a.penalty *= shrinkage
		}
		if done%stallSweeps != 0 {
			continue
		}
		if a.unscale(a.best-checkpoint) < stallShare*min(a.gap(cutoff), stallSteps*a.costStep) && done > stallSweeps {
			break
		}
		checkpoint = a.best
	}
}

// bound evaluates the relaxation at the centres, and returns false if it has no solution.
func (a *ascent) bound() bool {
	for index := firstRow; index < len(a.rows); index++ {
		a.multipliers[index] = clamp(int(a.duals[index].centre), a.limit)
	}
	if !a.evaluate() {
		return false
	}
	a.atBest = a.total > a.best
	if a.atBest {
		a.best = a.total
		a.scratch.bestMultipliers = append(a.scratch.bestMultipliers[:0], a.multipliers...)
	}
	return true
}

func (a *ascent) sweep() {
	a.scratch.tables = a.scratch.tables[:0]
	a.meter.Spend(2*len(a.rows) + 4*len(a.columns))
	for _, index := range a.gated {
		a.moveGate(index)
	}
	for index := range a.blocks {
		a.moveBlock(&a.blocks[index])
	}
	for index := range a.columns {
		switch c := &a.columns[index]; {
		case c.inBlock:
		case c.isConvex():
			a.project(c)
		default:
			a.setReducedCosts(c)
			a.choose(c)
			a.moveTowardsChoices(a.columns[index : index+1])
		}
	}
	a.renewMultipliers(a.dualStep)
}

// renewMultipliers first moves each centre this share of the way to its multiplier.
func (a *ascent) renewMultipliers(dualStep float64) {
	duals, multipliers := a.duals, a.multipliers
	penalty, limit := a.penalty, a.limit
	for index := firstRow; index < len(duals); index++ {
		own := &duals[index]
		own.centre += float64(dualStep * (float64(multipliers[index]) - own.centre))
		multipliers[index] = own.multiplier(penalty, limit)
	}
}

// shift adds to a row's estimated activity, and renews its multiplier.
func (a *ascent) shift(row int32, activity float64) {
	own := &a.duals[row]
	own.add(activity)
	a.multipliers[row] = own.multiplier(a.penalty, a.limit)
}

func (a *ascent) shiftTerms(terms termRange, change float64) {
	for _, own := range a.termsIn(terms) {
		a.shift(own.row, float64(float64(own.coefficient)*change))
	}
}

func (a *ascent) moveEntry(own *entry, change float64) {
	own.primal += change
	if own.row != noRow {
		a.shift(own.row, change)
	}
	if own.terms.first < own.terms.end {
		a.shiftTerms(own.terms, change)
	}
}

// moveGate takes the best step for the gate of a row.
func (a *ascent) moveGate(index int32) {
	w := &a.rows[index]
	gate := &a.items[w.gate]
	least := float64(w.low + w.offset)
	curvature := gate.curvature + float64(least*least*w.weight)
	moved := min(max(gate.primal-float64(a.openingCost(index))/(a.penalty*curvature), 0), 1)
	change := moved - gate.primal
	if change == 0 {
		return
	}
	gate.primal = moved
	a.duals[index].widen(w, change)
	a.shift(index, 0)
	a.shiftTerms(gate.terms, change)
}

// moveColumnGate changes how often a column is open, as its rows see it.
func (a *ascent) moveColumnGate(c *column, change float64) {
	if c.gate != factor.None && change != 0 {
		a.items[c.gate].primal += change
		a.shiftTerms(a.items[c.gate].terms, change)
	}
}
