package packs

import (
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// maxListed bounds the amounts that a search lists over all packs, and so its memory, at 8 MB.
const maxListed = 1 << 20

// CanList reports whether the form is nothing but packs, with few enough amounts for a Search.
func (f *Form) CanList() bool {
	listed := 0
	for _, p := range f.packs {
		listed += p.copies/p.unit + 1
	}
	return len(f.plainEdges) == 0 && listed <= maxListed
}

// Search decides a form by forward checking: once a tally has one open pack,
// that pack keeps just the amounts that complete it. Unlike bounds, this sees
// every hole, so it is quick where each value is reached by a few packs.
type Search struct {
	form  *Form
	meter *work.Meter
	packs []domain
	sums  []sum
	// choices is the path from the root, and trail what the choices took from the domains.
	choices []choice
	trail   []shrinking
	// failed says that the current path cannot be completed.
	failed bool
}

// domain has a pack's amounts, of which the first size are left.
type domain struct {
	amounts []int
	size    int
	chosen  bool
	// sums lists the tallies that it is a term of.
	sums []*sum
}

// sum is a tally, which the open packs can raise from low to high.
type sum struct {
	allowed         intset.Set
	packs           []int32
	open, low, high int
}

// choice gives a pack the amount at a position. The trail had this length before.
type choice struct {
	pack            int32
	position, trail int
}

// shrinking records the size that a pack's domain had.
type shrinking struct {
	pack int32
	size int
}

// NewSearch needs a form that CanList.
func NewSearch(form *Form, meter *work.Meter) *Search {
	s := &Search{form: form, meter: meter, packs: make([]domain, len(form.packs)), sums: make([]sum, len(form.Tallies))}
	for index, p := range form.packs {
		amounts := make([]int, p.copies/p.unit+1)
		for position := range amounts {
			amounts[position] = position * p.unit
		}
		s.packs[index] = domain{amounts: amounts, size: len(amounts)}
		meter.Spend(len(amounts))
	}
	_, s.failed = form.EmptySet()
	for index, tally := range form.Tallies {
		vertex := form.FirstTally() + int32(index)
		own := &s.sums[index]
		*own = sum{allowed: form.Sets[vertex], packs: tally.Edges, open: len(tally.Edges), high: form.Capacity(vertex)}
		for _, pack := range tally.Edges {
			s.packs[pack].sums = append(s.packs[pack].sums, own)
		}
		s.failed = s.failed || !s.check(own)
	}
	return s
}

// Solve goes on until it has a verdict or the meter stops it.
func (s *Search) Solve() work.Verdict {
	for s.meter.Spend(len(s.packs)) {
		switch {
		case s.failed && len(s.choices) == 0:
			return work.Infeasible
		case s.failed:
			s.tryNext()
		case len(s.choices) == len(s.packs):
			return work.Feasible
		default:
			s.choose(s.mostConstrained(), 0)
		}
	}
	return work.Undecided
}

// Flows returns the factor of the form, after a Feasible verdict.
func (s *Search) Flows() []int {
	flows := make([]int, len(s.packs))
	for _, c := range s.choices {
		flows[c.pack] = s.packs[c.pack].amounts[c.position]
	}
	return flows
}

// mostConstrained returns the open pack with the fewest amounts for each of its tallies.
func (s *Search) mostConstrained() int32 {
	var best *domain
	bestPack := 0
	for index := range s.packs {
		d := &s.packs[index]
		if !d.chosen && (best == nil || (d.size-1)*len(best.sums) < (best.size-1)*len(d.sums)) {
			best = d
			bestPack = index
		}
	}
	return int32(bestPack)
}

func (s *Search) choose(pack int32, position int) {
	s.meter.Nodes++
	s.choices = append(s.choices, choice{pack, position, len(s.trail)})
	d := &s.packs[pack]
	d.chosen = true
	amount := d.amounts[position]
	for _, own := range d.sums {
		own.open--
		own.low += amount
		own.high -= s.form.packs[pack].copies - amount
	}
	s.failed = false
	for _, own := range d.sums {
		s.failed = s.failed || !s.check(own)
	}
}

// tryNext undoes the last choice, and gives its pack the next amount if there is one.
func (s *Search) tryNext() {
	last := s.choices[len(s.choices)-1]
	s.choices = s.choices[:len(s.choices)-1]
	for len(s.trail) > last.trail {
		undone := s.trail[len(s.trail)-1]
		s.trail = s.trail[:len(s.trail)-1]
		s.packs[undone.pack].size = undone.size
	}
	d := &s.packs[last.pack]
	d.chosen = false
	amount := d.amounts[last.position]
	for _, own := range d.sums {
		own.open++
		own.low -= amount
		own.high += s.form.packs[last.pack].copies - amount
	}
	if last.position+1 < d.size {
		s.choose(last.pack, last.position+1)
	}
}

// check reports whether a tally can still hold, and narrows its pack if just one is open.
func (s *Search) check(own *sum) bool {
	s.meter.Spend(4 + len(own.packs))
	for _, pack := range own.packs {
		if own.open == 1 && !s.packs[pack].chosen {
			return s.narrow(pack, own)
		}
	}
	least, found := own.allowed.Next(own.low)
	return found && least <= own.high
}

// narrow moves the amounts that do not complete a tally out of a domain, and reports whether any is left.
func (s *Search) narrow(pack int32, own *sum) bool {
	d := &s.packs[pack]
	s.meter.Spend(4 * d.size)
	s.trail = append(s.trail, shrinking{pack, d.size})
	kept := 0
	for position, amount := range d.amounts[:d.size] {
		if own.allowed.Contains(own.low + amount) {
			d.amounts[position], d.amounts[kept] = d.amounts[kept], amount
			kept++
		}
	}
	d.size = kept
	return kept > 0
}
