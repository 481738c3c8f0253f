package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
)

// startMultipliers starts the relaxation where it is as strong as the cheapest flow.
func (s *search) startMultipliers() {
	s.relaxation.SetPrices(func(vertex int32) float64 {
		price := float64(s.hulls.Price(vertex))
		if vertex < s.FirstTally() && s.box.Fixed(factor.VertexView(vertex)) {
			price += s.centring(vertex)
		}
		return price
	})
}

// centring moves the price of a module with a fixed load to the middle of the range in which the flow stays cheapest.
func (s *search) centring(module int32) float64 {
	// These are how far it can fall before a used edge is too dear, and rise before a spare one is wanted.
	fall, rise := -1, -1
	for _, arc := range s.Arcs(module) {
		if s.box.Fixed(arc.View) {
			continue
		}
		reduced := s.hulls.ReducedCost(arc.View)
		flow := s.hulls.Amount(arc.View)
		if flow > 0 && (fall < 0 || -reduced < fall) {
			fall = -reduced
		}
		if flow < s.Edges[arc.Edge].Capacity && (rise < 0 || reduced < rise) {
			rise = reduced
		}
	}
	return float64(max(rise, 0)-max(fall, 0)) / 2
}

// leastLead is the share of a unit of cost by which the relaxation must pass the flow to be worth its time.
const leastLead = 0.01

func (s *search) beatsFlow(flowCost int) bool {
	return s.relaxation.Estimate() > float64(flowCost)+float64(leastLead*float64(s.unit))
}

// saveMultipliers returns nil for a node that does not use the relaxation.
func (s *search) saveMultipliers(relaxed bool) *lagrange.State {
	if !relaxed {
		return nil
	}
	return s.relaxation.Save()
}

func (s *search) restoreMultipliers(saved *lagrange.State) {
	if saved != nil {
		s.relaxation.Restore(saved)
	}
}
