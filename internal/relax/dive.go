package relax

import (
	"cmp"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/relax/decompose"
)

const (
	// leastFraction is how far a weight must be from 0 and from 1 to count as undecided.
	leastFraction = 0.05
	// aim is the weight that a dive prefers in a value. Rosters do best a little lower, and knapsacks a little higher.
	aim = 0.75
	// noise is how much chance may add to the merit of a choice, so that no two dives are alike.
	// Without it, hard rosters end a quarter further from their bounds.
	noise = 0.1
	// stretch is how many positions of a block get one decision in a step. Those far apart hardly affect each other.
	// Fewer make the dives of a long roster shorter, and less careful.
	stretch = 64
	// diveShare is the part of the choices that a step takes. More makes a dive quicker, and its steps fail more often.
	diveShare = 0.25
)

var diveEffort = effort{leastSweeps: 2, mostSweeps: 6, tolerance: 0.3}

// patience is when a dive gives up.
type patience struct {
	// failures is how many steps may be taken back.
	failures int
	// work is how long the dive may take before it just rounds.
	work int
}

// diver is one dive: it fixes what is nearly decided, and solves the relaxation again.
type diver struct {
	*Relaxation
	patience
	cutoff int
}

// choice is a decision, and how safe it seems.
type choice struct {
	literal kernel.Literal
	merit   float64
}

// dive goes on until it has a solution that meets the cutoff, or gives up. The relaxation must be solved.
// It leaves levels of the store open.
func (r *Relaxation) dive(p patience, cutoff int) (isSolved bool, err error) {
	d := diver{Relaxation: r, patience: p, cutoff: cutoff}
	for end := r.Steps() + p.work; r.Steps() < end; {
		choices, isFractional := d.choices()
		if !isFractional {
			isSolved, err = r.round(cutoff)
		}
		if isSolved || err != nil || len(choices) == 0 {
			return isSolved, err
		}
		if hasAdvanced, err := d.advance(choices); !hasAdvanced || err != nil {
			return false, err
		}
	}
	return false, r.roundByDescent()
}

// advance takes the first few choices. If they are refuted it takes half as many, and in the end the opposite of the first.
func (d *diver) advance(choices []choice) (hasAdvanced bool, err error) {
	before := d.save()
	for count := int(math.Ceil(diveShare * float64(len(choices)))); ; count /= 2 {
		d.store.Push()
		for _, c := range choices[:count] {
			c.literal.Enforce()
		}
		if count == 0 {
			choices[0].literal.Not().Enforce()
		}
		o, err := d.solve(diveEffort, d.cutoff)
		if !o.isRefuted || err != nil {
			return err == nil, err
		}
		d.failures--
		if count == 0 || d.failures < 0 {
			return false, nil
		}
		d.store.Pop()
		d.restore(before)
	}
}

// choices returns decisions, the safest first. If nothing is fractional, they are values that the store has yet to try.
func (d *diver) choices() (choices []choice, isFractional bool) {
	choices = d.totalChoices()
	if len(choices) == 0 {
		choices = d.valueChoices(1 - leastFraction)
	}
	isFractional = len(choices) > 0
	if !isFractional {
		choices = d.valueChoices(math.Inf(1))
	}
	for i := range choices {
		choices[i].merit += noise * d.random.Float64()
	}
	slices.SortFunc(choices, func(a, b choice) int { return cmp.Compare(b.merit, a.merit) })
	return choices, isFractional
}

// totalChoices moves the totals that are in holes to their nearer side.
func (d *diver) totalChoices() []choice {
	var choices []choice
	for _, total := range d.Totals {
		split, found := total.Split(d.master.Total(total.Link))
		if found && split.Width > 1 && split.Distance >= leastFraction {
			choices = append(choices, choice{split.Nearer, 1 - split.Distance/split.Width})
		}
	}
	return choices
}

// valueChoices returns for each stretch of each block the value whose weight is nearest to the aim, among those below a limit.
func (d *diver) valueChoices(limit float64) []choice {
	var choices []choice
	for block, cells := range d.Cells {
		first := -stretch
		for share := range d.master.Shares(block) {
			cell := &cells[share.Position]
			if cell.Kind == decompose.Range || share.Weight >= limit || share.Weight <= leastFraction {
				continue
			}
			c := choice{cell.Literal(share.Value), 1 - math.Abs(share.Weight-aim)}
			if share.Position >= first+stretch {
				first = share.Position
				choices = append(choices, c)
			} else if last := &choices[len(choices)-1]; c.merit > last.merit {
				*last = c
			}
		}
	}
	return choices
}
