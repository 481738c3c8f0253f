package propagate

import "math/bits"

// bitset is a set of small numbers. Its words are ints so that they can go on the trail.
type bitset []int

func newBitset(size int) bitset { return make(bitset, (size+wordBits-1)/wordBits) }

func (b bitset) has(i int32) bool { return b[uint32(i)/wordBits]>>(uint32(i)%wordBits)&1 != 0 }

func (b bitset) add(i int32) { b[uint32(i)/wordBits] |= 1 << (uint32(i) % wordBits) }

// replace copies another set reversibly, and reports whether it differed.
func (b bitset) replace(task *Task, other bitset) (changed bool) {
	for i, word := range other {
		if b[i] != word {
			task.Set(&b[i], word)
			changed = true
		}
	}
	return changed
}

// isRun reports whether a sorted list of distinct values has no gap and is within ±Limit.
func isRun(values []int) bool {
	last := len(values) - 1
	return last >= 0 && values[0] >= -Limit && values[last] <= Limit && values[last]-values[0] == last
}

// readDomain makes the set hold i just if x contains values[i]. The values are sorted and distinct.
func (b bitset) readDomain(x *Var, values []int) {
	if isRun(values) {
		for i := range b {
			b[i] = int(x.window(values[i*wordBits]) & lowBits(len(values)-i*wordBits))
		}
		return
	}
	clear(b)
	for i, value := range values {
		if x.Contains(value) {
			b.add(int32(i))
		}
	}
}

// removeUnsupported removes values[i] from x for each i that is present and not supported.
func removeUnsupported(x *Var, values []int, present, supported bitset) bool {
	for i := range present {
		lost := uint(present[i] &^ supported[i])
		if lost != 0 && isRun(values) {
			if !x.removeBits(values[i*wordBits], lost) {
				return false
			}
			continue
		}
		for ; lost != 0; lost &= lost - 1 {
			if !x.Remove(values[i*wordBits+bits.TrailingZeros(lost)]) {
				return false
			}
		}
	}
	return true
}
