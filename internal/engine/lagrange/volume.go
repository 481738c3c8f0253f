package lagrange

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

const (
	// The pace scales the step. It grows after a gain and shrinks after patience misses.
	firstPace, maxPace, growth, shrinkage = 0.1, 2, 1.2, 0.8
	patience                              = 3
	// The share of the latest solution in the averages lies between these.
	minBlend, maxBlend = 0.02, 0.1
	// The search has stalled if a window of rounds closes less than this share of the gap.
	stall = 0.005
)

// Spread says how a value's load varied over the recent solutions of the
// relaxation. A value that keeps changing runs is worth branching on.
type Spread struct {
	// Mean and Variance are those of the least load of the run that it chose.
	Mean, Variance float64
}

// Spread describes a value after Improve.
func (r *Relaxation) Spread(value int32) Spread { return r.spreads[value] }

// Estimate is the last bound of Improve before it was rounded up. It is not safe to prune by.
func (r *Relaxation) Estimate() float64 { return float64(r.total) / float64(r.scale) }

// Improve raises the bound by at most this many rounds of the volume algorithm
// (Barahona and Anbil), and stops early once it passes the cutoff, the greatest
// cost that is of interest. No factor within the bounds costs less than the
// result, which is math.MaxInt if there plainly is none.
func (r *Relaxation) Improve(bounds factor.Bounds, cutoff, rounds int) int {
	if !r.load(bounds) {
		return infinite
	}
	r.step(0)
	r.average(1)
	best, pace, misses := r.total, firstPace, 0
	checkpoint, window := best, max(20, rounds/8)
	for round := 1; round <= rounds && r.ceiling(best) <= cutoff && !r.meter.Stopped(); round++ {
		norm := 0.0
		for i := range r.rows {
			norm += r.rows[i].drift * r.rows[i].drift * r.rows[i].weight
		}
		if norm < 1e-9 {
			break
		}
		gap := float64(cutoff) + 1 - float64(best)/float64(r.scale)
		r.step(pace * gap / norm)
		agreement := r.average(r.blend())
		if r.total > best {
			best, misses = r.total, 0
			for i := range r.rows {
				r.rows[i].centre = float64(r.rows[i].multiplier) / float64(r.scale)
			}
			if agreement >= 0 {
				pace = min(maxPace, pace*growth)
			}
		} else if misses++; misses >= patience {
			pace, misses = pace*shrinkage, 0
		}
		if round%window == 0 {
			if float64(best-checkpoint)/float64(r.scale) < stall*gap && round > window {
				break
			}
			checkpoint = best
		}
	}
	r.step(0)
	for _, own := range r.rows {
		r.Multipliers[own.module] = own.centre
	}
	return r.ceiling(r.total)
}

// step evaluates the multipliers at this distance from the centre along the drift.
func (r *Relaxation) step(length float64) {
	scale, limit := float64(r.scale), float64(r.limit)
	for i := range r.rows {
		own := &r.rows[i]
		scaled := (own.centre + length*own.drift*own.weight) * scale
		if !(math.Abs(scaled) <= limit) {
			scaled = math.Copysign(limit, scaled)
		}
		own.multiplier = int(scaled)
	}
	r.evaluate()
}

// blend returns the share of the latest shortfalls that makes the new drift shortest, within limits.
func (r *Relaxation) blend() float64 {
	along, apart := 0.0, 1e-12
	for i := range r.rows {
		own := &r.rows[i]
		difference := own.drift - float64(own.shortfall)
		along += own.drift * difference * own.weight
		apart += difference * difference * own.weight
	}
	return min(max(along/apart, minBlend), maxBlend)
}

// average mixes this share of the latest solution into the averages. The result
// is positive if the old drift still points uphill.
func (r *Relaxation) average(share float64) (agreement float64) {
	for i := range r.rows {
		own := &r.rows[i]
		agreement += own.drift * float64(own.shortfall) * own.weight
		own.drift += share * (float64(own.shortfall) - own.drift)
	}
	for i := range r.columns {
		c := &r.columns[i]
		start, _ := r.graph.Sets[c.value].Run(c.base + c.load)
		spread := &r.spreads[c.value]
		deviation := float64(start) - spread.Mean
		spread.Mean += share * deviation
		spread.Variance = (1 - share) * (spread.Variance + share*deviation*deviation)
	}
	r.meter.Spend(4*len(r.rows) + 10*len(r.columns))
	return agreement
}
