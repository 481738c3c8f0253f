package relax

import "github.com/goegcc/go-egcc/internal/relax/decompose"

// fixBlock narrows the store to a sequence of a block, at the positions that isFixed picks.
func (r *Relaxation) fixBlock(block int, sequence []uint8, isFixed func(position int) bool) {
	for position := range r.Cells[block] {
		if cell := &r.Cells[block][position]; cell.Kind != decompose.Range && isFixed(position) {
			cell.Literal(int(sequence[position])).Enforce()
		}
	}
}

// round tries the heaviest column of each block, if together they may meet the cutoff.
func (r *Relaxation) round(cutoff int) (isSolved bool, err error) {
	if !r.hasRanges {
		const tolerance = 0.5
		if cost, isPossible := r.master.RoundedCost(); !isPossible || cost > float64(cutoff)+tolerance {
			return false, nil
		}
	}
	err = r.below(func() error {
		for block := range r.Cells {
			r.fixBlock(block, r.master.Heaviest(block), func(int) bool { return true })
		}
		r.enforceCutoff(cutoff)
		isSolved, _, err = r.complete()
		return err
	})
	return isSolved, err
}

// roundByDescent tries the heaviest columns after a local search. In a large model that gains as much as hundreds of neighbourhoods.
func (r *Relaxation) roundByDescent() error {
	const passes = 3
	if !r.master.Descend(passes) {
		return nil
	}
	_, err := r.round(r.cutoff())
	return err
}

// complete has the host fix what is not a cell.
func (r *Relaxation) complete() (isSolved, isExhausted bool, err error) {
	before, cutoff := r.store.Effort(), r.cutoff()
	isSolved, isExhausted, err = r.host.Complete()
	r.steps += StepsPerEffort * (r.store.Effort() - before)
	if r.cutoff() < cutoff {
		r.improver.improvedAt = r.Steps()
		r.improver.tries = 0
	}
	if err == nil && r.root.bound > r.cutoff() {
		err = errDone
	}
	return isSolved, isExhausted, err
}
