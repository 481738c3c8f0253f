package lagrange

import (
	"cmp"
	"slices"
)

// Reduced costs change little from one round to the next, so entries are put in order by
// insertion. After this many moves for each entry, a general sort takes over.
const movesPerEntry = 6

func sortEntries(entries []entry) {
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.reduced, b.reduced) })
}

// orderFront moves the count entries of least reduced cost to the front, in order.
func orderFront(entries []entry, count int) {
	count = min(count, len(entries))
	if count == 0 {
		return
	}
	moves := movesPerEntry * len(entries)
	for index := 1; index < len(entries); index++ {
		at := min(index, count)
		if entries[index].reduced >= entries[at-1].reduced {
			continue
		}
		moved := entries[index]
		entries[index] = entries[at-1]
		for at--; at > 0 && entries[at-1].reduced > moved.reduced; at-- {
			entries[at] = entries[at-1]
			moves--
		}
		entries[at] = moved
		if moves < 0 {
			sortEntries(entries)
			return
		}
	}
}

// selectFront moves the cheapest units to the front, by Hoare's quickselect. They come in no order, but the
// dearest comes last. It takes its pivots where that one should end up, so it is quick on entries that it has seen before.
func selectFront(entries []entry, units int) {
	for budget := movesPerEntry * len(entries); len(entries) > 1; {
		if budget -= len(entries); budget < 0 {
			sortEntries(entries)
			return
		}
		last := partition(entries, min(units, len(entries))-1)
		capacity := 0
		for index := range entries[:last] {
			capacity += entries[index].capacity
		}
		switch {
		case capacity >= units:
			entries = entries[:last]
		case capacity+entries[last].capacity >= units:
			return
		default:
			units -= capacity + entries[last].capacity
			entries = entries[last+1:]
		}
	}
}

// partition moves an entry to a place with none dearer before it and none cheaper after it, and returns that place.
func partition(entries []entry, pivot int) int {
	level := entries[pivot].reduced
	front, back := 0, len(entries)-1
	entries[pivot], entries[back] = entries[back], entries[pivot]
	for back--; ; front, back = front+1, back-1 {
		for entries[front].reduced < level {
			front++
		}
		for back > front && entries[back].reduced > level {
			back--
		}
		if front >= back {
			break
		}
		entries[front], entries[back] = entries[back], entries[front]
	}
	entries[front], entries[len(entries)-1] = entries[len(entries)-1], entries[front]
	return front
}

// splitBySign moves the entries of negative reduced cost to the front, and returns how many there are.
func splitBySign(entries []entry) int {
	front, back := 0, len(entries)-1
	for {
		for front <= back && entries[front].reduced < 0 {
			front++
		}
		for front <= back && entries[back].reduced >= 0 {
			back--
		}
		if front > back {
			return front
		}
		entries[front], entries[back] = entries[back], entries[front]
	}
}

// canCarry reports whether some entries have room for these units, which a working set may not.
func canCarry(entries []entry, units int) bool {
	for index := 0; units > 0 && index < len(entries); index++ {
		units -= entries[index].capacity
	}
	return units <= 0
}

// sumFront returns the reduced costs of the first units of some entries.
func sumFront(entries []entry, units int) (sum int) {
	for index := 0; units > 0; index++ {
		taken := min(units, entries[index].capacity)
		sum += taken * entries[index].reduced
		units -= taken
	}
	return sum
}
