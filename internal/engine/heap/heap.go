// Package heap is a priority queue over the numbers from 0 to some size, whose
// keys may rise while they wait.
package heap

const absent = -1

// Heap gives out the member with the greatest key first. Every number has a
// key, 0 at first, whether it is a member or not. The zero value has size 0.
type Heap[Key int | float64] struct {
	keys     []Key
	order    []int32
	position []int32
}

// New returns an empty heap for the numbers below size.
func New[Key int | float64](size int) Heap[Key] {
	var h Heap[Key]
	h.Grow(size)
	return h
}

// Grow admits the numbers below size.
func (h *Heap[Key]) Grow(size int) {
	known := len(h.keys)
	if size <= known {
		return
	}
	h.keys = append(h.keys, make([]Key, size-known)...)
	h.position = append(h.position, make([]int32, size-known)...)
	for number := known; number < size; number++ {
		h.position[number] = absent
	}
}

// Members returns the members, the greatest first and the rest only roughly in order.
func (h *Heap[Key]) Members() []int32 { return h.order }

// IsEmpty reports whether the heap has no member.
func (h *Heap[Key]) IsEmpty() bool { return len(h.order) == 0 }

// Top returns the member with the greatest key. There must be one.
func (h *Heap[Key]) Top() int32 { return h.order[0] }

// Key returns the key of a number.
func (h *Heap[Key]) Key(number int32) Key { return h.keys[number] }

// SetKey changes the key of a number. That of a member must not fall.
func (h *Heap[Key]) SetKey(number int32, key Key) {
	h.keys[number] = key
	if at := h.position[number]; at > 0 {
		h.siftUp(number, at)
	}
}

// Scale multiplies every key by a positive factor.
func (h *Heap[Key]) Scale(factor Key) {
	for number := range h.keys {
		h.keys[number] *= factor
	}
}

// Insert makes a number a member, unless it is one.
func (h *Heap[Key]) Insert(number int32) {
	if h.position[number] == absent {
		h.order = append(h.order, number)
		h.siftUp(number, int32(len(h.order)-1))
	}
}

// Pop removes and returns the top member.
func (h *Heap[Key]) Pop() int32 {
	size := int32(len(h.order) - 1)
	top := h.order[0]
	last := h.order[size]
	at := int32(0)
	for child := int32(1); child < size; child = 2*at + 1 {
		if child+1 < size && h.keys[h.order[child+1]] > h.keys[h.order[child]] {
			child++
		}
		if h.keys[h.order[child]] <= h.keys[last] {
			break
		}
		h.place(h.order[child], at)
		at = child
	}
	h.place(last, at)
	h.order = h.order[:size]
	h.position[top] = absent
	return top
}

// Clear removes every member, and keeps the keys.
func (h *Heap[Key]) Clear() {
	for _, number := range h.order {
		h.position[number] = absent
	}
	h.order = h.order[:0]
}

func (h *Heap[Key]) place(number, at int32) {
	h.order[at] = number
	h.position[number] = at
}

func (h *Heap[Key]) siftUp(number, at int32) {
	for at > 0 {
		parent := (at - 1) / 2
		if h.keys[h.order[parent]] >= h.keys[number] {
			break
		}
		h.place(h.order[parent], at)
		at = parent
	}
	h.place(number, at)
}
