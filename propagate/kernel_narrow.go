package propagate

import "math/bits"

// SetMin removes the values below value. Like every change to a domain, it
// returns false and fails the store if no value would be left.
func (x *Var) SetMin(value int) bool { return value <= x.min || x.raiseMin(value) }

// SetMax removes the values above value.
func (x *Var) SetMax(value int) bool { return value >= x.max || x.lowerMax(value) }

// Remove removes one value.
func (x *Var) Remove(value int) bool { return value < x.min || value > x.max || x.remove(value) }

// Fix removes every value but one.
func (x *Var) Fix(value int) bool { return (x.min == value && x.max == value) || x.fix(value) }

// RemoveRange removes the values from low to high.
func (x *Var) RemoveRange(low, high int) bool {
	low, high = max(low, x.min), min(high, x.max)
	switch {
	case low > high:
		return true
	case low == x.min:
		return x.raiseMin(high + 1)
	case high == x.max:
		return x.lowerMax(low - 1)
	case x.narrow:
		return x.keepWord(^(lowBits(high-low+1) << uint(low-x.base)))
	}
	if x.holes == nil {
		x.holes = newHoleSet(x.store, x.base, x.top)
	}
	if removed := x.holes.remove(low, high); removed > 0 {
		x.store.Set(&x.word, x.word+removed)
		x.notify(innerRemoved)
	}
	return true
}

func (x *Var) remove(value int) bool {
	if x.narrow {
		return x.keepWord(^(1 << uint(value-x.base)))
	}
	return x.RemoveRange(value, value)
}

func (x *Var) raiseMin(value int) bool {
	if value > x.max {
		return x.store.fail()
	}
	x.save()
	if x.narrow {
		x.word &= -1 << uint(value-x.base)
		value = x.base + bits.TrailingZeros(uint(x.word))
	} else if x.word != 0 {
		value = x.holes.next(value)
		x.word -= x.holes.missing(x.min, value)
	}
	x.min = value
	x.notify(MinRaised | x.fixedEvent())
	return true
}

func (x *Var) lowerMax(value int) bool {
	if value < x.min {
		return x.store.fail()
	}
	x.save()
	if x.narrow {
		x.word &= int(lowBits(value - x.base + 1))
		value = x.base + bits.Len(uint(x.word)) - 1
	} else if x.word != 0 {
		value = x.holes.previous(value)
		x.word -= x.holes.missing(value, x.max)
	}
	x.max = value
	x.notify(MaxLowered | x.fixedEvent())
	return true
}

func (x *Var) fix(value int) bool {
	if !x.Contains(value) {
		return x.store.fail()
	}
	x.save()
	x.word = 0
	if x.narrow {
		x.word = 1 << uint(value-x.base)
	}
	x.notify(x.moveBounds(value, value))
	return true
}

// keepWord intersects a narrow domain with a mask that is counted from base.
func (x *Var) keepWord(mask uint) bool {
	word := uint(x.word) & mask
	if word == uint(x.word) {
		return true
	}
	if word == 0 {
		return x.store.fail()
	}
	x.save()
	x.word = int(word)
	x.notify(innerRemoved | x.moveBounds(x.base+bits.TrailingZeros(word), x.base+bits.Len(word)-1))
	return true
}

func (x *Var) moveBounds(low, high int) Event {
	var events Event
	if low != x.min {
		events |= MinRaised
	}
	if high != x.max {
		events |= MaxLowered
	}
	x.min, x.max = low, high
	return events | x.fixedEvent()
}

func (x *Var) fixedEvent() Event {
	if x.min == x.max {
		return Fixed
	}
	return 0
}

// removeBits removes first+i for each bit i of mask. first must be within ±Limit.
func (x *Var) removeBits(first int, mask uint) bool {
	if x.narrow {
		return x.keepWord(^shiftDown(mask, x.base-first))
	}
	for mask &= x.wideWindow(first); mask != 0; {
		start := bits.TrailingZeros(mask)
		end := start + bits.TrailingZeros(^(mask >> uint(start)))
		if !x.RemoveRange(first+start, first+end-1) {
			return false
		}
		mask &^= lowBits(end)
	}
	return true
}

// keepSorted removes every value that is not in the sorted list.
func (x *Var) keepSorted(values []int) bool {
	if len(values) == 0 {
		return x.store.fail()
	}
	if !x.SetMin(values[0]) || !x.SetMax(values[len(values)-1]) {
		return false
	}
	for i := 1; i < len(values); i++ {
		if values[i-1] < values[i] && !x.RemoveRange(values[i-1]+1, values[i]-1) {
			return false
		}
	}
	return true
}

// keepShifted removes every value that is not a member of y plus offset, which must be within ±Limit.
func (x *Var) keepShifted(y *Var, offset int) bool {
	if !x.SetMin(y.min+offset) || !x.SetMax(y.max+offset) {
		return false
	}
	if y.max-y.min+1 == y.Size() {
		return true
	}
	if x.max-x.min < wordBits {
		return x.removeBits(x.min, ^y.window(x.min-offset))
	}
	for end := y.runEnd(y.previous(x.min - offset)); end+offset < x.max; {
		start := y.next(end + 1)
		if !x.RemoveRange(end+offset+1, start+offset-1) {
			return false
		}
		end = y.runEnd(start)
	}
	return true
}
