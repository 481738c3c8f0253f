package egcc

import (
	"fmt"
	"slices"
)

// Verify returns the cost of an assignment, or an error that names what it
// violates. The placements may come in any order. Verify shares no code with
// the engines, so it is an independent check of their answers.
func Verify(instance Instance, assignment []Placement) (cost int, err error) {
	if err := instance.Validate(); err != nil {
		return 0, err
	}
	for index, placement := range assignment {
		if uint(placement.Variable) >= uint(len(instance.Variables)) || uint(placement.Value) >= uint(len(instance.Values)) {
			return 0, fmt.Errorf("placement %d: there is no variable %d or no value %d", index, placement.Variable, placement.Value)
		}
	}
	byVariable := func(a, b Placement) int { return a.Variable - b.Variable }
	if !slices.IsSortedFunc(assignment, byVariable) {
		assignment = slices.SortedStableFunc(slices.Values(assignment), byVariable)
	}
	whole := assignment
	counts, taken := make([]int, len(instance.Values)), make([]int, len(instance.Values))
	var loads []int
	for index := range instance.Variables {
		variable, own := &instance.Variables[index], assignment
		for ; len(assignment) > 0 && assignment[0].Variable == index; assignment = assignment[1:] {
			placement := assignment[0]
			if placement.Copies < 0 || placement.Copies > variable.NumCopies()-taken[placement.Value] {
				return 0, fmt.Errorf("%s: its %d copies cannot take %s that many times",
					instance.variableLabel(index), variable.NumCopies(), instance.valueLabel(placement.Value))
			}
			taken[placement.Value] += placement.Copies
		}
		loads = loads[:0]
		for position, value := range variable.Domain {
			loads = append(loads, taken[value])
			counts[value] += taken[value]
			if len(variable.Costs) > 0 {
				cost += taken[value] * variable.Costs[position]
			}
			taken[value] = 0
		}
		for _, placement := range own[:len(own)-len(assignment)] {
			if taken[placement.Value] != 0 {
				return 0, fmt.Errorf("%s: %s is not in its domain", instance.variableLabel(index), instance.valueLabel(placement.Value))
			}
		}
		if !canShare(loads, variable.NumCopies(), variable.Takes()) {
			return 0, fmt.Errorf("%s: not every copy takes an allowed number of values (%s)", instance.variableLabel(index), variable.Takes())
		}
	}
	for index, value := range instance.Values {
		if !value.Counts.Contains(counts[index]) {
			return 0, fmt.Errorf("%s: its count of %d is not allowed", instance.valueLabel(index), counts[index])
		}
	}
	if err := verifyRules(instance, whole); err != nil {
		return 0, err
	}
	return cost, nil
}

// canShare reports whether the loads, none above copies, can be dealt so that
// every copy gets an allowed number of distinct values. It may reorder them.
func canShare(loads []int, copies int, take CountSet) bool {
	total := 0
	for _, load := range loads {
		total += load
	}
	below, hasBelow := take.Previous(total / copies)
	above, hasAbove := take.Next((total + copies - 1) / copies)
	if !hasBelow || !hasAbove || above > len(loads) {
		return false
	}
	if above-below <= 1 {
		return true // Dealing in turn gives every copy one of the two.
	}
	slices.Sort(loads)
	search := shareSearch{take: take, total: total, copies: copies, loads: len(loads), dead: map[[3]int]bool{}}
	search.even = map[int]int{above: (total - below*copies) / (above - below)}
	search.even[below] = copies - search.even[above]
	search.smallest = make([]int, len(loads)+1)
	for i, load := range loads {
		search.smallest[i+1] = search.smallest[i] + load
	}
	return search.extend(len(loads), 0, 0)
}

// shareSearch looks for how many copies take each number of values, such that
// the Gale-Ryser condition holds.
type shareSearch struct {
	take                 CountSet
	total, copies, loads int
	// smallest[i] is the sum of the i smallest loads.
	smallest []int
	// even is the most even split of the copies, by number of values.
	even map[int]int
	dead map[[3]int]bool
}

// extend continues after the copies that take more than size values have been
// chosen: there are used of them, and they take dealt values in all.
func (s *shareSearch) extend(size, used, dealt int) bool {
	free, left := s.copies-used, s.total-dealt
	most, found := s.take.Previous(size)
	if !found {
		return free == 0 && left == 0
	}
	least, _ := s.take.Next(0)
	if left < free*least || left > free*most || s.dead[[3]int{most, used, dealt}] {
		return false
	}
	// Evening out a split never hurts, so some answer lies this near the even one.
	reach := 2 * s.loads
	if _, isEven := s.even[most]; isEven {
		reach *= s.loads + 1
	}
	centre := min(s.even[most], free)
	for distance := 0; distance <= min(reach, free); distance++ {
		for _, number := range [2]int{centre + distance, centre - distance} {
			if number >= 0 && number <= free && s.fits(most, used+number, dealt+number*most) && s.extend(most-1, used+number, dealt+number*most) {
				return true
			}
		}
	}
	s.dead[[3]int{most, used, dealt}] = true
	return false
}

// fits checks that what the chosen copies take beyond j values each can come
// from outside the j largest loads, for each j down to the next allowed size.
func (s *shareSearch) fits(size, used, dealt int) bool {
	next, _ := s.take.Previous(size - 1)
	for j := next; j < size; j++ {
		if dealt-j*used > s.smallest[s.loads-j] {
			return false
		}
	}
	return true
}
