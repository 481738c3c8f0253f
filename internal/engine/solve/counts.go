package solve

import (
	"cmp"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/branch"
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// With this few open counts, asking for each is quicker than halving or trading.
	fewCounts = 4
	// A set of more than maxClasses progressions, or of shorter ones, is asked for whole.
	maxClasses = 256
	// setSteps is about what an operation on sets costs for each progression.
	setSteps = 20
)

// proveCounts settles which counts a value can have, and returns false if it is stopped first.
func (p *prover) proveCounts(value int32) bool {
	for hasRefuted := false; ; {
		open, listed := p.openCounts(value)
		if !listed || p.meter.Stopped() {
			return false
		}
		if open.IsEmpty() {
			return true
		}
		var verdict work.Verdict
		if hasRefuted {
			// Where a stretch has failed, a whole residue class may.
			verdict = p.askForAll(value, open)
		} else {
			verdict = p.askForStretch(value, open)
		}
		if verdict == work.Undecided || verdict == work.Feasible && !p.showAround(value, open) {
			return false
		}
		hasRefuted = !hasRefuted && verdict == work.Infeasible
	}
}

// openCounts returns a value's counts that are neither shown nor refuted, or false if they are too scattered to hold.
func (p *prover) openCounts(value int32) (open intset.Set, listed bool) {
	open, listed = p.possible[value].Without(p.shown[value])
	p.meter.Spend(setSteps * p.shown[value].Layers() * max(p.possible[value].Size(), open.Size()))
	return open, listed
}

// askForStretch asks for a witness of some of the open counts, and strikes them out if there is none.
func (p *prover) askForStretch(value int32, open intset.Set) work.Verdict {
	low, high := p.stretchToAsk(value, open)
	view := factor.VertexView(value)
	verdict := p.askWarm(branch.AtLeast(view, low), branch.AtMost(view, high))
	if verdict == work.Undecided {
		verdict = p.askWithCounts(value, open.Clip(low, high))
	}
	if verdict == work.Infeasible {
		below := p.possible[value].Clip(0, low-1)
		above := p.possible[value].Clip(high+1, math.MaxInt)
		p.possible[value] = below.Union(above)
	}
	return verdict
}

// askForAll is askForStretch for every open count at once, or for one residue class of them.
func (p *prover) askForAll(value int32, open intset.Set) work.Verdict {
	asked, rest := splitOffClass(open)
	verdict := p.askWithCounts(value, asked)
	if verdict == work.Infeasible {
		p.possible[value] = p.shown[value].Union(rest)
	}
	return verdict
}

// splitOffClass takes the residue class of its longest progression out of a set. The engines
// refute one class by its residue, but a mixture of them member by member. That saves a tenth on wide sets.
func splitOffClass(set intset.Set) (class, rest intset.Set) {
	if set.Size() > maxClasses {
		return set, intset.Set{}
	}
	longest := slices.MaxFunc(set.Spans(), func(a, b intset.Span) int { return cmp.Compare(a.Gaps(), b.Gaps()) })
	if longest.Gaps() < maxClasses || longest.Step <= set.Stride() {
		return set, intset.Set{}
	}
	grid := intset.New([]intset.Span{intset.NewSpan(longest.First%longest.Step, set.Max(), longest.Step)})
	rest, listed := set.Without(grid)
	if !listed {
		return set, intset.Set{}
	}
	return set.Intersect(grid), rest
}

func isMany(set intset.Set) bool { return hasMoreThan(set, fewCounts) }

// hasMoreThan needs a set that is not empty.
func hasMoreThan(set intset.Set, members int) bool {
	count := 0
	for span := range set.Within(set.Min(), set.Max()) {
		count += span.Gaps() + 1
		if count > members {
			return true
		}
	}
	return false
}

// stretchToAsk returns a range of open counts without a shown one. A witness
// tends to lie at the end nearest the last, so of a long stretch it returns the
// far half: either answer then halves the stretch.
func (p *prover) stretchToAsk(value int32, open intset.Set) (low, high int) {
	low, high = open.Min(), open.Max()
	inside, _ := open.Next(low + (high-low)/2)
	if next, found := p.shown[value].Next(inside); found {
		high, _ = open.Previous(next)
	}
	if previous, found := p.shown[value].Previous(inside); found {
		low, _ = open.Next(previous)
	}
	if !isMany(open.Clip(low, high)) {
		return low, high
	}
	middle := low + (high-low)/2
	if p.near.Load(value) > high {
		high, _ = open.Previous(middle)
	} else {
		low, _ = open.Next(middle)
	}
	return low, high
}
