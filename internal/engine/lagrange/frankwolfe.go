package lagrange

import (
	"iter"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// move is how far an entry's primal is from its column's choice.
type move struct {
	entry    *entry
	distance float64
}

// chosen yields each group with the number of units, from its front, that the column's choice takes.
func (c *column) chosen() iter.Seq2[*group, int] {
	return func(yield func(*group, int) bool) {
		load := c.choice.load
		for number := len(c.groups) - 1; number > 0; number-- {
			ties := c.countTies(number, load)
			load -= ties * c.groups[number].weight
			if !yield(&c.groups[number], ties) {
				return
			}
		}
		yield(&c.groups[0], load)
	}
}

// listMoves appends the moves that would take a column's primal estimates to its choice.
func (c *column) listMoves(moves []move) []move {
	for taken, units := range c.chosen() {
		entries := taken.entries
		for index := range entries {
			own := &entries[index]
			amount := min(units, own.capacity)
			units -= amount
			if distance := float64(amount) - own.primal; distance != 0 {
				moves = append(moves, move{own, distance})
			}
		}
	}
	return moves
}

// gateDistance returns how far the primal estimate of a column's gate is from its choice.
func (m *model) gateDistance(c *column) float64 {
	if c.gate == factor.None {
		return 0
	}
	return float64(min(c.base+c.choice.load, 1)) - m.items[c.gate].primal
}

func (a *ascent) moveBlock(k *block) {
	columns := a.columns[k.first:k.end]
	for index := range columns {
		a.setReducedCosts(&columns[index])
		a.choose(&columns[index])
	}
	a.solveBlock(k)
	a.moveTowardsChoices(columns)
}

// moveTowardsChoices mixes the choices of some columns into their primal estimates, by the
// share that is best (Frank and Wolfe, 1956). It suits any column, but converges more
// slowly than a projection.
func (a *ascent) moveTowardsChoices(columns []column) {
	moves := a.scratch.moves[:0]
	gain, curvature := 0.0, 0.0
	for index := range columns {
		c := &columns[index]
		moves = c.listMoves(moves)
		for _, own := range c.groups {
			a.meter.Spend((3+c.termSteps())*len(own.entries) + 10)
		}
		if distance := a.gateDistance(c); distance != 0 {
			gain -= float64(distance * float64(c.fixedCharge))
			curvature += float64(distance * distance * a.items[c.gate].curvature)
		}
	}
	a.scratch.moves = moves
	for _, own := range moves {
		gain -= float64(own.distance * float64(own.entry.reduced))
		curvature += float64(own.distance * own.distance * float64(own.entry.curvature))
	}
	share := 1.0
	// No mixture of choices is cheaper than the best choice. So primal estimates with a negative gain
	// have been left outside by new bounds. They would stay there, and go all the way instead.
	if curvature > 0 && gain > -negligible*a.penalty {
		share = min(gain/(a.penalty*curvature), 1)
	}
	if share < negligible {
		return
	}
	for _, own := range moves {
		change := float64(share * own.distance)
		if own.entry.primal+change < negligible {
			change = -own.entry.primal
		}
		a.moveEntry(own.entry, change)
	}
	for index := range columns {
		c := &columns[index]
		a.moveColumnGate(c, float64(share*a.gateDistance(c)))
		c.primalRun += float64(share * (float64(a.runStart(c)) - c.primalRun))
	}
}
