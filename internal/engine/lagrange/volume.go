package lagrange

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Each product below is converted before it is added. That keeps a compiler
// from fusing the two, so the search is the same on every processor.

var (
	// The pace scales the step. It grows after a gain and shrinks after patience misses.
	firstPace, maxPace, growth, shrinkage = work.Tune("firstPace", 0.1), work.Tune("maxPace", 2), work.Tune("growth", 1.2), work.Tune("shrinkage", 0.8)
	patience                              = int(work.Tune("patience", 3))
	// The share of the latest solution in the averages lies between these.
	minBlend, maxBlend = work.Tune("minBlend", 0.02), work.Tune("maxBlend", 0.1)
	// The search has stalled if a window of rounds closes less than this share of the gap.
	stall       = work.Tune("stall", 0.005)
	leastWindow = int(work.Tune("leastWindow", 20))
)

// Improve raises the bound by at most this many rounds of the volume algorithm
// (Barahona and Anbil), and stops early once it passes the cutoff, the greatest
// cost that is of interest. No factor within the bounds costs less than the
// result, which is math.MaxInt if there plainly is none.
func (r *Relaxation) Improve(bounds factor.Bounds, cutoff, rounds int) int {
	if !r.load(bounds) || !r.step(0) {
		return math.MaxInt
	}
	r.startAverages()
	_, norm := r.average(1, false)
	best := r.total
	checkpoint := best
	window := max(leastWindow, rounds/8)
	pace := firstPace
	misses := 0
	for round := 1; round <= rounds && norm > 1e-9 && r.ceiling(best) <= cutoff && !r.meter.Stopped(); round++ {
		gap := float64(cutoff) + 1 - float64(best)/float64(r.scale)
		r.step(pace * gap / norm)
		gained := r.total > best
		var agreement float64
		agreement, norm = r.average(max(r.blend(), warm/float64(round+1)), gained)
		misses++
		switch {
		case gained:
			best = r.total
			misses = 0
			if agreement >= 0 {
				pace = min(maxPace, pace*growth)
			}
		case misses >= patience:
			pace *= shrinkage
			misses = 0
		}
		if round%window == 0 {
			if float64(best-checkpoint)/float64(r.scale) < stall*gap && round > window {
				break
			}
			checkpoint = best
		}
	}
	if r.total < best {
		r.step(0)
	}
	for _, own := range r.current.rows[firstRow:] {
		r.Multipliers[own.id] = own.centre
	}
	return r.ceiling(r.total)
}

var warm = work.Tune("warm", 0)

// step evaluates the multipliers at this distance from the centre along the drift.
func (r *Relaxation) step(length float64) bool {
	scale, limit := float64(r.scale), float64(r.limit)
	rows := r.current.rows
	for index := firstRow; index < len(rows); index++ {
		own := &rows[index]
		moved := own.centre + float64(length*own.drift*own.weight)
		if moved*own.centre < 0 && own.low < own.high {
			moved = 0 // The bound has a kink here, where the row's other side takes over.
		}
		scaled := moved * scale
		if !(math.Abs(scaled) <= limit) {
			scaled = math.Copysign(limit, scaled)
		}
		own.multiplier = int(scaled)
		own.activity = 0
	}
	return r.evaluate()
}

// shortfall returns how far an activity falls short of the side of a row that
// its centre presses on, given how far it falls short of each.
func (w *row) shortfall(ofLeast, ofMost float64) float64 {
	switch {
	case w.centre > 0 || w.centre == 0 && ofLeast > 0:
		return ofLeast
	case w.centre < 0 || ofMost < 0:
		return ofMost
	}
	return 0
}

// blend returns the share of the latest solution that makes the new drift shortest, within limits.
func (r *Relaxation) blend() float64 {
	along, apart := 0.0, 1e-12
	rows := r.current.rows
	for index := firstRow; index < len(rows); index++ {
		own := &rows[index]
		difference := own.drift - own.shortfall(float64(own.least-own.activity), float64(own.most-own.activity))
		along += float64(own.drift * difference * own.weight)
		apart += float64(difference * difference * own.weight)
	}
	return min(max(along/apart, minBlend), maxBlend)
}

func (r *Relaxation) startAverages() {
	m := r.current
	clear(m.sums)
	m.fade = 1
}

// average mixes this share of the latest solution into the averages, and makes
// its multipliers the centre if they gained. The agreement is positive if the old
// drift still points uphill, and the norm is the new drift's squared length.
func (r *Relaxation) average(share float64, gained bool) (agreement, norm float64) {
	m := r.current
	unscale := 1 / float64(r.scale)
	for index := firstRow; index < len(m.rows); index++ {
		own := &m.rows[index]
		if gained {
			own.centre = float64(own.multiplier) * unscale
		}
		ofLeast := float64(own.least - own.activity)
		ofMost := float64(own.most - own.activity)
		agreement += float64(own.drift * own.shortfall(ofLeast, ofMost) * own.weight)
		own.belowLeast += float64(share * (ofLeast - own.belowLeast))
		own.belowMost += float64(share * (ofMost - own.belowMost))
		own.drift = own.shortfall(own.belowLeast, own.belowMost)
		norm += float64(own.drift * own.drift * own.weight)
	}
	r.averageItems(share)
	for index := range m.columns {
		spread := &r.spreads[m.columns[index].value]
		deviation := float64(r.runStart(&m.columns[index])) - spread.Mean
		spread.Mean += float64(share * deviation)
		spread.Variance = (1 - share) * (spread.Variance + float64(share*deviation*deviation))
	}
	return agreement, norm
}

// minFade is where the fade is worked into the sums, long before it underflows.
const minFade = 1e-100

func (r *Relaxation) averageItems(share float64) {
	m := r.current
	if share < 1 {
		m.fade *= 1 - share
	}
	if m.fade < minFade {
		for index := range m.sums {
			m.sums[index] *= m.fade
		}
		m.fade = 1
	}
	weight := share / m.fade
	for _, own := range r.scratch.takes {
		m.sums[own.item] += float64(weight * float64(own.amount))
	}
}
