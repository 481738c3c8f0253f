package propagate

import "github.com/goegcc/go-egcc/internal/engine/bitset"

// This file relates a domain to a bit set over a sorted list of distinct values:
// member i of the set stands for values[i].

// replaceSet copies a set reversibly, and reports whether that changed it.
func replaceSet(task *Task, set, source bitset.Set) (changed bool) {
	for index, word := range source {
		if set[index] != word {
			task.Set(&set[index], word)
			changed = true
		}
	}
	return changed
}

// isRun reports whether the values have no gap and are within ±Limit.
func isRun(values []int) bool {
	last := len(values) - 1
	return last >= 0 && values[0] >= -Limit && values[last] <= Limit && values[last]-values[0] == last
}

// readDomain makes the set hold the values that x contains.
func readDomain(set bitset.Set, x *Var, values []int) {
	if isRun(values) {
		for index := range set {
			first := index * wordBits
			set[index] = int(x.window(values[first]) & lowBits(len(values)-first))
		}
		return
	}
	clear(set)
	for i, value := range values {
		if x.Contains(value) {
			set.Add(i)
		}
	}
}

// removeUnsupported removes from x the values that are present and not supported.
func removeUnsupported(x *Var, values []int, present, supported bitset.Set) bool {
	for index := range present {
		lost := present[index] &^ supported[index]
		if lost != 0 && !removeValues(x, values, index, lost) {
			return false
		}
	}
	return true
}

// removeValues removes from x the values of one word of a set.
func removeValues(x *Var, values []int, index, word int) bool {
	if word != 0 && isRun(values) {
		return x.removeBits(values[index*wordBits], uint(word))
	}
	for i := range bitset.InWord(index, word) {
		if !x.Remove(values[i]) {
			return false
		}
	}
	return true
}

// keepPast takes out of a set the values that x did not have just before an event.
// Members from len(values) on stay.
func (r *Reason) keepPast(set bitset.Set, x *Var, values []int, time eventID) {
	if !isRun(values) {
		r.keepPastOneByOne(set, x, values, time)
		return
	}
	for index, word := range set {
		if first := index * wordBits; word != 0 && first < len(values) {
			beyond := ^lowBits(len(values) - first)
			set[index] &= int(r.log.windowBefore(x, values[first], time) | beyond)
		}
	}
}

// keepPastOneByOne reads one window of the past for all the values in it, since that takes a pass over the history.
func (r *Reason) keepPastOneByOne(set bitset.Set, x *Var, values []int, time eventID) {
	past := x.before(time)
	first := past.min - wordBits
	var window uint
	for i := range set.All() {
		if i >= len(values) {
			return
		}
		value := values[i]
		if value < past.min || value > past.max {
			set.Remove(i)
			continue
		}
		if value >= first+wordBits {
			first = value
			window = r.log.windowBefore(x, first, time)
		}
		if window>>(value-first)&1 == 0 {
			set.Remove(i)
		}
	}
}
