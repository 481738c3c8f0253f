package egcc

import "slices"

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
	takingAbove := (total - below*copies) / (above - below)
	search := shareSearch{
		take:     take,
		total:    total,
		copies:   copies,
		loads:    len(loads),
		smallest: make([]int, len(loads)+1),
		even:     map[int]int{above: takingAbove, below: copies - takingAbove},
		dead:     map[share]bool{},
	}
	slices.Sort(loads)
	for index, load := range loads {
		search.smallest[index+1] = search.smallest[index] + load
	}
	return search.extend(share{size: len(loads)})
}

// shareSearch looks for how many copies take each number of values, such that
// the Gale-Ryser condition holds. Its work depends on the number of loads alone.
type shareSearch struct {
	take                 CountSet
	total, copies, loads int
	// smallest[i] is the sum of the i smallest loads.
	smallest []int
	// even is the most even split of the copies, by number of values.
	even map[int]int
	dead map[share]bool
}

// share says that used copies take more than size values each, and dealt values in all.
type share struct{ size, used, dealt int }

// extend reports whether the other copies can take what is left.
func (s *shareSearch) extend(from share) bool {
	free := s.copies - from.used
	left := s.total - from.dealt
	most, found := s.take.Previous(from.size)
	if !found {
		return free == 0 && left == 0
	}
	from.size = most
	least, _ := s.take.Next(0)
	if left < free*least || left > free*most || s.dead[from] {
		return false
	}
	// Evening out a split never hurts, so some answer lies this near the even one.
	reach := 2 * s.loads
	if _, isEven := s.even[most]; isEven {
		reach *= s.loads + 1
	}
	centre := min(s.even[most], free)
	for distance := range min(reach, free) + 1 {
		if s.extendBy(from, centre+distance) || s.extendBy(from, centre-distance) {
			return true
		}
	}
	s.dead[from] = true
	return false
}

// extendBy is extend with this many copies that take exactly from.size values.
func (s *shareSearch) extendBy(from share, copies int) bool {
	if copies < 0 || copies > s.copies-from.used {
		return false
	}
	to := share{size: from.size - 1, used: from.used + copies, dealt: from.dealt + copies*from.size}
	return s.fits(to) && s.extend(to)
}

// fits checks that what the used copies take beyond j values each can come
// from outside the j largest loads, for each j down to the next allowed size.
func (s *shareSearch) fits(own share) bool {
	next, _ := s.take.Previous(own.size)
	for j := next; j <= own.size; j++ {
		if own.dealt-j*own.used > s.smallest[s.loads-j] {
			return false
		}
	}
	return true
}
