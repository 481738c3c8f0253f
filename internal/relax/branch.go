package relax

import (
	"math"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/relax/decompose"
)

const (
	// leastDistance is how far a decision must move the fractional solution for its effect to be told from the noise of the sweeps.
	leastDistance = 0.02
	// priorTrust is how many trials the guess for an untried decision is worth.
	priorTrust = 0.2
)

// branch is a decision of the proof.
type branch struct {
	literal kernel.Literal
	// distance is how far it moves the fractional solution, from 0 to 1.
	distance float64
	// links is how many links read the variable, if it is a quantity, and else 1. Until it is tried, a decision is taken to do so many times what others do.
	// So the greatest workload of all is split before any one shift.
	links int
}

func (b branch) opposite() branch { return branch{b.literal.Not(), 1 - b.distance, b.links} }

// pseudoCosts has for each decision the mean rise of the relaxation per unit of distance (Bénichou et al., 1971).
// Proofs take a tenth longer without them.
type pseudoCosts struct {
	byLiteral map[kernel.Literal]average
	all       average
}

type average struct{ sum, count float64 }

func (a average) with(value float64) average { return average{a.sum + value, a.count + 1} }

func (c *pseudoCosts) note(b branch, rise float64) {
	if b.distance < leastDistance {
		return
	}
	if c.byLiteral == nil {
		c.byLiteral = map[kernel.Literal]average{}
	}
	perUnit := max(rise, 0) / b.distance
	c.byLiteral[b.literal] = c.byLiteral[b.literal].with(perUnit)
	c.all = c.all.with(perUnit)
}

func (c *pseudoCosts) estimate(b branch) float64 {
	usual := float64(b.links) * (c.all.sum + 1) / (c.all.count + 1)
	known := c.byLiteral[b.literal]
	return b.distance * (known.sum + priorTrust*usual) / (known.count + priorTrust)
}

// score is the product of the rises that both sides promise. A decision that is as good as made comes after all others.
func (c *pseudoCosts) score(b branch) float64 {
	const leastRise = 1e-6
	if distance := min(b.distance, 1-b.distance); distance < leastDistance {
		return leastRise * leastRise * max(distance, 0)
	}
	return max(c.estimate(b), leastRise) * max(c.estimate(b.opposite()), leastRise)
}

// chooseBranch returns the nearer side of the decision of the best score. It finds none if every cell is fixed.
func (r *Relaxation) chooseBranch() (best branch, found bool) {
	bestScore := -1.0
	consider := func(b branch) {
		if score := r.prover.costs.score(b); score > bestScore {
			best, bestScore = b, score
		}
	}
	for _, total := range r.Totals {
		if split, found := total.Split(r.master.Total(total.Link)); found {
			consider(branch{split.Nearer, split.Distance / split.Width, 1})
		}
	}
	for block := range r.Cells {
		for _, b := range r.branchesOf(block) {
			consider(b)
		}
	}
	if best.distance > 0.5 {
		best = best.opposite()
	}
	return best, bestScore >= 0
}

// branchesOf returns a decision for each value that has weight in a block, and one that splits each quantity at its mean.
func (r *Relaxation) branchesOf(block int) []branch {
	var branches []branch
	cells := r.Cells[block]
	means := make([]float64, len(cells))
	for share := range r.master.Shares(block) {
		cell := &cells[share.Position]
		if cell.Kind == decompose.Range {
			continue
		}
		branches = append(branches, branch{cell.Literal(share.Value), max(1-share.Weight, 0), 1})
		if cell.Kind == decompose.Whole {
			means[share.Position] += share.Weight * float64(cell.Values[share.Value]-cell.Values[0])
		}
	}
	for position, mean := range means {
		cell := &cells[position]
		if mean == 0 || !kernel.IsDerived(cell.Var) {
			continue
		}
		links := 1
		for _, entries := range r.Problem.Blocks[block].Cells[position].Entries {
			links = max(links, len(entries))
		}
		floor, fraction := math.Modf(mean)
		if lower := cell.Var.AtMost(cell.Values[0] + int(floor)); !lower.IsTrue() && !lower.IsFalse() {
			branches = append(branches, branch{lower, fraction, links})
		}
	}
	return branches
}
