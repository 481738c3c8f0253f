package egcc

import (
	"cmp"
	"slices"
	"sort"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// An each_variable rule holds for every variable of a module, but its tally only
// bounds their sum. That is enough where the rule's counts are one run and its
// edges lie side by side, because the round robin of Lemma 1 then gives each
// variable the same number of them, give or take one.

// orderShared lays out the edges of each shared vertex for dealing, and returns the modules where that fails.
func (t *tallier) orderShared() (tangled map[int32]bool) {
	tangled = map[int32]bool{}
	t.dealOrders = map[int32][]factor.Arc{}
	for vertex, parts := range t.shared {
		order, found := layOut(t.bare.Arcs(vertex), parts)
		if found {
			t.dealOrders[vertex] = order
			continue
		}
		after := sort.Search(len(t.modules), func(number int) bool { return t.modules[number].vertex > vertex })
		tangled[int32(after-1)] = true
	}
	return tangled
}

// layOut orders a vertex's arcs so that those of each part lie side by side. It succeeds if the parts nest.
func layOut(arcs []factor.Arc, parts []part) (order []factor.Arc, found bool) {
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(len(b.edges), len(a.edges)) })
	within := map[int32][]int{}
	for number, own := range parts {
		for _, edge := range own.edges {
			within[edge] = append(within[edge], number)
		}
	}
	order = slices.Clone(arcs)
	slices.SortStableFunc(order, func(a, b factor.Arc) int { return slices.Compare(within[a.Edge], within[b.Edge]) })
	position := map[int32]int{}
	for index, arc := range order {
		position[arc.Edge] = index
	}
	for _, own := range parts {
		first, last := len(order), 0
		for _, edge := range own.edges {
			first = min(first, position[edge])
			last = max(last, position[edge])
		}
		if last-first >= len(own.edges) || countRuns(own.counts) > 1 {
			return nil, false
		}
	}
	return order, true
}

// takeLimits is what the each_variable rules over all values allow a variable to take.
type takeLimits struct {
	everyone []intset.Set
	listed   map[int][]intset.Set
}

func findTakeLimits(instance Instance) takeLimits {
	limits := takeLimits{listed: map[int][]intset.Set{}}
	for index := range instance.Rules {
		rule := &instance.Rules[index]
		if rule.Kind != EachVariable || !rule.Values.IsAll() {
			continue
		}
		if rule.Variables.IsAll() {
			limits.everyone = append(limits.everyone, rule.Counts.members())
		}
		for _, variable := range rule.Variables.indexes {
			limits.listed[variable] = append(limits.listed[variable], rule.Counts.members())
		}
	}
	return limits
}

func (l takeLimits) apply(variable int, takes intset.Set) intset.Set {
	for _, limit := range l.everyone {
		takes = takes.Intersect(limit)
	}
	for _, limit := range l.listed[variable] {
		takes = takes.Intersect(limit)
	}
	return takes
}
