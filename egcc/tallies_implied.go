package egcc

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// A flow sees neither holes nor which values are open. What follows from them
// for a total is worked out here, so that a flow can refute by counting.

// sumSteps is what each value may add to the work of summing the sets of a total.
const sumSteps = 2000

// checkResidue adds a tally that cannot hold if parts with these counts cannot add up,
// modulo any number, to the loads of their modules. The parts must have all edges of those modules.
func (t *tallier) checkResidue(parts []part, counts intset.Set) {
	if counts.IsEmpty() || counts.Stride() == 1 {
		return
	}
	modulus := counts.Stride()
	// An overflow needs counts above every load, which cannot hold either.
	difference := len(parts) * counts.Min()
	seen := map[int32]bool{}
	for _, own := range parts {
		for _, edge := range own.edges {
			module := t.bare.Edges[edge].Module
			if loads := t.sets[module]; !seen[module] && !loads.IsEmpty() {
				seen[module] = true
				modulus = intset.GCD(modulus, loads.Stride())
				difference -= loads.Min()
			}
		}
	}
	if modulus > 1 && difference%modulus != 0 {
		t.addSum(nil, intset.Set{})
	}
}

// tightenTotals moves the ends of each total over whole values to sums that their sets can make.
func (t *tallier) tightenTotals() {
	for index, tally := range t.tallies {
		if tally.Indicator || len(tally.Vertices) == 0 || tally.Vertices[0] >= t.bare.FirstModule() {
			continue
		}
		set := &t.sets[len(t.bare.Sets)+index]
		sums, finished := intset.Interval(0, 0), !set.IsEmpty()
		t.meter.Within(sumSteps*len(tally.Vertices), func() {
			for _, value := range tally.Vertices {
				if finished {
					sums, finished = intset.Sum(sums, t.sets[value], 0, min(set.Max(), maxTotal), t.meter)
				}
			}
		})
		if !finished {
			continue
		}
		if reachable := sums.Intersect(*set); reachable.IsEmpty() {
			*set = reachable
		} else {
			*set = set.Clip(reachable.Min(), reachable.Max())
		}
	}
}

// implyTotals adds, for each tally of open values, the total that so many of them can hold.
func (t *tallier) implyTotals() {
	for index, tally := range t.tallies {
		counts := t.sets[len(t.bare.Sets)+index].Clip(0, len(tally.Vertices))
		if tally.Indicator || len(tally.Vertices) == 0 || tally.Vertices[0] < t.bare.FirstModule() || counts.IsEmpty() {
			continue
		}
		implied := factor.Tally{Implied: true}
		var smallest, largest []int
		for _, indicator := range tally.Vertices {
			below := t.tallies[int(indicator)-len(t.bare.Sets)].Vertices[0]
			if below < t.bare.FirstModule() {
				implied.Vertices = append(implied.Vertices, below)
			} else {
				implied.Edges = append(implied.Edges, t.tallies[int(below)-len(t.bare.Sets)].Edges...)
			}
			if least, most, opens := t.sizesWhenOpen(below); opens {
				smallest = append(smallest, least)
				largest = append(largest, most)
			}
		}
		slices.Sort(smallest)
		slices.Sort(largest)
		least := sum(smallest[:min(counts.Min(), len(smallest))])
		most := sum(largest[max(len(largest)-counts.Max(), 0):])
		if least > 0 || counts.Max() < len(largest) {
			t.add(implied, intset.Interval(least, most))
		}
	}
}

// sizesWhenOpen bounds the positive loads of a value, or of a tally of edges of one value.
func (t *tallier) sizesWhenOpen(vertex int32) (least, most int, opens bool) {
	if vertex < t.bare.FirstModule() {
		least, opens = t.sets[vertex].Next(1)
		most, _ = t.sets[vertex].Previous(maxTotal)
		return least, most, opens
	}
	edges := t.tallies[int(vertex)-len(t.bare.Sets)].Edges
	capacity := 0
	for _, edge := range edges {
		capacity += t.bare.Edges[edge].Capacity
	}
	_, most, opens = t.sizesWhenOpen(t.bare.Edges[edges[0]].Value)
	return 1, min(most, capacity), opens
}

func sum(numbers []int) (total int) {
	for _, number := range numbers {
		total += number
	}
	return total
}
