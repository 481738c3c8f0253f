package lagrange

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

const (
	// A primal estimate below this counts as 0, which keeps the solution sparse.
	negligible = 1e-4
	// maxNewtonSteps bounds the search for a column's price. It starts from the last, and mostly needs two.
	maxNewtonSteps = 12
)

// isConvex reports whether a column has no ties, and loads that are one run or else 0 and one run.
// The mixtures of its solutions are then simple enough to find the best in one go.
func (c *column) isConvex() bool {
	return len(c.groups) == 1 && c.oneRun && (c.low == 0 || c.second <= c.low+1)
}

// canClose reports whether having no load is a choice of its own for a convex column.
func (c *column) canClose() bool {
	return c.low == 0 && c.high > 0 && (c.second > 1 || c.gate != factor.None && c.base == 0)
}

// project moves the primal estimates of a convex column to the least of their reduced costs plus the penalty for moving.
func (a *ascent) project(c *column) {
	if c.canClose() && c.primalRun == 0 {
		return
	}
	a.meter.Spend(20 + (4+c.termSteps())*len(c.groups[0].entries))
	a.setReducedCosts(c)
	if !c.canClose() {
		a.fill(c, 1, c.low)
		return
	}
	before := c.share()
	share := min(max(before+a.opening(c, before), 0), 1)
	if share < negligible {
		share = 0
	}
	c.primalRun = share * float64(c.second)
	a.fill(c, share, c.second)
	if c.base == 0 {
		a.moveColumnGate(c, share-before)
	}
}

// share returns how often a column that can close is open.
func (c *column) share() float64 { return c.primalRun / float64(c.second) }

// opening returns how much more often a column should be open, if it then takes what it takes now.
func (a *ascent) opening(c *column, share float64) float64 {
	cost, curvature := 0.0, 0.0
	entries := c.groups[0].entries
	for index := range entries {
		own := &entries[index]
		cost += float64(own.primal * float64(own.reduced))
		curvature += float64(own.primal * own.primal * float64(own.curvature))
	}
	cost = cost/share + float64(c.fixedCharge)
	curvature /= share * share
	if c.gate != factor.None {
		curvature += a.items[c.gate].curvature
	}
	return -cost / (a.penalty * max(curvature, negligible))
}

// fill is a continuous quadratic knapsack: it projects a column's primal estimates on the mixtures that are open for this share
// of the time, with a load from least to the column's greatest.
func (a *ascent) fill(c *column, share float64, least int) {
	entries := c.groups[0].entries
	targets := resize(a.scratch.targets, len(entries))
	a.scratch.targets = targets
	inversePenalty := 1 / a.penalty
	for index := range entries {
		own := &entries[index]
		inverseCurvature := float64(own.inverseCurvature)
		targets[index] = target{own.primal - float64(float64(own.reduced)*inversePenalty*inverseCurvature), inverseCurvature, share * float64(own.capacity)}
	}
	c.price = a.findPrice(targets, c.price, share*float64(least), share*float64(c.high))
	for index := range entries {
		own := &entries[index]
		if change := targets[index].at(c.price) - own.primal; change != 0 {
			a.moveEntry(own, change)
		}
	}
}

// target is where an entry's primal estimate would go by itself, how far it gives for each unit of price, and its limit.
type target struct {
	free, inverseCurvature, top float64
}

func (t *target) at(price float64) float64 {
	amount := t.free + float64(price*t.inverseCurvature)
	switch {
	case amount < 0:
		return 0
	case amount > t.top:
		return t.top
	}
	return amount
}

// findPrice returns the price nearest to 0 at which the targets sum to between low
// and high, by Newton's method within a shrinking bracket.
func (a *ascent) findPrice(targets []target, price, low, high float64) float64 {
	tooLow, tooHigh := math.Inf(-1), math.Inf(1)
	jump := 0.25
	for range maxNewtonSteps {
		a.meter.Spend(len(targets) / 2)
		sum, slope := sumTargets(targets, price)
		wanted := min(max(sum, low), high)
		if price > 0 {
			wanted = low
		} else if price < 0 {
			wanted = high
		}
		missing := wanted - sum
		if math.Abs(missing) < negligible {
			break
		}
		if missing > 0 {
			tooLow = price
		} else {
			tooHigh = price
		}
		next := price + missing/slope
		if slope == 0 {
			next = price + math.Copysign(max(jump, math.Abs(price)), missing)
			jump *= 4
		}
		if next*price < 0 && low < high {
			next = 0 // Here the sum may be anywhere in its range.
		}
		if next <= tooLow || next >= tooHigh {
			next = (tooLow + tooHigh) / 2
		}
		price = next
	}
	return price
}

func sumTargets(targets []target, price float64) (sum, slope float64) {
	for index := range targets {
		own := &targets[index]
		amount := own.free + float64(price*own.inverseCurvature)
		switch {
		case amount <= 0:
		case amount >= own.top:
			sum += own.top
		default:
			sum += amount
			slope += own.inverseCurvature
		}
	}
	return sum, slope
}
