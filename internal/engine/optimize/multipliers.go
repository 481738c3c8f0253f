package optimize

import (
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
)

// startMultipliers starts the relaxation where it is as strong as the cheapest flow.
func (s *search) startMultipliers() {
	s.relaxation.SetPrices(func(vertex int32) float64 { return float64(s.hulls.Price(vertex)) })
}

func (s *search) beatsFlow(flowCost int) bool { return s.relaxation.Estimate() > float64(flowCost) }

// saveState returns nil for a node that does not use the relaxation.
func (s *search) saveState(relaxed bool) *lagrange.State {
	if !relaxed {
		return nil
	}
	return s.relaxation.Save()
}

func (s *search) restoreState(saved *lagrange.State) {
	if saved != nil {
		s.relaxation.Restore(saved)
	}
}
