// Package adaptive shares work among kinds of neighbourhood by their success, and sizes each:
// the destroy operators of adaptive large neighbourhood search (Ropke and Pisinger 2006).
package adaptive

import "math/rand/v2"

const (
	// sizeStep is the factor by which a neighbourhood grows or shrinks. A greater one finds its size sooner, and keeps it less well.
	sizeStep = 1.1
	// recordMemory is how much of a kind's record is left after each of its attempts. Less follows a change of luck sooner, and chance too.
	recordMemory = 0.97
	// assumedWins keeps every kind in use. More spreads the work more evenly.
	assumedWins = 0.5
)

// Kind is a way to pick a neighbourhood, with its record.
type Kind struct {
	Pick func()
	// Size stays within LeastSize..GreatestSize.
	Size, LeastSize, GreatestSize float64
	// wins and work add up its gains and its effort, the older the less.
	wins, work float64
}

// Draw picks one of some kinds, so that each gets work in proportion to its recent wins. Each is tried once first.
func Draw(kinds []Kind, random *rand.Rand) *Kind {
	var drawn *Kind
	total := 0.0
	for i := range kinds {
		kind := &kinds[i]
		if kind.work == 0 {
			return kind
		}
		weight := (assumedWins + kind.wins) / kind.work
		total += weight
		if random.Float64()*total <= weight {
			drawn = kind
		}
	}
	return drawn
}

// Grow is for a neighbourhood that had nothing to find.
func (k *Kind) Grow() { k.Size = min(k.Size*sizeStep, k.GreatestSize) }

// Shrink is for one that was too hard to search.
func (k *Kind) Shrink() { k.Size = max(k.Size/sizeStep, k.LeastSize) }

// Note records an attempt.
func (k *Kind) Note(hasGained bool, work int) {
	if k.work == 0 {
		k.work = float64(work) / (1 - recordMemory)
	}
	k.work = float64(recordMemory*k.work) + float64(work)
	k.wins *= recordMemory
	if hasGained {
		k.wins++
	}
}
