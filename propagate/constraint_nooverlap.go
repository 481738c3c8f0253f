package propagate

import (
	"fmt"
	"slices"
)

// maxOrderedJobs is the number of jobs up to which NoOverlap orders each pair. The
// orders make for far better nogoods, but their number grows with the square.
const maxOrderedJobs = 100

// NoOverlap requires that no two jobs run at the same time. Job i runs from starts[i]
// until just before starts[i] + durations[i], so one of duration 0 fits anywhere.
//
// For up to 100 jobs that all take time, it adds a variable for each pair that says
// which comes first, for the search to decide and to learn about. Otherwise it is
// [Store.Cumulative] with a capacity of 1.
func (s *Store) NoOverlap(starts, durations []*Var) {
	if !s.owns("NoOverlap", starts...) || !s.owns("NoOverlap", durations...) {
		return
	}
	if len(durations) != len(starts) {
		s.reject("NoOverlap", fmt.Errorf("%d durations for %d starts", len(durations), len(starts)))
		return
	}
	if !suitsOrders(starts, durations) {
		one := s.NewVar(1, 1)
		s.Cumulative(starts, durations, slices.Repeat([]*Var{one}, len(starts)), one)
		return
	}
	precede := func(condition Literal, first, second int) {
		s.Imply(condition, []int{1, 1, -1}, []*Var{starts[first], durations[first], starts[second]}, LessEqual, 0)
	}
	for i := range starts {
		for j := range i {
			inOrder := s.NewVar(0, 1).Equals(1)
			precede(inOrder, j, i)
			precede(inOrder.Not(), i, j)
		}
	}
}

func suitsOrders(starts, durations []*Var) bool {
	// Three such terms make a sum that cannot overflow.
	const largest = Limit / 3
	for i, start := range starts {
		if durations[i].min <= 0 || durations[i].max > largest || start.magnitude() > largest {
			return false
		}
	}
	return len(starts) <= maxOrderedJobs
}
