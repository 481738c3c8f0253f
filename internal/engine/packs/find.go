package packs

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// pack is modules whose edges must be all full or all empty, and which reach
// the same restricted values. Some of them add up to any multiple of unit, up to copies.
type pack struct {
	values       []int32
	members      []member
	unit, copies int
}

// member is a module that gives each value of its pack this many copies, or none.
type member struct {
	module int32
	copies int
}

// findPacks relies on the bundles of a variable being consecutive, with the small ones first.
func findPacks(graph *factor.Graph) (packs []pack) {
	var isFree []bool
	for module := graph.FirstModule(); module < graph.FirstTally(); module++ {
		if !isAllOrNone(graph, module) {
			continue
		}
		if isFree == nil {
			isFree = freeValues(graph)
		}
		own, found := packOf(graph, module, isFree)
		switch {
		case !found:
		case len(packs) > 0 && packs[len(packs)-1].canTake(own):
			last := &packs[len(packs)-1]
			last.members = append(last.members, own.members...)
			last.copies += own.copies
		default:
			packs = append(packs, own)
		}
	}
	return packs
}

func isAllOrNone(graph *factor.Graph, module int32) bool {
	set := graph.Sets[module]
	if set.IsInterval() || !set.Contains(0) {
		return false
	}
	least, found := set.Next(1)
	return found && least == graph.Capacity(module)
}

// freeValues marks the values that allow every load.
func freeValues(graph *factor.Graph) []bool {
	isFree := make([]bool, graph.Values)
	for value := range graph.FirstModule() {
		set := graph.Sets[value]
		isFree[value] = set.IsInterval() && set.Min() == 0 && set.Max() == graph.Capacity(value)
	}
	return isFree
}

// packOf returns the pack of one module, unless its edges to restricted values differ in capacity.
func packOf(graph *factor.Graph, module int32, isFree []bool) (own pack, found bool) {
	copies := 0
	for _, arc := range graph.Arcs(module) {
		if isFree[arc.To] {
			continue
		}
		capacity := graph.Edges[arc.Edge].Capacity
		if copies > 0 && capacity != copies {
			return pack{}, false
		}
		copies = capacity
		own.values = append(own.values, arc.To)
	}
	own.unit = max(copies, 1)
	own.copies = own.unit
	own.members = []member{{module, own.copies}}
	return own, true
}

// canTake reports whether a pack of one module can join this one and leave no multiple of its unit out.
func (p *pack) canTake(other pack) bool {
	return other.copies%p.unit == 0 && other.copies <= p.copies+p.unit && slices.Equal(p.values, other.values)
}
