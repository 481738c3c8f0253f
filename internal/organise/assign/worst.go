package assign

import (
	"errors"
	"slices"
)

// lowerWorst withdraws as many of the dearest offers as the settled aims can spare.
// The answer is mostly among the first few costs, so it gallops up from there.
func (s *solver) lowerWorst() error {
	if s.best == nil {
		if err := s.findAny(); err != nil {
			return err
		}
	}
	costs := s.model.distinctCosts()
	low := 0
	for {
		high, _ := slices.BinarySearch(costs, worstCost(s.best))
		if low >= high {
			s.model = s.model.upTo(costs[high])
			return nil
		}
		middle := min(2*low, (low+high)/2)
		found, err := s.search(s.model.upTo(costs[middle]), s.settled, nil)
		switch {
		case found.plan != nil && s.keepsSettled(found.plan):
			s.best = found.plan
		case err == nil || errors.Is(err, errInfeasible):
			low = middle + 1
		default:
			return err
		}
	}
}

// unpinnedCost is what an offer counts for in the worst choice given.
func unpinnedCost(o offer) int { return o.cost * countIf(!o.pinned) }

func worstCost(taken plan) int { return aim(unpinnedCost).dearest(taken) }

// distinctCosts returns 0 and the costs of the offers, in ascending order.
func (m *model) distinctCosts() []int {
	costs := []int{0}
	for _, person := range m.members {
		for _, o := range person.offers {
			costs = append(costs, unpinnedCost(o))
		}
	}
	slices.Sort(costs)
	return slices.Compact(costs)
}

func (m *model) upTo(worst int) *model {
	return m.keeping(func(_ int, o offer) bool { return unpinnedCost(o) <= worst })
}
