package optimize

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// startMultipliers puts each module's multiplier in the middle of the range in
// which the flow stays cheapest, where the relaxation is as strong as the flow.
func (s *search) startMultipliers() {
	for module := int32(s.Values); module < s.Vertices(); module++ {
		used, spare := -1, -1
		for _, arc := range s.Arcs(module) {
			view := s.EdgeView(arc.Edge)
			reduced, flow := s.hulls.ReducedCost(view), s.hulls.Amount(view)
			if flow > 0 && (used < 0 || -reduced < used) {
				used = -reduced
			}
			if flow < s.Edges[arc.Edge].Capacity && (spare < 0 || reduced < spare) {
				spare = reduced
			}
		}
		s.relaxation.Multipliers[module] = float64(s.hulls.Price(module))
		if s.box.Fixed(factor.VertexView(module)) {
			s.relaxation.Multipliers[module] += float64(max(spare, 0)-max(used, 0)) / 2
		}
	}
}

func (s *search) beatsFlow(flowCost int) bool {
	return s.relaxation.Estimate() > float64(flowCost)+0.01*float64(s.unit)
}

// saveMultipliers returns nil for a node that does not use the relaxation.
func (s *search) saveMultipliers(relaxed bool) []float64 {
	if !relaxed {
		return nil
	}
	return slices.Clone(s.relaxation.Multipliers)
}

func (s *search) restoreMultipliers(saved []float64) {
	if saved != nil {
		copy(s.relaxation.Multipliers, saved)
	}
}
